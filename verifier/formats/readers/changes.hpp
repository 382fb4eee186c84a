// Whether a script changes its arrays after it has written them down.
#pragma once

#include "verifier/formats/syntax/functions.hpp"

#include <optional>

namespace verifier {

struct ArrayChange {
    std::string_view statement;
    std::string_view name;
};

// It follows other names for the arrays and their rows, and looks inside the script's functions. What a
// library's function does to its argument cannot be seen, so the report lists every statement that is passed
// over.
[[nodiscard]] std::optional<ArrayChange> first_change(const std::vector<std::string_view>& statements,
                                                      const std::vector<Function>& functions,
                                                      const std::vector<std::string_view>& arrays);

} // namespace verifier
