// The tensor that a scheme is to compute.
#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier {

// A Brent equation: one entry for each of U, V and W.
using Equation = std::array<std::uint32_t, 3>;

// Calls visit(equation) for each equation whose right-hand side is 1; that of all others is 0.
template <class Visit>
void for_each_target(const Scheme& scheme, Visit visit) {
    const Shape& shape = scheme.shape;
    for (std::uint32_t i = 0; i < shape.n; ++i)
        for (std::uint32_t j = 0; j < shape.m; ++j)
            for (std::uint32_t k = 0; k < shape.p; ++k)
                visit(Equation{i * shape.m + j, scheme.first_of_m() + j * shape.p + k, i * shape.p + k});
}

} // namespace verifier
