// Entries and forms as text, the way a given file writes them.
#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier {

struct Notation {
    std::array<char, 3> letters{'a', 'b', 'c'};
    bool third_transposed = false; // then c21 is row 1, column 2 of the result
    std::string symbol = "x";
    std::array<std::vector<std::string>, 3> names; // of the entries that a file names in some other way
    std::array<std::uint32_t, 3> first{1, 1, 1};   // what another target's entries count from

    // "a12", or "a_10_2" in a shape with a dimension past 9. Another target's have one index.
    [[nodiscard]] std::string entry(const Scheme& scheme, std::size_t factor, std::uint32_t index) const;
    // "a11 - 1/2*a22", or "0".
    [[nodiscard]] std::string form(const Scheme& scheme, std::size_t factor, const LinearForm& value) const;
    // "(a11 + a22)*(b11)*(c12 - c22)". A zero factor is "0*a11", which keeps its letter.
    [[nodiscard]] std::string product(const Scheme& scheme, const Product& value) const;
    // "1/2 - x^2", or "0".
    [[nodiscard]] std::string scalar(const Scalar& value) const;
    // Adds " + coefficient*name" to a sum that is being written.
    void append_term(std::string& sum, const Term& term, std::string_view name) const;
};

// The paper's letters: Trace(N·M·ᵀP), with P indexed like the result.
inline const Notation trace_notation{{'n', 'm', 'p'}};

} // namespace verifier
