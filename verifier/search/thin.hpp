#pragma once

#include "verifier/search/bit_scheme.hpp"
#include "verifier/search/random.hpp"

namespace verifier::search {

// Lowers the number of nonzero coefficients of an expanded scheme, by flips and changes of basis.
// A sparse scheme lifts to smaller coefficients, and loses more products when it is cut down.
[[nodiscard]] BitScheme thinned(BitScheme scheme, Random& random);

} // namespace verifier::search
