#pragma once

#include "verifier/search/walk.hpp"

#include <optional>

namespace verifier::search {

// All counted in steps, never in seconds, so that a search repeats on any machine.
struct Schedule {
    std::uint64_t patience = 100'000'000; // give up after this many steps without a lower rank
    std::uint64_t plus_after = 50'000;    // steps between plus transitions
    int margin = 2;                       // how many products or orbits they may add to the best rank
};

// Steers a walk towards low ranks. It keeps a pool of schemes of the best rank met, and goes back to
// one of them when the walk has stayed above that rank for long.
class Descent {
public:
    Descent(const BitScheme& start, const Schedule& schedule);

    // Walks on to the next scheme of at most this rank, expanded, unless patience runs out.
    [[nodiscard]] std::optional<BitScheme> next(int rank, Random& random);

    [[nodiscard]] int best_rank() const { return pool_.front().rank(); }
    [[nodiscard]] std::uint64_t steps() const { return steps_; }

private:
    void advance(Random& random);
    void remember(Random& random);

    Schedule schedule_;
    Walk walk_;
    std::vector<BitScheme> pool_;
    std::uint64_t steps_ = 0;
    std::uint64_t last_improvement_ = 0;
    std::uint64_t next_plus_;
    int rounds_away_ = 0;
};

} // namespace verifier::search
