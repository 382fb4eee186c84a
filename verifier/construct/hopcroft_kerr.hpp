// Hopcroft and Kerr's bound <p,2,n> <= ceil((3pn + n)/2) for 2 <= p <= n, with integer coefficients.
#pragma once

#include "verifier/scheme/scheme.hpp"
#include "verifier/transform/dimensions.hpp"

namespace verifier {

// Both take a shape, in any orientation, whose least dimension is 2.
[[nodiscard]] inline std::uint32_t hopcroft_kerr_rank(Shape shape) {
    const Shape in_order = sorted(shape);
    return (3 * in_order.m * in_order.p + in_order.p + 1) / 2;
}

[[nodiscard]] Scheme hopcroft_kerr(Shape shape);

} // namespace verifier
