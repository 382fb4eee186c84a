// From the rings that a file names to its claims on them.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

class StatedRings {
public:
    // Throws InputError for a name that is wrong or a field that we lack, and for two different number
    // fields. A ring that the user asks for replaces them all, and then such a name is only left untested.
    StatedRings(const std::vector<StatedRing>& stated, const std::optional<Ring>& asked);

    // The number fields whose generators the coefficients may name; the first with a name has it.
    [[nodiscard]] const std::vector<Ring>& fields() const { return fields_; }

    // R and C stand for the field of the coefficients, so the claims are known only with their symbol. The
    // rings that are declared come first, in an order that depends on no line's place.
    [[nodiscard]] std::vector<Claim> claims(const Symbol& symbol) const;

private:
    void add(const StatedRing& stated);
    void add_ring(const Ring& ring, const StatedRing& stated);

    std::vector<Claim> claims_;
    std::vector<StatedRing> of_the_coefficients_;
    std::vector<Ring> fields_;
};

} // namespace verifier
