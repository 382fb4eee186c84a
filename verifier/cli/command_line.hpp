// What the commands share in reading their arguments.
#pragma once

#include "verifier/formats/read.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/result.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>

namespace verifier {

// False if --help or --version was answered. Throws InputError for bad usage.
[[nodiscard]] inline bool parse_words(CLI::App& app, int count, const char* const* words) {
    try {
        app.parse(count, words);
    } catch (const CLI::Success& answered) {
        app.exit(answered);
        return false;
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + " (see --help)");
    }
    return true;
}

inline void add_format_option(CLI::App& app, std::string& format) {
    app.add_option("--from", format, join(format_names(), ", "))
        ->transform(CLI::Transformer({{"m", "mathematica"},
                                      {"mpl", "maple"},
                                      {"npy", "numpy"},
                                      {"npz", "numpy"},
                                      {"mat", "matlab"},
                                      {"csv", "tables"}})
                        .description(""))
        ->check(CLI::IsMember(format_names()).description(""))
        ->type_name("FORMAT");
}

[[nodiscard]] inline Allowed allowed_by(const std::vector<std::string>& verdicts) {
    const auto has = [&](const char* verdict) {
        return std::count(verdicts.begin(), verdicts.end(), verdict) != 0;
    };
    return {has("commutative"), has("approximate")};
}

} // namespace verifier
