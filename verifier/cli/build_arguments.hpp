#pragma once

#include "verifier/certificate/certificate.hpp"
#include "verifier/construct/construct.hpp"

namespace verifier {

struct BuildArguments {
    std::string recipe; // empty with --table
    ConstructOptions construct;
    std::string scheme_file; // "-" for standard output; empty if the scheme is not to be written
    std::string credit;
    bool explain = false;
    bool table = false;
    std::string report = "text";
    std::string output;
    std::string certificate;
    Proves proves = Proves::usual;
};

// Nothing if --help or --version was answered. Throws InputError for bad usage.
[[nodiscard]] std::optional<BuildArguments> parse_build_arguments(int count, const char* const* words);

} // namespace verifier
