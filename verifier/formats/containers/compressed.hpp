// gzip, bzip2, xz and Zstandard, each by its own library.
#pragma once

#include <string>

namespace verifier {

// What a compressed stream holds, or the bytes themselves if they start like none. Throws InputError for a
// stream that is damaged, cut short or followed by anything else, and LimitError.
[[nodiscard]] std::string decompressed(std::string bytes);

// "a.json" for "a.json.gz".
[[nodiscard]] std::string without_compression_suffix(const std::string& path);

// Draws on the budget for what a stream holds past a hundred times its own size.
void before_inflating(std::uint64_t inflated, std::uint64_t stored);

} // namespace verifier
