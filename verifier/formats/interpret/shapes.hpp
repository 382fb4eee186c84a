// The shape that three layouts give.
#pragma once

#include "verifier/formats/stated.hpp"

#include <algorithm>

namespace verifier {

// Nothing if they fit none. A claimed shape counts only where a layout leaves its size open.
[[nodiscard]] std::optional<Shape> shape_of(const std::array<Layout, 3>& layouts, bool third_transposed,
                                            const std::optional<Shape>& claimed);

// Why they fit none.
[[nodiscard]] std::string misfit_of(const std::array<Layout, 3>& layouts, bool third_transposed,
                                    const std::optional<Shape>& claimed);

// No scheme has fewer products than one of its matrices has entries, and few have more than the schoolbook's.
[[nodiscard]] inline bool has_too_few_products(Shape shape, std::uint64_t rank) {
    return rank < std::max({shape.entries(factor_u), shape.entries(factor_v), shape.entries(factor_w)});
}
[[nodiscard]] inline bool is_a_likely_rank(Shape shape, std::uint64_t rank) {
    return !has_too_few_products(shape, rank) && rank <= shape.volume();
}

} // namespace verifier
