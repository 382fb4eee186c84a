// The engines on other targets than the matrix product.
#include "tests/check/naive.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/scheme/tensors.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

Scheme with_target(const std::vector<Product>& products, std::array<std::uint32_t, 3> entries,
                   Tensor::Terms terms) {
    return Scheme::for_target(Target(listed_tensor(entries, std::move(terms)))).with(products);
}

Product single(const Equation& at, const Rational& value) {
    return {LinearForm::entry(at[0]), LinearForm::entry(at[1]), LinearForm::entry(at[2], value)};
}

} // namespace

BOOST_AUTO_TEST_CASE(engines_match_the_naive_loop_on_random_tensors) {
    Random random(21);
    for (int round = 0; round < rounds(120); ++round) {
        const std::int64_t largest = std::int64_t{1} << std::array{1, 3, 8, 18, 36, 61}[round % 6];
        const Scheme given = random_scheme(random, random.shape(3), random.below(4), 3);
        const std::array entries{given.entries(0), given.entries(1), given.entries(2)};
        Tensor::Terms terms;
        std::vector<Product> products = given.products;
        for (std::uint32_t count = random.below(12); count > 0; --count) {
            terms.push_back({{random.below(entries[0]), random.below(entries[1]), random.below(entries[2])},
                             Rational(random.between(-largest, largest), 1 << random.below(3))});
            if (random.below(4) != 0)
                products.push_back(single(terms.back().first, terms.back().second));
        }
        for (const char* ring : {"Q", "GF(7)", "Z/77"})
            require_all_agree(with_target(products, entries, terms), parse_ring(ring));
    }
}

// The products are small, so only the target's entry makes the error a multiple of the cells' modulus.
BOOST_AUTO_TEST_CASE(a_large_entry_of_the_target_widens_the_cells) {
    for (const unsigned width : {15, 16, 31, 32, 63, 64, 127, 128})
        for (const int sign : {1, -1})
            for (const Integer& below : {Integer(1), Integer(3)}) {
                const Rational error(sign * power(2, width), below);
                const Scheme scheme =
                    with_target({single({0, 0, 0}, 1)}, {1, 1, 1}, {{{0, 0, 0}, 1 + error}});
                BOOST_REQUIRE_EQUAL(require_all_agree(scheme, Ring::rationals()).failing, 1);
                BOOST_REQUIRE(check(scheme, Ring::rationals()).residual.content == abs(error));
                BOOST_REQUIRE_EQUAL(require_all_agree(scheme, Ring::residues(2)).failing, 0);
            }
}

BOOST_AUTO_TEST_CASE(a_term_that_no_product_touches_fails_unless_it_is_zero_in_the_ring) {
    const Scheme scheme =
        with_target({single({0, 0, 0}, 1)}, {3, 1, 1}, {{{0, 0, 0}, 1}, {{1, 0, 0}, 6}, {{2, 0, 0}, 10}});
    BOOST_TEST(require_all_agree(scheme, Ring::residues(2)).failing == 0U);
    BOOST_TEST(require_all_agree(scheme, Ring::residues(3)).failing == 1U);
    BOOST_CHECK(check(scheme, Ring::rationals()).residual.content == 2);
}

BOOST_AUTO_TEST_CASE(the_ring_must_hold_the_target) {
    const Scheme scheme =
        with_target({single({0, 0, 0}, Rational(1, 2))}, {1, 1, 1}, {{{0, 0, 0}, Rational(1, 2)}});
    BOOST_CHECK_THROW((void)check(scheme, Ring::integers()), InputError);
    BOOST_CHECK(check(scheme, Ring::residues(3)).verdict == Verdict::valid);
}
