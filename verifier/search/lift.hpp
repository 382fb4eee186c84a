#pragma once

#include "verifier/search/bit_scheme.hpp"

#include <optional>

namespace verifier::search {

// The fraction with numerator and denominator below 2^((bits - 1) / 2) that is `residue` modulo
// 2^bits, if there is one. For up to 62 bits.
[[nodiscard]] std::optional<Rational> reconstruct(std::uint64_t residue, int bits);

// A scheme over the rationals, checked exactly, that is this expanded one modulo 2. Hensel lifting
// can fail: some schemes hold only in characteristic 2, and a wrong one never lifts.
[[nodiscard]] std::optional<Scheme> lift(const BitScheme& scheme);

} // namespace verifier::search
