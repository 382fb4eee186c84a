#include "tests/formats/samples.hpp"

#include "verifier/formats/writers/write.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

using Lines = std::vector<std::string>;

Lines hints_for(const std::string& text) {
    const Result result = verify_text(text);
    BOOST_CHECK(result.verdict == Verdict::invalid);
    return result.diagnosis.hints;
}

} // namespace

BOOST_AUTO_TEST_CASE(failing_equations_are_given_in_the_files_own_notation) {
    const Result result =
        verify_text("# one sign is wrong\n" + replaced(strassen_exp, "(c21-c11)", "(-c21-c11)"));
    BOOST_CHECK(result.failing_equations == 2U && result.place.line == 5);
    const FailingEquation& first = result.diagnosis.equations.at(0);
    BOOST_CHECK_EQUAL(first.entries + " " + first.expected + " " + first.found, "a11*b22*c21 0 -2");
    BOOST_REQUIRE_EQUAL(first.parts.size(), 2);
    BOOST_CHECK(first.parts[1].product == 5 && first.parts[1].line == 6 && first.parts[1].value == "-1");
    BOOST_CHECK_EQUAL(result.diagnosis.residual_form, "-2*a11*b22*c21 - 2*a12*b22*c21");
    BOOST_CHECK(result.diagnosis.wrong_entries == Lines{"c21"});
    BOOST_CHECK((result.diagnosis.hints == Lines{"changing the third factor of product 4 (line 5) mends it: "
                                                 "make the product (a11 + a12)*(b22)*(-c11 + c21)",
                                                 "it holds in characteristic 2 (--ring 'GF(2)')"}));
}

BOOST_AUTO_TEST_CASE(a_suggested_repair_works_when_it_is_typed_in) {
    Random random(9);
    for (int round = 0; round < rounds(30); ++round) {
        const Ring ring = round % 3 == 0 ? Ring::residues(7) : Ring::rationals();
        const Shape shape{2, 1 + random.below(3), 2};
        Scheme scheme = random_valid_scheme(random, shape);
        Product& product = scheme.products[random.below(scheme.rank())];
        const std::size_t factor = random.below(3);
        product[factor] = product[factor] + LinearForm::entry(random.below(shape.entries(factor)));
        const Result result = verify_text(scheme_text(scheme, ring, "f.exp"));
        const std::string& hint = result.diagnosis.hints.at(0);
        scheme.products.at(result.diagnosis.suspects.at(0)) = {};
        const std::string line =
            hint.starts_with("removing") ? "" : hint.substr(hint.find("the product (") + 12);
        BOOST_REQUIRE_MESSAGE(
            verify_text(scheme_text(scheme, ring, "f.exp") + line).verdict == Verdict::valid, hint);
    }
}

BOOST_AUTO_TEST_CASE(each_hint_is_offered_where_it_is_true) {
    BOOST_CHECK(hints_for(replaced(strassen_exp, "(a11)*(b12-b22)*(c21+c22)\n", "")) ==
                Lines{"one more product mends it: (a11)*(b12 - b22)*(c21 + c22)"});
    BOOST_CHECK_EQUAL(hints_for(strassen_exp + "15*a11*b21*c12").at(1),
                      "it holds in characteristic 3 or 5 (--ring 'GF(3)'), and modulo 15");
    BOOST_CHECK(contains(hints_for("a11*b11*c11\na11*b12*c12\na11*b13*c13").at(0), "with --transpose-c"));
    BOOST_CHECK_EQUAL(hints_for("(X*a11)*(X*b11)*c11/3").back(), "it holds with --ring 'Q[X]/(X^2-3)'");
    BOOST_CHECK(contains(hints_for("(3*a11)*(0.33333333*b11)*c11").at(0),
                         "it holds with the simple fractions near them"));
    BOOST_CHECK(contains(hints_for("(1.41421356*a11)*(0.70710678*b11)*c11\n(a21)*(1.0000001*b11)*c12").at(0),
                         "rounded floating point"));
}

BOOST_AUTO_TEST_CASE(no_hint_is_offered_where_it_is_false) {
    // These errors fill a box, and are no single product.
    BOOST_CHECK(hints_for(strassen_exp + "a12*b11*(c11+c12) + a12*b12*(c11+2*c12)").empty());
    // Every error is even, and the scheme needs 1/2.
    const Lines hints =
        hints_for(strassen_exp + "2*a11*b21*c12 + 2*a22*b11*c21 + a11*b11*c11/2 - a11*b11*c11/2");
    BOOST_CHECK(hints.empty());
    BOOST_CHECK(hints_for(strassen_exp + "0.1234*a11*b21*c12 + 0.25*a22*b11*c21").empty());
}

BOOST_AUTO_TEST_CASE(a_valid_scheme_says_where_else_it_holds) {
    BOOST_CHECK_EQUAL(verify_text(strassen_exp).holds_in, "every ring");
    BOOST_CHECK_EQUAL(verify_text("a11*b11*c11/8 + a11*b11*c11*7/8").holds_in,
                      "every ring in which 2 is invertible");
    BOOST_CHECK_EQUAL(verify_text("a11*b11*c11/60 + a11*b11*c11*59/60").holds_in,
                      "every ring in which 2, 3 and 5 are invertible");
    BOOST_CHECK_EQUAL(verify_text("ring Z/4\n5*a11*b11*c11").holds_in, "every ring in which 4 = 0");
}
