#pragma once

#include "verifier/algebra/ring.hpp"

#include <optional>

namespace verifier {

// Reads Q, Z, GF(p), Z/m, Q(i) or Q[X]/(f), and the spellings F2, GF2, Z2 and Z/2Z. Throws InputError.
[[nodiscard]] Ring parse_ring(std::string_view name);

// GF(2), if the last part of the path has the word mod2, mod_2, Z2, f2 or gf2.
[[nodiscard]] std::optional<Ring> ring_in_file_name(std::string_view path);

} // namespace verifier
