// Judges what a git repository's folder has gained and lost. docs/gate.md is the manual.
#pragma once

#include "verifier/gate/change.hpp"
#include "verifier/verify/batch.hpp"

namespace verifier {

struct GateOptions {
    Scope scope;
    VerifyOptions verify;
    Shard shard;
    std::string certificates;         // a folder, or empty
    std::vector<std::string> outputs; // where the caller will write reports; any may be empty
    bool suggests_policy = false;     // then the schemes are examined, and not placed
    std::function<void(std::size_t done, std::size_t total)> progress; // in files
};

// Throws InputError where nothing can be judged: a bad revision, folder or policy, or git's failure.
[[nodiscard]] Rulings judge_submissions(const GateOptions& options);

} // namespace verifier
