// Where a file leaves open how its arrays are laid out, a few Brent equations pick the way. The pick decides
// nothing: the scheme is then checked in full, once.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

struct Convention {
    std::size_t body = 0;
    std::array<bool, 3> by_columns{};
    Shape shape;
    std::shared_ptr<const Tensor> tensor{}; // if that is the target
};

struct Choice {
    Convention convention;
    bool holds = true; // in each equation that was tried
};

// Under the conventions of one body, the products sum to the same tensor, and only the target differs. For
// any two with different targets, an equation is tried that is 1 in one and 0 in the other. So if a scheme is
// valid under some convention, that one or one with the same target is picked. If it is not, the nearest is.
//
// The bodies' coefficients are settled, and they have no programs and no labels.
[[nodiscard]] Choice choose_convention(const std::vector<Body>& bodies, std::vector<Convention> conventions,
                                       const Ring& ring);

// In words, for the report.
[[nodiscard]] std::string describe(const Convention& convention, const Body& body);

} // namespace verifier
