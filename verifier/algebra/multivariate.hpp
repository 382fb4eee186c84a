// Polynomials over Q in several commuting variables, and their quotients.
#pragma once

#include "verifier/algebra/rational.hpp"

#include <memory>
#include <string>
#include <vector>

namespace verifier {

class Variables {
public:
    explicit Variables(std::vector<std::string> names); // at least one

    [[nodiscard]] const std::vector<std::string>& names() const;

private:
    friend class Multivariate;
    struct Handle;
    std::shared_ptr<const Handle> handle_;
};

using Exponents = std::vector<std::uint64_t>; // one for each variable

// It never changes, and is cheap to copy. Operands have the same variables. Arithmetic draws on the budget.
class Multivariate {
public:
    Multivariate(const Variables& variables, const Rational& constant);
    Multivariate(const Variables& variables, const Exponents& monomial);

    [[nodiscard]] const Variables& variables() const;
    [[nodiscard]] bool is_zero() const;
    [[nodiscard]] bool is_constant() const;
    [[nodiscard]] std::vector<std::pair<Exponents, Rational>> terms() const; // the leading one first
    [[nodiscard]] Exponents degrees() const;
    // Dividing by this leaves coprime integer coefficients, the leading one positive.
    [[nodiscard]] Rational content() const;
    [[nodiscard]] Rational value_at(const std::vector<Rational>& point) const;
    [[nodiscard]] std::vector<Multivariate> irreducible_factors() const; // each once, with the content 1
    [[nodiscard]] std::string to_string() const;                         // "s*t - 1"

    [[nodiscard]] Multivariate operator+(const Multivariate& other) const;
    [[nodiscard]] Multivariate operator*(const Multivariate& other) const;
    [[nodiscard]] Multivariate operator*(const Rational& number) const;
    [[nodiscard]] Multivariate operator/(const Multivariate& divisor) const; // which must divide it
    [[nodiscard]] bool operator==(const Multivariate& other) const;
    [[nodiscard]] Multivariate gcd(const Multivariate& other) const; // with the content 1, or zero
    [[nodiscard]] Multivariate lcm(const Multivariate& other) const { return *this / gcd(other) * other; }

private:
    struct Handle;
    template <class Write>
    [[nodiscard]] static Multivariate written(const Variables& variables, double steps, Write write);
    explicit Multivariate(std::shared_ptr<const Handle> handle) : handle_(std::move(handle)) {}

    std::shared_ptr<const Handle> handle_;
};

// In lowest terms, with a denominator whose content is 1, so that equal values are equal as objects.
class RationalFunction {
public:
    RationalFunction(const Multivariate& polynomial)
        : numerator_(polynomial), denominator_(polynomial.variables(), Rational(1)) {}
    RationalFunction(const Multivariate& numerator, const Multivariate& nonzero_denominator);

    [[nodiscard]] const Multivariate& numerator() const { return numerator_; }
    [[nodiscard]] const Multivariate& denominator() const { return denominator_; }
    [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
    [[nodiscard]] RationalFunction inverse() const { return {denominator_, numerator_}; }
    [[nodiscard]] Rational value_at(const std::vector<Rational>& point) const { // which is no pole
        return numerator_.value_at(point) / denominator_.value_at(point);
    }
    [[nodiscard]] std::string to_string() const; // "(t - 1)/(s*t - 1)"

    [[nodiscard]] RationalFunction operator+(const RationalFunction& other) const;
    [[nodiscard]] RationalFunction operator*(const RationalFunction& other) const {
        return {numerator_ * other.numerator_, denominator_ * other.denominator_};
    }
    [[nodiscard]] RationalFunction operator*(const Rational& number) const;
    [[nodiscard]] bool operator==(const RationalFunction& other) const = default;

private:
    Multivariate numerator_;
    Multivariate denominator_;
};

} // namespace verifier
