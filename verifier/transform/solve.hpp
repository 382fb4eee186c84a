#pragma once

#include "verifier/scheme/scheme.hpp"

#include <optional>

namespace verifier {

// With two factors of every product fixed, the Brent equations are linear in the third. This changes that
// factor to a solution if there is one, and keeps it in the products that are not needed. The result is not
// verified. The symbol, if it occurs, is i.
[[nodiscard]] std::optional<Scheme> solved_for(std::size_t factor, Scheme scheme);

} // namespace verifier
