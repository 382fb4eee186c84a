#include "tests/common/schemes.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/scheme/digest.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::testing;

// Users store digests. This text may never change; its hash is from coreutils' sha256sum.
BOOST_AUTO_TEST_CASE(version_1_of_the_digest_is_pinned) {
    BOOST_CHECK_EQUAL(canonical_text(strassen(), Ring::rationals()), "scheme 1\nshape 2x2x2\n"
                                                                     "0:1 1:1|3:1|0:-1 1:1\n"
                                                                     "0:1 2:-1|0:1 1:1|3:-1\n"
                                                                     "0:1 3:1|0:1 3:1|0:1 3:1\n"
                                                                     "0:1|1:1 3:-1|1:1 3:1\n"
                                                                     "1:1 3:-1|2:1 3:1|0:1\n"
                                                                     "2:1 3:1|0:1|2:1 3:-1\n"
                                                                     "3:1|0:1 2:-1|0:-1 2:-1\n");
    BOOST_CHECK_EQUAL(digest(strassen(), Ring::rationals()),
                      "sha256:87734d9324cef111f983f319779807b962576954334f082a181f180ad82400a5");
    const Scheme complex{
        {1, 1, 1}, {Product{Scalar({Term{0, 1, 2}}), Scalar::entry(0, 3), Scalar::entry(0, Rational(1, 4))}}};
    BOOST_CHECK_EQUAL(canonical_text(complex, Ring::gaussian_rationals()),
                      "scheme 1\nshape 1x1x1\nfield 1 0 1\n0:1|0:1|0^1:3/2\n");
    BOOST_CHECK_EQUAL(canonical_text(complex, Ring::residues(7)),
                      "scheme 1\nshape 1x1x1\nmodulo 7\n0:1|0:1|0^1:5\n");
}

BOOST_AUTO_TEST_CASE(order_and_moved_scalars_do_not_change_it) {
    Random random(7);
    for (int round = 0; round < rounds(60); ++round) {
        const Ring ring = parse_ring(std::array{"Q", "GF(7)", "Z/49", "Q(i)", "Q[X]/(X^3-2)"}[round % 5]);
        const Shape shape = random.shape(3);
        const Scheme scheme = random_scheme(random, shape, 6, 6);
        Scheme other = scheme;
        for (Product& product : other.products) {
            const Scalar k(
                {Term{0, static_cast<std::int32_t>(random.between(-2, 2)), random.nonzero_rational(50)}});
            const std::size_t from = random.below(3);
            product[from] = scaled(product[from], k);
            LinearForm& to = product[(from + 1) % 3];
            to = scaled(to, Scalar({Term{0, -k.begin()->power, 1 / k.begin()->coefficient}}));
        }
        std::swap(other.products[0], other.products[1 + random.below(5)]);
        BOOST_REQUIRE_EQUAL(digest(other, ring), digest(scheme, ring));
        BOOST_REQUIRE_EQUAL(digest(canonical_form(scheme, ring), ring), digest(scheme, ring));
    }
}

BOOST_AUTO_TEST_CASE(a_polynomial_may_move_between_factors) {
    const Scalar k({Term{0, 0, 1}, Term{0, 1, 2}});
    Scheme a = strassen();
    Scheme b = strassen();
    a.products[0][0] = scaled(a.products[0][0], k);
    b.products[0][2] = scaled(b.products[0][2], k);
    for (const Ring& ring : {Ring::rationals(), Ring::gaussian_rationals()})
        BOOST_CHECK_EQUAL(digest(a, ring), digest(b, ring));
}

BOOST_AUTO_TEST_CASE(other_schemes_have_other_digests) {
    const std::string original = digest(strassen(), Ring::rationals());
    BOOST_CHECK_EQUAL(digest(strassen(), Ring::integers()), original);
    BOOST_CHECK_EQUAL(digest(strassen(), Ring::gaussian_rationals()), original);
    BOOST_CHECK_NE(digest(strassen(), Ring::residues(2)), original);
    Scheme changed = strassen();
    changed.products[2][1] = Rational(-1) * changed.products[2][1];
    BOOST_CHECK_NE(digest(changed, Ring::rationals()), original);
    BOOST_CHECK_EQUAL(digest(changed, Ring::residues(2)), digest(strassen(), Ring::residues(2)));
    Scheme longer = strassen();
    longer.products.emplace_back();
    BOOST_CHECK_NE(digest(longer, Ring::rationals()), original);
}

BOOST_AUTO_TEST_CASE(strassens_figures_are_the_known_ones) {
    const Statistics figures = statistics(strassen(), Ring::rationals(), {});
    BOOST_CHECK_EQUAL(figures.additions, 18);
    BOOST_CHECK((figures.coefficients == std::vector<std::string>{"-1", "1"}));
    BOOST_CHECK_CLOSE(figures.exponent.value_or(0), 2.807355, 1e-4);
    BOOST_CHECK_EQUAL(figures.type, "X^2Y^2Z^2 + 6XYZ");
    BOOST_CHECK_EQUAL(statistics(strassen(), Ring::gaussian_rationals(), {}).type, figures.type);
    BOOST_CHECK_EQUAL(statistics(strassen(), Ring::residues(4), {}).type, "");
    BOOST_CHECK(!statistics(plain_scheme({1, 1, 1}), Ring::rationals(), {}).exponent);
}
