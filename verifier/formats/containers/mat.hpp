#pragma once

#include "verifier/formats/syntax/datum.hpp"

namespace verifier {

// The variables of a MATLAB file, as a map, through matio. Throws InputError.
[[nodiscard]] Datum parse_mat(std::string_view bytes, Context& context);

} // namespace verifier
