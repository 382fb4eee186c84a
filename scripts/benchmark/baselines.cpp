#include "scripts/benchmark/baselines.hpp"

#include "verifier/check/brent/integer_tensor.hpp"
#include "verifier/diagnose/equations.hpp"
#include "verifier/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace verifier::baseline {
namespace {

struct Fraction {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
};

Fraction lowest_terms(std::int64_t numerator, std::int64_t denominator) {
    const std::int64_t common = std::gcd(numerator, denominator);
    return {numerator / common, denominator / common};
}

Fraction operator*(Fraction a, Fraction b) {
    return lowest_terms(a.numerator * b.numerator, a.denominator * b.denominator);
}

Fraction operator+(Fraction a, Fraction b) {
    return lowest_terms(a.numerator * b.denominator + b.numerator * a.denominator,
                        a.denominator * b.denominator);
}

} // namespace

std::uint64_t dense_fractions(const Scheme& scheme, unsigned jobs) {
    const std::size_t rank = scheme.rank();
    std::array<std::vector<Fraction>, 3> dense; // entry by entry, so that the inner loop reads in order
    for (const std::size_t factor : all_factors) {
        dense[factor].resize(scheme.entries(factor) * rank);
        for (std::size_t t = 0; t < rank; ++t)
            for (const Term& term : scheme.products[t][factor])
                dense[factor][term.index * rank + t] = {term.coefficient.numerator().small(),
                                                        term.coefficient.denominator().small()};
    }
    std::atomic<std::uint64_t> failing = 0;
    parallel_for(scheme.entries(factor_u), jobs, [&](std::size_t u) {
        for (std::uint32_t v = 0; v < scheme.entries(factor_v); ++v)
            for (std::uint32_t w = 0; w < scheme.entries(factor_w); ++w) {
                Fraction sum;
                for (std::size_t t = 0; t < rank; ++t)
                    sum = sum + dense[0][u * rank + t] * dense[1][v * rank + t] * dense[2][w * rank + t];
                if (sum.numerator !=
                    (expects_one(scheme, {static_cast<std::uint32_t>(u), v, w}) ? sum.denominator : 0))
                    ++failing;
            }
    });
    return failing;
}

std::uint64_t sparse_loop(const Scheme& scheme, unsigned jobs) {
    const IntegerTensor tensor(scheme, Ring::rationals(), 0);
    const SparseRows& u = tensor.factors[factor_u];
    const SparseRows& v = tensor.factors[factor_v];
    const SparseRows& w = tensor.factors[factor_w];
    std::vector<std::vector<std::pair<std::uint32_t, std::int64_t>>> slices(scheme.entries(factor_u));
    for (std::uint32_t t = 0; t < tensor.rank(); ++t)
        for (std::uint32_t at = u.starts[t]; at < u.starts[t + 1]; ++at)
            slices[u.indices[at]].emplace_back(t, (tensor.scales[t] * u.values[at]).small());
    const std::size_t columns = scheme.entries(factor_w);
    std::atomic<std::uint64_t> failing = tensor.left_out.failing;
    parallel_for(slices.size(), jobs, [&](std::size_t slice) {
        std::vector<Signed128> sums(scheme.entries(factor_v) * columns);
        for (const auto& [t, scale] : slices[slice])
            for (std::uint32_t j = v.starts[t]; j < v.starts[t + 1]; ++j) {
                Signed128* const row = sums.data() + v.indices[j] * columns;
                const std::int64_t weight = scale * v.values[j].small();
                for (std::uint32_t k = w.starts[t], end = w.starts[t + 1]; k < end; ++k)
                    row[w.indices[k]] += Signed128{weight} * w.values[k].small();
            }
        failing += std::count_if(sums.begin(), sums.end(), [](Signed128 sum) { return sum != 0; });
    });
    return failing;
}

} // namespace verifier::baseline
