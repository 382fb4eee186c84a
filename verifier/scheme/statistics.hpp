// The figures that the field quotes for a scheme. No verdict depends on them.
#pragma once

#include "verifier/scheme/notation.hpp"

#include <complex>
#include <optional>

namespace verifier {

// How rounding errors grow. The real-valued figures are approximate.
struct Stability {
    double gamma2 = 0;           // the sum of the products of the factors' Euclidean norms
    std::uint64_t prefactor = 0; // Q of Ballard, Benson, Druinsky, Lipshitz and Schwartz
    double factor = 0;           // their E
};

struct Statistics {
    std::uint64_t additions = 0;           // with no sum shared
    std::vector<std::string> coefficients; // the distinct nonzero ones, as written; rationals in order
    std::optional<double> exponent;        // 3·log(rank)/log(nmp), unless the shape is 1x1x1
    // The type polynomial: X^a·Y^b·Z^c for each product whose factors have ranks a, b and c. It is empty
    // where matrices have no rank (Z/m, m composite), for a program that is not bilinear, for a family, and
    // for other targets.
    std::string type;
    std::uint64_t nonzeros = 0;
    std::optional<Stability> stability; // where coefficients have a size
};

// The generator of a quadratic field, as the root with the larger real or imaginary part. Any other symbol
// has no one value.
[[nodiscard]] std::optional<std::complex<double>> value_of_symbol(const Scheme& scheme, const Ring& ring);

[[nodiscard]] Statistics statistics(const Scheme& scheme, const Ring& ring, const Notation& notation);

} // namespace verifier
