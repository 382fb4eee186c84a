// What may stand before a scheme in any text format: comments, a comment that gives the ring, and a title.
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

// Gives the ring in a format with no place for one, inside that format's comment marks.
inline constexpr std::string_view ring_comment = "verify-scheme: ring ";

// Skips leading comments and at most one title, which it returns. A title is a line of prose that could not
// be part of a scheme in any format: it has a word, and no entry, no operator and few numbers.
std::string_view skip_title(Scanner& scanner);

// The same, giving the context the title and any ring that the comments state.
void read_preamble(Scanner& scanner, Context& context);

} // namespace verifier
