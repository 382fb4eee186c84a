#include "tests/formats/samples.hpp"

#include "verifier/verify/target_files.hpp"

using namespace verifier;
using namespace verifier::testing;

BOOST_AUTO_TEST_CASE(a_target_may_be_the_sum_of_a_scheme_or_be_listed_in_a_file) {
    const auto named = [](const char* text, const std::string& contents) {
        return target_named(text, [&](const std::string& path) {
            BOOST_CHECK_EQUAL(path, "f");
            return contents;
        });
    };
    const Target sum = named("sum( f )", "a11*b11*c11\n2*a12*b21*c11\n");
    BOOST_CHECK(sum == named("tensor(2x2x1: 1 1 1 1, 2 2 1 2)", ""));
    BOOST_CHECK(sum == named("tensor(f)", "1 1 1 1\n2 2 1 2\n"));
    BOOST_CHECK(verify_text("a11*b11*c11\na12*b21*2*c11\n", "g", {.read = {.target = sum}}).verdict ==
                Verdict::valid);
    BOOST_CHECK_EQUAL(named("polynomials(1,1)", "").to_string(), "polynomials(1,1)");
    BOOST_CHECK_THROW(named("sum(f", "a11*b11*c11"), InputError);
    for (const char* contents :
         {"I*a11*b11*c11", "c11 = b11*a11",
          R"({"x": {"u": [[1]], "v": [[1]], "w": [[1]]}, "y": {"u": [[1]], "v": [[1]], "w": [[1]]}})"})
        BOOST_CHECK_THROW(named("sum(f)", contents), InputError);
}
