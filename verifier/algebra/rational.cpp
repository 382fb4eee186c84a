#include "verifier/algebra/rational.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"
#include "verifier/support/error.hpp"

#include <algorithm>
#include <numeric>

namespace verifier {
namespace {

Rational computed(void (*operation)(fmpq*, const fmpq*, const fmpq*), const Rational& a, const Rational& b) {
    before_flint(2 * products_in_a_gcd * cost_of_product(a.bits(), b.bits()));
    const fmpq left = Handles::view(a);
    const fmpq right = Handles::view(b);
    return Handles::written_by([&](fmpq* result) { operation(result, &left, &right); });
}

} // namespace

void Rational::put_in_lowest_terms() {
    require(!denominator_.is_zero(), "a denominator is not zero");
    if (denominator_.sign() < 0) {
        numerator_ = -numerator_;
        denominator_ = -denominator_;
    }
    if (numerator_.is_unit())
        return;
    if (!is_small()) {
        before_flint(products_in_a_gcd * cost_of_product(numerator_.bits(), denominator_.bits()));
        _fmpq_canonicalise(Handles::numerator(*this), Handles::denominator(*this));
    } else if (const std::int64_t common = std::gcd(numerator_.small(), denominator_.small()); common != 1) {
        numerator_ = numerator_.small() / common;
        denominator_ = denominator_.small() / common;
    }
}

Rational operator/(const Rational& a, const Rational& b) {
    return a * Rational(b.denominator_, b.numerator_);
}

Rational Rational::dyadic(const Integer& odd, int exponent) {
    const int size = std::abs(exponent);
    Integer scale = std::int64_t{1} << std::min(size, 61);
    if (size > 61) {
        before_flint(cost_of_product(static_cast<std::uint64_t>(size), 0));
        fmpz_mul_2exp(Handles::of(scale), Handles::of(scale), static_cast<std::uint64_t>(size - 61));
    }
    if (exponent >= 0)
        return odd * scale;
    Rational value = odd;
    value.denominator_ = std::move(scale);
    return value;
}

Rational Rational::sum(const Rational& a, const Rational& b) {
    if (a.is_small() && b.is_small())
        return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_,
                a.denominator_ * b.denominator_};
    return computed(fmpq_add, a, b);
}

Rational Rational::product(const Rational& a, const Rational& b) {
    if (a.is_small() && b.is_small())
        return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
    return computed(fmpq_mul, a, b);
}

std::uint64_t Rational::bits() const {
    return std::max(numerator_.bits(), denominator_.bits());
}

std::string Rational::to_string() const {
    return is_integer() ? numerator_.to_string() : numerator_.to_string() + "/" + denominator_.to_string();
}

double Rational::approximately() const {
    if (is_small())
        return static_cast<double>(numerator_.small()) / static_cast<double>(denominator_.small());
    slong above = 0;
    slong below = 0;
    const double ratio =
        fmpz_get_d_2exp(&above, Handles::of(numerator_)) / fmpz_get_d_2exp(&below, Handles::of(denominator_));
    return std::ldexp(ratio, static_cast<int>(above - below));
}

Rational gcd(const Rational& a, const Rational& b) {
    return {gcd(a.numerator(), b.numerator()), lcm(a.denominator(), b.denominator())};
}

Integer residue(const Rational& a, const Integer& modulus) {
    if (a.is_integer())
        return residue(a.numerator(), modulus);
    return residue(a.numerator() * inverse_modulo(a.denominator(), modulus), modulus);
}

} // namespace verifier
