#include "verifier/search/start.hpp"
#include "verifier/search/thin.hpp"
#include "verifier/search/walk.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>

using namespace verifier;
using namespace verifier::search;

namespace {

// The Brent equations modulo 2, with the third index running along a word.
bool holds_modulo_2(const BitScheme& scheme) {
    std::vector<Mask> residual(max_entries * max_entries);
    for (const BitProduct& product : expanded(scheme).products)
        for (int a = 0; a < max_entries; ++a)
            for (int b = 0; b < max_entries; ++b)
                if (product[0] >> a & product[1] >> b & 1)
                    residual[a * max_entries + b] ^= product[2];
    for (int i = 0; i < side(scheme.shape, 0); ++i)
        for (int j = 0; j < side(scheme.shape, 1); ++j)
            for (int k = 0; k < side(scheme.shape, 2); ++k)
                residual[entry(i, j) * max_entries + entry(j, k)] ^= unit(k, i);
    return std::all_of(residual.begin(), residual.end(), [](Mask word) { return word == 0; });
}

Shape random_shape(Random& random) {
    const auto length = [&](int most) { return static_cast<std::uint32_t>(1 + random.below(most)); };
    return {length(4), length(4), length(max_side)};
}

void check_walk(const BitScheme& start, Random& random) {
    Walk walk(start);
    for (int round = 0; round < 10; ++round) {
        walk.flip(500, random);
        // A new walk finds its pairs and reductions from scratch.
        const Walk fresh(walk.scheme());
        BOOST_TEST(walk.stuck() == fresh.stuck());
        BOOST_TEST(walk.rank() == fresh.rank());
        walk.plus(random);
        BOOST_TEST(holds_modulo_2(walk.scheme()));
    }
}

} // namespace

BOOST_AUTO_TEST_CASE(the_generator_is_splitmix64) {
    BOOST_TEST(Random(0).next() == 0xe220a8397b1dcdafU);
}

BOOST_AUTO_TEST_CASE(a_missing_product_shows_modulo_2) {
    BitScheme scheme = bit_schoolbook({2, 3, 4});
    BOOST_TEST(holds_modulo_2(scheme));
    scheme.products.pop_back();
    BOOST_TEST(!holds_modulo_2(scheme));
}

BOOST_AUTO_TEST_CASE(flips_and_plus_transitions_keep_the_tensor) {
    Random random(1);
    for (int i = 0; i < 20; ++i)
        check_walk(bit_schoolbook(random_shape(random)), random);
    for (int n = 1; n <= 6; ++n)
        check_walk(cyclic_schoolbook(n), random);
}

BOOST_AUTO_TEST_CASE(resizing_and_thinning_give_schemes) {
    Random random(2);
    for (int i = 0; i < 6; ++i) {
        Walk walk(bit_schoolbook(random_shape(random)));
        walk.flip(1000, random);
        const Shape shape = random_shape(random);
        const BitScheme scheme = resized(walk.scheme(), shape, random);
        BOOST_TEST((scheme.shape == shape));
        BOOST_TEST(holds_modulo_2(scheme));
        BOOST_TEST(holds_modulo_2(thinned(scheme, random)));
    }
}
