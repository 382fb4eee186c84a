#include "verifier/algebra/echelon.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"

#include <flint/fmpq_mat.h>

namespace verifier {

RationalRows echelon_form(const RationalRows& rows) {
    if (rows.empty() || rows[0].empty())
        return {};
    const auto height = static_cast<slong>(rows.size());
    const auto width = static_cast<slong>(rows[0].size());
    std::uint64_t bits = 0;
    for (const std::vector<Rational>& row : rows)
        for (const Rational& entry : row)
            bits = std::max(bits, entry.bits());
    before_flint(static_cast<double>(height * width * std::min(height, width)) *
                 static_cast<double>(20 + bits));
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, height, width);
    for (slong i = 0; i < height; ++i)
        for (slong j = 0; j < width; ++j) {
            const fmpq entry = Handles::view(rows[i][j]);
            fmpq_set(fmpq_mat_entry(matrix, i, j), &entry);
        }
    RationalRows reduced(static_cast<std::size_t>(fmpq_mat_rref(matrix, matrix)));
    for (slong i = 0; i < std::ssize(reduced); ++i)
        for (slong j = 0; j < width; ++j)
            reduced[i].push_back(
                Handles::written_by([&](fmpq* out) { fmpq_set(out, fmpq_mat_entry(matrix, i, j)); }));
    fmpq_mat_clear(matrix);
    return reduced;
}

} // namespace verifier
