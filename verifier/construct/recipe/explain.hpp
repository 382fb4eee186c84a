// How a scheme was built, as text. For a division it is the paper's argument, with each step checked.
#pragma once

#include "verifier/construct/construct.hpp"

namespace verifier {

// A step a line, with its parts under it. A step that comes again is not opened again.
[[nodiscard]] std::string tree_text(const RecipeTree& tree);

// The tree, and then the summands if the last step is a division. Throws InternalError if a check fails.
[[nodiscard]] std::string explanation(const Construction& construction);

} // namespace verifier
