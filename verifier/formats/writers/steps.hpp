// A program as assignments, in any spelling. Reading them back gives the same operations.
#pragma once

#include "verifier/scheme/notation.hpp"
#include "verifier/scheme/program.hpp"

#include <functional>

namespace verifier {

struct Spelling {
    std::function<std::string(std::size_t factor, std::uint32_t entry)> entry;
    // Sums are u, v and w, for A, B and the products, and products are t.
    std::function<std::string(char letter, std::size_t number)> variable;
    // A term of a sum, which starts with "-" if it is subtracted.
    std::function<std::string(const Scalar& weight, const std::string& name)> term;
    std::function<std::string(const std::string& left, const std::string& right)> product;
    std::size_t terms_in_a_line = 0; // if there is a limit
    std::string line_break;
};

struct Assignment {
    std::string name;
    std::string formula;
    bool changes_basis = false;
};

// That of .scheme files. The notation and the scheme must outlive it.
[[nodiscard]] Spelling plain_spelling(const Notation& notation, const Scheme& scheme);

[[nodiscard]] std::vector<Assignment> assignments_of(const Program& program, const Spelling& spelling);

} // namespace verifier
