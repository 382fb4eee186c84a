#include "tests/common/schemes.hpp"
#include "verifier/search/lift.hpp"
#include "verifier/search/seed_file.hpp"
#include "verifier/transform/lift.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::search;

BOOST_AUTO_TEST_CASE(lifting_restores_the_signs_of_strassens_scheme) {
    const BitScheme bits = modulo_2(testing::strassen());
    const Scheme lifted = lift(bits).value_or(Scheme{bits.shape, {}});
    BOOST_TEST((check(lifted, Ring::rationals()).verdict == Verdict::valid));
    BOOST_TEST(height(lifted).is_ternary());
    BOOST_TEST((modulo_2(lifted).products == bits.products));
}

BOOST_AUTO_TEST_CASE(a_wrong_scheme_does_not_lift) {
    BitScheme bits = modulo_2(testing::strassen());
    bits.products[0][0] ^= unit(0, 1);
    BOOST_TEST(!lift(bits).has_value());
}
