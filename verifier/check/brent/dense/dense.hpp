// The brent engine for dense factors, whose cost follows the size of the slices and not their nonzeros.
#pragma once

#include "verifier/check/brent/plan.hpp"
#include "verifier/check/options.hpp"

namespace verifier {

struct DensePlan {
    enum class Method {
        words,   // for a bound below 2^31
        doubles, // for a bound below 2^53
        modulus, // in doubles, modulo the ring's own small modulus
        primes,  // in doubles, modulo one prime after another; in characteristic 0
    };
    Method method = Method::doubles;
    Plan plan; // it takes no differences, and its steps are those of one pass
};

// The methods that are exact for this tensor, with the slices along this factor.
[[nodiscard]] std::vector<DensePlan::Method> exact_methods(const IntegerTensor& tensor, const Ring& ring,
                                                           const Axis& slices);

// A plan that should be quicker than the sweep over the nonzeros, if there is one.
[[nodiscard]] std::optional<DensePlan> choose_dense_plan(const Scheme& scheme, const Ring& ring,
                                                         const IntegerTensor& tensor, const Plan& sweep);

[[nodiscard]] Residual dense_residual(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor,
                                      const DensePlan& plan, const CheckOptions& options);

} // namespace verifier
