#include "verifier/check/brent/plan.hpp"

#include "verifier/support/error.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Counts = std::vector<std::uint32_t>; // of nonzeros, for each rank-one tensor

Counts count_nonzeros(const SparseRows& rows, const Axis& axis) {
    Counts counts(rows.starts.size() - 1);
    if (axis.line_length == 1) {
        for (std::size_t t = 0; t < counts.size(); ++t)
            counts[t] = static_cast<std::uint32_t>(rows.size(t));
        return counts;
    }
    // Each nonzero makes two differences, less those that it shares with the entry before it.
    const std::uint32_t stride = axis.transposed ? axis.lines() : 1;
    std::vector<const Integer*> before(axis.size + stride);
    for (std::size_t t = 0; t < counts.size(); ++t) {
        for (std::uint32_t at = rows.starts[t]; at < rows.starts[t + 1]; ++at) {
            const Integer* previous = before[rows.indices[at]];
            counts[t] += previous == nullptr ? 2 : *previous == rows.values[at] ? 0 : 1;
            before[rows.indices[at] + stride] = &rows.values[at];
        }
        for (std::uint32_t at = rows.starts[t]; at < rows.starts[t + 1]; ++at)
            before[rows.indices[at] + stride] = nullptr;
    }
    return counts;
}

struct Choice {
    Axis axis;
    Counts counts;
};

// The multiplications when the third factor takes at most `most_vectors` steps.
std::uint64_t steps(const Choice& a, const Choice& b, const Choice& c, std::uint32_t most_vectors) {
    Unsigned128 total = 0;
    for (std::size_t t = 0; t < a.counts.size(); ++t)
        total += std::uint64_t{a.counts[t]} * b.counts[t] * std::min(c.counts[t], most_vectors);
    return static_cast<std::uint64_t>(std::min(total, Unsigned128{1} << 62));
}

std::uint64_t steps(const Choice& a, const Choice& b, const Choice& c) {
    return steps(a, b, c, c.axis.size);
}

void take_differences_that_pay(const Scheme& scheme, const IntegerTensor& tensor,
                               std::array<Choice, 3>& chosen) {
    std::array<std::vector<Choice>, 3> choices;
    for (const std::size_t factor : all_factors) {
        choices[factor].push_back(chosen[factor]);
        if (factor == factor_w && tensor.layers > 1)
            continue;
        for (const Differences differences : {Differences::along_rows, Differences::along_columns}) {
            const Axis axis(scheme, tensor, factor, differences);
            choices[factor].push_back({axis, count_nonzeros(tensor.factors[factor], axis)});
        }
    }
    std::uint64_t least = steps(chosen[0], chosen[1], chosen[2]) / 2;
    for (const Choice& u : choices[0])
        for (const Choice& v : choices[1])
            for (const Choice& w : choices[2])
                if (const std::uint64_t cost = steps(u, v, w); cost < least) {
                    least = cost;
                    chosen = {u, v, w};
                }
}

} // namespace

Axis::Axis(const Scheme& scheme, const IntegerTensor& tensor, std::size_t of_factor, Differences differences)
    : factor(of_factor), size(scheme.entries(factor) * (factor == factor_w ? tensor.layers : 1)) {
    if (differences == Differences::none)
        return;
    require(size == scheme.shape.entries(factor), "differences are taken in a plain matrix");
    transposed = differences == Differences::along_columns;
    line_length = transposed ? scheme.shape.rows(factor) : scheme.shape.columns(factor);
}

// A step on big integers costs about as much as a call and a schoolbook product of their words.
std::uint64_t weight_of_a_step(const IntegerTensor& tensor) {
    const std::uint64_t words = tensor.bound.bits() / 64;
    return words < 2 ? 1 : 20 + words * words / 4;
}

Plan choose_plan(const Scheme& scheme, const IntegerTensor& tensor) {
    std::array<Choice, 3> chosen;
    std::uint64_t nonzeros = 0;
    for (const std::size_t factor : all_factors) {
        const Axis axis(scheme, tensor, factor, Differences::none);
        chosen[factor] = {axis, count_nonzeros(tensor.factors[factor], axis)};
        nonzeros += tensor.factors[factor].indices.size();
    }
    // Looking for differences costs a few passes over the nonzeros, which only dense factors repay.
    if (scheme.bilinear && !scheme.tensor && steps(chosen[0], chosen[1], chosen[2]) / 400 > nonzeros)
        take_differences_that_pay(scheme, tensor, chosen);

    constexpr std::uint32_t usual_lanes = 16;
    const auto cost_in_lanes = [&](std::size_t factor) {
        return steps(chosen[(factor + 1) % 3], chosen[(factor + 2) % 3], chosen[factor],
                     chosen[factor].axis.size / usual_lanes + 1);
    };
    std::size_t lanes = factor_w;
    for (const std::size_t factor : {factor_u, factor_v})
        if (tensor.layers == 1 && cost_in_lanes(factor) < cost_in_lanes(lanes))
            lanes = factor;
    std::size_t slices = (lanes + 1) % 3;
    std::size_t rows = (lanes + 2) % 3;
    if (tensor.factors[slices].indices.size() > tensor.factors[rows].indices.size())
        std::swap(slices, rows); // the innermost loop runs over rows, so make it the longer
    return {chosen[slices].axis, chosen[rows].axis, chosen[lanes].axis,
            steps(chosen[0], chosen[1], chosen[2]), cost_in_lanes(lanes)};
}

} // namespace verifier
