#pragma once

#include "verifier/algebra/rational.hpp"

#include <vector>

namespace verifier {

using RationalRows = std::vector<std::vector<Rational>>; // all of one length

// The nonzero rows of the reduced row echelon form.
[[nodiscard]] RationalRows echelon_form(const RationalRows& rows);

} // namespace verifier
