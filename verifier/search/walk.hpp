#pragma once

#include "verifier/search/bit_scheme.hpp"
#include "verifier/search/random.hpp"

namespace verifier::search {

// A random walk on the flip graph modulo 2.
//
// It keeps the list of all pairs of equal factors. A flip changes two factors, and costs one update for
// each pair that they leave or join, whatever the rank. The rare moves that change the rank rebuild it.
class Walk {
public:
    explicit Walk(BitScheme start);

    // Flips until the rank drops, no flip is possible, or `limit` flips are made. Returns how many were.
    std::uint64_t flip(std::uint64_t limit, Random& random);

    // A plus transition: rewrites two random products as three, which opens new flips.
    void plus(Random& random);

    [[nodiscard]] bool stuck() const { return pair_count_ == 0; }
    [[nodiscard]] int rank() const { return scheme_.rank(); }
    [[nodiscard]] BitScheme scheme() const;

private:
    // Factor k of product t is number 3t + k.
    struct Factor {
        Mask mask;
        int table; // offset of its hash table; factors can pair only within one
        int chain; // the next factor in its hash bucket, or -1
        int next;  // the other two factors of its product
        int previous;
    };
    struct Pair {
        int low;
        int high;
    };

    void rebuild();
    int& bucket(const Factor& factor);
    int& position(Pair pair) { return positions_[pair.high * factors_.size() + pair.low]; }
    void unlink(int f);
    // Returns whether the factor's product now shares two factors with another.
    bool link(int f);

    BitScheme scheme_; // as of the last rebuild; the current masks are in factors_
    std::vector<Factor> factors_;
    std::vector<int> buckets_;
    std::vector<Pair> pairs_;
    int pair_count_ = 0;
    std::vector<int> positions_; // of each pair in pairs_
};

} // namespace verifier::search
