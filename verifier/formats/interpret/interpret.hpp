// The one step that gives a meaning to what a file states: its rings, its symbol, its convention and its
// shape. It sees all of the file at once, so the order of keys and lines cannot count, and what the file
// states is never overruled by what would make it valid.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

// Throws InputError, with a place that names the file.
[[nodiscard]] Reading interpret(Stated stated, const std::string& path, const ReadOptions& options);

} // namespace verifier
