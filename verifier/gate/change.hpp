// What the gate is to judge, against what, and under which rules.
#pragma once

#include "verifier/gate/policy.hpp"
#include "verifier/gate/repository.hpp"
#include "verifier/gate/ruling.hpp"

#include <set>

namespace verifier {

struct Scope {
    std::vector<std::string> folders; // as typed
    std::optional<std::string> since;
    std::string policy; // as typed, or empty
    bool staged = false;
    std::vector<std::string> ignored; // the patterns of --ignore
};

// In these lists a scheme in several files is named once, by the first of its files that exists.
struct Change {
    std::vector<std::pair<std::string, std::string>> folders; // as typed, and within the repository
    Policy policy;
    std::optional<Ruling> on_policy; // if the submission touches it

    Tree base; // of the revision itself, which may be ahead of the merge base; empty without one
    std::vector<std::string> catalogue; // the files of `base` that may hold schemes
    std::set<std::string> retired;      // those of them that the submission changes, moves or deletes

    Tree proposed;
    std::vector<std::string> submitted; // the new and changed files that may hold schemes
    std::vector<std::string> skipped;   // those whose names say that they do not
};

// Throws InputError.
[[nodiscard]] Change find_change(const Repository& repository, const Scope& scope);

} // namespace verifier
