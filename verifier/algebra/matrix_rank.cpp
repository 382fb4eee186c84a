#include "verifier/algebra/matrix_rank.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>

#include <algorithm>
#include <map>

namespace verifier {

std::size_t matrix_rank(const std::vector<MatrixEntry>& entries, const Integer& characteristic) {
    // Only rows and columns that are used take part, and powers count from the lowest.
    std::map<std::uint32_t, slong> rows;
    std::map<std::uint32_t, slong> columns;
    std::int32_t lowest = 0;
    std::int32_t highest = 0;
    std::uint64_t bits = 0;
    for (const MatrixEntry& entry : entries) {
        rows.try_emplace(entry.row, static_cast<slong>(rows.size()));
        columns.try_emplace(entry.column, static_cast<slong>(columns.size()));
        lowest = std::min(lowest, entry.power);
        highest = std::max(highest, entry.power);
        bits = std::max(bits, entry.value.bits());
    }
    const auto height = static_cast<slong>(rows.size());
    const auto width = static_cast<slong>(columns.size());
    // Elimination lengthens the entries, and raises their degree, with each pivot.
    const auto pivots = static_cast<std::uint64_t>(std::min(height, width));
    const auto degree = static_cast<double>((highest - lowest) * pivots + 1);
    before_flint(static_cast<double>(height * width * pivots) * degree *
                 (bits < 16 && degree == 1 ? 10 : cost_of_product(bits * pivots, bits * pivots)));
    slong rank = 0;
    if (!characteristic.is_zero()) {
        nmod_poly_mat_t matrix;
        nmod_poly_mat_init(matrix, height, width, static_cast<mp_limb_t>(characteristic.small()));
        for (const auto& [row, column, power, value] : entries)
            nmod_poly_set_coeff_ui(nmod_poly_mat_entry(matrix, rows[row], columns[column]), power - lowest,
                                   static_cast<mp_limb_t>(residue(value, characteristic).small()));
        rank = nmod_poly_mat_rank(matrix);
        nmod_poly_mat_clear(matrix);
    } else if (lowest != highest) {
        fmpz_poly_mat_t matrix;
        fmpz_poly_mat_init(matrix, height, width);
        for (const auto& [row, column, power, value] : entries)
            fmpz_poly_set_coeff_fmpz(fmpz_poly_mat_entry(matrix, rows[row], columns[column]), power - lowest,
                                     Handles::of(value));
        rank = fmpz_poly_mat_rank(matrix);
        fmpz_poly_mat_clear(matrix);
    } else {
        fmpz_mat_t matrix;
        fmpz_mat_init(matrix, height, width);
        for (const auto& [row, column, power, value] : entries)
            fmpz_set(fmpz_mat_entry(matrix, rows[row], columns[column]), Handles::of(value));
        rank = fmpz_mat_rank(matrix);
        fmpz_mat_clear(matrix);
    }
    return static_cast<std::size_t>(rank);
}

} // namespace verifier
