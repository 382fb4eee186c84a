#include "verifier/algebra/modular.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"

#include <flint/ulong_extras.h>

#include <numeric>

namespace verifier {
namespace {

// For residues that fit half a word, and sums that fit one. The inner loop is vectorised, unlike FLINT's.
std::vector<Residue> product_in_words(const nmod_mat_struct& left, const nmod_mat_struct& right) {
    const auto columns = static_cast<std::size_t>(right.c);
    std::vector<std::uint32_t> halves;
    for (slong k = 0; k < right.r; ++k)
        halves.insert(halves.end(), &nmod_mat_entry(&right, k, 0), &nmod_mat_entry(&right, k, 0) + columns);
    std::vector<Residue> entries(static_cast<std::size_t>(left.r) * columns);
    for (slong i = 0; i < left.r; ++i) {
        Residue* const row = entries.data() + i * columns;
        for (slong k = 0; k < left.c; ++k) {
            const auto factor = static_cast<std::uint32_t>(nmod_mat_entry(&left, i, k));
            for (std::size_t j = 0; factor != 0 && j < columns; ++j)
                row[j] += Residue{factor} * halves[k * columns + j];
        }
        _nmod_vec_reduce(row, row, right.c, left.mod);
    }
    return entries;
}

} // namespace

Modulus::Modulus(std::uint64_t value) {
    require(value >= 2 && value <= largest, "a modulus fits a word");
    nmod_init(&modulus_, value);
}

Residue Modulus::inverse(Residue unit) const {
    Residue inverse = 0;
    require(unit != 0 && n_gcdinv(&inverse, unit, value()) == 1, "only a unit is inverted");
    return inverse;
}

Residue Modulus::of(const Rational& number) const {
    const Integer& numerator = number.numerator();
    const bool needs_no_division =
        numerator.is_small() && static_cast<Residue>(std::abs(numerator.small())) < value();
    const Residue above = !needs_no_division     ? numerator.modulo(value())
                          : numerator.sign() < 0 ? value() - static_cast<Residue>(-numerator.small())
                                                 : static_cast<Residue>(numerator.small());
    return number.is_integer() ? above : product(above, inverse(number.denominator().modulo(value())));
}

std::optional<Rational> reconstruct(const Integer& residue, const Integer& modulus) {
    require(residue.sign() >= 0 && residue < modulus, "a residue is reduced");
    if (residue <= 1)
        return Rational(residue);
    before_flint(products_in_a_gcd * cost_of_product(modulus.bits(), modulus.bits()));
    bool found = false;
    Rational fraction = Handles::written_by([&](fmpq* out) {
        found = fmpq_reconstruct_fmpz(out, Handles::of(residue), Handles::of(modulus)) != 0;
    });
    return found ? std::optional(std::move(fraction)) : std::nullopt;
}

ModularMatrix::ModularMatrix(std::size_t rows, std::size_t columns, const Modulus& prime) {
    limits::matrix_memory.enforce(rows * columns * sizeof(Residue));
    nmod_mat_init(&matrix_, static_cast<slong>(rows), static_cast<slong>(columns), prime.value());
}

std::vector<Residue> ModularMatrix::times(const ModularMatrix& other) const {
    require(matrix_.c == other.matrix_.r, "only matrices that fit are multiplied");
    const auto rows = static_cast<std::size_t>(matrix_.r);
    const auto columns = static_cast<std::size_t>(other.matrix_.c);
    before_flint(static_cast<double>(rows * columns) * static_cast<double>(matrix_.c));
    const Residue most = matrix_.mod.n - 1;
    if (most >> 32 == 0 && Unsigned128{most * most} * matrix_.c >> 64 == 0)
        return product_in_words(matrix_, other.matrix_);
    ModularMatrix product(rows, columns, Modulus(matrix_.mod.n));
    nmod_mat_mul(&product.matrix_, &matrix_, &other.matrix_);
    std::vector<Residue> entries;
    entries.reserve(rows * columns);
    for (std::size_t row = 0; row < rows; ++row)
        entries.insert(entries.end(), &product(row, 0), &product(row, 0) + columns);
    return entries;
}

std::vector<std::size_t> ModularMatrix::factor() {
    const auto [least, most] = std::minmax(matrix_.r, matrix_.c);
    before_flint(static_cast<double>(least * least) * static_cast<double>(most));
    std::vector<slong> order(static_cast<std::size_t>(matrix_.r));
    std::iota(order.begin(), order.end(), 0);
    const slong rank = least == 0 ? 0 : nmod_mat_lu(order.data(), &matrix_, 0);
    return {order.begin(), order.begin() + rank};
}

} // namespace verifier
