// The recipes round(FILE) and lift(FILE), which make an exact scheme from a search's output.
#pragma once

#include "verifier/construct/parts.hpp"

namespace verifier {

// These start from results with their evidence. They throw InputError if they find nothing.
[[nodiscard]] Part rounded_part(const Result& result, const CheckOptions& options,
                                std::vector<std::string>& notes);

// `over` gives the result over a ring, or with none over the scheme's own. It throws WrongPart unless the
// scheme is valid modulo a prime, and NoLift if it proves that there is no lift.
[[nodiscard]] Part lifted_part(const std::function<Result(const std::optional<Ring>&)>& over,
                               const CheckOptions& options, std::vector<std::string>& notes);

} // namespace verifier
