#pragma once

#include "verifier/algebra/ring.hpp"

#include <optional>

namespace verifier {

// Reads Q, Z, GF(p), Z/m, Q(i) or Q[X]/(f), and the spellings F2, GF2, Z2 and Z/2Z. Throws InputError.
[[nodiscard]] Ring parse_ring(std::string_view name);

// A polynomial over Q, in the one letter that it has. Throws InputError.
[[nodiscard]] Polynomial parse_polynomial(std::string_view formula);

// In lower case, with no blanks or underscores.
[[nodiscard]] std::string plain_ring_name(std::string_view name);
// Whether it is spelt as those are, or as ZT or Z[1/2], even if no such ring exists.
[[nodiscard]] bool is_ring_name(std::string_view name);

// GF(2), if the last part of the path has the word mod2, mod_2, Z2, f2 or gf2.
[[nodiscard]] std::optional<Ring> ring_in_file_name(std::string_view path);

} // namespace verifier
