#pragma once

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/datum.hpp"

namespace verifier {

// The scheme in a JSON certificate, or the two in one of equivalence. Its shape, rank, ring, additions and
// digest are claims. Whether it proves its statement is for check-certificate to say.
[[nodiscard]] Schemes read_certificate(const Datum& certificate, Context& context);

} // namespace verifier
