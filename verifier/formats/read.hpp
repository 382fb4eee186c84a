// From a file to the schemes in it: bytes, container, syntax, what the file states, and one interpretation.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

// The names that ReadOptions::format takes.
[[nodiscard]] std::vector<std::string> format_names();

// At least one, or an InputError that names its file. `bytes` are those of `path`, and `load` gives the other
// files of a scheme that has several.
[[nodiscard]] std::vector<Stated> state_schemes(const std::string& path, std::string bytes,
                                                const ReadOptions& options, const Loader& load);

// The same, interpreted. One scheme of many that cannot be has its `error` set.
[[nodiscard]] std::vector<Reading> read_schemes(const std::string& path, std::string bytes,
                                                const ReadOptions& options, const Loader& load);

} // namespace verifier
