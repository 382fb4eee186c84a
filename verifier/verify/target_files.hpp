#pragma once

#include "verifier/formats/reading.hpp"

namespace verifier {

// The target that a user names. Beside what a file may state, that can be tensor(FILE) or sum(FILE). Throws
// InputError.
[[nodiscard]] Target target_named(std::string_view text, const Loader& load);

} // namespace verifier
