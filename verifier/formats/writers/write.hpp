// From a scheme to files. Reading them back gives the same products in the same order, but that a format with
// only integers moves numbers between a product's factors.
#pragma once

#include "verifier/scheme/program.hpp"

#include <memory>

namespace verifier {

struct WriteOptions {
    std::vector<std::string> comments;      // lines at the top, in a format that has room for them
    std::string symbol = "x";               // of a scheme in Laurent polynomials
    std::shared_ptr<const Program> program; // that flattens to the scheme; a format that has steps keeps them
};

struct OutputFile {
    std::string path;
    std::string bytes;
};

struct OutputFiles {
    std::vector<OutputFile> files; // PLinOpt's formats take three, or six
    std::vector<std::string> warnings;
    bool is_code = false;
};

// The path's suffix picks the format, and "-" is .scheme. Throws InputError if the format cannot hold the
// scheme.
[[nodiscard]] OutputFiles scheme_files(const Scheme& scheme, const Ring& ring, const std::string& path,
                                       const WriteOptions& options = {});
// For a format of one file.
[[nodiscard]] std::string scheme_text(const Scheme& scheme, const Ring& ring, const std::string& path,
                                      const WriteOptions& options = {});

// ".scheme, .json, ..."
[[nodiscard]] std::string output_suffixes();
// Throws InputError unless the path's suffix is one of those.
void check_output_suffix(const std::string& path);

} // namespace verifier
