// What shows two schemes equivalent. This is the one place that says so, whatever the search has found.
#pragma once

#include "verifier/compare/triples.hpp"

namespace verifier {

using Bases = std::array<Matrix, 3>; // P, Q and R

// Put the dimensions of the first scheme in the order `symmetry`. Then for its product t, with W as a p×n
// matrix, P·U·Q⁻¹, Q·V·R⁻¹ and R·W·P⁻¹ are scalars[t] times the factors of product matching[t] of the second.
// The three scalars multiply to 1. Zero products are matched with one another.
struct Witness {
    Symmetry symmetry;
    Bases bases;
    Bases inverses;
    std::vector<std::size_t> matching;
    std::vector<std::array<Element, 3>> scalars;
};

// Applies the symmetry and the bases to the first scheme, exactly. Nothing unless that gives the second.
[[nodiscard]] std::optional<Witness> witness_from(const std::vector<Triple>& first,
                                                  std::vector<Triple> second, const Field& field,
                                                  const Symmetry& symmetry, Bases bases);

} // namespace verifier
