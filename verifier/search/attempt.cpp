#include "verifier/search/attempt.hpp"

#include "verifier/search/lift.hpp"
#include "verifier/search/start.hpp"
#include "verifier/search/thin.hpp"

namespace verifier::search {
namespace {

std::pair<bool, Integer> cost(const Scheme& scheme) {
    return {!is_integral(scheme), height(scheme)};
}

} // namespace

bool is_integral(const Scheme& scheme) {
    return common_denominator(scheme).is_one();
}

Integer height(const Scheme& scheme) {
    Integer largest;
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form)
                largest =
                    std::max({largest, abs(term.coefficient.numerator()), term.coefficient.denominator()});
    return largest;
}

Outcome attempt(const Goal& goal, std::uint64_t seed) {
    Random random(seed);
    Descent descent(resized(goal.start, goal.shape, random), goal.schedule);
    std::optional<Scheme> best;
    for (int i = 0; i < goal.lifts && !(best && height(*best) == 1); ++i) {
        const std::optional<BitScheme> found = descent.next(goal.rank, random);
        if (!found)
            break;
        std::optional<Scheme> lifted = lift(thinned(*found, random));
        if (lifted && (!best || cost(*lifted) < cost(*best)))
            best = std::move(lifted);
    }
    return {descent.best_rank(), descent.steps(), std::move(best)};
}

} // namespace verifier::search
