// A name with its subscripts, in any of the ways that people write them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace verifier {

struct Reference {
    // Names of one style count from the same number, 0 or 1.
    enum class Style {
        joined,      // a12, a_1_2, a_{1,2}, Subscript[a,1,2]
        brackets,    // A[0][1], a[0, 1]
        parentheses, // A(1,2)
        position,    // no name: a place in a list, from 0
    };

    std::string_view stem;
    Style style = Style::joined;
    std::size_t count = 0; // of the indices. The 12 of a12 is one, until it is known to be two
    std::array<std::uint32_t, 2> indices{};
    std::size_t digits = 0; // of the first index
};

// Nothing unless the name is a stem of letters and then one or two indices.
[[nodiscard]] std::optional<Reference> reference_in(std::string_view name);

// The same for all spellings of one variable: C[0][1] and C[0, 1], or m_1 and m_{1}. Empty if it is the name.
[[nodiscard]] std::string canonical_spelling(std::string_view name);

// Whether a name, with what follows it in its text, is that of an entry with two indices in the letters a, b,
// c or n, m, p, or is close enough to be a mistake for one.
[[nodiscard]] bool looks_like_entry(std::string_view name);

} // namespace verifier
