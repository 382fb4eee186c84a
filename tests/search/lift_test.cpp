#include "tests/common/schemes.hpp"
#include "verifier/search/bit_span.hpp"
#include "verifier/search/lift.hpp"
#include "verifier/search/seed_file.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::search;

BOOST_AUTO_TEST_CASE(small_fractions_are_reconstructed) {
    for (int denominator = 1; denominator < 512; denominator += 34)
        for (int numerator = -511; numerator < 512; numerator += 7) {
            const Rational fraction(numerator, denominator);
            BOOST_TEST((reconstruct(residue(fraction, 1 << 20).small(), 20) == fraction));
        }
    BOOST_TEST(!reconstruct(1 << 19, 20).has_value());
}

BOOST_AUTO_TEST_CASE(a_span_prefers_its_first_generators) {
    BitSpan span(100, 3);
    span.add({0, 70});
    span.add({70, 99});
    span.add({0, 99});
    BOOST_TEST((span.express({0, 99}) == std::vector{0, 1}));
    BOOST_TEST(!span.express({70}).has_value());
}

BOOST_AUTO_TEST_CASE(lifting_restores_the_signs_of_strassens_scheme) {
    const BitScheme bits = modulo_2(testing::strassen());
    const Scheme lifted = lift(bits).value_or(Scheme{bits.shape, {}});
    BOOST_TEST((check(lifted, Ring::rationals()).verdict == Verdict::valid));
    BOOST_TEST((height(lifted) == 1));
    BOOST_TEST((modulo_2(lifted).products == bits.products));
}

BOOST_AUTO_TEST_CASE(a_wrong_scheme_does_not_lift) {
    BitScheme bits = modulo_2(testing::strassen());
    bits.products[0][0] ^= unit(0, 1);
    BOOST_TEST(!lift(bits).has_value());
}
