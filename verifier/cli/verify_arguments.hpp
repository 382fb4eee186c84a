#pragma once

#include "verifier/certificate/certificate.hpp"
#include "verifier/report/report.hpp"
#include "verifier/verify/batch.hpp"

namespace verifier {

struct VerifyArguments {
    std::vector<std::string> paths;
    VerifyOptions verify;
    ReportOptions report_options;
    std::string report = "text";
    std::string output;
    std::string certificate;
    Proves proves = Proves::usual;
    Shard shard;
    std::vector<std::string> ignored;

    bool gate = false;
    std::optional<std::string> since;
    std::string policy;
    bool staged = false;
    bool suggests_policy = false;
    std::string summary;
    std::string junit;
    std::string certificates; // a folder
};

// Nothing if --help or --version was answered. Throws InputError for bad usage.
[[nodiscard]] std::optional<VerifyArguments> parse_verify_arguments(int count, const char* const* words);

} // namespace verifier
