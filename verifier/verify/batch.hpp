// Many files at once, in parallel, with their results in a stable order.
#pragma once

#include "verifier/formats/files/inputs.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

// Share `index` of `count`, from 1. A file's share depends on its own name alone, so it keeps it when others
// come and go, and the files of one scheme stay together.
struct Shard {
    std::uint64_t index = 1;
    std::uint64_t count = 1;

    [[nodiscard]] static Shard parse(const std::string& text); // "2/8"; throws InputError
    [[nodiscard]] bool holds(const std::string& path) const;
};

// Whether a file's results are one error, which came before any scheme was read.
[[nodiscard]] bool has_no_scheme(const std::vector<Result>& results);
// Whether such a file may be skipped, if its name says nothing.
[[nodiscard]] bool is_something_else(const std::string& path, const Loader& load);

// Calls report(input, results) for each input in order, one call at a time. The results are empty for a
// file that is plainly not a scheme.
void verify_inputs(const std::vector<Input>& inputs, const VerifyOptions& options, const Loader& load,
                   const std::function<void(const Input&, std::vector<Result>)>& report);

} // namespace verifier
