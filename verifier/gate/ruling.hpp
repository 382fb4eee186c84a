// What the gate decides. Its reports read nothing else.
#pragma once

#include "verifier/gate/entry.hpp"
#include "verifier/verify/result.hpp"

namespace verifier {

enum class Outcome { accepted, warning, rejected, error };

enum class Reason {
    none,
    verdict,
    name,
    duplicate,
    ring,
    coefficients,
    improvement,
    certificate,
    record_lost,
    holder_removed,
    policy_changed,
    catalogue,
    twin,
    novelty
};

// `kept`: the catalogue has it already, in a file that the submission moves or rewrites.
enum class Standing { record, tie, behind, kept };

struct Placement {
    Standing standing = Standing::record;
    Ring ring;
    std::optional<Entry> best; // what it is up against
    // Which it sets, of "rank", "additions", "integer" and "ternary", each with its words.
    std::vector<std::pair<std::string, std::string>> records;
};

// On a submitted scheme, or else on something that the submission does to the catalogue.
struct Ruling {
    Outcome outcome = Outcome::accepted;
    Reason reason = Reason::none;
    std::string message;
    Place place;

    std::optional<Result> result;       // of a submitted scheme
    std::optional<Entry> entry;         // if it is valid, and its name is true
    std::optional<Placement> placement; // if it is accepted
    std::optional<Entry> same_as;       // if it is a duplicate, equivalent, or kept
    std::string witness;                // the certificate of that equivalence
    std::string certificate;            // the file, if one was written

    void reject(Reason why, std::string cause) {
        outcome = Outcome::rejected;
        reason = why;
        message = std::move(cause);
    }
};

struct Rulings {
    std::vector<Ruling> all;
    std::vector<std::string> skipped; // new and changed files that are plainly not schemes
    std::string subject;              // "the change since origin/main"
    std::string suggested_policy;
    bool has_base = false; // or else the schemes are placed against each other, and no record is new
};

[[nodiscard]] inline int exit_code(Outcome outcome) {
    return outcome == Outcome::error ? 2 : outcome == Outcome::rejected ? 1 : 0;
}

} // namespace verifier
