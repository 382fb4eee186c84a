#include "tests/check/naive.hpp"

#include "verifier/check/brent/dense/dense.hpp"
#include "verifier/check/brent/dense/residues.hpp"
#include "verifier/transform/operations.hpp"

using namespace verifier;
using namespace verifier::testing;

namespace {

using Method = DensePlan::Method;

// Each exact method, in each order of the axes, and with each vector target.
std::set<Method> require_every_dense_plan_agrees(const Scheme& scheme, const Ring& ring) {
    const Residual expected = naive_residual(scheme, ring);
    const IntegerTensor tensor(scheme, ring, expected.listed);
    const Residual swept = brent_residual(scheme, ring, tensor, choose_plan(scheme, tensor), {});
    std::set<Method> tried;
    std::array order = all_factors;
    std::size_t turn = 0;
    do {
        const auto axis = [&](std::size_t k) { return Axis(scheme, tensor, order[k], Differences::none); };
        if (tensor.layers > 1 && order[2] != factor_w)
            continue;
        for (const Method method : exact_methods(tensor, ring, axis(0)))
            for (const VectorTarget target : available_targets()) {
                // With many steps to a pass, the entries that the first prime leaves open are computed in
                // full.
                const Plan plan{axis(0), axis(1), axis(2), ++turn % 3 == 0 ? 100'000'000'000U : 1U};
                const Residual found =
                    dense_residual(scheme, ring, tensor, {method, plan}, {.jobs = 2, .target = target});
                require_same(found, expected);
                BOOST_REQUIRE_EQUAL(found.lowest_power, swept.lowest_power);
                const Integer& m = ring.characteristic();
                BOOST_REQUIRE(
                    !m.is_zero() ? gcd(found.content.numerator(), m) == gcd(swept.content.numerator(), m)
                    : found.content_is_of_a_sample ? gcd(found.content, swept.content) == swept.content
                                                   : found.content == swept.content);
                tried.insert(method);
            }
    } while (std::next_permutation(order.begin(), order.end()));
    return tried;
}

LinearForm full_form(Random& random, std::uint32_t entries, const Integer& size) {
    std::vector<Term> terms;
    for (std::uint32_t entry = 0; entry < entries; ++entry)
        terms.push_back({entry, 0, size * random.between(-3, 3) + random.between(-1, 1)});
    return LinearForm(std::move(terms));
}

// It is valid, with products that cancel in threes and are dense enough for the kernel.
Scheme with_dense_products(Random& random, Shape shape, int triples, const Integer& size) {
    Scheme scheme = plain_scheme(shape);
    for (int k = 0; k < triples; ++k) {
        Product product;
        for (const std::size_t factor : all_factors)
            product[factor] = full_form(random, shape.entries(factor), size);
        const LinearForm other = full_form(random, shape.entries(factor_v), size);
        scheme.products.push_back(product);
        scheme.products.push_back({product[0], other, product[2]});
        scheme.products.push_back({Rational(-1) * product[0], product[1] + other, product[2]});
    }
    return scheme;
}

void spoil(Scheme& scheme, const Rational& by) {
    scheme.products.back()[factor_w] = scheme.products.back()[factor_w] + LinearForm::entry(1, by);
}

} // namespace

BOOST_AUTO_TEST_CASE(every_dense_method_gives_the_naive_result) {
    Random random(15);
    std::set<Method> tried;
    for (int round = 0; round < rounds(16); ++round) {
        const Shape shape{3, 3 + random.below(2), 3 + random.below(3)};
        // Around the sizes at which operands outgrow 16 bits, and sums 31 and 53.
        const int bits = std::array{0, 5, 6, 7, 13, 14, 15, 90}[round % 8];
        Scheme scheme = with_dense_products(random, shape, 1, power(2, bits));
        if (round % 3 != 0)
            spoil(scheme, round % 3 == 1 ? Rational(6) : Rational(1, 5));
        tried.merge(require_every_dense_plan_agrees(
            scheme, round < 8 ? Ring::rationals() : Ring::residues(round % 2 == 0 ? 6 : 1'000'003)));
    }
    BOOST_CHECK_EQUAL(tried.size(), 4);
}

BOOST_AUTO_TEST_CASE(a_symbol_s_powers_are_kept_apart_in_dense_sums) {
    Random random(16);
    for (const Ring& ring : {Ring::rationals(), Ring::gaussian_rationals()}) {
        Scheme scheme = with_dense_products(random, {3, 3, 3}, 1, 2);
        LinearForm& form = scheme.products.back()[factor_u];
        form = form + scaled(form, Scalar({Term{0, 1, 1}, Term{0, 2, 5}}));
        require_every_dense_plan_agrees(scheme, ring);
    }
}

BOOST_AUTO_TEST_CASE(an_error_that_the_first_primes_divide_is_still_found) {
    Random random(17);
    Scheme scheme = with_dense_products(random, {2, 2, 2}, 1, 1);
    const IntegerTensor tensor(scheme, Ring::rationals(), 0);
    Integer error = 1;
    // The engine starts from the largest prime for which doubles are exact, which depends on the slices.
    for (std::int64_t reaching = 1; reaching < 12; ++reaching)
        for (std::int64_t q = floor_square_root((std::int64_t{1} << 53) / reaching).small(), left = 2;
             left != 0; --q)
            if (Integer(q).is_prime() && left-- != 0)
                error *= q;
    spoil(scheme, error);
    BOOST_CHECK(require_every_dense_plan_agrees(scheme, Ring::rationals()) == std::set{Method::primes});
}

// Moduli that share factors would multiply past the bound, and all divide this error.
BOOST_AUTO_TEST_CASE(only_primes_count_towards_the_bound) {
    const auto with_error = [](const Integer& error) {
        Scheme scheme = plain_scheme({1, 1, 1});
        scheme.products.push_back({LinearForm::entry(0), LinearForm::entry(0), LinearForm::entry(0, error)});
        return scheme;
    };
    const Scheme small = with_error(1);
    const IntegerTensor tensor(small, Ring::rationals(), 0);
    const std::int64_t largest = largest_modulus(tensor, Axis(small, tensor, factor_u, Differences::none));
    Integer error = 1;
    for (std::int64_t q = largest; q > largest - 20; --q)
        error = lcm(error, q);
    BOOST_CHECK(require_every_dense_plan_agrees(with_error(error), Ring::rationals()) ==
                std::set{Method::primes});
    BOOST_CHECK(require_every_dense_plan_agrees(with_error(error), Ring::residues(largest)) ==
                std::set{Method::modulus});
    BOOST_CHECK(require_every_dense_plan_agrees(with_error(error), Ring::residues(largest + 1)).empty());
}

BOOST_AUTO_TEST_CASE(each_dense_method_reports_progress_and_keeps_to_the_limits) {
    Random random(19);
    for (const auto& [bits, method] :
         {std::pair{1, Method::words}, {1, Method::doubles}, {40, Method::primes}}) {
        Scheme scheme = with_dense_products(random, {3, 3, 3}, 1, power(2, bits));
        spoil(scheme, 1);
        const Ring ring = Ring::rationals();
        const IntegerTensor tensor(scheme, ring, 0);
        const auto axis = [&](std::size_t factor) { return Axis(scheme, tensor, factor, Differences::none); };
        const auto run = [&, chosen = method](std::uint64_t steps, const CheckOptions& options) {
            return dense_residual(scheme, ring, tensor, {chosen, {axis(0), axis(1), axis(2), steps}}, options)
                .failing;
        };
        bool has_ended = false;
        BOOST_CHECK_GT(
            run(1, {.progress = [&](std::uint64_t done, std::uint64_t all) { has_ended = done == all; }}),
            20);
        BOOST_CHECK(has_ended);
        BOOST_CHECK_THROW(run(1, {.work_limit = 20}), OverBudget);
        const Budget budget(100'000'000);
        BOOST_CHECK_THROW(run(200'000'000, {}), OverBudget);
    }
}

BOOST_AUTO_TEST_CASE(a_dense_plan_lays_a_symbol_s_powers_along_its_lanes) {
    Random random(20);
    Scheme scheme = with_dense_products(random, {3, 24, 3}, 300, 512);
    LinearForm& form = scheme.products.back()[factor_w];
    form = scaled(form, Scalar({Term{0, 1, 1}}));
    const IntegerTensor tensor(scheme, Ring::rationals(), 0);
    const std::optional<DensePlan> plan =
        choose_dense_plan(scheme, Ring::rationals(), tensor, choose_plan(scheme, tensor));
    BOOST_CHECK(plan && plan->plan.lanes.factor == factor_w);
}

BOOST_AUTO_TEST_CASE(a_sum_past_a_method_s_range_is_not_given_to_it) {
    for (const int bits : {31, 32, 53, 54, 64}) {
        Scheme scheme = plain_scheme({1, 1, 1});
        scheme.products.push_back(
            {LinearForm::entry(0), LinearForm::entry(0), LinearForm::entry(0, power(2, bits))});
        const std::set<Method> tried = require_every_dense_plan_agrees(scheme, Ring::rationals());
        BOOST_CHECK(!tried.contains(Method::words));
        BOOST_CHECK_EQUAL(tried.contains(Method::doubles), bits < 53);
    }
}

// These are too large for the naive loop, but their residual is known.
BOOST_AUTO_TEST_CASE(dense_schemes_get_dense_plans_and_sparse_ones_do_not) {
    Random random(18);
    const Shape shape{7, 8, 9};
    for (const auto& [bits, modulus, method] : {std::tuple{2, 0, Method::words},
                                                {9, 0, Method::doubles},
                                                {40, 0, Method::primes},
                                                {40, 5, Method::modulus}}) {
        const Ring ring = modulus == 0 ? Ring::rationals() : Ring::residues(modulus);
        Scheme scheme = with_dense_products(random, shape, 200, power(2, bits));
        const IntegerTensor tensor(scheme, ring, 0);
        const std::optional<DensePlan> plan =
            choose_dense_plan(scheme, ring, tensor, choose_plan(scheme, tensor));
        BOOST_REQUIRE(plan && plan->method == method);
        BOOST_CHECK(check(scheme, ring, {.jobs = 2}).verdict == Verdict::valid);
        BOOST_CHECK_THROW(static_cast<void>(check(scheme, ring, {.work_limit = 1000})), OverBudget);

        spoil(scheme, 3);
        const auto& [u, v, w] = scheme.products.back();
        const Finding finding = check(scheme, ring, {.jobs = 2});
        BOOST_CHECK_EQUAL(finding.residual.failing, reduced(u, ring).size() * reduced(v, ring).size());
        if (modulus == 0)
            BOOST_CHECK(moduli_of(scheme, ring, finding, {}).primes == std::vector<Integer>{3});
    }
    const Scheme sparse = kronecker(kronecker(strassen(), strassen()), kronecker(strassen(), strassen()));
    const IntegerTensor tensor(sparse, Ring::rationals(), 0);
    BOOST_CHECK(!choose_dense_plan(sparse, Ring::rationals(), tensor, choose_plan(sparse, tensor)));
}
