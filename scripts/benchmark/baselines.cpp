#include "scripts/benchmark/baselines.hpp"

#include "verifier/check/brent/integer_tensor.hpp"
#include "verifier/diagnose/equations.hpp"
#include "verifier/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

namespace verifier::baseline {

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
