#pragma once

#include "verifier/compare/compare.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

struct CompareArguments {
    std::vector<std::string> paths;
    std::vector<std::string> ignored;
    VerifyOptions verify;
    std::uint64_t budget = usual_budget;
    std::string report = "text";
    std::string output;
    std::string certificate;
};

// Nothing if --help or --version was answered. Throws InputError for bad usage.
[[nodiscard]] std::optional<CompareArguments> parse_compare_arguments(int count, const char* const* words);

} // namespace verifier
