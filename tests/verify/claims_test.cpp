#include "tests/formats/samples.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/report/report.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

// A 1x2x1 scheme with these further keys, and its first coefficient as given.
Result with_keys(const std::string& keys, const std::string& first = "1", const char* asked = nullptr) {
    VerifyOptions options;
    if (asked != nullptr)
        options.read.ring = parse_ring(asked);
    return verify_text("{" + keys + R"(, "u": [[)" + first +
                           R"(, 0], [0, 1]], "v": [[1, 0], [0, 1]], "w": [[1], [1]]})",
                       "f", options);
}

// The verdict, and how each claim came out.
std::string outcome(const Result& result) {
    std::string text = to_string(result.verdict);
    for (const TestedClaim& claim : result.claims)
        text += std::string(" ") + to_string(claim.truth);
    return text;
}

const std::string halves = "a11*b11*c11/2\na11*b11*c11/2\n";
const std::string shared_sum =
    "s = a11 + a12\nc11 = s*b11 + a12*(b21 - b11)\nc12 = s*b12 + a12*(b22 - b12)\n";

} // namespace

BOOST_AUTO_TEST_CASE(each_claim_on_a_ring_is_tested) {
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2", "F3"])")), "valid true true");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2", "F3"])", "3")), "invalid true false");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2", "F3"])", "2")), "invalid untested untested");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2", "F3"])", "3", "GF(2)")), "valid true untested");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2"], "fields_not": ["Q"])", "3")), "valid true true");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields": ["F2"], "fields_not": ["Q"])")), "invalid true false");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields_not": ["Q"])")), "invalid false");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields_not": ["F2"])", "1", "Q")), "valid untested");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("ring": "ZT")")), "valid true true");
    BOOST_CHECK_EQUAL(outcome(verify_text("ring ZT\n2*a11*b11*c11\n-a11*b11*c11")), "invalid true false");
    BOOST_CHECK_EQUAL(outcome(verify_text("ring Z[1/2]\n" + halves)), "valid true true");
    BOOST_CHECK_EQUAL(outcome(verify_text("ring Z[1/3]\n" + halves)), "invalid true false");
    const std::string gaussian = R"(, "u": [["i"]], "v": [["-i"]], "w": [[1]]})";
    BOOST_CHECK_EQUAL(outcome(verify_text(R"({"fields_not": ["Q", "Z", "F2"])" + gaussian)),
                      "valid true true untested");
    BOOST_CHECK_EQUAL(outcome(verify_text(R"j({"fields_not": ["Q(i)"])j" + gaussian)), "invalid false");
    BOOST_CHECK_EQUAL(outcome(verify_text("# ring Q\n(i*a11)*(-i*b11)*c11")), "invalid false");
    BOOST_CHECK_EQUAL(outcome(verify_text("# ring GF(3)\n(1+x)*a11*b11*c11")), "approximate true");
}

BOOST_AUTO_TEST_CASE(an_unknown_ring_is_met_only_by_a_scheme_that_holds_in_all) {
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("ring": "quaternions")")), "valid untested");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("ring": "quaternions")", "1", "Q")), "valid untested");
    for (const std::string& scheme :
         {halves, std::string("(x*a11)*b11*(c11/x)"), std::string("(1+x)*a11*b11*c11")})
        check_error("ring quaternions\n" + scheme, "1:1", "is unknown");
}

BOOST_AUTO_TEST_CASE(additions_are_counted_as_written) {
    const auto counts = [](const std::string& text) {
        const Operations total = verify_text(text).program.value().core.total();
        return std::to_string(total.additions) + " " + std::to_string(total.scalings) + " " +
               std::to_string(total.negations);
    };
    BOOST_CHECK_EQUAL(counts(shared_sum), "5 0 0");
    BOOST_CHECK_EQUAL(counts(replaced(replaced(shared_sum, "s = a11 + a12\n", ""), "s*", "(a11 + a12)*")),
                      "6 0 0");
    BOOST_CHECK_EQUAL(counts("t = (-a11)*(2*b11)\nc11 = -t/2"), "0 2 1");
    BOOST_CHECK_EQUAL(outcome(verify_text("additions 5\n" + shared_sum)), "valid true");
    BOOST_CHECK_EQUAL(verify_text("additions 6\n" + shared_sum).message,
                      "it claims 6 additions, and takes 5");
    BOOST_CHECK_EQUAL(verify_text("additions 17\n" + strassen_exp).message,
                      "it claims 17 additions, and takes 18");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("complexity": 1)")), "valid true");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("complexity": {"naive": 2})")), "invalid false");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("additions": 0)")), "invalid false");
    BOOST_CHECK(contains(headline_of(verify_text(shared_sum)), "with 5 additions"));
    BOOST_CHECK(!verify_text(strassen_exp).program);
}

BOOST_AUTO_TEST_CASE(a_program_beside_the_rows_must_compute_them) {
    const std::string program =
        R"("n": [1, 2, 1], "m": 2, "slp": {"a": {"inputs": 2, "ops": [], "forms": [0, 1]},
        "b": {"inputs": 2, "ops": [], "forms": [0, 1]}, "out": {"inputs": 2, "ops": [["+", 2, 0, 1]], "forms": [2]}})";
    BOOST_CHECK(with_keys(program).verdict == Verdict::valid && with_keys(program).program);
    BOOST_CHECK(contains(with_keys(replaced(program, "+", "-")).message, "third factor of product 2"));
    BOOST_CHECK(with_keys(replaced(program, "+", "-"), "1", "GF(2)").verdict == Verdict::valid);
    BOOST_CHECK(
        contains(with_keys(replaced(program, "[0, 1]", "[1, 0]")).message, "first factor of product 1"));
}

BOOST_AUTO_TEST_CASE(a_second_scheme_in_a_file_must_hold_too) {
    const auto with_companion = [](const Scheme& other, bool is_the_same) {
        Reading reading{.scheme = strassen()};
        reading.claims.push_back(
            {claim::HasCompanion{"the list", std::make_shared<Scheme>(other), is_the_same}});
        return outcome(verify_reading("f", reading, {}));
    };
    Scheme other = strassen();
    std::swap(other.products[0], other.products[1]);
    BOOST_CHECK_EQUAL(with_companion(other, false), "valid true");
    BOOST_CHECK_EQUAL(with_companion(other, true), "invalid false");
    other.products[0] = {};
    BOOST_CHECK_EQUAL(with_companion(other, false), "invalid false");
    BOOST_CHECK_EQUAL(with_companion(plain_scheme({2, 2, 2}), false), "invalid false");
    BOOST_CHECK_EQUAL(with_companion(plain_scheme({1, 1, 7}), false), "invalid false");
    other = strassen();
    other.bilinear = false;
    BOOST_CHECK_EQUAL(with_companion(other, true), "invalid false");
}

BOOST_AUTO_TEST_CASE(dead_steps_and_needless_divisions_are_named) {
    BOOST_CHECK(verify_text("unused = a11 - a12\n" + shared_sum).program->dead_steps ==
                std::vector<std::string>{"unused (line 1)"});
    const std::string thirds = "t = a11*b11\nc11 = (t + t + t)/3";
    BOOST_CHECK(
        contains(verify_text(thirds).notes.at(0), "runs only in every ring in which 3 is invertible"));
    BOOST_CHECK_EQUAL(verify_text("ring GF(3)\n" + thirds).notes.size(), 1);
    for (const std::string& text :
         {"ring GF(2)\n" + thirds, std::string("c11 = a11*b11/2 + a11*b11/2"), shared_sum})
        BOOST_CHECK(verify_text(text).notes.empty());
}

BOOST_AUTO_TEST_CASE(a_programs_digest_sees_its_steps_and_not_their_names_or_order) {
    const auto digests = [](const std::string& text) {
        const Result result = verify_text(text, "f", {.statistics = true});
        return std::pair{result.digest, result.program_digest};
    };
    BOOST_CHECK(digests(shared_sum) ==
                digests("c12 = a12*(b22 - b12) + z*b12\nz = a12 + a11\nc11 = z*b11 + a12*(b21 - b11)"));
    const auto [scheme, program] = digests(replaced(shared_sum, "s*b12", "(a11 + a12)*b12"));
    BOOST_CHECK(scheme == digests(shared_sum).first && program != digests(shared_sum).second);
}

BOOST_AUTO_TEST_CASE(claims_on_schemes_with_a_symbol) {
    BOOST_CHECK(contains(verify_text("# ring Q\n(i*a11)*(-i*b11)*c11").message, "lacks i"));
    BOOST_CHECK_EQUAL(outcome(verify_text("ring ZT\n(x*a11)*b11*(c11/x)")), "invalid true false");
    BOOST_CHECK_EQUAL(
        outcome(verify_text(R"({"fields_not": ["Z"], "u": [["x"]], "v": [["1/x"]], "w": [[1]]})")),
        "invalid false");
    BOOST_CHECK_EQUAL(outcome(with_keys(R"("fields_not": ["Z"])", "\"-i*i\"")), "invalid false");
    check_error("ring quaternions\nc11 = b11*a11", "1:1", "is unknown");
}

BOOST_AUTO_TEST_CASE(a_naive_count_is_not_that_of_the_program) {
    using Count = claim::TakesAdditions::Count;
    for (const auto& [count, five, six] : {std::tuple{Count::naive, false, true},
                                           {Count::as_written, true, false},
                                           {Count::either, true, true}})
        for (const std::uint64_t additions : {5, 6}) {
            Reading reading = verify_text(shared_sum).evidence->reading;
            reading.claims.push_back({claim::TakesAdditions{count, additions}});
            BOOST_CHECK_EQUAL(verify_reading("f", reading, {}).verdict == Verdict::valid,
                              additions == 5 ? five : six);
        }
}

BOOST_AUTO_TEST_CASE(figures_in_a_comment_are_named_unless_they_are_the_schemes_own) {
    using Row = std::pair<const char*, const char*>;
    for (const auto& [comment, expected] :
         {Row{"1x1x1 in 2 products.", "valid"}, Row{"a 1x1x1 scheme", "valid"},
          Row{"1x1x1 in 3 products.", "valid untested"}, Row{"1x1x2 in 2 products.", "valid untested"}})
        BOOST_CHECK_EQUAL(outcome(verify_text(std::string("# ") + comment + "\n" + halves)), expected);
    BOOST_CHECK_EQUAL(outcome(verify_text("# a 1x1x1 scheme\ntarget matrices(1,upper,upper)\n" + halves)),
                      "valid");
}

BOOST_AUTO_TEST_CASE(a_familys_claims_on_other_rings_are_untested) {
    const std::string rows = R"("u": [[1, "s*t"], [0, 1]], "v": [[1, 0], ["-s*t", 1]], "w": [[1], [1]]})";
    BOOST_CHECK_EQUAL(outcome(verify_text(R"({"fields": ["Q", "F2"], "fields_not": ["F3"], )" + rows)),
                      "valid true untested untested");
    BOOST_CHECK_EQUAL(outcome(verify_text(R"({"ternary": true, )" + rows)), "invalid false");
    BOOST_CHECK(verify_text(R"({"ternary": true, )" + rows).message.find("has a parameter") !=
                std::string::npos);
}
