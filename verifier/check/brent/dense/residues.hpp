// An IntegerTensor's slices in machine numbers: as they are, or modulo a small number.
#pragma once

#include "verifier/check/brent/dense/slices.hpp"
#include "verifier/check/brent/kernel.hpp"
#include "verifier/check/brent/plan.hpp"

namespace verifier {

// With residues of at most q/2 in magnitude, each term of a sum is at most 2q·q/2 = q². So doubles are exact
// modulo any q for which q² times the number of tensors in a slice is below 2^53. This is the largest.
[[nodiscard]] inline std::int64_t largest_modulus(const IntegerTensor& tensor, const Axis& slices) {
    std::vector<std::int64_t> reaching(slices.size);
    for (const std::uint32_t slice : tensor.factors[slices.factor].indices)
        ++reaching[slice];
    const std::int64_t most = *std::max_element(reaching.begin(), reaching.end()) + 1;
    return floor_square_root((std::int64_t{1} << 53) / most).small();
}

// With no modulus, the tensor's bound must be below 2^31 for words, and 2^53 for doubles.
template <class Arithmetic>
[[nodiscard]] Slices<Arithmetic> slices_of(const IntegerTensor& tensor, const Plan& plan,
                                           std::int64_t modulus, const CheckOptions& options) {
    const auto representative = [modulus](const Integer& value) {
        if (modulus == 0 || (value.is_small() && 2 * std::abs(value.small()) <= modulus))
            return value.small();
        const auto residue = static_cast<std::int64_t>(value.modulo(static_cast<std::uint64_t>(modulus)));
        return 2 * residue > modulus ? residue - modulus : residue;
    };
    const std::array axes{plan.slices, plan.rows, plan.lanes};
    std::array<typename Slices<Arithmetic>::Factor, 3> factors;
    parallel_for(axes.size(), options.jobs, [&](std::size_t side) {
        const SparseRows& rows = tensor.factors[axes[side].factor];
        factors[side] = {&rows, axes[side].size};
        factors[side].values.reserve(rows.values.size());
        for (std::size_t t = 0; t < tensor.rank(); ++t) {
            const std::int64_t scale = side == 0 ? representative(tensor.scales[t]) : 1;
            for (std::uint32_t at = rows.starts[t]; at < rows.starts[t + 1]; ++at)
                factors[side].values.push_back(static_cast<typename Arithmetic::Value>(
                    representative(scale * representative(rows.values[at]))));
        }
    });
    return {std::move(factors), static_cast<double>(modulus),
            options.target.value_or(available_targets().back())};
}

// The class in [0, modulus) of an integer below 2^53. The estimate of the quotient only saves a division.
[[nodiscard]] inline std::int64_t residue_of(double sum, std::int64_t modulus, double reciprocal) {
    std::int64_t residue =
        static_cast<std::int64_t>(sum) - modulus * static_cast<std::int64_t>(sum * reciprocal);
    residue += residue < 0 ? modulus : 0;
    residue -= residue >= modulus ? modulus : 0;
    return residue >= 0 && residue < modulus ? residue : (residue % modulus + modulus) % modulus;
}

// For a ring of characteristic 0. primes.cpp has the argument.
[[nodiscard]] Residual residual_by_primes(const IntegerTensor& tensor, const Plan& plan,
                                          const CheckOptions& options);

} // namespace verifier
