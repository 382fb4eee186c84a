// Targets as text. docs/targets.md has the grammar.
#pragma once

#include "verifier/scheme/target.hpp"

#include <string_view>

namespace verifier {

// One that needs no other file. Throws InputError, with no place.
[[nodiscard]] Target parse_target(std::string_view text);

// A line "i j k value" for each term, counted from 1, after an optional line with the three sizes.
[[nodiscard]] Tensor parse_sparse_tensor(const std::string& path, std::string contents);

// From a name in flip-cpd's pattern, such as gt-444c-rank26, unless that is of general matrices.
[[nodiscard]] std::optional<Target> target_in_file_name(std::string_view path);

} // namespace verifier
