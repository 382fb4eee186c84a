// What no change of basis alters, for each product and each pair of products. docs/equivalence.md says why
// each is an invariant. They are kept as hashes: a collision can hide a difference, and can never make one.
#pragma once

#include "verifier/algebra/reduction.hpp"
#include "verifier/compare/triples.hpp"

namespace verifier {

using Hash = std::uint64_t;

[[nodiscard]] constexpr Hash mixed(Hash seed, Hash value) {
    const Hash sum = (seed ^ seed >> 32) * 0x9E37'79B9'7F4A'7C15 + value;
    return (sum ^ sum >> 29) * 0xBF58'476D'1CE4'E5B9 + 1;
}

// A side is a factor seen from one of its two dimensions: its rows are along d, and its columns along e.
[[nodiscard]] constexpr std::size_t side_of(std::size_t d, std::size_t e) {
    return 2 * d + (e == next(d) ? 0 : 1);
}

// The traces of M and M², where M = U·V·W, over all the products. It takes little more time than reading
// them.
[[nodiscard]] Hash traces_of(const Scheme& scheme, const Field& field, const Reduction& reduction);

class Profile {
public:
    Profile(const Scheme& scheme, const Field& field, const Reduction& reduction);

    // A subspace of one dimension, by bases of it and of the linear forms that vanish on it.
    struct Space {
        Matrix basis;
        Matrix annihilator;
    };

    Shape shape;
    std::vector<Triple> written;                        // all the products
    std::vector<Triple> products;                       // those that are not zero, normalised
    std::array<std::vector<Space>, 6> spaces;           // the different column spaces on each side
    std::array<std::vector<std::uint32_t>, 6> space_of; // for each product
    std::array<std::vector<std::uint32_t>, 3>
        factor_of; // equal for factors that are multiples of one another

    [[nodiscard]] std::size_t size() const { return products.size(); }
    // Of the ranks of the factors, over all the products, with the dimensions in this order.
    [[nodiscard]] Hash ranks(const Symmetry& order) const;
    // For products s and t, at s·size() + t.
    [[nodiscard]] std::vector<std::uint32_t> pairs(const Symmetry& order) const;

private:
    void find_traces(const Reduction& reduction);
    void find_ranks_of_pairs(const Reduction& reduction);

    std::array<std::vector<std::uint32_t>, 6> pairs_; // on each side
};

} // namespace verifier
