#include "verifier/algebra/reduction.hpp"

#include "verifier/algebra/cost.hpp"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

namespace verifier {
namespace {

std::optional<Residue> least_root(const Polynomial& polynomial, const Modulus& prime) {
    before_flint(10'000.0 * polynomial.degree() * polynomial.degree());
    nmod_poly_t image;
    nmod_poly_factor_t roots;
    nmod_poly_init(image, prime.value());
    nmod_poly_factor_init(roots);
    for (int power = 0; power <= polynomial.degree(); ++power)
        nmod_poly_set_coeff_ui(image, power, prime.of(polynomial.coefficients()[power]));
    nmod_poly_roots(roots, image, 0);
    std::optional<Residue> least;
    for (slong k = 0; k < roots->num; ++k) {
        const Residue root = prime.negative(nmod_poly_get_coeff_ui(roots->p + k, 0));
        least = std::min(root, least.value_or(root));
    }
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(image);
    return least;
}

} // namespace

Reduction::Reduction(const Ring& field, const Integer& denominator) {
    if (!field.characteristic().is_zero()) {
        prime_ = Modulus(static_cast<std::uint64_t>(field.characteristic().small()));
        return;
    }
    Integer avoided = denominator;
    for (const Rational& coefficient : field.minimal_polynomial().coefficients())
        avoided = lcm(avoided, coefficient.denominator());
    // Sums of products of such residues fit a word. An irreducible polynomial has a root modulo many primes.
    for (std::int64_t prime = (1 << 26) + 1;; prime += 2) {
        if (!Integer(prime).is_prime() || Integer(prime).divides(avoided))
            continue;
        prime_ = Modulus(static_cast<std::uint64_t>(prime));
        if (const auto root = field.is_number_field() ? least_root(field.minimal_polynomial(), prime_) : 0) {
            generator_ = *root;
            return;
        }
    }
}

std::optional<Residue> Reduction::operator()(const Element& element) const {
    Residue value = 0;
    for (std::size_t power = element.higher.size() + 1; !element.is_zero() && power-- > 0;) {
        const Rational& coefficient = power == 0 ? element.constant : element.higher[power - 1];
        if (!coefficient.is_integer() && coefficient.denominator().modulo(prime_.value()) == 0)
            return std::nullopt;
        value = prime_.sum(prime_.product(value, generator_), prime_.of(coefficient));
    }
    return value;
}

} // namespace verifier
