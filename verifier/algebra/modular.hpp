// Arithmetic and matrices modulo a number that fits a word.
#pragma once

#include "verifier/algebra/rational.hpp"

#include <flint/nmod_mat.h>
#include <flint/nmod_vec.h>
#if __FLINT_RELEASE >= 20900
#include <flint/nmod.h>
#endif

#include <optional>
#include <vector>

namespace verifier {

using Residue = mp_limb_t; // in [0, modulus)

class Modulus {
public:
    static constexpr std::uint64_t largest = (std::uint64_t{1} << 62) - 1;

    explicit Modulus(std::uint64_t value);

    [[nodiscard]] Residue value() const { return modulus_.n; }
    [[nodiscard]] Residue sum(Residue a, Residue b) const { return nmod_add(a, b, modulus_); }
    [[nodiscard]] Residue difference(Residue a, Residue b) const { return nmod_sub(a, b, modulus_); }
    [[nodiscard]] Residue negative(Residue a) const { return nmod_neg(a, modulus_); }
    [[nodiscard]] Residue product(Residue a, Residue b) const { return nmod_mul(a, b, modulus_); }
    [[nodiscard]] Residue inverse(Residue unit) const;
    [[nodiscard]] Residue of(const Rational& number) const; // its denominator must be a unit

private:
    nmod_t modulus_{};
};

// The fraction with this residue whose two parts are at most √(modulus/2). There is at most one.
[[nodiscard]] std::optional<Rational> reconstruct(const Integer& residue, const Integer& modulus);

// Modulo a prime. It starts as zeros.
class ModularMatrix {
public:
    ModularMatrix(std::size_t rows, std::size_t columns, const Modulus& prime);
    ModularMatrix(const ModularMatrix&) = delete;
    ModularMatrix& operator=(const ModularMatrix&) = delete;
    ~ModularMatrix() { nmod_mat_clear(&matrix_); }

    [[nodiscard]] Residue& operator()(std::size_t row, std::size_t column) {
        return nmod_mat_entry(&matrix_, static_cast<slong>(row), static_cast<slong>(column));
    }

    [[nodiscard]] std::vector<Residue> times(const ModularMatrix& other) const; // its entries, by rows

    // Factors it in place as L·U, and returns the old numbers of its first rows, which are a basis of them
    // all. Row k then has the multiples of earlier rows that were subtracted from it in its first k columns,
    // and what is left of it in the others.
    [[nodiscard]] std::vector<std::size_t> factor();

private:
    nmod_mat_struct matrix_{};
};

} // namespace verifier
