// From a numerical solution to the exact scheme near it. Floating point only proposes: what comes out is
// verified.
#pragma once

#include "verifier/check/options.hpp"
#include "verifier/scheme/scheme.hpp"

#include <complex>

namespace verifier {

struct FarCoefficient {
    std::size_t product;
    std::size_t factor;
    std::uint32_t entry;
    std::complex<double> ratio; // to the largest coefficient of its factor
    double distance;            // from the nearest simple value
};

struct Rounding {
    std::optional<Scheme> scheme;      // verified, over Q or else Q(i)
    std::optional<std::size_t> solved; // the factor that was solved for, if rounding alone did not do
    std::vector<FarCoefficient> far;   // if there is no scheme; the farthest first
};

// What FarCoefficient means by simple and by far.
inline constexpr int simple_denominator = 12;
inline constexpr double far_from_simple = 1e-4;

// For a bilinear scheme whose symbol, if it has one, is i. Throws LimitError.
[[nodiscard]] Rounding round_to_exact(const Scheme& scheme, const CheckOptions& options = {});

} // namespace verifier
