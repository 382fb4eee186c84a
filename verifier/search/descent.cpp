#include "verifier/search/descent.hpp"

namespace verifier::search {
namespace {

constexpr std::size_t pool_size = 64;
constexpr int max_rounds_away = 200;
// What a plus transition counts for. It costs about as much, and a walk with no flips must still end.
constexpr int steps_per_plus = 200;

} // namespace

Descent::Descent(const BitScheme& start, const Schedule& schedule)
    : schedule_(schedule), walk_(start), pool_{walk_.scheme()}, next_plus_(schedule.plus_after) {}

void Descent::remember(Random& random) {
    if (walk_.rank() < best_rank()) {
        pool_.clear();
        last_improvement_ = steps_;
        next_plus_ = steps_ + schedule_.plus_after;
    }
    if (pool_.size() < pool_size)
        pool_.push_back(walk_.scheme());
    else
        pool_[random.below(pool_size)] = walk_.scheme();
    rounds_away_ = 0;
}

void Descent::advance(Random& random) {
    if (steps_ >= next_plus_ || walk_.stuck()) {
        if (++rounds_away_ > max_rounds_away) {
            walk_ = Walk(pool_[random.below(pool_.size())]);
            rounds_away_ = 0;
        }
        const int orbit = pool_.front().cyclic ? 3 : 1;
        if (walk_.stuck() || walk_.rank() < best_rank() + orbit * schedule_.margin)
            walk_.plus(random);
        steps_ += steps_per_plus;
        next_plus_ = steps_ + schedule_.plus_after;
    }
    steps_ += walk_.flip(next_plus_ - steps_, random);
}

std::optional<BitScheme> Descent::next(int rank, Random& random) {
    while (steps_ - last_improvement_ < schedule_.patience) {
        advance(random);
        if (walk_.rank() > best_rank())
            continue;
        remember(random);
        if (walk_.rank() <= rank)
            return expanded(walk_.scheme());
    }
    return std::nullopt;
}

} // namespace verifier::search
