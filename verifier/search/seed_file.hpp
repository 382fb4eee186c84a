#pragma once

#include "verifier/scheme/scheme.hpp"

#include <filesystem>

namespace verifier::search {

// The one scheme of a file, which must be valid over Q. Throws InputError.
[[nodiscard]] Scheme read_seed(const std::string& path);

// Checks the scheme exactly, then writes NxMxP-R.scheme in the folder, atomically, and returns its path.
// Throws InputError if the scheme is wrong or the file cannot be written.
std::filesystem::path write_seed(const std::filesystem::path& folder, const Scheme& scheme,
                                 const std::string& command);

} // namespace verifier::search
