#include "verifier/algebra/integer.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"
#include "verifier/support/error.hpp"
#include "verifier/support/strings.hpp"

#include <array>
#include <charconv>
#include <cstring>
#include <numeric>

namespace verifier {

static_assert(FLINT_BITS == 64, "Integer keeps a 64-bit value in one fmpz");

namespace {

Integer computed(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Integer& a, const Integer& b,
                 double steps) {
    before_flint(steps);
    Integer result;
    operation(Handles::of(result), Handles::of(a), Handles::of(b));
    return result;
}

double cost_of_sum(const Integer& a, const Integer& b) {
    return cost_of_product(std::max(a.bits(), b.bits()), 0);
}

double cost_of_quotient(const Integer& a, const Integer& divisor) {
    return cost_of_product(a.bits() - std::min(a.bits(), divisor.bits()), divisor.bits());
}

double cost_of_gcd(const Integer& a, const Integer& b) {
    return products_in_a_gcd * cost_of_product(a.bits(), b.bits());
}

} // namespace

void Integer::become_large(std::int64_t value) {
    free_flint_caches_at_thread_exit();
    value_ = 0;
    fmpz_set_si(&value_, value);
}

void Integer::become_large(const Integer& value) {
    free_flint_caches_at_thread_exit();
    value_ = 0;
    fmpz_set(&value_, &value.value_);
}

Integer Integer::large_sum(const Integer& a, const Integer& b) {
    return computed(fmpz_add, a, b, cost_of_sum(a, b));
}

Integer Integer::large_difference(const Integer& a, const Integer& b) {
    return computed(fmpz_sub, a, b, cost_of_sum(a, b));
}

Integer Integer::large_product(const Integer& a, const Integer& b) {
    return computed(fmpz_mul, a, b, cost_of_product(a.bits(), b.bits()));
}

Integer Integer::from_digits(std::string_view digits) {
    require(all_digits(digits), "an integer is made of digits");
    if (digits.size() <= 18) {
        std::int64_t value = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), value);
        return value;
    }
    free_flint_caches_at_thread_exit();
    Integer result;
    fmpz_set_str(&result.value_, std::string(digits).c_str(), 10);
    return result;
}

Integer Integer::from_128(Signed128 value) {
    free_flint_caches_at_thread_exit();
    Integer result;
    fmpz_set_signed_uiui(&result.value_, static_cast<std::uint64_t>(value >> 64),
                         static_cast<std::uint64_t>(value));
    return result;
}

Unsigned128 Integer::large_modulo_2_to_128() const {
    Integer low;
    fmpz_fdiv_r_2exp(&low.value_, &value_, 128);
    std::array<mp_limb_t, 2> words{};
    fmpz_get_ui_array(words.data(), 2, &low.value_);
    return Unsigned128{words[1]} << 64 | words[0];
}

bool Integer::is_prime() const {
    if (!is_small())
        before_flint(std::pow(static_cast<double>(bits()), 3.6)); // a proof takes 0.1 s at 100 digits
    return *this > 1 && fmpz_is_prime(&value_) == 1;
}

bool Integer::divides(const Integer& multiple) const {
    if (is_zero())
        return multiple.is_zero();
    if (is_small() && multiple.is_small())
        return multiple.value_ % value_ == 0;
    before_flint(cost_of_quotient(multiple, *this));
    return fmpz_divisible(&multiple.value_, &value_) != 0;
}

void Integer::append_to(std::string& text) const {
    if (is_small()) {
        std::array<char, 24> digits{};
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value_).ptr);
        return;
    }
    before_flint(2 * cost_of_product(bits(), bits()));
    std::string digits(fmpz_sizeinbase(&value_, 10) + 2, '\0');
    fmpz_get_str(digits.data(), 10, &value_);
    text.append(digits, 0, digits.find('\0'));
}

std::string Integer::to_string() const {
    std::string text;
    append_to(text);
    return text;
}

Integer gcd(const Integer& a, const Integer& b) {
    return a.is_small() && b.is_small() ? Integer(std::gcd(a.small(), b.small()))
                                        : computed(fmpz_gcd, a, b, cost_of_gcd(a, b));
}

Integer lcm(const Integer& a, const Integer& b) {
    if (a.is_small() && b.is_small() && !a.is_zero())
        return abs(Integer(a.small() / std::gcd(a.small(), b.small())) * b);
    return computed(fmpz_lcm, a, b, cost_of_gcd(a, b));
}

Integer coprime_part(Integer a, const Integer& b) {
    require(!a.is_zero(), "zero has no coprime part");
    for (Integer shared = gcd(a, b); !shared.is_one(); shared = gcd(a, shared * shared))
        a = floor_quotient(a, shared);
    return a;
}

Integer power(const Integer& base, std::uint64_t exponent) {
    if (const std::uint64_t bits = base.bits() * exponent; bits > 128)
        before_flint(cost_of_product(bits / 2, bits / 2));
    free_flint_caches_at_thread_exit();
    Integer result;
    fmpz_pow_ui(Handles::of(result), Handles::of(base), exponent);
    return result;
}

Integer floor_square_root(const Integer& a) {
    require(a.sign() >= 0, "a square root is taken of a number that is not negative");
    before_flint(cost_of_product(a.bits(), a.bits()));
    Integer result;
    fmpz_sqrt(Handles::of(result), Handles::of(a));
    return result;
}

Integer floor_quotient(const Integer& a, const Integer& divisor) {
    require(!divisor.is_zero(), "a divisor is not zero");
    if (a.is_small() && divisor.is_small() && a.small() % divisor.small() == 0)
        return a.small() / divisor.small();
    return computed(fmpz_fdiv_q, a, divisor, a.is_small() ? 0 : cost_of_quotient(a, divisor));
}

Integer residue(const Integer& a, const Integer& modulus) {
    require(modulus.sign() > 0, "a modulus is positive");
    if (a.is_small() && modulus.is_small())
        return (a.small() % modulus.small() + modulus.small()) % modulus.small();
    return computed(fmpz_mod, a, modulus, cost_of_quotient(a, modulus));
}

Integer inverse_modulo(const Integer& a, const Integer& modulus) {
    before_flint(modulus.is_small() ? 0 : cost_of_gcd(a, modulus));
    Integer result;
    require(modulus > 1 && fmpz_invmod(Handles::of(result), Handles::of(a), Handles::of(modulus)) != 0,
            "only a unit is inverted");
    return result;
}

} // namespace verifier
