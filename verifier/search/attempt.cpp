#include "verifier/search/attempt.hpp"

#include "verifier/search/lift.hpp"
#include "verifier/search/start.hpp"
#include "verifier/search/thin.hpp"
#include "verifier/transform/lift.hpp"

namespace verifier::search {

Outcome attempt(const Goal& goal, std::uint64_t seed) {
    Random random(seed);
    Descent descent(resized(goal.start, goal.shape, random), goal.schedule);
    std::optional<Scheme> best;
    for (int i = 0; i < goal.lifts && !(best && height(*best).is_ternary()); ++i) {
        const std::optional<BitScheme> found = descent.next(goal.rank, random);
        if (!found)
            break;
        std::optional<Scheme> lifted = lift(thinned(*found, random));
        if (lifted && (!best || height(*lifted) < height(*best)))
            best = std::move(lifted);
    }
    return {descent.best_rank(), descent.steps(), std::move(best)};
}

} // namespace verifier::search
