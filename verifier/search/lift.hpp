#pragma once

#include "verifier/search/bit_scheme.hpp"

#include <optional>

namespace verifier::search {

// A scheme over the rationals, checked exactly, that is this expanded one modulo 2. It makes one attempt,
// since a walk soon finds another scheme.
[[nodiscard]] std::optional<Scheme> lift(const BitScheme& scheme);

} // namespace verifier::search
