#include "tests/formats/samples.hpp"

#include "verifier/formats/syntax/ring_names.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

std::string verdict_of(const std::string& text, const char* ring = nullptr) {
    VerifyOptions options;
    options.check.engine = Engine::both;
    if (ring != nullptr)
        options.read.ring = parse_ring(ring);
    return to_string(verify_text(text, "f", options).verdict);
}

} // namespace

BOOST_AUTO_TEST_CASE(scalars_and_signs_stand_anywhere) {
    for (const char* line :
         {"-(2 a11 (b22 - b12) (c21 + c22))/2", "(c21+c22)*(b12-b22)*a11", "(a11/3)(3b12-3b22)(c21+c22)",
          "0.5*(a11)*(b12-b22) 2 (c21+c22);", "a_1_1*(b[1,2]-b_{2,2})*(c₂₁+c_22)",
          "a11*(b12 -\n b22)\n *(c21+c22)", "(a11+0)*(b12\n - b22)*(c21+c22) # a comment (* (\n// another"})
        check_is_strassen(verify_text(replaced(strassen_exp, "(a11)*(b12-b22)*(c21+c22)", line)));
    check_is_strassen(verify_text(replaced(strassen_exp, ")\n(", ") + (")));
}

BOOST_AUTO_TEST_CASE(indices_go_past_nine) {
    std::string text;
    for (int i = 1; i <= 11; ++i)
        text += replaced("c_I_1 = a_I_1*b_1_1\n", "I", std::to_string(i));
    const Result result = verify_text(text);
    BOOST_CHECK(result.verdict == Verdict::valid && result.target == Target(Shape{11, 1, 1}));
}

BOOST_AUTO_TEST_CASE(malformed_summands_are_placed) {
    check_error("a11*b11*c11\n(a11+a12*b11*c11\n(a11)*b11*c11", "2:1", "never closed");
    check_error("a11*b11*(c11\n(a11)*b11*c11", "1:9", "never closed");
    check_error("a11*b11*c11)", "1:12", "closes nothing");
    check_error("(a11) -b11 (c11))", "1:17", "closes nothing");
    check_error("a11*b11", "1:1", "three factors");
    check_error("a11*a12*c11", "1:1", "three factors");
    check_error("a11*b11*c11*c11", "1:13", "fourth factor");
    check_error("(a11+b11)*b11*c11", "1:5", "mixes");
    check_error("(a11+1)*b11*c11", "1:5", "constant");
    check_error("a11*b11/c11", "1:9", "division by a variable");
    check_error("a11^2*b11*c11", "1:4", "power");
    BOOST_CHECK(verify_text("a01*b11*c11").target == Target(Shape{2, 2, 2})); // a 0 makes all count from 0
    check_error("a11*m11*c11", "1:5", "mixed");
    check_error("a11*b11*c11/(1-1)", "1:13", "division by zero");
}

BOOST_AUTO_TEST_CASE(a_program_that_is_not_bilinear_says_where) {
    check_error("t = a11*b11\nc11 = t*a11", "2:7", "degree 3");
    check_error("c11 = a11*b11 + a11", "1:15", "not bilinear");
    check_error("c11 = a11*b11 + 1", "1:15", "not bilinear");
    check_error("t = a11*b11\nc11 = a11", "2:7", "not bilinear");
    check_error("c11 = a11*b11 + t2", "1:17", "'t2' is not defined");
    check_error("c11 = a11*b11\nc11 = a11*b11", "2:1", "assigned twice");
    check_error("c11 = a11*b11\nC_1_1 = a11*b11", "2:1", "assigned twice");
    check_error("c11 = a11*b11\na11 = a12", "2:1", "an input");
    check_error("t = a11*b11\n", "2:1", "no entry of the result");
    const Result wrong = verify_text("c11 = a11*b11 + a11*a11");
    BOOST_CHECK(wrong.verdict == Verdict::invalid && wrong.place.to_string() == "test:1:15");
}

BOOST_AUTO_TEST_CASE(programs_that_need_commuting_entries_are_told_apart) {
    BOOST_CHECK_EQUAL(verdict_of("c11 = b11*a11"), "commutative");
    BOOST_CHECK_EQUAL(verdict_of("m11*n11*p11"), "commutative");
    BOOST_CHECK_EQUAL(verdict_of("p11 = n11*m11"), "valid");
    BOOST_CHECK_EQUAL(verdict_of("c11 = (a11 + b11)*b11 - b11*b11"), "valid");
    const std::string squares = "s = a11 + b11\nd = a11 - b11\nc11 = (s*s - d*d)/4";
    BOOST_CHECK_EQUAL(verdict_of(squares), "commutative");
    BOOST_CHECK_EQUAL(verdict_of(squares, "GF(2)"), "invalid");
    BOOST_CHECK_EQUAL(verdict_of("c11 = b11*a11 + a11*a11", "GF(2)"), "invalid");
    BOOST_CHECK_EQUAL(
        verdict_of(R"({"n": [1,1,1], "scheme_type": "non_bilinear", "rank": 1, "u_a": [[]], "u_b": [[[0, 2]]],
                                     "v_a": [[[0, 0.5]]], "v_b": [[]], "w": [[[0, 1]]]})"),
        "commutative");
}

BOOST_AUTO_TEST_CASE(each_claim_is_checked) {
    const std::string trace = sample("trace.scheme");
    const std::string halves = trace + "n11*m11*p11/2 - n11*m11*p11/2\n";
    using Row = std::pair<std::string, std::string>;
    for (const auto& [text, where] : {Row{replaced(trace, "2x2x2", "2x2x3"), "test:3:1"},
                                      {replaced(trace, "2x2x2", "1x2x2"), "test:3:1"},
                                      {replaced(trace, "rank 7", "rank 8"), "test:4:1"},
                                      {replaced(halves, "rank 7", "rank 9"), "test:14"}}) {
        const Result result = verify_text(text);
        BOOST_CHECK_EQUAL(to_string(result.verdict) + (" " + result.place.to_string()), "invalid " + where);
    }
    check_is_strassen(
        verify_text(replaced(replaced(trace, "shape 2x2x2", "Shape: <2, 2, 2>"), "rank 7", "rank = 7")));
    check_error(replaced(trace, "format 1", "format 4"), "2:1", "format 4 is unknown");
    check_error("rank 7\n" + trace, "5:1", "stated twice");
    BOOST_CHECK_EQUAL(verdict_of("Rank-7 scheme, by Strassen [1969]\n" + strassen_exp), "valid");
    BOOST_CHECK_EQUAL(verdict_of("Rank: 5 (Strassen)\n" + strassen_exp), "invalid");
    for (const std::string line : {"mod 2\n", "field GF2\n", "over Z\n", "size 3x3x3\n", "rank 6 products\n"})
        BOOST_CHECK_EQUAL(verdict_of(line + strassen_exp), "error");
    BOOST_CHECK_EQUAL(verdict_of("# Halves\n\n# verify-scheme: ring Z\na11*b11*c11/2 + a11*b11*c11/2"),
                      "invalid");
    BOOST_CHECK_EQUAL(verdict_of(R"({"field": "Z", "u": [[0.5], [0.5]], "v": [[1], [1]], "w": [[1], [1]]})"),
                      "invalid");
    BOOST_CHECK_EQUAL(
        verdict_of(R"j({"fields": ["R"], "u": [["sqrt(-3)"]], "v": [["1/sqrt(-3)"]], "w": [[1]]})j"),
        "invalid");
    const std::string json = R"({"fields": FIELDS, "u": [[3]], "v": [[1]], "w": [[1]]})";
    BOOST_CHECK_EQUAL(verdict_of(replaced(json, "FIELDS", R"(["F2"])")), "valid");
    BOOST_CHECK_EQUAL(verdict_of(replaced(json, "FIELDS", R"(["F2", "F3"])")), "invalid");
    BOOST_CHECK_EQUAL(verdict_of(replaced(json, "FIELDS", R"(["F2", "C"])")), "invalid");
    BOOST_CHECK_EQUAL(verdict_of(replaced(sample("complex.json"), "\"C\"", "\"R\", \"C\"")), "invalid");
}

BOOST_AUTO_TEST_CASE(the_ring_comes_from_the_option_the_file_the_name_or_the_coefficients) {
    const std::string thrice = "3*a11*b11*c11";
    const auto ring_of = [](const Result& result) {
        return result.ring_name + " " + result.ring_source + " " + to_string(result.verdict);
    };
    VerifyOptions asked;
    asked.read.ring = Ring::rationals();
    BOOST_CHECK_EQUAL(ring_of(verify_text(thrice)), "Q default invalid");
    BOOST_CHECK_EQUAL(ring_of(verify_text(thrice, "x-mod2")), "GF(2) name valid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("ring Z\n" + thrice, "x-mod2")), "Z file invalid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("ring GF(2)\n" + thrice, "x-mod2", asked)), "Q option invalid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("(1j*a11)*(-1j*b11)*c11")), "Q(i) coefficients valid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("(1j*a11)*(-1j*b11)*c11", "f", asked)), "Q option invalid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("sqrt(3)*a11*b11*c11/3^(1/2)")), "Q[X]/(X^2-3) coefficients valid");
    BOOST_CHECK_EQUAL(ring_of(verify_text("(x*a11)*b11*(c11/x)")), "Q[x,1/x] coefficients valid");
    BOOST_CHECK_EQUAL(verdict_of("(X*a11)*(X*b11)*c11/3", "Q[X]/(X^2-3)"), "valid");
    BOOST_CHECK_EQUAL(verdict_of("(X-1)*a11*b11*c11*2/(X+1)/(X-1)^2", "Q[X]/(X^2-3)"), "valid");
    BOOST_CHECK_EQUAL(verdict_of("(y*a11)*(y*b11)*c11/3", "Q[X]/(X^2-3)"), "error");
    BOOST_CHECK(verify_text("(1+x2)\n#\nxi\n#\nx\n").error_order == 2);
    BOOST_CHECK_EQUAL(ring_of(verify_text(thrice, "x_mod_2_y")), "GF(2) name valid");
    BOOST_CHECK_EQUAL(verdict_of("-i*j*a11*b11*c11"), "error");
    BOOST_CHECK_EQUAL(verdict_of("a11*b11*c11*sqrt(-1)*sqrt(-1)/2", "Q[i]/(i^2-2)"), "invalid");
    BOOST_CHECK_EQUAL(verify_text("a11*b11*c11/(1+x)").ring_name, "Q(x)");
    check_error("s = a11/(1+x); c11 = s*b11", "1:9", "not from a program's steps");
}

BOOST_AUTO_TEST_CASE(maples_unknowns_stand_where_their_names_say) {
    const std::string lists = "A:=Matrix(1, 2, [[A_1_1,A_1_2]]):\n"
                              "MUL:=[m_1=A_1_1*B_1_1, m_2=A_1_2*B_2_1]:\nADD:=[C_1_1=m_1+m_2]:\n";
    BOOST_CHECK(verdict_of(lists) == "valid");
    for (const char* entries : {"A_1_2,A_1_1]]", "A_1_1,A_1_3]]", "B_1_1,B_1_2]]", "A_1_1,-A_1_2]]",
                                "A_1_1,0]]", "A_1_1,A_1_2]], scan=columns"})
        check_error(replaced(lists, "A_1_1,A_1_2]]", entries), "1:1", "by the names of its entries");
}

BOOST_AUTO_TEST_CASE(rows_in_a_and_b_have_one_order) {
    const std::string rows = R"({"n": [1,1,1], KEY, "u_a": [[[0, 1]]], "u_b": [[]], "v_a": [[]],
                                 "v_b": [[[0, 1]]], "w": [[[0, 1]]]})";
    BOOST_CHECK(verdict_of(replaced(rows, "KEY", R"("w_transposed": false, "scheme_type": "x")")) == "valid");
    for (const char* key : {R"("w_transposed": true, "scheme_type": "x")", R"("layout": "column-major")"})
        BOOST_CHECK(verify_text(replaced(rows, "KEY", key)).message.find("contradicts") != std::string::npos);
}
