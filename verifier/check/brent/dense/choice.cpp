// Whether a dense plan pays. The costs are rough counts of a processor's cycles, and change no result.
#include "verifier/check/brent/dense/dense.hpp"
#include "verifier/check/brent/dense/residues.hpp"

namespace verifier {
namespace {

using Method = DensePlan::Method;

constexpr double cycles_worth_a_choice = 2e7;
constexpr double steps_in_a_cycle = 4;

double cycles_of_sweep(const IntegerTensor& tensor, const Plan& sweep) {
    const std::uint64_t bits = tensor.bound.bits();
    if (bits < 64)
        return static_cast<double>(sweep.vector_steps) * (bits < 16 ? 2 : bits < 32 ? 4 : 8);
    return static_cast<double>(sweep.steps) *
           (bits < 128 ? 5 : 4.0 * static_cast<double>(weight_of_a_step(tensor)));
}

double cycles_of_a_pass(const IntegerTensor& tensor, const Plan& plan, Method method) {
    const SparseRows& slices = tensor.factors[plan.slices.factor];
    const SparseRows& rows = tensor.factors[plan.rows.factor];
    const SparseRows& lanes = tensor.factors[plan.lanes.factor];
    const double if_dense = method == Method::words
                                ? cycles_if_dense<InWords>(plan.rows.size, plan.lanes.size)
                                : cycles_if_dense<InDoubles>(plan.rows.size, plan.lanes.size);
    double cycles =
        (method == Method::words ? 1.0 : 10.0) * plan.slices.size * plan.rows.size * plan.lanes.size;
    double dense_bytes = 0;
    for (std::size_t t = 0; t < tensor.rank(); ++t) {
        const double if_sparse = cycles_if_sparse(rows.size(t), lanes.size(t));
        std::size_t dense = if_dense < if_sparse ? slices.size(t) : 0;
        dense_bytes +=
            dense == 0 ? 0 : (method == Method::words ? 2.0 : 8.0) * (plan.rows.size + plan.lanes.size + 32);
        if (dense != 0 && method == Method::words) {
            const std::int64_t in_rows = rows.largest(t).small();
            const std::int64_t in_lanes = lanes.largest(t).small();
            for (std::uint32_t at = slices.starts[t]; at < slices.starts[t + 1]; ++at)
                dense -= fits_words(tensor.scales[t].small() * slices.values[at].small(), in_rows, in_lanes)
                             ? 0
                             : 1;
        }
        cycles +=
            if_dense * static_cast<double>(dense) + if_sparse * static_cast<double>(slices.size(t) - dense);
        cycles += static_cast<double>(slices.size(t) + rows.size(t) + lanes.size(t)) *
                  (20 + static_cast<double>(tensor.bound.bits()) / 32);
    }
    const double cells = static_cast<double>(padded(plan.rows.size) * padded(plan.lanes.size));
    const double bytes =
        std::max({dense_bytes, 8 * cells, method == Method::primes ? cells * plan.slices.size / 8 : 0});
    return bytes > limits::brent_memory.most ? std::numeric_limits<double>::infinity() : cycles;
}

} // namespace

std::optional<DensePlan> choose_dense_plan(const Scheme& scheme, const Ring& ring,
                                           const IntegerTensor& tensor, const Plan& sweep) {
    double least = cycles_of_sweep(tensor, sweep);
    if (least < cycles_worth_a_choice +
                    static_cast<double>(scheme.entries(0)) * scheme.entries(1) * scheme.entries(2))
        return std::nullopt;
    const double steps_of_sweep =
        static_cast<double>(sweep.steps) * static_cast<double>(weight_of_a_step(tensor));
    std::optional<DensePlan> best;
    for (const std::size_t lanes : all_factors) {
        if (tensor.layers > 1 && lanes != factor_w)
            continue;
        const auto axis = [&](std::size_t factor) {
            return Axis(scheme, tensor, factor % 3, Differences::none);
        };
        Plan plan{axis(lanes + 1), axis(lanes + 2), axis(lanes)};
        if (tensor.factors[plan.slices.factor].indices.size() >
            tensor.factors[plan.rows.factor].indices.size())
            std::swap(plan.slices, plan.rows); // only the zeros along the slices save work
        for (const Method method : exact_methods(tensor, ring, plan.slices)) {
            const std::uint64_t bits_in_a_pass = Integer(largest_modulus(tensor, plan.slices)).bits() - 1;
            const auto passes =
                static_cast<double>(method == Method::primes ? tensor.bound.bits() / bits_in_a_pass + 1 : 1);
            const double cycles = cycles_of_a_pass(tensor, plan, method);
            if (cycles * passes >= least)
                continue;
            least = cycles * passes;
            // No limit on work that admits the sweep may refuse a quicker plan.
            plan.steps = static_cast<std::uint64_t>(
                std::min({steps_in_a_cycle * cycles, steps_of_sweep / passes, 1e18}));
            best = {method, plan};
        }
    }
    return best;
}

} // namespace verifier
