#pragma once

#include "verifier/search/bit_scheme.hpp"
#include "verifier/search/random.hpp"

namespace verifier::search {

[[nodiscard]] BitScheme bit_schoolbook(Shape shape);

// Moosbauer and Poole's start for n x n x n, invariant under rotating the factors. The diagonal is cut
// into the parts {i, n + 1 - i}, and the cube of each part's sum is a fixed product.
[[nodiscard]] BitScheme cyclic_schoolbook(int n);

// Brings an expanded scheme to another shape: a side that is too long is projected, in the basis that
// loses most products of those tried, and one that is too short gains schoolbook products.
[[nodiscard]] BitScheme resized(BitScheme scheme, Shape shape, Random& random);

} // namespace verifier::search
