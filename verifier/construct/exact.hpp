// The recipes round(FILE) and lift(FILE), which make an exact scheme from a search's output.
#pragma once

#include "verifier/construct/parts.hpp"

namespace verifier {

// These throw InputError if they find nothing, and WrongPart for a file that is not what they start from.
[[nodiscard]] Part rounded_part(const std::string& title, const ConstructOptions& options,
                                std::vector<std::string>& notes);
// It throws NoLift if it proves that there is none.
[[nodiscard]] Part lifted_part(const std::string& title, const ConstructOptions& options,
                               std::vector<std::string>& notes);

} // namespace verifier
