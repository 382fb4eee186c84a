// What the commands share in reading their arguments.
#pragma once

#include "verifier/certificate/certificate.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/support/files.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/result.hpp"
#include "verifier/verify/target_files.hpp"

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

inline void add_target_option(CLI::App& app, ReadOptions& options) {
    app.add_option_function<std::string>(
           "--target",
           [&options](const std::string& text) { options.target = target_named(text, read_bytes); },
           "Another product, such as polynomials(2,2) or matrices(4,upper,general)")
        ->type_name("TARGET");
}

inline void add_certify_option(CLI::App& app, Proves& proves, CLI::Option* certificate) {
    app.add_option_function<std::string>(
           "--certify",
           [&proves](const std::string& what) {
               proves = what == "program" ? Proves::program : Proves::products;
           },
           "Have it be about the listed products, or the program")
        ->check(CLI::IsMember({"products", "program"}).description(""))
        ->needs(certificate)
        ->type_name("WHAT");
}

[[nodiscard]] inline Allowed allowed_by(const std::vector<std::string>& verdicts) {
    const auto has = [&](const char* verdict) {
        return std::count(verdicts.begin(), verdicts.end(), verdict) != 0;
    };
    return {has("commutative"), has("approximate")};
}

} // namespace verifier
