#pragma once

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/statements.hpp"

namespace verifier {

// The program that statements make, from the entries of two matrices to those of the result. Each
// multiplication of two values that hold entries is one product. The scanner is at the end of their text.
[[nodiscard]] Stated program_of(Listing listing, const Scanner& scanner, Context& context);

[[nodiscard]] Stated summands_in(Scanner& scanner, Context& context, Language language);

} // namespace verifier
