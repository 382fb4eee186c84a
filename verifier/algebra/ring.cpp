#include "verifier/algebra/ring.hpp"

#include "verifier/support/limits.hpp"

namespace verifier {

Ring Ring::integers() {
    Ring ring;
    ring.kind_ = Kind::integers;
    ring.name_ = "Z";
    return ring;
}

Ring Ring::gaussian_rationals() {
    return number_field(Polynomial({1, 0, 1}), "i");
}

Ring Ring::residues(const Integer& modulus) {
    if (modulus < 2)
        throw InputError("a modulus must be at least 2, not " + modulus.to_string());
    const std::string digits = modulus.to_string();
    limits::modulus_digits.enforce(digits.size());
    Ring ring;
    ring.kind_ = Kind::residues;
    ring.characteristic_ = modulus;
    ring.name_ = modulus.is_prime() ? "GF(" + digits + ")" : "Z/" + digits;
    return ring;
}

Ring Ring::number_field(const Polynomial& polynomial, std::string variable) {
    limits::symbol_power.enforce(polynomial.coefficients().size() - (polynomial.is_zero() ? 0 : 1));
    for (const Rational& coefficient : polynomial.coefficients())
        if (coefficient.bits() > limits::bits_in(limits::modulus_digits.most))
            limits::modulus_digits.refuse();
    if (polynomial.degree() < 2 || !polynomial.is_irreducible())
        throw InputError("a number field needs an irreducible polynomial of degree 2 or more, and " +
                         polynomial.to_string(variable) + " is not one");
    Ring ring;
    ring.kind_ = Kind::number_field;
    ring.polynomial_ = polynomial / Polynomial({polynomial.coefficients().back()});
    ring.variable_ = std::move(variable);
    ring.name_ = ring.variable_ == "i" && ring.polynomial_ == Polynomial({1, 0, 1})
                     ? "Q(i)"
                     : "Q[" + ring.variable_ + "]/(" + ring.polynomial_.to_string(ring.variable_) + ")";
    return ring;
}

bool Ring::inverts(const Integer& number) const {
    if (kind_ == Kind::integers)
        return number.is_one();
    return kind_ != Kind::residues || gcd(number, characteristic_).is_one();
}

} // namespace verifier
