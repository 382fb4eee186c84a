#pragma once

#include "verifier/support/error.hpp"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

#include <bit>
#include <compare>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>

namespace verifier {

__extension__ using Unsigned128 = unsigned __int128;
__extension__ using Signed128 = __int128;

// An integer of any size. One below 2^62 in magnitude lives in the word itself and needs no call to FLINT.
// Arithmetic on longer ones draws on the budget, and so may throw OverBudget.
class Integer {
public:
    Integer() = default;
    Integer(std::int64_t value) : value_(value) {
        if (value < COEFF_MIN || value > COEFF_MAX)
            become_large(value);
    }
    Integer(const Integer& other) : value_(other.value_) {
        if (!other.is_small())
            become_large(other);
    }
    Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
    Integer& operator=(const Integer& other) { return *this = Integer(other); }
    Integer& operator=(Integer&& other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    [[gnu::always_inline]] ~Integer() {
        if (!is_small())
            fmpz_clear(&value_);
    }

    [[nodiscard]] static Integer from_digits(std::string_view digits); // decimal digits only, no sign
    [[nodiscard]] static Integer from_128(Signed128 value);

    [[nodiscard]] bool is_small() const { return !COEFF_IS_MPZ(value_); }
    [[nodiscard]] std::int64_t small() const {
        require(is_small(), "only a small integer is taken as a word");
        return value_;
    }
    [[nodiscard]] bool is_unit() const { return value_ == 1 || value_ == -1; }
    [[nodiscard]] bool is_zero() const { return value_ == 0; }
    [[nodiscard]] bool is_one() const { return value_ == 1; }
    [[nodiscard]] int sign() const { return is_small() ? (value_ > 0) - (value_ < 0) : fmpz_sgn(&value_); }
    [[nodiscard]] std::uint64_t bits() const { // of the magnitude
        return is_small() ? std::bit_width(static_cast<std::uint64_t>(std::abs(value_))) : fmpz_bits(&value_);
    }
    [[nodiscard]] Unsigned128 modulo_2_to_128() const {
        return is_small() ? static_cast<Unsigned128>(Signed128{value_}) : large_modulo_2_to_128();
    }
    [[nodiscard]] std::uint64_t modulo(std::uint64_t modulus) const { return fmpz_fdiv_ui(&value_, modulus); }
    [[nodiscard]] bool is_prime() const; // proved, not probable
    [[nodiscard]] bool divides(const Integer& multiple) const;
    [[nodiscard]] std::string to_string() const;
    void append_to(std::string& text) const;

    void negate() {
        if (is_small())
            value_ = -value_;
        else
            fmpz_neg(&value_, &value_);
    }
    Integer& operator+=(const Integer& other) { return *this = *this + other; }
    Integer& operator-=(const Integer& other) { return *this = *this - other; }
    Integer& operator*=(const Integer& other) { return *this = *this * other; }
    void add_product(const Integer& a, const Integer& b) { fmpz_addmul(&value_, &a.value_, &b.value_); }

    friend Integer operator+(const Integer& a, const Integer& b) {
        return a.is_small() && b.is_small() ? Integer(a.value_ + b.value_) : large_sum(a, b);
    }
    friend Integer operator-(const Integer& a, const Integer& b) {
        return a.is_small() && b.is_small() ? Integer(a.value_ - b.value_) : large_difference(a, b);
    }
    friend Integer operator*(const Integer& a, const Integer& b) {
        std::int64_t product = 0;
        if (a.is_small() && b.is_small() && !__builtin_mul_overflow(a.value_, b.value_, &product))
            return product;
        return large_product(a, b);
    }
    friend Integer operator-(Integer a) {
        a.negate();
        return a;
    }
    friend bool operator==(const Integer& a, const Integer& b) {
        return a.is_small() || b.is_small() ? a.value_ == b.value_ : fmpz_equal(&a.value_, &b.value_) != 0;
    }
    friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
        return a.is_small() && b.is_small() ? a.value_ <=> b.value_ : fmpz_cmp(&a.value_, &b.value_) <=> 0;
    }

private:
    friend struct Handles;
    void become_large(std::int64_t value);
    void become_large(const Integer& value);
    static Integer large_sum(const Integer& a, const Integer& b);
    static Integer large_difference(const Integer& a, const Integer& b);
    static Integer large_product(const Integer& a, const Integer& b);
    [[nodiscard]] Unsigned128 large_modulo_2_to_128() const;

    fmpz value_ = 0;
};

[[nodiscard]] inline Integer abs(const Integer& a) {
    if (a.is_small())
        return std::abs(a.small());
    return a.sign() < 0 ? -a : a;
}
[[nodiscard]] Integer gcd(const Integer& a, const Integer& b);
[[nodiscard]] Integer lcm(const Integer& a, const Integer& b);
[[nodiscard]] Integer coprime_part(Integer a, const Integer& b); // its largest divisor that is prime to b
[[nodiscard]] Integer power(const Integer& base, std::uint64_t exponent);
[[nodiscard]] Integer floor_square_root(const Integer& a);
[[nodiscard]] Integer floor_quotient(const Integer& a, const Integer& divisor);
[[nodiscard]] Integer residue(const Integer& a, const Integer& modulus);        // in [0, modulus)
[[nodiscard]] Integer inverse_modulo(const Integer& a, const Integer& modulus); // of a unit

} // namespace verifier
