// The strictest policy that a catalogue passes as it is.
#pragma once

#include "verifier/gate/policy.hpp"
#include "verifier/gate/ruling.hpp"

#include <functional>

namespace verifier {

// `examined` has the rulings on each file by itself. place(policy, ruling) places one of those that are
// accepted.
[[nodiscard]] std::string suggested_policy(const Rulings& examined, const std::vector<std::string>& ignored,
                                           const std::function<void(const Policy&, Ruling&)>& place);

} // namespace verifier
