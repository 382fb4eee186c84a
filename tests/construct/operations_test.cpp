#include "tests/construct/checks.hpp"
#include "verifier/construct/hopcroft_kerr.hpp"
#include "verifier/construct/strassen.hpp"
#include "verifier/transform/divide.hpp"
#include "verifier/transform/operations.hpp"
#include "verifier/transform/projection.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

Scheme random_part(Random& random, Shape shape) {
    Scheme scheme = random_valid_scheme(random, shape);
    drop_vanished(scheme);
    return scheme;
}

// The same scheme after random elementary changes of basis along one dimension.
Scheme sheared(Random& random, Scheme scheme, std::size_t dimension) {
    const std::uint32_t size = extent(scheme.shape, dimension);
    for (std::uint32_t from = 0; from + 1 < size; ++from) {
        Substitution images;
        for (std::uint32_t i = 0; i < size; ++i)
            for (std::vector<LinearForm>& side : images)
                side.push_back(LinearForm::entry(i));
        const std::int64_t sign = random.below(2) == 0 ? 1 : -1;
        images[0][from] = images[0][from] + LinearForm::entry(from + 1, sign);
        images[1][from + 1] = images[1][from + 1] - LinearForm::entry(from, sign);
        scheme = substituted(scheme, dimension, size, images);
    }
    return scheme;
}

} // namespace

BOOST_AUTO_TEST_CASE(the_schoolbook_scheme_has_a_product_for_each_term) {
    BOOST_CHECK(schoolbook({2, 3, 4}) == plain_scheme({2, 3, 4}));
    check_scheme(schoolbook({1, 1, 1}), {1, 1, 1}, 1, Ring::integers());
}

BOOST_AUTO_TEST_CASE(the_six_symmetries_keep_validity_and_rank) {
    Random random(1);
    for (int round = 0; round < rounds(20); ++round) {
        const Scheme scheme = random_part(random, random.shape(4));
        const auto [n, m, p] = scheme.shape;
        const std::array<Shape, 6> shapes{{{n, m, p}, {m, p, n}, {p, n, m}, {p, m, n}, {n, p, m}, {m, n, p}}};
        for (std::size_t i = 0; i < shapes.size(); ++i) {
            check_scheme(permuted(scheme, all_symmetries[i]), shapes[i], scheme.rank());
            check_scheme(oriented(scheme, shapes[i]), shapes[i], scheme.rank());
        }
        BOOST_CHECK(permuted(permuted(permuted(scheme, rotation), rotation), rotation) == scheme);
        BOOST_CHECK(permuted(permuted(scheme, transposition), transposition) == scheme);
    }
}

BOOST_AUTO_TEST_CASE(sums_add_and_kronecker_products_multiply) {
    Random random(2);
    for (int round = 0; round < rounds(30); ++round) {
        const Scheme a = random_part(random, random.shape(3));
        const std::size_t d = random.below(3);
        const std::uint32_t more = random.below(3) + 1;
        const Scheme b = random_part(random, with_extent(a.shape, d, more));
        check_scheme(sum(a, b, d), with_extent(a.shape, d, extent(a.shape, d) + more), a.rank() + b.rank());
        const Scheme c = random_part(random, random.shape(2));
        const Shape whole{a.shape.n * c.shape.n, a.shape.m * c.shape.m, a.shape.p * c.shape.p};
        check_scheme(kronecker(a, c), whole, a.rank() * c.rank());
        check_scheme(kronecker(c, a), whole, a.rank() * c.rank());
    }
}

BOOST_AUTO_TEST_CASE(any_outer_scheme_divides_any_cuts) {
    Random random(3);
    for (int round = 0; round < rounds(40); ++round) {
        const Scheme outer = round % 2 == 0
                                 ? random_part(random, random.shape(3))
                                 : strassen_variant({random.below(6), random.below(6), random.below(6)});
        Cuts cuts;
        Shape whole;
        for (const std::size_t d : all_dimensions)
            while (cuts[d].size() < extent(outer.shape, d))
                whole = with_extent(whole, d, extent(whole, d) + cuts[d].emplace_back(random.below(3) + 1));
        const Division division = peel(outer, cuts);
        std::map<Shape, Scheme> schemes;
        std::vector<const Scheme*> inner;
        std::size_t rank = 0;
        for (const Shape shape : division.peeled) {
            if (!schemes.contains(shape))
                schemes[shape] = random_part(random, shape);
            rank += inner.emplace_back(&schemes[shape])->rank();
        }
        check_scheme(divide(division, inner), whole, rank);
    }
}

BOOST_AUTO_TEST_CASE(strassens_scheme_peels_to_the_shapes_of_the_paper) {
    const std::vector<Shape> paper{{4, 4, 4}, {3, 4, 3}, {4, 3, 4}, {3, 4, 4},
                                   {3, 3, 4}, {4, 4, 3}, {4, 3, 3}};
    BOOST_CHECK(strassen_variant({}) == strassen());
    BOOST_CHECK(peel(strassen(), {{{3, 4}, {3, 4}, {3, 4}}}).peeled == paper);
}

BOOST_AUTO_TEST_CASE(each_variant_of_strassens_scheme_peels_as_the_planner_counts_it) {
    for (const auto& [variant, corners] : strassen_peelings()) {
        const Scheme scheme = strassen_variant(variant);
        check_scheme(scheme, {2, 2, 2}, 7, Ring::integers());
        const std::vector<Shape> peeled = peel(scheme, {{{1, 2}, {3, 4}, {5, 6}}}).peeled;
        for (std::size_t t = 0; t < corners.size(); ++t) {
            const std::uint32_t bits = corners[t];
            BOOST_CHECK((peeled[t] == Shape{1 + (bits & 1), 3 + (bits >> 1 & 1), 5 + (bits >> 2)}));
        }
    }
    BOOST_CHECK_GT(strassen_peelings().size(), 1);
}

BOOST_AUTO_TEST_CASE(a_projection_removes_the_products_that_were_counted) {
    Random random(4);
    for (int round = 0; round < rounds(40); ++round) {
        const std::size_t d = random.below(3);
        const Scheme scheme = random_part(random, with_extent(random.shape(3), d, random.below(2) + 2));
        std::uint32_t most = 0;
        for (const Loss loss : losses(scheme, d))
            most = std::max(most, loss.total());
        const Shape shorter = with_extent(scheme.shape, d, extent(scheme.shape, d) - 1);
        const Scheme image = projected(scheme, shorter);
        BOOST_REQUIRE(image.shape == shorter && is_valid(image));
        BOOST_REQUIRE_LE(image.rank(), scheme.rank() - most);
        BOOST_REQUIRE(is_valid(projected(scheme, {1, 1, 1})));
    }
    check_scheme(projected(strassen(), {2, 2, 1}), {2, 2, 1}, 4, Ring::integers());
}

BOOST_AUTO_TEST_CASE(a_projection_finds_a_basis_that_has_been_hidden) {
    Random random(5);
    for (const std::size_t d : all_dimensions) {
        const Scheme hidden = sheared(random, schoolbook({4, 4, 4}), d);
        const Shape shorter = with_extent(hidden.shape, d, 3);
        BOOST_CHECK_GT(hidden.nonzeros(), 3 * 64);
        check_scheme(projected(hidden, shorter), shorter, 48, Ring::integers());
    }
}

BOOST_AUTO_TEST_CASE(hopcroft_and_kerr_reach_their_bound_over_the_integers) {
    // In the last two, many columns lack a partner at the distance p/2.
    std::vector<Shape> shapes{{10, 2, 15}, {12, 2, 18}};
    for (auto n = static_cast<std::uint32_t>(std::min(rounds(12), 40)); n >= 2; --n)
        for (std::uint32_t p = 2; p <= n; ++p)
            shapes.push_back({p, 2, n});
    for (const Shape shape : shapes) {
        const std::size_t twice = 3 * shape.n * shape.p + shape.p;
        check_scheme(hopcroft_kerr(shape), shape, twice / 2 + twice % 2, Ring::integers());
    }
    check_scheme(hopcroft_kerr({8, 7, 2}), {8, 7, 2}, 88, Ring::integers());
}
