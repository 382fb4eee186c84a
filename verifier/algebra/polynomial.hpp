#pragma once

#include "verifier/algebra/rational.hpp"

#include <vector>

namespace verifier {

// A polynomial in one variable over Q.
class Polynomial {
public:
    Polynomial() = default;
    explicit Polynomial(std::vector<Rational> coefficients); // the constant first
    [[nodiscard]] static Polynomial monomial(const Rational& coefficient, int power);

    [[nodiscard]] const std::vector<Rational>& coefficients() const { return coefficients_; }
    [[nodiscard]] int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
    [[nodiscard]] bool is_zero() const { return coefficients_.empty(); }
    [[nodiscard]] bool is_irreducible() const;
    [[nodiscard]] bool has_real_root() const;                             // of an irreducible one
    [[nodiscard]] std::string to_string(std::string_view variable) const; // "X^2-3"

    friend bool operator==(const Polynomial& a, const Polynomial& b) = default;

private:
    std::vector<Rational> coefficients_; // the last is not zero
};

[[nodiscard]] Polynomial operator+(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial operator*(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial operator/(const Polynomial& a, const Polynomial& divisor);
[[nodiscard]] Polynomial operator%(const Polynomial& a, const Polynomial& divisor);
[[nodiscard]] Polynomial gcd(const Polynomial& a, const Polynomial& b); // monic
[[nodiscard]] Polynomial inverse_modulo(const Polynomial& a, const Polynomial& modulus);

} // namespace verifier
