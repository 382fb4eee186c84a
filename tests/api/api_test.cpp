#include <fmm/verify.hpp>

#include "tests/common/schemes.hpp"

#include <boost/test/unit_test.hpp>
#include <unistd.h>

#include <filesystem>
#include <thread>

using verifier::testing::contains;
using verifier::testing::strassen_exp;
using Numbers = std::vector<std::int64_t>;
using Texts = std::vector<std::string>;

namespace {

template <class Body>
std::string error_of(Body body) {
    try {
        static_cast<void>(body());
    } catch (const fmm::Error& error) {
        return error.what();
    }
    return "no error";
}

} // namespace

BOOST_AUTO_TEST_CASE(arrays_have_w_indexed_like_the_result) {
    // (a1, a2)ᵀ·(b1, b2), in the order c11, c12, c21, c22.
    const Numbers u{1, 0, 1, 0, 0, 1, 0, 1};
    const Numbers v{1, 0, 0, 1, 1, 0, 0, 1};
    Numbers w{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    BOOST_CHECK(fmm::Scheme({2, 1, 2}, u, v, w).verify({.both_engines = true}).valid());
    w[5] = INT64_MIN + 1;
    const fmm::Scheme wrong({2, 1, 2}, u, v, w);
    const fmm::Report report = wrong.verify();
    BOOST_CHECK(report.verdict == fmm::Verdict::invalid && report.failing_equations == 1U);
    BOOST_CHECK(contains(report.hints.at(0), "product 2"));
    BOOST_CHECK(wrong.verify({.ring = "Z/65536"}).valid());
}

BOOST_AUTO_TEST_CASE(coefficients_may_be_text) {
    const fmm::Report report = fmm::Scheme({1, 1, 1}, Texts{"1+i"}, Texts{"0.5 - i/2"}, Texts{"1"}).verify();
    BOOST_CHECK(report.valid() && report.ring == "Q(i)");
    BOOST_CHECK(fmm::Scheme({1, 1, 1}, Texts{"1+x"}, Texts{"1"}, Texts{"1"}).verify().verdict ==
                fmm::Verdict::approximate);
    BOOST_CHECK(fmm::Scheme::parse("c11 = b11*a11").verify().verdict == fmm::Verdict::commutative);
}

BOOST_AUTO_TEST_CASE(bad_input_is_an_error_with_its_place) {
    const Numbers one{1};
    BOOST_CHECK(contains(error_of([&] {
                             return fmm::Scheme({2, 2, 2}, one, one, one);
                         }),
                         "U has 1 coefficient"));
    BOOST_CHECK(contains(error_of([&] { return fmm::Scheme({0, 2, 2}, one, one, one); }), "zero"));
    BOOST_CHECK(contains(error_of([&] {
                             return fmm::Scheme({1, 1, 1}, Texts{"1 2"}, Texts{"1"}, Texts{"1"});
                         }),
                         "'1 2'"));
    BOOST_CHECK_EQUAL(error_of([] { return fmm::Scheme::parse("a11*b11*c11/0"); }),
                      "contents:1:13: division by zero");
    BOOST_CHECK(
        contains(error_of([] { return fmm::Scheme::read("no such file"); }), "no such file: cannot read"));
    BOOST_CHECK(contains(error_of([] { return fmm::Scheme::parse(strassen_exp).verify({.ring = "GF(6)"}); }),
                         "prime"));
    BOOST_CHECK(contains(error_of([] { return fmm::Scheme::construct("2x2x2 *"); }), "recipe:1:"));
}

BOOST_AUTO_TEST_CASE(a_constructed_scheme_is_written_read_and_certified) {
    const fmm::Scheme built = fmm::Scheme::construct("7x7x7", "Z");
    BOOST_CHECK(built.shape() == (fmm::Shape{7, 7, 7}) && built.rank() == 250);
    const std::string path =
        std::filesystem::temp_directory_path() / ("fmm-api-" + std::to_string(getpid()) + ".json");
    built.write(path);
    const fmm::Scheme read = fmm::Scheme::read(path).at(0);
    std::filesystem::remove(path);
    BOOST_CHECK_EQUAL(read.verify().digest, built.verify().digest);
    BOOST_CHECK(contains(built.certify(fmm::Certificate::json), "\"recipe\""));
    BOOST_CHECK(contains(read.certify(fmm::Certificate::json), read.verify().digest));
    BOOST_CHECK(contains(read.certify(fmm::Certificate::coq), "Print Assumptions"));
}

BOOST_AUTO_TEST_CASE(threads_may_share_a_scheme_with_large_coefficients) {
    const std::string big(60, '7');
    const fmm::Scheme shared =
        fmm::Scheme::parse(strassen_exp + "(" + big + "*a11+a12)*b11*(c11-c11) + " + big + "*a11*b21*c11");
    std::array<int, 4> agreeing{};
    {
        std::vector<std::thread> threads;
        threads.reserve(agreeing.size());
        for (int& count : agreeing)
            threads.emplace_back([&] {
                count += fmm::Scheme::construct("3x3x4").rank() == 29 ? 1 : 0;
                for (int i = 0; i < 20; ++i)
                    count += shared.verify({.both_engines = true}).failing_equations == 1U &&
                                     shared.verify({.ring = "GF(7)"}).valid()
                                 ? 1
                                 : 0;
            });
        for (std::thread& thread : threads)
            thread.join();
    }
    BOOST_CHECK((agreeing == std::array{21, 21, 21, 21}));
}

namespace {

constexpr std::size_t line_of_the_slip = __LINE__ + 4;
template <class T>
std::vector<std::vector<T>> halved_inner_product(const std::vector<std::vector<T>>& a,
                                                 const std::vector<std::vector<T>>& b, bool slips) {
    const T difference = slips ? a[0][0] + a[0][1] : a[0][0] - a[0][1];
    T sum = 0;
    sum += (a[0][0] + a[0][1]) * (b[0][0] + b[1][0]);
    sum -= -difference * (b[0][0] - b[1][0]) * 1.0;
    return {{sum / 2}};
}

} // namespace

BOOST_AUTO_TEST_CASE(a_template_is_traced) {
    const auto traced = [](bool slips) {
        return fmm::trace({1, 2, 1}, [&](const fmm::Matrix& a, const fmm::Matrix& b) {
            return halved_inner_product(a, b, slips);
        });
    };
    BOOST_CHECK(traced(false).verify().valid() && traced(false).rank() == 2);
    BOOST_CHECK_EQUAL(traced(false).statistics().additions, 5);
    BOOST_CHECK_EQUAL(traced(true).verify().line, line_of_the_slip);
    BOOST_CHECK(contains(error_of([] { return fmm::Number(1) / 0; }), "zero"));
}

BOOST_AUTO_TEST_CASE(a_scheme_gives_its_coefficients_and_its_failing_equations) {
    const fmm::Scheme wrong = fmm::Scheme::parse("(a11/2)*(b11)*(c11)");
    BOOST_CHECK_EQUAL(wrong.products().at(0)[0].at(0).coefficient, "1/2");
    BOOST_CHECK_EQUAL(wrong.verify().equations.at(0).found, "1/2");
    const fmm::Report brief = wrong.verify({.verdict_only = true});
    BOOST_CHECK(brief.failing_equations == 1U && brief.digest.empty() && brief.hints.empty());
    BOOST_CHECK(contains(wrong.text(".mpl"), "TriadSet"));
}

BOOST_AUTO_TEST_CASE(work_can_be_interrupted) {
    const fmm::Scheme scheme = fmm::Scheme::parse(strassen_exp);
    const fmm::Interruptible at_once([] { return true; });
    BOOST_CHECK_THROW(static_cast<void>(scheme.verify()), fmm::Interruptible::Interrupted);
}
