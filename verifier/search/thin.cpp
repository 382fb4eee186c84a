#include "verifier/search/thin.hpp"

namespace verifier::search {
namespace {

constexpr int rounds = 3000;

int weight(const BitScheme& scheme) {
    int total = 0;
    for (const BitProduct& product : scheme.products)
        for (const Mask factor : product)
            total += std::popcount(factor);
    return total;
}

void try_transvection(BitScheme& scheme, int slack, Random& random) {
    const int dimension = random.below(3);
    const int from = random.below(side(scheme.shape, dimension));
    const int to = random.below(side(scheme.shape, dimension));
    if (from == to)
        return;
    const int old_weight = weight(scheme);
    transvect(scheme, dimension, from, to);
    if (weight(scheme) > old_weight + slack)
        transvect(scheme, dimension, from, to);
}

void try_flips(BitScheme& scheme, int slack, Random& random) {
    BitProduct& x = scheme.products[random.below(scheme.products.size())];
    for (BitProduct& y : scheme.products)
        for (int a = 0; a < 3; ++a) {
            if (&x == &y || x[a] != y[a])
                continue;
            const int b = after(a);
            const int c = before(a);
            const int gain = std::popcount(x[b] ^ y[b]) + std::popcount(x[c] ^ y[c]) - std::popcount(x[b]) -
                             std::popcount(y[c]);
            if (gain <= slack) {
                x[b] ^= y[b];
                y[c] ^= x[c];
            }
        }
}

} // namespace

BitScheme thinned(BitScheme scheme, Random& random) {
    // Threshold accepting: a move may add a little weight at first, and none in the end.
    for (int slack = 4; slack >= 0; --slack)
        for (int round = 0; round < rounds; ++round) {
            try_transvection(scheme, slack * scheme.rank() / 8, random);
            for (int i = 0; i < 4; ++i)
                try_flips(scheme, random.below(slack + 1), random);
        }
    reduce(scheme);
    return scheme;
}

} // namespace verifier::search
