// A construction as the text of a file, verified as any other file would be.
#pragma once

#include "verifier/construct/construct.hpp"
#include "verifier/formats/writers/write.hpp"

namespace verifier {

struct Written : OutputFiles {
    Result result; // of reading the text back, with its digest
};

// The path's suffix picks the format, and no file is touched. Throws InputError, or InternalError if the
// text does not read back as the same scheme with the same verdict.
[[nodiscard]] Written written(const Construction& construction, const std::string& path,
                              const std::vector<std::string>& comments, VerifyOptions options);

} // namespace verifier
