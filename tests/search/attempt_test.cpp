#include "tests/common/schemes.hpp"
#include "verifier/search/attempt.hpp"
#include "verifier/search/start.hpp"
#include "verifier/transform/lift.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::search;

namespace {

Goal from_schoolbook(Shape shape, int rank) {
    return {shape, rank, bit_schoolbook(shape), {.patience = 300'000}};
}

void check_found_twice(Shape shape, int rank) {
    const Outcome first = attempt(from_schoolbook(shape, rank), 1);
    const Outcome second = attempt(from_schoolbook(shape, rank), 1);
    const Scheme scheme = first.scheme.value_or(Scheme{shape, {}});
    BOOST_TEST(std::ssize(scheme.products) == rank);
    BOOST_TEST((check(scheme, Ring::rationals()).verdict == Verdict::valid));
    BOOST_TEST(height(scheme).is_ternary());
    BOOST_TEST(first.steps == second.steps);
    BOOST_TEST((second.scheme && second.scheme->products == scheme.products));
    BOOST_TEST(first.steps != attempt(from_schoolbook(shape, rank), 2).steps);
}

} // namespace

BOOST_AUTO_TEST_CASE(a_seed_number_fixes_the_scheme) {
    check_found_twice({2, 2, 2}, 7);
    check_found_twice({2, 2, 3}, 11);
}

BOOST_AUTO_TEST_CASE(an_impossible_rank_ends_the_walk) {
    const Outcome outcome = attempt(from_schoolbook({2, 2, 2}, 6), 1);
    BOOST_TEST(!outcome.scheme.has_value());
    BOOST_TEST(outcome.rank_modulo_2 == 7);
}

BOOST_AUTO_TEST_CASE(a_walk_with_no_flips_ends) {
    BOOST_TEST(!attempt(from_schoolbook({1, 1, 1}, 0), 1).scheme.has_value());
    BOOST_TEST(!attempt(from_schoolbook({1, 2, 1}, 1), 1).scheme.has_value());
}
