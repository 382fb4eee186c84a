// How a scheme was constructed, as plain data for certificates and reports.
#pragma once

#include "verifier/scheme/scheme.hpp"

#include <algorithm>
#include <optional>

namespace verifier {

// The matrices cut into blocks, with one summand for each product of the outer scheme.
struct Division {
    std::array<std::vector<std::uint32_t>, 3> cuts; // the blocks' sizes along n, m and p
    Scheme outer;                                   // over the blocks
    std::vector<Shape> peeled;                      // of each summand
};

struct RecipeTree {
    std::string operation; // "seed", "file", "schoolbook", "sum", "kronecker", "divide", ...
    std::string text;      // this step in one line, which may hold a user's file name
    Shape shape;
    std::size_t rank = 0;
    std::vector<RecipeTree> parts; // of a division, one for each summand
    std::optional<Division> division;
    std::shared_ptr<const Scheme>
        listed{}; // unless it is a symmetry, a sum, a Kronecker product or a division
};

// Whether it can be worked out again from its listed schemes, with no symbol in any coefficient.
[[nodiscard]] inline bool is_rational(const RecipeTree& step) {
    if (step.listed)
        return !step.listed->has_symbol();
    return !step.parts.empty() && !(step.division && step.division->outer.has_symbol()) &&
           std::all_of(step.parts.begin(), step.parts.end(), is_rational);
}

} // namespace verifier
