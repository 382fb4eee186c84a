#include "tests/formats/samples.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/report/report.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/batch.hpp"
#include "verifier/verify/spot_check.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

Result within(std::uint64_t steps, const std::string& text) {
    const Budget budget(steps);
    return verify_text(text, "f");
}

std::string said(const Result& result) {
    return text_report(result, {});
}

} // namespace

BOOST_AUTO_TEST_CASE(past_the_budget_only_a_failing_equation_gives_a_verdict) {
    BOOST_CHECK(contains(said(within(10, strassen_exp)), "error: past the limit of 10 steps"));
    const Result wrong = within(10, replaced(strassen_exp, "(c11+c22)", "(2*c11+c22)"));
    BOOST_CHECK(wrong.verdict == Verdict::invalid && !wrong.failing_equations);
    BOOST_CHECK(contains(said(wrong), "an equation fails") &&
                contains(said(wrong), "a11*b11*c11: expected 1, found 2"));
}

BOOST_AUTO_TEST_CASE(a_spot_check_refutes_only_what_is_invalid) {
    const auto refutes = [](const std::string& text, const char* ring = "Q") {
        return refute_by_spot_check(verify_text(text).evidence->reading.scheme, parse_ring(ring)).has_value();
    };
    BOOST_CHECK(refutes("3*a11*b11*c11") && !refutes("3*a11*b11*c11", "GF(2)"));
    BOOST_CHECK(!refutes("(1+x)*a11*b11*c11") && refutes("(1+x)*a11*b11*c11", "Q(i)") &&
                refutes("(1+1/x)*a11*b11*c11"));
    BOOST_CHECK(!refutes("c11 = b11*a11"));
    BOOST_CHECK(refutes("a11*b11*(c11+c21)\na11*b12*c21"));
}

BOOST_AUTO_TEST_CASE(counting_failures_draws_on_the_budget) {
    const std::string sum = "(a11+a12+a21+a22)*(b11+b12+b21+b22)*(c11+c12+c21+c22)";
    BOOST_CHECK(!within(200, sum).failing_equations);
    BOOST_CHECK(within(100'000, sum).failing_equations == 56U);
    VerifyOptions options;
    options.check.work_limit = 10;
    BOOST_CHECK(contains(said(verify_text(strassen_exp, "f", options)), "error: past the limit of 10 steps"));
    std::array<std::vector<std::string>, 3> entries; // constant factors take few steps, and fail everywhere
    for (const std::size_t factor : all_factors)
        for (int k = 0; k < 1024; ++k)
            entries[factor].push_back("abc"[factor] + ("_" + std::to_string(k / 32 + 1)) + "_" +
                                      std::to_string(k % 32 + 1));
    options.check.work_limit = 1'000'000;
    BOOST_CHECK(contains(said(verify_text("(" + join(entries[0], "+") + ")*(" + join(entries[1], "+") +
                                              ")*(" + join(entries[2], "+") + ")",
                                          "f", options)),
                         "counting the others is past the limit of 1000000 steps"));
}

BOOST_AUTO_TEST_CASE(what_no_verdict_needs_is_left_out_past_the_budget) {
    const std::string text = "(7^500*a11)*b11*(c11/7^500)";
    std::uint64_t steps = 1000;
    while (within(steps, text).verdict != Verdict::valid)
        steps += steps / 64;
    BOOST_CHECK(contains(said(within(steps, text)), "the digest is left out"));
}

BOOST_AUTO_TEST_CASE(a_files_budget_grows_with_its_bytes_once) {
    FileBudget budget(loader_of({{"f", std::string(1000, ' ')}}));
    for (int turn = 0; turn < 2; ++turn)
        budget.loader()("f");
    Budget::spend(Budget::for_bytes(1000));
    BOOST_CHECK_THROW(Budget::spend(std::uint64_t{1}), OverBudget);
}

BOOST_AUTO_TEST_CASE(the_report_says_what_was_found_and_where) {
    using Row = std::pair<std::string, std::string>;
    for (const auto& [text, line] : {
             Row{"ring Z\na11*b11*c11\na11*b11*c11/2", "f:3: invalid: 1x1x1 in 2 products over Z (as "
                                                       "declared); product 2 needs 1/2, which is not in Z\n"},
             {"ring Z\n(i*a11)*(-i*b11)*c11", "f:1:1: invalid: 1x1x1 in 1 product over Z (as declared); the "
                                              "coefficients need i, which is not in Z\n"},
             {"\n(1+x^2)*a11*b11*c11",
              "f: approximate: 1x1x1 in 1 product over Q[x,1/x] (from the coefficients); right only in the "
              "limit x -> 0: a border-rank scheme, with an error of order x^2\n"},
             {"(x*a11)*b11*(c11/x)", "f: valid: 1x1x1 in 1 product over Q[x,1/x] (from the coefficients); "
                                     "holds in every ring, for every invertible value of x\n"},
             {"(i*a11)*(-i*b11)*c11", "f: valid: 1x1x1 in 1 product over Q(i) (from the coefficients); holds "
                                      "in every algebra over Q(i)\n"},
             {"(x/x*a11)*b11*c11",
              "f: valid: 1x1x1 in 1 product over Q[x,1/x] (from the coefficients); holds in every ring\n"},
             {"\nc11 = b11*a11", "f:2:7: commutative: 1x1x1 in 1 product over Q, with 0 additions; right "
                                 "only if entries commute, so it cannot be used on blocks; the product here "
                                 "is not bilinear, in the first matrix times the second\n"},
             {"rank 2\n2*a11*b11*c11", "f:1:1: invalid: 1x1x1 in 1 product over Q; it claims 2 products, and "
                                       "holds 1; also, 1 of 1 equation fails\n"},
             {"\n2*a11*b11*c11", "f:2: invalid: 1x1x1 in 1 product over Q; 1 of 1 equation fails\n"},
         }) {
        const Result result = verify_text(text, "f");
        BOOST_CHECK_EQUAL(said(result).substr(0, line.size()), line);
        BOOST_CHECK_EQUAL(result.holds_in.empty(), result.verdict != Verdict::valid);
        BOOST_CHECK(result.notes.empty() && result.understood.empty() && !result.statistics);
    }
    const Result plain = verify_file("f", {}, loader_of({{"f", strassen_exp}})).at(0);
    BOOST_CHECK(plain.digest.empty() && !plain.evidence && plain.engine == Engine::brent &&
                plain.format == "exp" && plain.third_transposed);
}

BOOST_AUTO_TEST_CASE(notes_say_what_was_overridden_or_left_to_the_gate) {
    VerifyOptions options{.remarks_on_name = true};
    BOOST_CHECK(
        contains(said(verify_text(strassen_exp, "2x2x2-6.exp", options)), "its name says 6 products"));
    for (const char* name : {"2x2x2-7.exp", "2x2x2.exp", "2x2x3-6.exp"})
        BOOST_CHECK(verify_text(strassen_exp, name, options).notes.empty());
    BOOST_CHECK(verify_text(strassen_exp, "2x2x2-6.exp").notes.empty());
    options.read.ring = Ring::residues(3);
    BOOST_CHECK(contains(said(verify_text("ring Z\n" + strassen_exp, "f", options)),
                         "declares Z, which --ring overrides"));
    BOOST_CHECK(verify_text(strassen_exp, "f", options).notes.empty());
}

BOOST_AUTO_TEST_CASE(show_prints_a_scheme_that_reads_the_same) {
    const Result result = verify_text("Seven products\nrank 7\n" + strassen_exp, "f", {.show = true});
    const std::string shown = understood_report(result);
    for (const char* part : {"A is 2x2", "Checked over Q", "W indexed like C transposed",
                             "Claim (line 2), true: 7 products", "Seven products"})
        BOOST_CHECK_MESSAGE(contains(said(result), part), part << " in " << shown);
    check_is_strassen(verify_text(shown));
}

BOOST_AUTO_TEST_CASE(any_exception_becomes_an_error_of_its_file) {
    const auto message = [](auto exception) {
        const Result result =
            verify_file("f", {}, [&](const std::string&) -> std::string { throw exception; }).at(0);
        return std::string(to_string(result.verdict)) + " " + result.place.file + " " + result.message;
    };
    BOOST_CHECK_EQUAL(message(std::bad_alloc()), "error f out of memory");
    BOOST_CHECK_EQUAL(message(InputError("no", {"g"})), "error g no");
    BOOST_CHECK_EQUAL(message(InternalError("no")), message(std::logic_error("no")));
    BOOST_CHECK(contains(message(InternalError("no")), "internal"));
}

BOOST_AUTO_TEST_CASE(shares_are_parsed_and_keep_a_schemes_files_together) {
    for (const char* text : {"0/2", "3/2", "1", "a/2", "1/b", "1/99999999999999999999999"})
        BOOST_CHECK_THROW(static_cast<void>(Shard::parse(text)), InputError);
    std::size_t holders = 0;
    for (const char* text : {"1/3", "2/3", "3/3"}) {
        const Shard shard = Shard::parse(text);
        holders += shard.holds("a-ALT_L.sms") ? 1 : 0;
        BOOST_CHECK_EQUAL(shard.holds("a-ALT_L.sms"), shard.holds("d/a-CoB_P.sms"));
    }
    BOOST_CHECK_EQUAL(holders, 1);
}

BOOST_AUTO_TEST_CASE(many_files_are_reported_in_order_and_only_other_things_are_skipped) {
    const std::string prose = "Found on Monday.\nTry again with more steps.\n";
    Files files{{"notes.txt", prose},
                {"named.txt", prose},
                {"kept.txt", prose},
                {"cut.txt", "a11*b11*"},
                {"ring.txt", "ring quaternions\na11*b11*c11/2\na11*b11*c11/2"}};
    std::vector<Input> inputs{{"notes.txt", true, "", "d"},  {"named.txt"},
                              {"kept.txt", false, "", "d"},  {"cut.txt", true, "", "d"},
                              {"ring.txt", true, "", "d"},   {"gone.txt", true, "", "d"},
                              {"pipe", false, "not regular"}};
    for (int k = 0; k < 40; ++k) {
        files[std::to_string(k)] = strassen_exp;
        inputs.push_back({std::to_string(k), true, "", "d"});
    }
    VerifyOptions options;
    options.check.jobs = 4;
    std::string found;
    verify_inputs(inputs, options, loader_of(files),
                  [&](const Input& input, const std::vector<Result>& results) {
                      BOOST_CHECK(&input == &inputs[found.size()]);
                      found += results.empty()                       ? '-'
                               : results[0].message == "not regular" ? 'n'
                               : !results[0].diagnosis.hints.empty() ? 'h'
                                                                     : to_string(results[0].verdict)[0];
                  });
    BOOST_CHECK_EQUAL(found, "-ehhehn" + std::string(40, 'v'));
}

BOOST_AUTO_TEST_CASE(a_file_of_many_schemes_has_a_result_for_each) {
    const std::string one = R"({"u": [[1]], "v": [[1]], "w": [[1]]})";
    const std::vector<Result> results =
        verify_file("1x1x1-2.json", {.statistics = true, .remarks_on_name = true},
                    loader_of({{"1x1x1-2.json", "[" + replaced(one, "w", "q") + ", " + one + "]"}}));
    BOOST_REQUIRE_EQUAL(results.size(), 2);
    BOOST_CHECK(contains(results[0].message, "'w' is missing") && results[0].name == "1");
    BOOST_CHECK(results[1].notes.empty() && results[1].ring == Ring::rationals() && results[1].statistics);
    BOOST_CHECK(!has_no_scheme(results) && has_no_scheme({results[0]}) &&
                !has_no_scheme({{.verdict = Verdict::valid}}));
}

BOOST_AUTO_TEST_CASE(one_of_a_schemes_files_is_never_something_else_and_keeps_its_place) {
    const std::string prose = "Found on Monday.\nTry again with more steps.\n";
    BOOST_CHECK(!is_something_else("t_L.sms", loader_of({{"t_L.sms", prose}})));
    const std::string one = "1 1 R\n1 1 1\n0 0 0\n";
    BOOST_CHECK_EQUAL(
        verify_with("t_L.sms",
                    loader_of({{"t_L.sms", one}, {"t_R.sms", one}, {"t_P.sms", "# rank 2\n" + one}}))
            .place.file,
        "t_P.sms");
}

BOOST_AUTO_TEST_CASE(the_symbolic_engine_declines_only_where_that_was_allowed) {
    const auto verdict = [](Engine engine, bool may_decline) {
        return verify_text("7^9000*a_128_128*b_128_128*c_1_1", "f",
                           {.check = {engine}, .symbolic_may_decline = may_decline})
            .message;
    };
    BOOST_CHECK(contains(verdict(Engine::both, false), "symbolic engine") &&
                contains(verdict(Engine::symbolic, true), "symbolic engine"));
    BOOST_CHECK(!contains(verdict(Engine::both, true), "symbolic engine"));
}

BOOST_AUTO_TEST_CASE(a_result_has_its_denominator_and_an_error_no_count) {
    const std::string halves = "a11*b11*c11/2\na11*b11*c11/2";
    BOOST_CHECK(verify_text(halves).denominator == 2);
    BOOST_CHECK(!verify_text("ring quaternions\n" + halves).failing_equations);
    BOOST_CHECK_EQUAL(
        verify_text("(y*a11)*b11*(c11/y)", "f", {.read = {.ring = parse_ring("Q[Y]/(Y^2-3)")}}).ring_name,
        "Q[Y]/(Y^2-3)");
}

BOOST_AUTO_TEST_CASE(a_generator_is_not_called_a_free_parameter) {
    VerifyOptions options;
    options.read.ring = Ring::number_field(Polynomial({-3, 0, 1}), "x");
    const Result result = verify_text("(x*a11)*(x*b11)*(c11/3)", "test.exp", options);
    BOOST_CHECK_EQUAL(result.ring_name, "Q[x]/(x^2-3)");
    BOOST_CHECK_EQUAL(result.message, "holds in every algebra over Q[x]/(x^2-3)");
}

BOOST_AUTO_TEST_CASE(one_scheme_of_many_is_taken_by_its_name) {
    const std::string both =
        R"({"x": {"u": [[1]], "v": [[1]], "w": [[2]]}, "y": {"u": [[1]], "v": [[1]], "w": [[1]]}})";
    const auto only = [&](const char* name) {
        return verify_file("f", {.only = name}, [&](const std::string&) { return std::string(both); });
    };
    BOOST_CHECK(only("y").size() == 1 && only("y")[0].verdict == Verdict::valid);
    BOOST_CHECK(only("z").size() == 1 && only("z")[0].verdict == Verdict::error);
}
