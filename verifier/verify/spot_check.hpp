// A few equations can refute a scheme that is too costly to check in full. They can never prove one.
#pragma once

#include "verifier/check/check.hpp"

namespace verifier {

// A finding of `invalid` with one failing equation, which is not their count; or nothing.
[[nodiscard]] std::optional<Finding> refute_by_spot_check(const Scheme& scheme, const Ring& ring);

} // namespace verifier
