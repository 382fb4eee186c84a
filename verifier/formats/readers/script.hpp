// The arrays that a script, a notebook or a proof assigns to names.
#pragma once

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/functions.hpp"

namespace verifier {

// The schemes among the literals of one scope, whose comments are blank; there may be none. Nothing is run.
// Another statement is passed over, unless it changes one of a scheme's arrays. Those are added to `others`.
[[nodiscard]] Schemes literals_in(Scanner scanner, Language language, Context& context,
                                  const std::vector<Function>& functions,
                                  std::vector<std::string_view>& others);

} // namespace verifier
