// The rules that a scheme meets or breaks by itself, whatever else the catalogue holds.
#pragma once

#include "verifier/gate/policy.hpp"
#include "verifier/gate/ruling.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

// The result must have its evidence, which the ruling does not keep. A false name makes it invalid.
[[nodiscard]] Ruling examine(Result result, const Policy& policy, const CheckOptions& options);

// Whether a scheme that is valid over one ring is so over another. This may take a further check.
[[nodiscard]] bool also_holds_over(const Ring& other, const Evidence& evidence, const CheckOptions& options);

// The rings over which a scheme is placed: those of its claims that the policy accepts, or else the first
// accepted one over which it counts.
[[nodiscard]] std::vector<Ring> accepted_rings(const Entry& entry, const Policy& policy);

} // namespace verifier
