// Many schemes, sorted into classes. Only those with the same fingerprint are compared.
#pragma once

#include "verifier/compare/compare.hpp"

#include <functional>

namespace verifier {

struct Membership {
    std::optional<std::size_t>
        number;            // of its class, from 1 in the order of the first members; none if undecided
    std::size_t first = 0; // the scheme that stands for the class
    Ring field;
    Comparison with_first; // of that scheme with this one; or why it is undecided
};

struct Classes {
    std::vector<Membership> members; // for each scheme, in order
    std::size_t count = 0;
    // Schemes of one shape and rank that have no field in common are classed over each field apart.
    bool has_incomparable = false;
};

struct ClassOptions {
    std::uint64_t budget = usual_budget;
    unsigned jobs = 1;
    std::function<void(std::size_t done, std::size_t total)> progress;
};

// Throws InputError for a scheme that equivalence does not cover.
[[nodiscard]] Classes classify(const std::vector<Compared>& schemes, const ClassOptions& options = {});

} // namespace verifier
