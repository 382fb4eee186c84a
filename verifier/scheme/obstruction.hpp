#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier {

// A proof that a scheme modulo p has no lift modulo p², and so none to Z or to fractions prime to p.
//
// It is a weighted sum of Brent equations whose derivative in every coefficient is 0 modulo p. So its error
// modulo p² is the same for all lifts of the coefficients, and that error is not 0.
using Obstruction = std::vector<std::pair<Equation, std::uint64_t>>;

} // namespace verifier
