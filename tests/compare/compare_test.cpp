#include "tests/common/schemes.hpp"
#include "verifier/compare/classes.hpp"
#include "verifier/construct/construct.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/files.hpp"
#include "verifier/transform/operations.hpp"

#include <boost/test/unit_test.hpp>

#include <filesystem>

using namespace verifier;
using namespace verifier::testing;

namespace {

// Shears along each dimension, scalars moved between the factors, another order, and a symmetry.
Scheme disguised(Scheme scheme, Random& random, int shears = 2) {
    for (const std::size_t d : all_dimensions) {
        const std::uint32_t size = extent(scheme.shape, d);
        for (std::uint32_t step = 0; size > 1 && step < shears * size; ++step) {
            Substitution images;
            for (std::uint32_t k = 0; k < size; ++k)
                for (std::vector<LinearForm>& side : images)
                    side.push_back(LinearForm::entry(k));
            const std::uint32_t i = random.below(size);
            const std::uint32_t j = (i + 1 + random.below(size - 1)) % size;
            images[0][i] = images[0][i] + LinearForm::entry(j);
            images[1][j] = images[1][j] - LinearForm::entry(i);
            scheme = substituted(scheme, d, size, images);
        }
    }
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        const Rational scalar = std::array{1, -1, 5}[random.below(3)];
        Product& product = scheme.products[t];
        product = {scalar * product[0], product[1], (1 / scalar) * product[2]};
        std::swap(product, scheme.products[random.below(t + 1)]);
    }
    return permuted(scheme, all_symmetries[random.below(6)]);
}

void require_found(const Scheme& scheme, const Ring& field, Random& random, const std::string& what) {
    const Comparison found = compare(disguised(scheme, random, 1), disguised(scheme, random), field);
    BOOST_CHECK_MESSAGE(found.answer == Answer::equivalent,
                        what + " over " + field.name() + ": " + found.reason);
}

// The least canonical text of a 2x2x2 scheme modulo 2, over its whole group of 6·6³ elements. It shares
// nothing with what it tests: a factor is four bits.
std::vector<unsigned> least_in_orbit(const Scheme& scheme) {
    const auto times = [](unsigned a, unsigned b) {
        unsigned c = 0;
        for (const unsigned i : {0, 1})
            for (const unsigned j : {0, 1})
                c |= (((a >> 2 * i & b >> j) ^ (a >> (2 * i + 1) & b >> (2 + j))) & 1) << (2 * i + j);
        return c;
    };
    const auto turned = [](unsigned a) { return (a & 9) | (a & 2) << 1 | (a & 4) >> 1; };
    std::vector<std::pair<unsigned, unsigned>> group;
    for (unsigned a = 0; a < 256; ++a)
        if (times(a / 16, a % 16) == 9)
            group.emplace_back(a / 16, a % 16);
    std::vector<std::array<unsigned, 3>> products;
    for (const Product& product : scheme.products) {
        std::array<unsigned, 3>& bits = products.emplace_back();
        for (const std::size_t factor : all_factors)
            for (const Term& term : reduced(product[factor], Ring::residues(2)))
                bits[factor] |= 1U << term.index;
        bits[2] = turned(bits[2]);
    }
    std::vector<unsigned> least{~0U};
    for (int symmetry = 0; symmetry < 6; ++symmetry) {
        for (auto& [u, v, w] : products)
            std::tie(u, v, w) =
                symmetry == 3 ? std::tuple(turned(v), turned(u), turned(w)) : std::tuple(v, w, u);
        for (std::size_t code = 0; code < 216; ++code) {
            const std::array bases{group[code % 6], group[code / 6 % 6], group[code / 36]};
            std::vector<unsigned> image;
            for (const std::array<unsigned, 3>& factors : products) {
                image.push_back(0);
                for (const std::size_t d : all_dimensions)
                    image.back() = 16 * image.back() +
                                   times(times(bases[d].first, factors[d]), bases[(d + 1) % 3].second);
            }
            std::sort(image.begin(), image.end());
            least = std::min(least, image);
        }
    }
    return least;
}

void require_classes_of_brute_force(const std::vector<Scheme>& schemes) {
    std::vector<Compared> compared;
    compared.reserve(schemes.size());
    for (const Scheme& scheme : schemes)
        compared.push_back({&scheme, Ring::residues(2)});
    const Classes classes = classify(compared, {.jobs = 2});
    std::map<std::vector<unsigned>, std::size_t> orbits;
    for (std::size_t k = 0; k < schemes.size(); ++k)
        BOOST_REQUIRE(classes.members[k].number ==
                      orbits.try_emplace(least_in_orbit(schemes[k]), orbits.size() + 1).first->second);
}

} // namespace

BOOST_AUTO_TEST_CASE(disguises_of_seeds_and_constructions_are_found) {
    Random random(18);
    for (const char* recipe : {"seed(2x2x2)",
                               "seed(3x3x3)",
                               "seed(3x3x4)",
                               "seed(3x3x5)",
                               "seed(3x3x6)",
                               "seed(3x4x4)",
                               "seed(3x4x5)",
                               "seed(3x4x6)",
                               "seed(3x5x5)",
                               "seed(4x4x5)",
                               "seed(4x5x5)",
                               "seed(5x5x5)",
                               "1x1x1",
                               "schoolbook(1x4x1)",
                               "schoolbook(4x4x5)",
                               "2x2x2 * 2x2x2",
                               "2x2x2 + 2x2x2",
                               "2x2x2 + 2x2x1",
                               "schoolbook(2x2x2) * 2x2x2",
                               "sum(3x3x3, 3x3x3, m) + 3x6x2",
                               "hopcroft_kerr(2x4x5)",
                               "divide(3,2)"}) {
        const Construction built = construct(recipe);
        require_found(built.scheme, Ring::rationals(), random, recipe);
        require_found(built.scheme, Ring::residues(built.ring == Ring::integers() ? 2 : 3), random, recipe);
    }
}

BOOST_AUTO_TEST_CASE(disguises_of_random_schemes_are_found) {
    Random random(19);
    for (int round = 0; round < rounds(30); ++round)
        require_found(random_valid_scheme(random, random.shape(3)), Ring::rationals(), random,
                      std::to_string(round));
}

BOOST_AUTO_TEST_CASE(repeated_and_zero_products_count) {
    Random random(20);
    const auto split = [](std::size_t t, const Rational& part) {
        Scheme scheme = strassen();
        const Product whole = scheme.products[t];
        scheme.products[t][0] = part * whole[0];
        scheme.products.push_back({whole[0], (1 - part) * whole[1], whole[2]});
        return scheme;
    };
    for (const Rational& part : {Rational(1, 2), Rational(1, 3), Rational(1)})
        require_found(split(1, part), Ring::rationals(), random, part.to_string());
    const auto answer = [](const Scheme& a, const Scheme& b) {
        return compare(a, b, Ring::rationals()).answer;
    };
    BOOST_CHECK(answer(split(1, Rational(1, 3)), split(2, Rational(2, 3))) == Answer::equivalent);
    BOOST_CHECK(answer(split(1, Rational(1, 3)), split(1, Rational(1, 2))) == Answer::not_equivalent);
    BOOST_CHECK(answer(split(1, Rational(1, 2)), split(0, Rational(1, 2))) == Answer::not_equivalent);
    BOOST_CHECK(answer(split(1, 1), plain_scheme({2, 2, 2})) == Answer::not_equivalent);
}

// No trace sees a pair that cancels and multiplies to nothing, so only the search can tell these apart.
BOOST_AUTO_TEST_CASE(what_no_invariant_sees_is_found_by_the_search) {
    const auto with_pair = [](const Rational& size) {
        Scheme scheme = construct("seed(3x3x3)").scheme;
        for (const int sign : {1, -1})
            scheme.products.push_back(
                {LinearForm::entry(0), LinearForm::entry(4), LinearForm::entry(8, sign * size)});
        return scheme;
    };
    const Field field{Ring::rationals()};
    const Reduction reduction(field.ring(), 1);
    // The working prime cannot tell these two sizes apart.
    const Comparison found = compare(
        with_pair(1), with_pair(1 + static_cast<std::int64_t>(reduction.prime().value())), field.ring());
    BOOST_CHECK(found.answer == Answer::not_equivalent);
    BOOST_CHECK_EQUAL(found.reason, "a complete search found no change of basis");
}

BOOST_AUTO_TEST_CASE(a_basis_that_the_working_prime_divides_misleads_nothing) {
    const Rational prime = static_cast<std::int64_t>(Reduction(Ring::rationals(), 1).prime().value());
    for (const Rational& scale : {prime, 1 / prime}) {
        const Substitution images{{{LinearForm::entry(0, scale), LinearForm::entry(1)},
                                   {LinearForm::entry(0, 1 / scale), LinearForm::entry(1)}}};
        BOOST_CHECK(compare(strassen(), substituted(strassen(), 1, 2, images), Ring::rationals()).answer ==
                    Answer::equivalent);
    }
}

BOOST_AUTO_TEST_CASE(past_the_budget_it_is_undecided) {
    const Comparison found = compare(strassen(), strassen(), Ring::rationals(), 1000);
    BOOST_CHECK(found.answer == Answer::undecided && contains(found.reason, "1000 steps"));
}

BOOST_AUTO_TEST_CASE(brute_force_modulo_2_agrees) {
    Random random(21);
    const Ring two = Ring::residues(2);
    std::vector<Scheme> schemes;
    for (int walk = 0; walk < rounds(120); ++walk) {
        Scheme scheme = plain_scheme({2, 2, 2});
        for (std::size_t step = 0, steps = random.below(200); step < steps; ++step) {
            Product& s = scheme.products[random.below(8)];
            Product& t = scheme.products[random.below(8)];
            const auto [shared, second, third] = all_symmetries[random.below(6)];
            if (&s == &t || s[shared] != t[shared] || s[second] == t[second] || s[third] == t[third])
                continue;
            s[second] = reduced(s[second] + t[second], two);
            t[third] = reduced(t[third] + s[third], two);
        }
        schemes.push_back(disguised(scheme, random));
        for (Product& product : schemes.back().products)
            product = canonical_product(product, two);
    }
    require_classes_of_brute_force(schemes);

    if (const std::optional<std::string> folder = shared_path("wanted/published/flips/orbits-mod2")) {
        for (const auto& file : std::filesystem::directory_iterator(*folder))
            schemes.push_back(
                read_schemes(file.path(), read_bytes(file.path()), {}, read_bytes).at(0).scheme);
        std::vector<Compared> published;
        for (const Scheme& scheme : std::span(schemes).last(40))
            published.push_back({&scheme, two});
        BOOST_CHECK_EQUAL(classify(published).count, 40);
        std::erase_if(schemes, [](const Scheme& scheme) { return scheme.shape != Shape{2, 2, 2}; });
        BOOST_CHECK_EQUAL(schemes.size(), rounds(120) + 40);
        require_classes_of_brute_force(schemes);
    }
}
