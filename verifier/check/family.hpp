// The Brent equations of a family, as identities of rational functions.
#pragma once

#include "verifier/check/residual.hpp"

#include <functional>

namespace verifier {

// An equation fails unless it holds for all values of the parameters. `residual_of` runs the engines on a
// scheme with no parameters, over Q.
[[nodiscard]] Residual family_residual(const Scheme& scheme,
                                       const std::function<Residual(const Scheme&)>& residual_of);

} // namespace verifier
