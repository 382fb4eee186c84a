// From a scheme to a file's text. Reading it back gives the same products in the same order.
#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier {

struct WriteOptions {
    std::vector<std::string> comments; // lines at the top of a .scheme file
    std::string symbol = "x";          // of a scheme in Laurent polynomials
};

// The path's suffix picks the format: .scheme, .json, .exp, .m or .mpl; "-" is .scheme. Only .scheme takes a
// program that is not bilinear. Throws InputError.
[[nodiscard]] std::string scheme_text(const Scheme& scheme, const Ring& ring, const std::string& path,
                                      const WriteOptions& options = {});

// Throws InputError unless the path's suffix is one of those.
void check_output_suffix(const std::string& path);

} // namespace verifier
