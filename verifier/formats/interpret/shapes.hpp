// The shape that three layouts give.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

// Nothing if they fit none. A claimed shape counts only where a layout leaves its size open.
[[nodiscard]] std::optional<Shape> shape_of(const std::array<Layout, 3>& layouts, bool third_transposed,
                                            const std::optional<Shape>& claimed);

// Why they fit none.
[[nodiscard]] std::string misfit_of(const std::array<Layout, 3>& layouts, bool third_transposed,
                                    const std::optional<Shape>& claimed);

} // namespace verifier
