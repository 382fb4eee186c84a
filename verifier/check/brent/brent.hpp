// The fast engine: the Brent equations in machine integers, at a cost that follows the nonzeros.
//
// IntegerTensor clears denominators and bounds the result; cells.hpp says why that bound makes wrapping
// arithmetic exact; a Plan orders the work; the kernel adds; Tally counts what is left. dense/ has the
// same for dense factors and long coefficients.
#pragma once

#include "verifier/check/brent/plan.hpp"
#include "verifier/check/options.hpp"

namespace verifier {

// The scheme must be well formed, and the ring must hold its products: check() sees to both.
[[nodiscard]] Residual brent_residual(const Scheme& scheme, const Ring& ring, const CheckOptions& options);

// The same along a given plan.
[[nodiscard]] Residual brent_residual(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor,
                                      const Plan& plan, const CheckOptions& options);

} // namespace verifier
