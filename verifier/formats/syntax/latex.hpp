#pragma once

#include <string>

namespace verifier {

// Makes blank what only typesets, and writes operators as ASCII does. Nothing moves to another line, and a
// command that is not known stays, for the parser to refuse.
void blank_typesetting(std::string& latex);

} // namespace verifier
