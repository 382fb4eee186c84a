// The two sides of single Brent equations, computed directly from the products.
#pragma once

#include "verifier/check/residual.hpp"

namespace verifier {

struct EquationValue {
    struct Contribution {
        std::size_t product;
        Scalar value;
    };

    Equation equation{};
    Rational expected;
    Scalar found;
    std::vector<Contribution> contributions; // of the products that have all three entries

    [[nodiscard]] Scalar error() const { return found - Scalar::entry(0, expected); }
};

[[nodiscard]] Rational expected_at(const Scheme& scheme, const Equation& equation);

[[nodiscard]] std::vector<EquationValue> evaluate(const Scheme& scheme, const Ring& ring,
                                                  const std::set<Equation>& equations);

// The errors, found less expected, of the equations that differ from `through` only in one factor's entry.
[[nodiscard]] LinearForm errors_along(const Scheme& scheme, const Ring& ring, const Equation& through,
                                      std::size_t factor);

// A form as it is shown: modulo m, with the coefficients nearest to zero. Denominators that the ring does
// not invert are left as they are.
[[nodiscard]] LinearForm simplified(const LinearForm& form, const Ring& ring);

} // namespace verifier
