#pragma once

#include "verifier/search/descent.hpp"

namespace verifier::search {

// What to look for, and how.
struct Goal {
    Shape shape{};
    int rank = 0;
    BitScheme start; // resized to `shape`; a cyclic start must have that shape already
    Schedule schedule;
    int lifts = 30; // how many schemes of one walk to try to lift
};

struct Outcome {
    int rank_modulo_2 = 0; // the lowest met
    std::uint64_t steps = 0;
    std::optional<Scheme> scheme; // of at most the rank wanted
};

// One walk, and the best lift of what it finds: integers before fractions, then the lowest height.
// The outcome depends on nothing but the arguments.
[[nodiscard]] Outcome attempt(const Goal& goal, std::uint64_t seed);

} // namespace verifier::search
