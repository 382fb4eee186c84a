// Families, against the sum of their products in rational functions, one equation at a time.
#include "verifier/scheme/family.hpp"

#include "tests/common/schemes.hpp"

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

using namespace verifier;
using namespace verifier::testing;

namespace {

const std::string two_parameters =
    "(a11 + s*a12)*(b11 - t*b21)*(c11)/(1 - s*t)\n(t*a11 + a12)*(b21 - s*b11)*(c11)/(1 - s*t)\n";

std::uint64_t failing_by_definition(const Scheme& scheme) {
    const Family& family = *scheme.family;
    const auto constant = [&](const Rational& value) {
        return RationalFunction(Multivariate(family.parameters, value));
    };
    std::map<Equation, RationalFunction> errors;
    for_each_target(scheme,
                    [&](const Equation& at, const Rational& value) { errors.emplace(at, constant(-value)); });
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        const auto value = [&](std::size_t factor, const Term& term) {
            return family.products.contains(t)
                       ? coefficient_of(family.products.at(t)[factor], term.index, family.parameters)
                       : constant(term.coefficient);
        };
        for (const Term& u : scheme.products[t][0])
            for (const Term& v : scheme.products[t][1])
                for (const Term& w : scheme.products[t][2]) {
                    RationalFunction& sum =
                        errors.try_emplace({u.index, v.index, w.index}, constant(0)).first->second;
                    sum = sum + value(0, u) * value(1, v) * value(2, w);
                }
    }
    return std::count_if(errors.begin(), errors.end(),
                         [](const auto& error) { return !error.second.is_zero(); });
}

Result by_both_engines(const std::string& text) {
    VerifyOptions options;
    options.check.engine = Engine::both;
    options.statistics = true;
    return verify_text(text, "test", options);
}

} // namespace

BOOST_AUTO_TEST_SUITE(families)

// Each piece sums to zero, but only through a relation between its functions.
BOOST_AUTO_TEST_CASE(random_families_match_the_definition) {
    const std::vector<std::vector<std::string>> pieces{
        {"1/(1+s)", "s/(1+s)", "-1"},  {"1/(s*t)", "-1/(s*(s+t))", "-1/(t*(s+t))"},
        {"(q+1)^2", "-q^2-2*q", "-1"}, {"r/(r-2)", "-2/(r-2)", "-1"},
        {"(s+q)/3", "-s/3", "-q/3"},   {"r*t", "-r*(t-1)", "-r"}};
    Random random(5);
    std::set<Verdict> seen;
    for (int round = 0; round < rounds(150); ++round) {
        std::string text = strassen_exp + "(u*a11)*(b11/u/v)*(v*c11)\n(-a11)*(b11)*(c11)\n";
        for (std::uint32_t count = random.below(5); count > 0; --count) {
            const auto form = [&](char letter) {
                return fmt::format("({0}1{1} + {2}*{0}2{3})", letter, 1 + random.below(2),
                                   std::array{"2", "s", "1/q", "0"}[random.below(4)], 1 + random.below(2));
            };
            const std::string product = form('a') + "*" + form('b') + "*" + form('c');
            for (const std::string& scale : pieces[random.below(pieces.size())])
                if (random.below(8) != 0)
                    text += fmt::format("({})*{}\n", scale, product);
        }
        const Result result = by_both_engines(text);
        BOOST_REQUIRE_MESSAGE(result.evidence && result.family, text + result.message);
        const std::uint64_t failing = failing_by_definition(result.evidence->reading.scheme);
        BOOST_REQUIRE_MESSAGE(result.failing_equations == failing, text);
        BOOST_REQUIRE(result.verdict == (failing == 0 ? Verdict::valid : Verdict::invalid));
        seen.insert(result.verdict);
    }
    BOOST_TEST(seen.size() == 2U);
}

BOOST_AUTO_TEST_CASE(the_verdict_names_parameters_poles_and_denominators) {
    const Result result = by_both_engines(
        two_parameters + "(a11/(2*q^2 - 2))*(b11)*(c11)\n(a11)*(b11/(1 - q))*(c11/(2*q + 2))\n");
    BOOST_TEST(result.ring_name == "Q(q,s,t)");
    BOOST_TEST(result.message ==
               "holds in every ring in which 2 is invertible, for all values of q, s and t at which "
               "q + 1, q - 1 and s*t - 1 are invertible");
    BOOST_TEST(contains(fmt::format("{}", fmt::join(result.statistics.value().coefficients, ";")), "-t;"));
}

// These are right at every small whole point, or wrong only by what vanishes with a parameter.
BOOST_AUTO_TEST_CASE(no_member_decides) {
    std::string many_roots = "t";
    for (int root = 0; root < 40; ++root)
        many_roots += fmt::format("*(s - {})", root);
    for (const std::string& error : {many_roots, std::string("s*t")}) {
        const Result result = by_both_engines("(a11)*(b11)*(c11 + " + error + "*c11)\n");
        BOOST_CHECK(result.verdict == Verdict::invalid && result.failing_equations == 1);
        BOOST_TEST(contains(result.diagnosis.hints.at(0), "t = 0"));
    }
}

BOOST_AUTO_TEST_CASE(a_hint_needs_a_factor_of_every_error_that_is_no_pole) {
    std::string text = strassen_exp + "((s - t)*a11)*(b11 + b12 + b21 + b22)*(c11 + c12)\n";
    BOOST_TEST(contains(by_both_engines(text).diagnosis.hints.at(0), "where s - t = 0"));
    BOOST_TEST(by_both_engines(text + "(s*a22)*(b22)*(c22)\n").diagnosis.hints.empty());
    BOOST_TEST(by_both_engines(text + "(a11/(s - t))*(b11)*(0*c11)\n").diagnosis.hints.empty());
}

BOOST_AUTO_TEST_CASE(the_digest_ignores_moved_functions_and_the_order) {
    const std::string moved =
        "(s*t*a11 + s*a12)*(b21/s - b11)*(c11)/(1 - s*t)\n(a11 + s*a12)*(t*b21 - b11)*(c11/(s*t - 1))\n";
    BOOST_TEST(by_both_engines(moved).digest == by_both_engines(two_parameters).digest);
    BOOST_TEST(by_both_engines(two_parameters + "(s*a11)*(b11)*(c11)\n").digest !=
               by_both_engines(two_parameters + "(t*a11)*(b11)*(c11)\n").digest);
}

BOOST_AUTO_TEST_CASE(what_is_no_family_over_q_is_refused) {
    for (const auto& [more, cause] : std::vector<std::pair<std::string, std::string>>{
             {"(a1l*a11)*(b11)*(c11)", "'a1l' is not defined"},
             {"(d11*a11)*(b11)*(c11)", "'d11' is not defined"},
             {"(a11 + x12)*(b11)*(c11)", "a constant is added"},
             {"(I*a11)*(b11)*(c11)", "square root of -1"},
             {"(sqrt(2)*a11)*(b11)*(c11)", "must be a rational number"},
             {"(s^(1/2)*a11)*(b11)*(c11)", "an exponent must be an integer"},
             {"(a11/(s - s))*(b11)*(c11)", "division by zero"},
             {"((s + t + q + r + u + v + w)^400*a11)*(b11)*(c11)", "past the limit"},
             {"# verify-scheme: ring GF(3)", "a family is checked over Q"}}) {
        const Result result = by_both_engines(two_parameters + more + "\n");
        BOOST_CHECK_MESSAGE(result.verdict == Verdict::error && contains(result.message, cause),
                            more + ": " + result.message);
    }
}

BOOST_AUTO_TEST_CASE(claims_are_not_tested_on_one_member) {
    const Result result = by_both_engines(two_parameters + "# ring GF(2)\n");
    BOOST_CHECK(result.verdict == Verdict::valid &&
                result.claims.at(0).truth == TestedClaim::Truth::untested);
}

BOOST_AUTO_TEST_SUITE_END()
