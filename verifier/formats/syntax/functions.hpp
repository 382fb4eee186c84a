// Where a text of code defines functions.
#pragma once

#include "verifier/formats/syntax/language.hpp"

#include <algorithm>

namespace verifier {

struct Function {
    std::string_view name;
    std::vector<std::string_view> parameters;   // an empty one is a pattern, and not a name
    std::vector<std::string_view> declarations; // of each, with its type
    std::string_view output;                    // in MATLAB
    std::string_view whole;
    std::string_view body;

    [[nodiscard]] bool takes(std::string_view word) const {
        return std::find(parameters.begin(), parameters.end(), word) != parameters.end();
    }
};

// Those that are inside no other, in a text whose comments are blank.
[[nodiscard]] std::vector<Function> functions_in(std::string_view code, Language language);

} // namespace verifier
