// What code says of its variables beside their values: their types, their sizes, and how they start.
#pragma once

#include "verifier/support/strings.hpp"

#include <optional>

namespace verifier {

// Calls visit(name, the character after it) for each name in a text.
template <class Visit>
void for_each_name(std::string_view text, Visit visit) {
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t first = at++;
        while (is_name_character(text[first]) && at < text.size() && is_name_character(text[at]))
            ++at;
        if (is_name_character(text[first]) && !is_digit(text[first]))
            visit(text.substr(first, at - first), at < text.size() ? text[at] : '\n');
    }
}

[[nodiscard]] bool is_integer_type(std::string_view name);

// A type that is not declared follows the value: "auto x = 2" and "np.array([0, 0])" hold integers.
[[nodiscard]] bool has_only_integers(std::string_view formula);
[[nodiscard]] bool is_array_of_integers(std::string_view formula);

// Where a type of each kind is named, if one is.
struct NumberTypes {
    const char* integer = nullptr;
    const char* natural = nullptr; // then `integer` is set too
    const char* real = nullptr;
    const char* truth = nullptr;
    const char* real_array = nullptr; // of NumPy
    const char* imaginary = nullptr;  // a number such as 1j

    void note(std::string_view text);
    void note_array(std::string_view call); // such as np.zeros(7, dtype=T)
};

// The numbers in "double C[2][3]" or "np.zeros((2, 3))", with 0 for a size that is no number;
// none if no size is one.
[[nodiscard]] std::vector<std::uint64_t> sizes_in(std::string_view declaration);

// Whether a formula makes an array of zeros, or one with no values; or nothing if it is anything else.
enum class Allocation { zeros, storage };
[[nodiscard]] std::optional<Allocation> allocation_in(std::string_view text);

} // namespace verifier
