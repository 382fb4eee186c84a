#include "tests/construct/checks.hpp"
#include "verifier/construct/recipe/recipe.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

std::string repeated(const std::string& text, int times) {
    std::string all;
    while (times-- > 0)
        all += text;
    return all;
}

} // namespace

BOOST_AUTO_TEST_CASE(a_recipe_prints_as_it_parses) {
    for (const char* text :
         {"7x7x7", "divide(4,3)", "2x2x2 * 2x2x2 + 4x4x1", "2x2x2 * (1x1x1 + 1x1x2)", "a + (b + c)",
          "a * (b * c)", "sum(2x2x2, 2x2x2, m)", "divide(strassen(1,2,6), 1+2, 3+3, 2+1)",
          "project(orient(seed(3x3x6), 6x3x3), 5x3x3)", "rotate(transpose(hopcroft_kerr(2x3x4)))",
          "schoolbook(1x2x3)", "dir/3x3x4-29.scheme", "-", R"("a ""b"" (1).exp" * "7x7x7")"})
        BOOST_CHECK_EQUAL(parse_recipe(text).to_string(), text);
    BOOST_CHECK_EQUAL(parse_recipe(" kronecker ( (2X2X2),\n1x1x2 ) ").to_string(), "2x2x2 * 1x1x2");
    BOOST_CHECK_EQUAL(parse_recipe("all.npz[3,4,5]").file, "all.npz[3,4,5]");
    BOOST_CHECK_EQUAL(parse_recipe(file_recipe("a \"b\"+c")).file, "a \"b\"+c");
}

BOOST_AUTO_TEST_CASE(a_recipe_that_cannot_work_names_the_part_at_fault) {
    using Case = std::pair<const char*, const char*>;
    for (const auto& [recipe, message] : std::vector<Case>{
             {"", "recipe:1:1: expected a shape, an operation or a file, found the end"},
             {"7x7", "recipe:1:1: expected a shape such as 3x4x5, found '7x7'"},
             {"2x0x2", "recipe:1:1: expected a number above zero, found '2x0x2'"},
             {"2x2x2 2x2x2", "recipe:1:7: expected '+', '*' or the end, found '2x2x2'"},
             {"(2x2x2", "recipe:1:7: expected ')', found the end"},
             {"1x1x1 * \"a", "recipe:1:9: this quotation mark is not closed"},
             {"strassen(1,7,1)", "recipe:1:12: the bases are numbered from 1 to 6"},
             {"divide(3,3)", "recipe:1:1: divide(3,3): Proposition 1 is divide(u,v) with u > v"},
             {"1x1x2 * (2x2x2 + 3x3x3)",
              "recipe:1:10: in '2x2x2 + 3x3x3': 2x2x2 and 3x3x3 may differ only in one dimension"},
             {"sum(2x2x2, 2x2x3, n)",
              "recipe:1:1: in 'sum(2x2x2, 2x2x3, n)': 2x2x2 and 2x2x3 may differ only in n"},
             {"orient(2x2x3, 2x3x3)",
              "recipe:1:1: in 'orient(2x2x3, 2x3x3)': 2x3x3 is not an orientation of 2x2x3"},
             {"project(2x2x3, 3x2x2)",
              "recipe:1:1: in 'project(2x2x3, 3x2x2)': 3x2x2 does not fit inside 2x2x3"},
             {"divide(2x2x2, 1+1, 3, 1+1)",
              "recipe:1:1: in 'divide(2x2x2, 1+1, 3, 1+1)': the outer scheme is "
              "2x2x2, so m must be cut into 2 blocks, not 1"},
             {"hopcroft_kerr(3x3x3)", "recipe:1:1: in 'hopcroft_kerr(3x3x3)': the least dimension must be 2"},
             {"seed(9x9x9)", "recipe:1:1: in 'seed(9x9x9)': there is no seed of this shape"},
             {"a.exp", "a.exp: files may not be read here"}})
        BOOST_CHECK_EQUAL(refusal(recipe), message);
    BOOST_CHECK(contains(refusal("best(2x2x2)"), "the operation 'best' is unknown: use one of seed, "));
}

BOOST_AUTO_TEST_CASE(size_and_nesting_are_bounded) {
    using Case = std::pair<std::string, const char*>;
    for (const auto& [recipe, message] :
         std::vector<Case>{{"129x1x1", "128 on a dimension"},
                           {"4294967298x2x2", "128 on a dimension"},
                           {"divide(100,29)", "128 on a dimension"},
                           {"divide(1x1x2, 1, 1, 100+100)", "128 on a dimension"},
                           {"1x1x16 * 1x1x9", "in '1x1x16 * 1x1x9': past the limit of 128 on a dimension"},
                           {"schoolbook(128x128x128)", "products on the rank"},
                           {"schoolbook(11x11x11) * schoolbook(11x11x11)", "products on the rank"},
                           {"(seed(3x3x6) * seed(3x6x3)) * (seed(6x3x3) * 2x2x2)", "nonzero coefficients"},
                           {repeated("(", 5000), "levels on nesting"},
                           {repeated("rotate(", 64) + "1x1x1" + repeated(")", 64), "levels on nesting"},
                           {repeated("1x1x1*", 64) + "1x1x1", "levels on nesting"},
                           {repeated(" ", 10'001), "bytes on a recipe"}}) {
        BOOST_CHECK_MESSAGE(contains(refusal(recipe), message), refusal(recipe));
        BOOST_CHECK_THROW(static_cast<void>(construct(recipe)), LimitError);
    }
    BOOST_CHECK_EQUAL(refusal(repeated("1x1x1*", 63) + "1x1x1"), "accepted");
    BOOST_CHECK(contains(refusal("project(schoolbook(128x128x9), 1x1x1)"), "all the steps of a recipe"));
}

BOOST_AUTO_TEST_CASE(a_damaged_recipe_is_refused_or_prints_as_it_parses) {
    const std::string letters = "0123x+*(),\" []n";
    Random random(6);
    int accepted = 0;
    for (int round = 0; round < rounds(3000); ++round) {
        std::string text = R"(sum(divide(strassen(1,2,3), 1+2, 2+2, 3+1) * "a b", f[1,2] + divide(2,1), n))";
        for (std::uint32_t edits = random.below(3) + 1; edits > 0; --edits)
            text.replace(random.below(text.size()), random.below(3), random.below(2),
                         letters[random.below(letters.size())]);
        std::string printed;
        try {
            printed = parse_recipe(text).to_string();
        } catch (const InputError& error) {
            BOOST_REQUIRE(error.place.column >= 1 && error.place.column <= text.size() + 1);
            continue;
        }
        BOOST_REQUIRE_EQUAL(parse_recipe(printed).to_string(), printed);
        ++accepted;
    }
    BOOST_CHECK_GT(accepted, 100);
}
