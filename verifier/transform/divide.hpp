// The paper's Proposition 1 in general: any outer scheme on blocks of any sizes. Each block is padded with
// zeros, after its last row and column, to the size of the largest.
#pragma once

#include "verifier/scheme/recipe_tree.hpp"
#include "verifier/transform/dimensions.hpp"

namespace verifier {

// The sizes of the blocks along n, m and p.
using Cuts = std::array<std::vector<std::uint32_t>, 3>;

[[nodiscard]] Shape whole_shape(const Cuts& cuts);

// Peels each summand: along a dimension it needs only the positions where neither of the two factors that
// share the dimension is all padding. No product of the outer scheme may have a zero factor.
[[nodiscard]] Division peel(Scheme outer, Cuts cuts);

// The products of the inner schemes, summand by summand. inner[t] has the shape division.peeled[t]. A
// product that reads nothing but padding is kept, with a zero factor.
[[nodiscard]] Scheme divide(const Division& division, const std::vector<const Scheme*>& inner);

// The trace of one summand on the padded blocks, with nothing peeled, as a product for each of its terms.
[[nodiscard]] Scheme padded_trace(const Division& division, std::size_t summand);

} // namespace verifier
