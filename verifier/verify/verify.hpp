// From a file to its results: read, choose the ring, check, test the claims, diagnose.
#pragma once

#include "verifier/support/budget.hpp"
#include "verifier/verify/result.hpp"

namespace verifier {

struct VerifyOptions {
    ReadOptions read;
    CheckOptions check;
    std::optional<std::string> only; // the name of the one scheme to take from a file of many
    bool digest = false;
    bool statistics = false;
    bool evidence = false;
    bool show = false;
    bool diagnosis = true; // of a wrong scheme, and how a right one compares with the records
    std::shared_ptr<const Records> records; // in place of those that are shipped
    bool remarks_on_name = false;           // the gate tests names instead
    // Past the symbolic engine's limit, let Engine::both mean the brent engine alone.
    bool symbolic_may_decline = false;
};

// While it lives, this thread's work is held to what the files that its loader has given may draw.
class FileBudget {
public:
    explicit FileBudget(const Loader& load);
    [[nodiscard]] const Loader& loader() const { return loader_; }

private:
    Budget budget_;
    std::set<std::string> counted_;
    Loader loader_;
};

// None of these throws: a failure is a result with the verdict `error`.

// One result for each scheme in the file, and at least one. `load` gives this file and any beside it.
[[nodiscard]] std::vector<Result> verify_file(const std::string& path, const VerifyOptions& options,
                                              const Loader& load);

// A scheme that is already read, or was made in memory.
[[nodiscard]] Result verify_reading(const std::string& path, Reading reading, const VerifyOptions& options,
                                    const OtherReading& other_reading = {});

// The result for the exception being handled.
[[nodiscard]] Result current_error(const std::string& path);

} // namespace verifier
