#include "verifier/algebra/polynomial.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"
#include "verifier/support/error.hpp"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

namespace verifier {
namespace {

class FlintPolynomial {
public:
    FlintPolynomial() { fmpq_poly_init(&handle); }
    explicit FlintPolynomial(const Polynomial& polynomial) : FlintPolynomial() {
        for (int power = polynomial.degree(); power >= 0; --power) {
            const fmpq coefficient = Handles::view(polynomial.coefficients()[power]);
            fmpq_poly_set_coeff_fmpq(&handle, power, &coefficient);
        }
    }
    FlintPolynomial(const FlintPolynomial&) = delete;
    FlintPolynomial& operator=(const FlintPolynomial&) = delete;
    ~FlintPolynomial() { fmpq_poly_clear(&handle); }

    [[nodiscard]] Polynomial value() const {
        std::vector<Rational> coefficients;
        for (slong power = 0; power < fmpq_poly_length(&handle); ++power)
            coefficients.push_back(
                Handles::written_by([&](fmpq* out) { fmpq_poly_get_coeff_fmpq(out, &handle, power); }));
        return Polynomial(std::move(coefficients));
    }

    fmpq_poly_struct handle{};
};

// A bound on the length of its coefficients, once they are over one denominator.
std::uint64_t bits_of(const Polynomial& polynomial) {
    std::uint64_t longest = 0;
    Integer denominator = 1;
    for (const Rational& coefficient : polynomial.coefficients()) {
        longest = std::max(longest, coefficient.numerator().bits());
        denominator = lcm(denominator, coefficient.denominator());
    }
    return longest + denominator.bits();
}

// Each pair of coefficients is multiplied. In a division or a gcd they grow with the degree on the way.
void before_operation(const Polynomial& a, const Polynomial& b, bool coefficients_grow) {
    const std::uint64_t growth = coefficients_grow ? std::max(a.degree(), b.degree()) + 1 : 1;
    const std::uint64_t bits = std::max(bits_of(a), bits_of(b));
    before_flint((a.degree() + 2.0) * (b.degree() + 2.0) * cost_of_product(bits * growth, bits));
}

Polynomial computed(void (*operation)(fmpq_poly_struct*, const fmpq_poly_struct*, const fmpq_poly_struct*),
                    const Polynomial& a, const Polynomial& b, bool coefficients_grow = true) {
    before_operation(a, b, coefficients_grow);
    const FlintPolynomial left(a);
    const FlintPolynomial right(b);
    FlintPolynomial result;
    operation(&result.handle, &left.handle, &right.handle);
    return result.value();
}

} // namespace

Polynomial::Polynomial(std::vector<Rational> coefficients) : coefficients_(std::move(coefficients)) {
    while (!coefficients_.empty() && coefficients_.back().is_zero())
        coefficients_.pop_back();
}

Polynomial Polynomial::monomial(const Rational& coefficient, int power) {
    require(power >= 0, "a polynomial has no negative power");
    std::vector<Rational> coefficients(static_cast<std::size_t>(power) + 1);
    coefficients.back() = coefficient;
    return Polynomial(std::move(coefficients));
}

bool Polynomial::is_irreducible() const {
    if (degree() < 1)
        return false;
    before_operation(*this, *this, true);
    const FlintPolynomial rational(*this);
    fmpz_poly_t integral;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(integral);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(integral, &rational.handle);
    fmpz_poly_factor(factors, integral);
    const bool irreducible = factors->num == 1 && factors->exp[0] == 1;
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(integral);
    return irreducible;
}

bool Polynomial::has_real_root() const {
    require(is_irreducible(), "roots are counted in a polynomial with no repeated factor");
    const FlintPolynomial rational(*this);
    fmpz_poly_t integral;
    fmpz_poly_init(integral);
    fmpq_poly_get_numerator(integral, &rational.handle);
    const bool has_one = fmpz_poly_num_real_roots_sturm(integral) != 0;
    fmpz_poly_clear(integral);
    return has_one;
}

std::string Polynomial::to_string(std::string_view variable) const {
    std::string text;
    for (int power = degree(); power >= 0; --power) {
        const Rational& coefficient = coefficients_[power];
        if (coefficient.is_zero())
            continue;
        text += coefficient.sign() < 0 ? "-" : text.empty() ? "" : "+";
        if (power == 0 || !abs(coefficient).is_one())
            text += abs(coefficient).to_string() + (power == 0 ? "" : "*");
        if (power > 0)
            text += variable;
        if (power > 1)
            text += "^" + std::to_string(power);
    }
    return text.empty() ? "0" : text;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
    return computed(fmpq_poly_add, a, b, false);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    return computed(fmpq_poly_mul, a, b, false);
}

Polynomial operator/(const Polynomial& a, const Polynomial& divisor) {
    require(!divisor.is_zero(), "a divisor is not zero");
    return computed(fmpq_poly_div, a, divisor);
}

Polynomial operator%(const Polynomial& a, const Polynomial& divisor) {
    require(!divisor.is_zero(), "a divisor is not zero");
    return a.degree() < divisor.degree() ? a : computed(fmpq_poly_rem, a, divisor);
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
    return computed(fmpq_poly_gcd, a, b);
}

Polynomial inverse_modulo(const Polynomial& a, const Polynomial& modulus) {
    // The inverse's coefficients are as long as the resultant.
    const std::uint64_t bits =
        (bits_of(a) + bits_of(modulus)) * static_cast<std::uint64_t>(modulus.degree() + 1);
    before_flint((modulus.degree() + 1.0) * products_in_a_gcd * 4 * cost_of_product(bits, bits));
    const FlintPolynomial value(a % modulus);
    const FlintPolynomial base(modulus);
    FlintPolynomial common;
    FlintPolynomial inverse;
    FlintPolynomial cofactor;
    fmpq_poly_xgcd(&common.handle, &inverse.handle, &cofactor.handle, &value.handle, &base.handle);
    require(common.value().degree() == 0, "only a unit is inverted");
    return inverse.value() % modulus;
}

} // namespace verifier
