#include "verifier/search/walk.hpp"

#include <algorithm>

namespace verifier::search {
namespace {

constexpr int hash_bits = 11;

} // namespace

Walk::Walk(BitScheme start) : scheme_(std::move(start)) {
    rebuild();
}

inline int& Walk::bucket(const Factor& factor) {
    return buckets_[factor.table + ((factor.mask * 0x9e3779b97f4a7c15) >> (64 - hash_bits))];
}

inline bool Walk::link(int f) {
    Factor& factor = factors_[f];
    int& head = bucket(factor);
    bool reducible = false;
    for (int g = head; g >= 0; g = factors_[g].chain) {
        const Factor& other = factors_[g];
        if (other.mask != factor.mask || g == factor.next || g == factor.previous)
            continue;
        const Pair pair{std::min(f, g), std::max(f, g)};
        position(pair) = pair_count_;
        pairs_[pair_count_++] = pair;
        reducible |= factors_[other.next].mask == factors_[factor.next].mask;
        reducible |= factors_[other.previous].mask == factors_[factor.previous].mask;
    }
    factor.chain = head;
    head = f;
    return reducible;
}

inline void Walk::unlink(int f) {
    const Factor& factor = factors_[f];
    for (int* place = &bucket(factor); *place >= 0;) {
        const int g = *place;
        if (g == f) {
            *place = factor.chain;
            continue;
        }
        place = &factors_[g].chain;
        if (factors_[g].mask != factor.mask || g == factor.next || g == factor.previous)
            continue;
        const int hole = position({std::min(f, g), std::max(f, g)});
        pairs_[hole] = pairs_[--pair_count_];
        position(pairs_[hole]) = hole;
    }
}

void Walk::rebuild() {
    reduce(scheme_);
    factors_.clear();
    for (const BitProduct& product : scheme_.products) {
        const int first = static_cast<int>(factors_.size());
        // An orbit can be rotated, so any of its factors pairs with any factor of another orbit.
        for (int k = 0; k < 3; ++k)
            factors_.push_back(
                {product[k], scheme_.cyclic ? 0 : k << hash_bits, -1, first + after(k), first + before(k)});
    }
    const std::size_t square = factors_.size() * factors_.size();
    positions_.resize(std::max(positions_.size(), square));
    pairs_.resize(std::max(pairs_.size(), square / 2));
    buckets_.assign(3 << hash_bits, -1);
    pair_count_ = 0;
    for (int f = 0; f < std::ssize(factors_); ++f)
        link(f);
}

BitScheme Walk::scheme() const {
    BitScheme result = scheme_;
    for (std::size_t f = 0; f < factors_.size(); ++f)
        result.products[f / 3][f % 3] = factors_[f].mask;
    return result;
}

std::uint64_t Walk::flip(std::uint64_t limit, Random& random) {
    std::uint64_t flips = 0;
    while (flips < limit && !stuck()) {
        ++flips;
        const int choice = random.below(2 * static_cast<std::uint64_t>(pair_count_));
        const Pair pair = pairs_[choice >> 1];
        const int swap = (pair.low ^ pair.high) & -(choice & 1); // a branch here would be unpredictable
        const Factor& first = factors_[pair.low ^ swap];
        const Factor& second = factors_[pair.high ^ swap];

        // a⊗b⊗c + a⊗b'⊗c' = a⊗(b + b')⊗c + a⊗b'⊗(c + c'). No sum is zero, as the scheme is reduced.
        unlink(first.next);
        unlink(second.previous);
        factors_[first.next].mask ^= factors_[second.next].mask;
        factors_[second.previous].mask ^= factors_[first.previous].mask;
        const bool first_reduces = link(first.next);
        const bool second_reduces = link(second.previous);
        if (first_reduces || second_reduces) {
            scheme_ = scheme();
            rebuild();
            break;
        }
    }
    return flips;
}

void Walk::plus(Random& random) {
    scheme_ = scheme();
    std::vector<BitProduct>& products = scheme_.products;
    const int count = static_cast<int>(products.size());
    if (count < 2)
        return;
    const int i = random.below(count);
    BitProduct& x = products[i];
    BitProduct& y = products[(i + 1 + random.below(count - 1)) % count];
    if (scheme_.cyclic)
        std::rotate(y.begin(), y.begin() + random.below(3), y.end());
    const int a = random.below(3);
    const int b = after(a);
    const int c = before(a);

    // Split off from x a product that shares factor a with y, and flip those two.
    BitProduct split = x;
    split[a] = y[a];
    x[a] ^= y[a];
    split[b] ^= y[b];
    y[c] ^= split[c];
    products.push_back(split);
    rebuild();
}

} // namespace verifier::search
