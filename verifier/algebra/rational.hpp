#pragma once

#include "verifier/algebra/integer.hpp"

namespace verifier {

// A fraction in lowest terms, with a positive denominator.
class Rational {
public:
    Rational() = default;
    Rational(std::int64_t value) : numerator_(value) {}
    Rational(Integer value) : numerator_(std::move(value)) {}
    Rational(Integer numerator, Integer denominator) // any nonzero denominator
        : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
        if (!denominator_.is_one())
            put_in_lowest_terms();
    }

    Rational(const Rational&) = default;
    Rational(Rational&&) noexcept = default;
    Rational& operator=(const Rational&) = default;
    Rational& operator=(Rational&&) noexcept = default;
    [[gnu::always_inline]] ~Rational() = default; // a call for each term read would cost a few percent

    [[nodiscard]] static Rational dyadic(const Integer& odd, int exponent); // odd · 2^exponent

    [[nodiscard]] const Integer& numerator() const { return numerator_; }
    [[nodiscard]] const Integer& denominator() const { return denominator_; }
    [[nodiscard]] bool is_zero() const { return numerator_.is_zero(); }
    [[nodiscard]] bool is_one() const { return numerator_.is_one() && is_integer(); }
    [[nodiscard]] bool is_integer() const { return denominator_.is_one(); }
    [[nodiscard]] int sign() const { return numerator_.sign(); }
    [[nodiscard]] bool is_small() const { return numerator_.is_small() && denominator_.is_small(); }
    // The length of the longer of its two parts.
    [[nodiscard]] std::uint64_t bits() const;
    [[nodiscard]] std::string to_string() const; // "-3" or "1/8"

    [[nodiscard]] double approximately() const; // never for a verdict

    Rational& operator+=(const Rational& other) { return *this = *this + other; }
    Rational& operator-=(const Rational& other) { return *this = *this - other; }
    Rational& operator*=(const Rational& other) { return *this = *this * other; }
    void negate() { numerator_.negate(); }

    friend Rational operator+(const Rational& a, const Rational& b) {
        return a.is_integer() && b.is_integer() ? Rational(a.numerator_ + b.numerator_) : sum(a, b);
    }
    friend Rational operator*(const Rational& a, const Rational& b) {
        return a.is_integer() && b.is_integer() ? Rational(a.numerator_ * b.numerator_) : product(a, b);
    }
    friend Rational operator-(Rational a) {
        a.negate();
        return a;
    }
    friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
    friend Rational operator/(const Rational& a, const Rational& b);
    friend bool operator==(const Rational& a, const Rational& b) = default;
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
    }

private:
    friend struct Handles;
    void put_in_lowest_terms();
    static Rational sum(const Rational& a, const Rational& b);
    static Rational product(const Rational& a, const Rational& b);

    Integer numerator_;
    Integer denominator_ = 1;
};

[[nodiscard]] inline Rational abs(const Rational& a) {
    return a.sign() < 0 ? -a : a;
}

// The largest number of which both are integer multiples.
[[nodiscard]] Rational gcd(const Rational& a, const Rational& b);

// The class of `a` in [0, modulus). Its denominator must be a unit.
[[nodiscard]] Integer residue(const Rational& a, const Integer& modulus);

} // namespace verifier
