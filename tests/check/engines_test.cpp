#include "tests/check/naive.hpp"

#include "verifier/check/symbolic.hpp"
#include "verifier/formats/syntax/ring_names.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

Scheme with_random_powers(Scheme scheme, Random& random) {
    for (Product& product : scheme.products)
        for (LinearForm& form : product) {
            std::vector<Term> terms;
            for (const Term& term : form)
                for (std::uint32_t copies = 1 + random.below(2); copies > 0; --copies)
                    terms.push_back(
                        {term.index, static_cast<std::int32_t>(random.between(-2, 3)), term.coefficient});
            form = LinearForm(std::move(terms));
        }
    return scheme;
}

Scalar x_to_the(int power) {
    return Scalar({Term{0, power, 1}});
}

} // namespace

BOOST_AUTO_TEST_CASE(engines_match_the_naive_loop_on_random_schemes) {
    Random random(1);
    for (int round = 0; round < rounds(120); ++round) {
        const std::int64_t largest = std::int64_t{1} << std::array{1, 3, 8, 18, 36, 61}[round % 6];
        const Shape shape = random.shape(4);
        const Scheme scheme = random_scheme(random, shape, random.below(9), largest);
        for (const char* ring : {"Q", "GF(7)", "Z/77"})
            require_all_agree(scheme, parse_ring(ring));
    }
}

BOOST_AUTO_TEST_CASE(engines_accept_random_valid_schemes) {
    Random random(2);
    for (int round = 0; round < rounds(40); ++round) {
        const Scheme scheme = random_valid_scheme(random, random.shape(4));
        for (const char* ring : {"Q", "GF(11)", "GF(340282366920938463463374607431768211507)"})
            BOOST_REQUIRE_EQUAL(require_all_agree(scheme, parse_ring(ring)).failing, 0);
    }
}

BOOST_AUTO_TEST_CASE(engines_match_the_naive_loop_with_a_symbol) {
    Random random(3);
    for (int round = 0; round < rounds(40); ++round) {
        const Shape shape = random.shape(3);
        const Scheme scheme = with_random_powers(random_scheme(random, shape, random.below(5), 3), random);
        for (const char* ring : {"Q", "GF(7)", "Q(i)", "Q[X]/(2*X^3-X-3/5)"})
            require_all_agree(scheme, parse_ring(ring));
    }
}

BOOST_AUTO_TEST_CASE(every_change_of_one_coefficient_is_refused) {
    Random random(4);
    CheckOptions both;
    both.engine = Engine::both;
    for (const Scheme& valid : {strassen(), random_valid_scheme(random, {2, 3, 2}), plain_scheme({1, 2, 3})})
        for (std::size_t t = 0; t < valid.rank(); ++t)
            for (const std::size_t factor : all_factors)
                for (std::uint32_t entry = 0; entry < valid.entries(factor); ++entry)
                    for (const Rational& change : {Rational(1), Rational(-1), Rational(1, power(10, 40))}) {
                        Scheme scheme = valid;
                        Product& product = scheme.products[t];
                        product[factor] = product[factor] + LinearForm::entry(entry, change);
                        const Finding finding = check(scheme, Ring::rationals(), both);
                        BOOST_REQUIRE(finding.verdict == Verdict::invalid);
                        BOOST_REQUIRE_EQUAL(finding.residual.failing, product[(factor + 1) % 3].size() *
                                                                          product[(factor + 2) % 3].size());
                    }
}

BOOST_AUTO_TEST_CASE(a_ring_must_invert_the_denominators_of_whole_products) {
    Scheme scheme = strassen();
    scheme.products[0][0] = Rational(1, 6) * scheme.products[0][0];
    scheme.products[0][2] = Rational(6) * scheme.products[0][2];
    BOOST_CHECK(check(scheme, Ring::integers()).verdict == Verdict::valid);
    for (const int sign : {1, -1})
        scheme.products.push_back(
            {LinearForm::entry(0, Rational(sign, 6)), LinearForm::entry(0), LinearForm::entry(0)});
    for (const char* ring : {"Z", "GF(2)", "GF(3)", "Z/10"}) {
        const Finding finding = check(scheme, parse_ring(ring));
        BOOST_CHECK(finding.verdict == Verdict::invalid && finding.product_outside_ring == 7U);
    }
    const Finding finding = check(scheme, parse_ring("Z/35"));
    BOOST_CHECK(finding.verdict == Verdict::valid && finding.denominator == 6);
}

BOOST_AUTO_TEST_CASE(the_lowest_power_of_the_error_tells_approximate_from_invalid) {
    for (int power = -2; power <= 3; ++power) {
        Scheme scheme = strassen();
        scheme.products.push_back({scaled(LinearForm::entry(0), x_to_the(power + 5)),
                                   scaled(LinearForm::entry(1), x_to_the(-5)), LinearForm::entry(2)});
        BOOST_CHECK_EQUAL(require_all_agree(scheme, Ring::rationals()).lowest_power, power);
        BOOST_CHECK(check(scheme, Ring::rationals()).verdict ==
                    (power > 0 ? Verdict::approximate : Verdict::invalid));
        BOOST_CHECK(check(scheme, Ring::gaussian_rationals()).verdict == Verdict::invalid);
    }
}

BOOST_AUTO_TEST_CASE(an_identity_can_hold_in_a_number_field_alone) {
    Scheme scheme = strassen();
    scheme.products[0][0] = scaled(scheme.products[0][0], x_to_the(1));
    scheme.products[0][1] = Rational(-1) * scaled(scheme.products[0][1], x_to_the(1));
    BOOST_CHECK_EQUAL(require_all_agree(scheme, Ring::gaussian_rationals()).failing, 0);
    BOOST_CHECK_EQUAL(require_all_agree(scheme, parse_ring("Q[X]/(X^2-3)")).failing, 8);
    BOOST_CHECK_EQUAL(require_all_agree(scheme, Ring::rationals()).failing, 8);
}

BOOST_AUTO_TEST_CASE(any_difference_between_the_engines_is_caught) {
    Scheme scheme = strassen();
    scheme.products.pop_back();
    CheckOptions both;
    both.engine = Engine::both;
    const std::vector<std::function<void(Residual&)>> faults{
        [](Residual& found) { found.failing = 0; },
        [](Residual& found) { found.first.erase(found.first.begin()); },
        [](Residual& found) { ++found.by_entry[factor_v][3]; },
        [](Residual& found) { found.lowest_power = 1; }, [](Residual& found) { found.content = 2; }};
    for (const auto& fault : faults)
        for (const auto engine : {&Engines::brent, &Engines::symbolic}) {
            Engines faulty = real_engines();
            faulty.*engine = [&](const Scheme& given, const Ring& ring, const CheckOptions& options) {
                Residual found = (real_engines().*engine)(given, ring, options);
                fault(found);
                return found;
            };
            for (const Ring& ring : {Ring::rationals(), Ring::residues(6)})
                BOOST_CHECK_THROW(static_cast<void>(check(scheme, ring, both, faulty)), InternalError);
            CheckOptions alone; // each engine is asked exactly when it is chosen
            alone.engine = engine == &Engines::brent ? Engine::symbolic : Engine::brent;
            faulty.*engine = nullptr;
            BOOST_CHECK_EQUAL(check(scheme, Ring::rationals(), alone, faulty).residual.failing, 4);
        }
}

BOOST_AUTO_TEST_CASE(modulo_m_the_engines_need_agree_only_on_what_the_content_shares_with_m) {
    Scheme scheme = strassen();
    scheme.products.pop_back();
    Engines other = real_engines();
    other.brent = [](const Scheme& given, const Ring& ring, const CheckOptions& options) {
        Residual found = real_engines().brent(given, ring, options);
        found.content = ring.characteristic().is_zero() ? Rational(1, 5) : Rational(5);
        return found;
    };
    const CheckOptions both{.engine = Engine::both};
    BOOST_CHECK_EQUAL(check(scheme, Ring::residues(6), both, other).residual.failing, 4);
    BOOST_CHECK_THROW(static_cast<void>(check(scheme, Ring::rationals(), both, other)), InternalError);
}

BOOST_AUTO_TEST_CASE(malformed_schemes_get_no_verdict) {
    Scheme scheme = strassen();
    scheme.products[3][1] = LinearForm::entry(4);
    BOOST_CHECK_THROW(static_cast<void>(check(scheme, Ring::rationals())), InputError);
    BOOST_CHECK_THROW(static_cast<void>(check(Scheme{{2, 0, 2}}, Ring::rationals())), InputError);
}

BOOST_AUTO_TEST_CASE(each_engine_refuses_what_is_past_its_limit) {
    std::vector<Term> terms;
    for (std::uint32_t index = 0; index < 1024; ++index)
        terms.push_back({index, 0, index + 1});
    const Scheme dense{{32, 32, 32}, {Product{LinearForm(terms), LinearForm(terms), LinearForm(terms)}}};
    BOOST_CHECK(!symbolic_engine_takes(dense));
    BOOST_CHECK_THROW(static_cast<void>(symbolic_residual(dense, Ring::rationals(), {})), LimitError);
    CheckOptions options;
    options.work_limit = 1000;
    BOOST_CHECK_THROW(static_cast<void>(check(dense, Ring::rationals(), options)), LimitError);
}

BOOST_AUTO_TEST_CASE(long_numbers_count_against_each_engines_limit) {
    const auto with = [](Shape shape, const std::vector<Rational>& coefficients) {
        Scheme scheme{shape};
        for (const Rational& c : coefficients)
            scheme.products.push_back({LinearForm::entry(0, c), LinearForm::entry(0), LinearForm::entry(0)});
        return scheme;
    };
    const Integer big = power(10, 9000);
    BOOST_CHECK(symbolic_engine_takes(with({128, 128, 128}, {1})));
    BOOST_CHECK(!symbolic_engine_takes(with({128, 128, 128}, {big})));
    BOOST_CHECK(!symbolic_engine_takes(with({128, 128, 128}, {Rational(1, big)})));
    std::vector<Rational> fractions;
    for (int k = 1; k <= 13; ++k)
        fractions.emplace_back(1, big + k);
    BOOST_CHECK(!symbolic_engine_takes(with({1, 1, 1}, fractions)));
    CheckOptions options;
    options.work_limit = 1000;
    BOOST_CHECK(check(strassen(), Ring::rationals(), options).verdict == Verdict::valid);
    BOOST_CHECK_THROW(static_cast<void>(check(with({1, 1, 1}, {big}), Ring::rationals(), options)),
                      LimitError);
}

BOOST_AUTO_TEST_CASE(progress_reaches_its_total) {
    CheckOptions options;
    bool is_done = false;
    options.progress = [&](std::size_t done, std::size_t total) { is_done = done == total; };
    BOOST_CHECK(check(strassen(), Ring::rationals(), options).verdict == Verdict::valid && is_done);
}

// Dense factors are summed by differences, but not where W has layers or U and V range over both matrices.
BOOST_AUTO_TEST_CASE(dense_factors_with_a_symbol_or_mixed_entries) {
    for (const bool bilinear : {true, false}) {
        Scheme scheme{{8, 8, 8}, {Product()}, bilinear};
        for (const std::size_t factor : all_factors)
            for (std::uint32_t entry = 0; entry < scheme.entries(factor); ++entry)
                scheme.products[0][factor] = scheme.products[0][factor] + LinearForm::entry(entry);
        if (bilinear)
            scheme.products[0][factor_w] = scaled(scheme.products[0][factor_w], x_to_the(1));
        scheme.products.resize(40, scheme.products[0]); // enough to outweigh the terms of the trace
        const Plan plan = choose_plan(scheme, IntegerTensor(scheme, Ring::rationals(), 0));
        BOOST_CHECK_EQUAL(plan.rows.line_length, bilinear ? 8 : 1);
        BOOST_CHECK_EQUAL(brent_residual(scheme, Ring::rationals(), {}).failing,
                          bilinear ? 64 * 64 * 64 : 128 * 128 * 64);
    }
}
