// JSON on the shared scanner. A JSON library would do none of three things needed here: read numbers exactly
// with their places, pass over runs of zeros many bytes at a time, and take comments and trailing commas.
#pragma once

#include "verifier/formats/syntax/datum.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

// One value. A key that comes twice is ambiguous, so an error.
[[nodiscard]] Datum parse_json(Scanner& scanner, Context& context);

// The whole of a text that another file holds.
[[nodiscard]] Datum parse_json(std::string text, Context& context);

// A string in double quotes, or in single ones as Python has them, with its escapes undone.
[[nodiscard]] std::string_view parse_string(Scanner& scanner, Source& source);

} // namespace verifier
