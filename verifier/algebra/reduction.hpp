#pragma once

#include "verifier/algebra/field.hpp"
#include "verifier/algebra/modular.hpp"

namespace verifier {

// A ring homomorphism to the integers modulo a prime, from those elements of a field whose denominators the
// prime does not divide. For GF(p), with p below 2^62, it is the identity.
class Reduction {
public:
    // The same arguments give the same map. It is defined wherever the denominators divide `denominator`.
    Reduction(const Ring& field, const Integer& denominator);

    [[nodiscard]] const Modulus& prime() const { return prime_; }
    [[nodiscard]] std::optional<Residue> operator()(const Element& element) const;

private:
    Modulus prime_{2};
    Residue generator_ = 0; // a root of the field's polynomial
};

} // namespace verifier
