#include "verifier/construct/domain.hpp"

#include "verifier/algebra/ring_maps.hpp"

namespace verifier {

bool Domain::contains(const Ring& other) const {
    if (ring.is_number_field())
        return ring == other;
    return carries_over(ring, denominator, other);
}

Ring Domain::best_ring() const {
    return ring == Ring::rationals() && denominator.is_one() ? Ring::integers() : ring;
}

std::string Domain::to_string() const {
    if (ring == Ring::rationals() && !denominator.is_one())
        return "needs 1/" + denominator.to_string();
    return "holds over " + best_ring().name();
}

std::optional<Domain> intersection(const Domain& a, const Domain& b) {
    Domain both{a.ring == Ring::rationals() ? b.ring : a.ring, lcm(a.denominator, b.denominator),
                a.parameter.empty() ? b.parameter : a.parameter};
    if (a.ring.is_number_field() || b.ring.is_number_field())
        return a.contains(both.ring) && b.contains(both.ring) && both.ring.is_number_field()
                   ? std::optional(both)
                   : std::nullopt;
    Integer modulus = gcd(a.ring.characteristic(), b.ring.characteristic());
    if (modulus.is_zero())
        return both;
    modulus = coprime_part(modulus, both.denominator);
    if (modulus.is_one())
        return std::nullopt;
    both.ring = Ring::residues(modulus);
    return both;
}

} // namespace verifier
