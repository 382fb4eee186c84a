// What may stand around a scheme in any text format: a title, and comments that say something of it.
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

// Declares the ring in a format with no place for one, inside that format's comment marks.
inline constexpr std::string_view ring_comment = "verify-scheme: ring ";

// Skips leading comments and at most one title, which it returns. A title is a line of prose that could not
// be part of a scheme in any format: it has a word, and no entry, no operator and few numbers.
std::string_view skip_title(Scanner& scanner);

// The same, giving the context the title and any rank that it claims.
void read_title(Scanner& scanner, Context& context);

// What the comments that were met declare or claim, wherever they stand. Throws InputError for one that is
// addressed to this program and is not understood.
void read_comments(Context& context);

// Whether a comment with this text could be read as more than a remark.
[[nodiscard]] bool could_claim(std::string_view comment);

} // namespace verifier
