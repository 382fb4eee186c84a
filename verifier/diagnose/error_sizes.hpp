// How wrong a scheme is, in floating point.
#pragma once

#include "verifier/diagnose/diagnose.hpp"

namespace verifier {

// Nothing where errors have no size, as modulo a prime, or where finding them would take far longer than the
// check.
[[nodiscard]] std::optional<ErrorSizes> error_sizes(const Reading& reading, const Ring& ring,
                                                    const Residual& residual, const CheckOptions& options);

} // namespace verifier
