#include "tests/construct/checks.hpp"
#include "verifier/construct/recipe/builder.hpp"
#include "verifier/construct/recipe/explain.hpp"
#include "verifier/construct/written.hpp"
#include "verifier/support/parallel.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

std::size_t rank_of(const std::string& recipe, const ConstructOptions& options = {}) {
    return construct(recipe, options).scheme.rank();
}

std::string one_product(const std::string& ring, const std::string& product) {
    return "format 1\nshape 1x1x1\nring " + ring + "\n" + product + "\n";
}

// Each of these is valid only where its name says.
ConstructOptions with_files() {
    std::string mod2 = strassen_exp;
    std::replace(mod2.begin(), mod2.end(), '-', '+');
    ConstructOptions options;
    options.load = loader_of({{"strassen-mod2.exp", mod2},
                              {"wrong.exp", mod2},
                              {"strassen.exp", strassen_exp},
                              {"z4", one_product("Z/4", "(5*n11)*(m11)*(p11)")},
                              {"z6", one_product("Z/6", "(7*n11)*(m11)*(p11)")},
                              {"z3", one_product("GF(3)", "(4*n11)*(m11)*(p11)")},
                              {"halves", one_product("Q", "(1/2*n11)*(m11)*(p11)\n(1/2*n11)*(m11)*(p11)")},
                              {"gauss", one_product("Q(i)", "(I*n11)*(I*m11)*(-p11)")},
                              {"root", one_product("Q[X]/(X^2-3)", "(X*n11)*(X*m11)*(1/3*p11)")},
                              {"laurent", one_product("Q", "(x*n11)*(x^(-1)*m11)*(p11)")}});
    return options;
}

} // namespace

BOOST_AUTO_TEST_CASE(proposition_1_holds_for_all_u_up_to_7) {
    const auto best = [](std::uint32_t n, std::uint32_t m, std::uint32_t p) {
        return rank_of(Shape{n, m, p}.to_string());
    };
    for (std::uint32_t u = 2; u <= 7; ++u)
        for (std::uint32_t v = 1; v < u; ++v) {
            const Construction built =
                construct("divide(" + std::to_string(u) + "," + std::to_string(v) + ")");
            check_scheme(built.scheme, {u + v, u + v, u + v},
                         best(u, u, u) + 3 * best(u, u, v) + 3 * best(v, v, u), built.ring);
            const std::vector<Shape> paper{{u, u, u}, {v, u, v}, {u, v, u}, {v, u, u},
                                           {v, v, u}, {u, u, v}, {u, v, v}};
            BOOST_CHECK(built.recipe.division && built.recipe.division->peeled == paper);
        }
}

BOOST_AUTO_TEST_CASE(the_papers_schemes_have_their_ranks_and_rings) {
    check_scheme(construct("divide(4,3)").scheme, {7, 7, 7}, 250, Ring::integers());
    BOOST_CHECK_EQUAL(construct("7x7x7").recipe.text, "divide(4,3)");
    BOOST_CHECK_EQUAL(construct("7x7x7").ring.name(), "Z");
    check_scheme(construct("divide(6,3)").scheme, {9, 9, 9}, 520);
    BOOST_CHECK_EQUAL(construct("divide(6,3)").ring.name(), "Q");
    BOOST_CHECK_LE(rank_of("project(3x3x2 * 3x3x5, 9x9x9)"), 514);
}

BOOST_AUTO_TEST_CASE(what_is_built_has_no_more_products_than_were_planned) {
    Random random(7);
    Stock stock({});
    for (const Ring& ring : {Ring::rationals(), Ring::integers(), Ring::residues(2), Ring::residues(9)}) {
        Builder builder(ring, stock);
        for (int round = 0; round < rounds(15); ++round) {
            const Recipe recipe{Recipe::Operation::best, random.shape(14)};
            const Construction built = builder.construction(recipe, ring);
            BOOST_REQUIRE(built.scheme.shape == recipe.shape && is_valid(built.scheme, ring));
            BOOST_REQUIRE_LE(built.scheme.rank(), builder.measure(recipe).rank);
            if (ring == Ring::rationals()) // the step that is printed is a recipe for the same scheme
                BOOST_REQUIRE(construct(built.recipe.text).scheme == built.scheme);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_planner_counts_what_a_projection_of_a_product_loses) {
    Stock stock({});
    Planner planner(Ring::rationals(), {});
    Builder builder(Ring::rationals(), stock);
    int projections = 0;
    for (Shape shape{2, 2, 2}; shape.n <= 15; ++shape.n)
        for (shape.m = shape.n; shape.m <= 15; ++shape.m)
            for (shape.p = shape.m; shape.p <= 15; ++shape.p)
                if (const Recipe step = planner.step(shape); step.operation == Recipe::Operation::project) {
                    const Scheme scheme = builder.construction(step, {}).scheme;
                    BOOST_REQUIRE(scheme.shape == shape && is_valid(scheme));
                    BOOST_REQUIRE_LE(scheme.rank(), planner.rank(shape));
                    projections += planner.rank(shape) < builder.measure(step.parts[0]).rank ? 1 : 0;
                }
    BOOST_CHECK_GT(projections, 0);
}

BOOST_AUTO_TEST_CASE(the_planner_reaches_32x32x32) {
    Planner planner(Ring::rationals(), {});
    BOOST_CHECK_EQUAL(planner.rank({2, 2, 2}), 7);
    BOOST_CHECK_LE(planner.rank({32, 32, 32}), 7 * 7 * 7 * 7 * 7);
    BOOST_CHECK_LE(planner.rank({31, 32, 31}), planner.rank({32, 32, 32}));
    BOOST_CHECK_EQUAL(planner.rank({32, 1, 31}), 992);
    BOOST_CHECK_EQUAL(planner.rank({32, 2, 32}), 1552);
}

BOOST_AUTO_TEST_CASE(a_ring_keeps_out_the_parts_that_do_not_hold_in_it) {
    ConstructOptions options;
    options.ring = Ring::residues(3);
    BOOST_CHECK_EQUAL(rank_of("3x3x6", options), 40);
    for (const Ring& ring : {Ring::integers(), Ring::residues(2)}) {
        options.ring = ring;
        const Construction built = construct("3x3x6", options);
        BOOST_CHECK(built.ring == ring && is_valid(built.scheme, ring));
        BOOST_CHECK_GT(built.scheme.rank(), 40);
        BOOST_CHECK(contains(refusal("seed(3x3x6)", options), "which is not in " + ring.name()));
    }
}

BOOST_AUTO_TEST_CASE(mixed_rings_give_the_ring_where_all_parts_hold) {
    const ConstructOptions options = with_files();
    using Case = std::pair<const char*, const char*>;
    for (const auto& [recipe, ring] :
         std::vector<Case>{{"strassen.exp * 2x3x3", "Z"},
                           {"strassen-mod2.exp * 3x3x6", "GF(2)"},
                           {"z4 * z6", "GF(2)"},
                           {"z6 + halves", "GF(3)"},
                           {"halves * 2x2x2", "Q"},
                           {"gauss * gauss * halves * 2x2x2", "Q(i)"},
                           {"divide(root * 2x2x2, 1+2, 1+2, 2+2)", "Q[X]/(X^2-3)"},
                           {"project(laurent * 2x2x3, 2x2x2) * laurent", "Z"},
                           {"laurent * gauss", "Q(i)"}}) {
        const Construction built = construct(recipe, options);
        BOOST_CHECK_EQUAL(built.ring.name(), ring);
        BOOST_CHECK(contains(explanation(built), built.recipe.text));
        for (const char* path : {"a.scheme", "a.json", "a.exp", "a.m", "a.mpl"})
            BOOST_CHECK(written(built, path, {}, {}).result.verdict == Verdict::valid);
    }
    BOOST_CHECK_EQUAL(
        refusal("z4 * halves", options),
        "recipe:1:6: the parts have no ring in common: z4 holds over Z/4, but halves needs 1/2");
    for (const char* recipe : {"z4 * z3", "gauss * root", "gauss * z3", "z3 * root", "z6 * halves * z4"})
        BOOST_CHECK(contains(refusal(recipe, options), "no ring in common"));
}

BOOST_AUTO_TEST_CASE(offered_parts_are_verified_and_win_ties_but_not_against_z) {
    ConstructOptions options = with_files();
    options.offered = {"strassen-mod2.exp"};
    BOOST_CHECK_EQUAL(construct("4x4x4", options).ring.name(), "Z");
    options.offered.emplace_back("strassen.exp");
    BOOST_CHECK_EQUAL(construct("4x4x4", options).recipe.parts.at(0).text, "strassen.exp");
    options.ring = Ring::integers();
    BOOST_CHECK_EQUAL(construct("4x4x4", options).notes.at(0),
                      "strassen-mod2.exp is left out: it holds over GF(2), and is not valid over Z");
    options.offered.emplace_back("wrong.exp");
    BOOST_CHECK_THROW(static_cast<void>(construct("1x1x1", options)), WrongPart);
    BOOST_CHECK_THROW(static_cast<void>(construct("wrong.exp * 1x1x2", with_files())), WrongPart);
}

BOOST_AUTO_TEST_CASE(products_that_read_only_padding_are_dropped) {
    // The first summand reads N12 + N21, whose last entry is padding in both.
    ConstructOptions options;
    options.load =
        loader_of({{"outer.scheme", "format 1\nshape 2x2x1\n"
                                    "(n12 + n21)*(m21)*(p21)\n(n12)*(m21)*(p11 - p21)\n"
                                    "(n21)*(m11 - m21)*(p21)\n(n11)*(m11)*(p11)\n(n22)*(m21)*(p21)\n"}});
    const Construction built = construct("divide(outer.scheme, 1+2, 1+2, 1)", options);
    check_scheme(built.scheme, {3, 3, 1}, 3 + 2 + 2 + 1 + 4);
    BOOST_CHECK(contains(explanation(built), "in 4 products, less 1 that read only padding"));
}

BOOST_AUTO_TEST_CASE(a_wrong_scheme_is_neither_explained_nor_written) {
    Construction built = construct("divide(2,1)");
    BOOST_CHECK(contains(explanation(built), "the 7 summands add up"));
    // The scheme is still valid, but two summands have each other's products.
    std::swap(built.scheme.products.front(), built.scheme.products.back());
    BOOST_CHECK_THROW(static_cast<void>(explanation(built)), InternalError);
    BOOST_CHECK_EQUAL(written(built, "-", {}, {}).result.rank, 25);
    built.scheme.products.pop_back();
    BOOST_CHECK_THROW(static_cast<void>(written(built, "-", {}, {})), InternalError);
}

BOOST_AUTO_TEST_CASE(calls_at_once_give_the_same_scheme) {
    std::vector<Scheme> schemes(4);
    parallel_for(schemes.size(), 4, [&](std::size_t i) { schemes[i] = construct("9x7x11").scheme; });
    for (const Scheme& scheme : schemes)
        BOOST_CHECK(scheme == construct("9x7x11").scheme);
}
