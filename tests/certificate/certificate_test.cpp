// What is certified and what is refused. The Python tests run the checkers on what is written.
#include "verifier/certificate/certificate.hpp"

#include "tests/common/schemes.hpp"
#include "verifier/check/symbolic.hpp"
#include "verifier/support/sha256.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;
using namespace verifier::testing;

namespace {

constexpr CertificateKind json = CertificateKind::json;
constexpr CertificateKind coq = CertificateKind::coq;

Result certifiable(const std::string& text, const std::optional<Ring>& ring = {}) {
    VerifyOptions options;
    options.read.ring = ring;
    return verify_text(text, "test", certifying(options));
}

std::string refusal(CertificateKind kind, const Result& result) {
    try {
        return "none: " + certificate_text(kind, result, {});
    } catch (const InputError& error) {
        return error.what();
    }
}

void both_refuse(const Result& result, const std::string& reason) {
    BOOST_TEST(refusal(json, result) == "no certificate: " + reason);
    BOOST_TEST(refusal(coq, result) == "no certificate: " + reason);
}

} // namespace

BOOST_AUTO_TEST_SUITE(certificates)

BOOST_AUTO_TEST_CASE(the_suffix_gives_the_kind) {
    BOOST_TEST((certificate_kind("a.v/proof.json") == json));
    BOOST_TEST((certificate_kind("a.json/proof.v") == coq));
    for (const char* path : {"proof", "proof.csv", "proof.json.txt", "-", ""})
        BOOST_CHECK_THROW((void)certificate_kind(path), InputError);
}

BOOST_AUTO_TEST_CASE(a_name_that_coqc_refuses_gets_advice) {
    for (const char* path : {"7x7x7.v", "a-b.v", "a.b.v", "folder/.v"})
        BOOST_TEST(contains(certificate_advice(path), "coqc scheme.v"));
    for (const char* path : {"7-7/scheme_7x7x7.v", "7x7x7-250.json"})
        BOOST_TEST(certificate_advice(path).empty());
}

BOOST_AUTO_TEST_CASE(each_source_is_recorded_once) {
    std::vector<SourceFile> sources;
    const Loader load = recording_sources(loader_of({{"a", "1"}, {"b", "2"}}), sources);
    BOOST_TEST(load("a") + load("b") + load("a") == "121");
    BOOST_CHECK_THROW(load("c"), InputError);
    BOOST_REQUIRE(sources.size() == 2U);
    BOOST_TEST(sources[1].path == "b");
    BOOST_TEST(sources[1].sha256 == sha256("2"));
}

BOOST_AUTO_TEST_CASE(a_fault_that_is_no_equation_is_refused) {
    const std::string needs = "a refutation needs a failing equation, and the fault here is that ";
    both_refuse(certifiable("(a11)*(b11)*(c11)/2\n(a11)*(b11)*(c11)/2\n", Ring::residues(2)),
                needs + "product 1 needs 1/2, which is not in GF(2)");
    both_refuse(certifiable("(I*a11)*(I*b11)*(-c11)\n", Ring::rationals()),
                needs + "the coefficients need i, which is not in Q");

    Reading reading;
    reading.scheme = strassen();
    reading.claims.push_back({claim::HasRank{6}});
    both_refuse(verify_reading("test", reading, certifying({})), needs + "it claims 6 products, and holds 7");
}

BOOST_AUTO_TEST_CASE(other_verdicts_and_coefficients_are_refused) {
    const Result unreadable = certifiable("(a11)*(b11)*(");
    both_refuse(unreadable, "there is no verdict: " + unreadable.message);
    const std::string only_bilinear = "a refutation covers only bilinear products with no free parameter";
    both_refuse(certifiable("(x*a11)*(b11)*(c11)\n"), only_bilinear);
    both_refuse(certifiable("rank 2\n(a11)*(b11)*(c11+x*c11)\n"),
                "the fault here is no equation, but that " +
                    certifiable("rank 2\n(a11)*(b11)*(c11+x*c11)\n").message);
    both_refuse(certifiable("(x*a11)*(b11)*(c11/x)\n", Ring::residues(2)),
                "certificates cover a family over Q, and this one is over GF(2)");
    const LinearForm a = LinearForm::entry(0);
    const LinearForm b = LinearForm::entry(1);
    const auto program = [](std::vector<Product> products) {
        Reading reading;
        reading.scheme = {{1, 1, 1}, std::move(products), false};
        return verify_reading("test", reading, certifying({}));
    };
    both_refuse(program({{a, a, a}}), only_bilinear);
    BOOST_TEST(
        refusal(coq, program({{b, a, a}})) ==
        "no certificate: a Coq certificate covers only a valid scheme; a .json one covers this verdict");
    BOOST_TEST(contains(certificate_text(json, program({{a, a + b, a}, {a, a, Rational(-1) * a}}), {}),
                        R"("verdict": "program")"));
}

BOOST_AUTO_TEST_CASE(coq_refuses_what_only_json_covers) {
    const Result wrong = certifiable("(a11)*(b11)*(2*c11)\n");
    BOOST_TEST(
        refusal(coq, wrong) ==
        "no certificate: a Coq certificate covers only a valid scheme; a .json one gives a refutation");
    BOOST_TEST(contains(certificate_text(json, wrong, {}), R"("equation": [0, 0, 0])"));
    BOOST_TEST(refusal(coq, certifiable("(x*a11)*(b11)*(c11/x)\n")) ==
               "no certificate: a Coq certificate covers no free parameter; a .json one covers a family");
}

BOOST_AUTO_TEST_CASE(one_engine_is_not_enough_where_both_can_run) {
    BOOST_CHECK_THROW((void)certificate_text(json, verify_text(strassen_exp), {}), InternalError);
}

BOOST_AUTO_TEST_CASE(past_the_symbolic_limit_it_says_that_one_engine_ran) {
    // Two dense products that cancel: cheap for the brent engine, and too many terms for the other.
    Reading reading;
    reading.scheme = plain_scheme({22, 22, 22});
    std::vector<Term> terms(reading.scheme.entries(factor_u));
    for (std::uint32_t index = 0; index < terms.size(); ++index)
        terms[index] = {index, 0, 1};
    const LinearForm dense(terms);
    reading.scheme.products.push_back({dense, dense, dense});
    reading.scheme.products.push_back({dense, dense, Rational(-1) * dense});
    BOOST_REQUIRE(!symbolic_engine_takes(reading.scheme));

    const Result result = verify_reading("test", reading, certifying({}));
    BOOST_TEST(contains(certificate_text(json, result, {}), R"("engines": ["brent"],)"));
    for (const CertificateKind kind : {json, coq}) {
        BOOST_TEST(contains(certificate_text(kind, result, {}), "only the brent engine ran"));
        BOOST_TEST(!contains(certificate_text(kind, certifiable(strassen_exp), {}), "only the brent"));
    }
}

BOOST_AUTO_TEST_CASE(neither_directories_nor_the_order_of_sources_show) {
    const Result result = certifiable(strassen_exp);
    const auto text = [&](CertificateKind kind, const std::string& first, const std::string& second,
                          bool swap) {
        RecipeTree recipe{"sum", first + " + " + second, {2, 2, 2}, 7};
        recipe.parts = {{"file", first, {1, 2, 2}, 4}, {"file", second, {1, 2, 2}, 3}};
        std::vector<SourceFile> sources{{first, sha256("1")}, {second, sha256("2")}};
        if (swap)
            std::swap(sources[0], sources[1]);
        return certificate_text(kind, result, sources, &recipe);
    };
    for (const CertificateKind kind : {json, coq})
        BOOST_TEST(text(kind, "in/s", "/far/in/s2", true) == text(kind, "s", "s2", false));
    BOOST_TEST(contains(text(json, "in/s", "/far/in/s2", false), R"("text": "s + s2")"));
}

BOOST_AUTO_TEST_SUITE_END()
