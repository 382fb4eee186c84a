// Colour refinement, as for graph isomorphism. An equivalence takes each product to one of the same colour.
#pragma once

#include "verifier/compare/profile.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>

namespace verifier {

class Colours {
public:
    Colours(const std::vector<std::uint32_t>& pairs, std::size_t count) : pairs_(&pairs), colours_(count) {
        for (std::size_t t = 0; t < count; ++t)
            colours_[t] = mixed(0, pairs[t * count + t]);
    }

    [[nodiscard]] Hash operator[](std::size_t product) const { return colours_[product]; }
    void single_out(std::size_t product) { colours_[product] = mixed(colours_[product], 1); }

    // Colours each product by how it relates to the products of each colour, until that tells no more apart.
    // Returns the colours in order.
    std::vector<Hash> refine() {
        const std::size_t count = colours_.size();
        std::vector<Hash> sorted;
        for (std::size_t before = 0, different = 1; before < different;) {
            Budget::spend(5 * count * count);
            std::vector<Hash> finer = colours_;
            for (std::size_t s = 0; s < count; ++s)
                for (std::size_t t = 0; t < count; ++t) {
                    const Hash relation = mixed(colours_[t], (*pairs_)[s * count + t]);
                    finer[s] += relation ^ relation >> 31;
                }
            colours_ = sorted = std::move(finer);
            std::sort(sorted.begin(), sorted.end());
            before = std::exchange(different, 1);
            for (std::size_t at = 1; at < count; ++at)
                different += sorted[at] != sorted[at - 1] ? 1 : 0;
        }
        return sorted;
    }

private:
    const std::vector<std::uint32_t>* pairs_;
    std::vector<Hash> colours_;
};

} // namespace verifier
