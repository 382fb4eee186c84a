#include "tests/common/schemes.hpp"
#include "verifier/algebra/echelon.hpp"
#include "verifier/algebra/sparse_system.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::testing;

namespace {

Residue value_of(const SparseVector& equation, const std::vector<Residue>& point, const Modulus& prime) {
    Residue sum = 0;
    for (const auto& [unknown, value] : equation)
        sum = prime.sum(sum, prime.product(value, point[unknown]));
    return sum;
}

} // namespace

BOOST_AUTO_TEST_CASE(small_fractions_are_reconstructed) {
    for (int denominator = 1; denominator < 512; denominator += 34)
        for (int numerator = -511; numerator < 512; numerator += 7) {
            const Rational fraction(numerator, denominator);
            BOOST_TEST((reconstruct(residue(fraction, 1 << 20), 1 << 20) == fraction));
        }
    BOOST_TEST(!reconstruct(1 << 19, 1 << 20).has_value());
}

// The denser ones go to FLINT.
BOOST_AUTO_TEST_CASE(sparse_systems_are_solved) {
    Random random(3);
    for (int round = 0; round < rounds(36); ++round) {
        const Modulus prime(std::array{2, 3, 1'000'003}[round % 3]);
        const std::uint32_t unknowns = 40 + random.below(40);
        const std::size_t rarity = std::array{1, 2, 20}[round / 3 % 3];
        std::vector<SparseVector> equations(30 + random.below(60));
        for (SparseVector& equation : equations)
            for (std::uint32_t unknown = 0; unknown < unknowns; ++unknown)
                if (const Residue value = random.below(prime.value());
                    value != 0 && random.below(rarity) == 0) {
                    equation.push_back({unknown, value});
                    if (unknown % 7 == 0 && unknown + 1 < unknowns) // a repeated column
                        equation.push_back({++unknown, value});
                } else if (unknown % 7 == 0) {
                    ++unknown;
                }
        std::vector<Residue> point(unknowns);
        for (Residue& value : point)
            value = random.below(prime.value());
        const SparseSystem system(equations, unknowns, prime,
                                  round % 2 == 0 ? SparseSystem::Basis::shortest
                                                 : SparseSystem::Basis::earliest);
        std::vector<Residue> solution =
            system.solve([&](std::uint32_t e) { return value_of(equations[e], point, prime); });
        const std::vector<SparseVector> kernel = system.kernel();
        BOOST_REQUIRE_GE(system.free_unknowns(), unknowns / 7);
        for (std::uint32_t unknown = 0; unknown < unknowns; ++unknown)
            solution[unknown] = prime.sum(solution[unknown], value_of(kernel[unknown], point, prime));
        for (const SparseVector& equation : equations) {
            BOOST_REQUIRE_EQUAL(value_of(equation, solution, prime), value_of(equation, point, prime));
            Residue sum = 0;
            for (const auto& [e, weight] : system.weights_of(equation))
                sum = prime.sum(sum, prime.product(weight, value_of(equations[e], point, prime)));
            BOOST_REQUIRE_EQUAL(sum, value_of(equation, point, prime));
        }
    }
}

BOOST_AUTO_TEST_CASE(an_echelon_form_has_only_the_nonzero_rows) {
    BOOST_CHECK((echelon_form({{0, 2, 1}, {0, 4, 2}, {3, 0, 1}}) ==
                 RationalRows{{1, 0, Rational(1, 3)}, {0, 1, Rational(1, 2)}}));
}

BOOST_AUTO_TEST_CASE(modular_products_agree_with_the_plain_sums) {
    testing::Random random(12);
    // Four products of the largest residues fit a word with the first large prime, and not with the next.
    for (const std::uint64_t value : {2ULL, 67108879ULL, 2147483647ULL, 2147483659ULL, 4294967311ULL})
        for (const bool is_extreme : {false, true}) {
            const Modulus prime(value);
            ModularMatrix left(3, 4, prime);
            ModularMatrix right(4, 9, prime);
            std::vector<Residue> expected(27);
            for (std::size_t k = 0; k < 4; ++k) {
                for (std::size_t i = 0; i < 3; ++i)
                    left(i, k) = is_extreme ? value - 1 : random.below(value);
                for (std::size_t j = 0; j < 9; ++j)
                    right(k, j) = is_extreme ? value - 1 : random.below(value);
                for (std::size_t at = 0; at < expected.size(); ++at)
                    expected[at] = prime.sum(expected[at], prime.product(left(at / 9, k), right(k, at % 9)));
            }
            BOOST_CHECK(left.times(right) == expected);
        }
}
