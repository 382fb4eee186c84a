#include "verifier/formats/interpret/shapes.hpp"

#include "verifier/formats/context.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

using Layouts = std::array<Layout, 3>;

Layouts upright(Layouts layouts, bool third_transposed) {
    if (third_transposed && !layouts[factor_w].is_flat())
        std::swap(layouts[factor_w].rows, layouts[factor_w].columns);
    return layouts;
}

bool fits(const Layouts& layouts, Shape shape) {
    return std::all_of(all_factors.begin(), all_factors.end(), [&](std::size_t factor) {
        const Layout& layout = layouts[factor];
        const std::uint64_t rows = layout.is_flat() ? 1 : shape.rows(factor);
        const std::uint64_t columns = layout.is_flat() ? shape.entries(factor) : shape.columns(factor);
        const bool is_exact = layout.kind == Layout::Kind::flat || layout.kind == Layout::Kind::matrix;
        return is_exact ? layout.rows == rows && layout.columns == columns
                        : layout.rows <= rows && layout.columns <= columns;
    });
}

std::array<std::uint64_t, 3> entries_of(const Layouts& layouts) {
    return {layouts[0].rows * layouts[0].columns, layouts[1].rows * layouts[1].columns,
            layouts[2].rows * layouts[2].columns};
}

bool any_is(const Layouts& layouts, Layout::Kind kind) {
    return std::any_of(layouts.begin(), layouts.end(),
                       [&](const Layout& layout) { return layout.kind == kind; });
}

} // namespace

std::optional<Shape> shape_of(const Layouts& stated, bool third_transposed,
                              const std::optional<Shape>& claimed) {
    const Layouts layouts = upright(stated, third_transposed);
    const auto& [u, v, w] = layouts;
    if (any_is(layouts, Layout::Kind::sparse) && claimed && fits(layouts, *claimed))
        return claimed;
    std::optional<Shape> shape;
    if (u.is_flat() || v.is_flat() || w.is_flat()) {
        shape = shape_with_entries(entries_of(layouts));
    } else { // the smallest with all the entries that are used
        const std::array sizes{std::max(u.rows, w.rows), std::max(u.columns, v.rows),
                               std::max(v.columns, w.columns)};
        if (std::all_of(sizes.begin(), sizes.end(),
                        [](std::uint64_t size) { return size != 0 && size <= limits::dimension.most; }))
            shape = shape_within_limits(sizes[0], sizes[1], sizes[2]);
    }
    return shape && fits(layouts, *shape) ? shape : std::nullopt;
}

std::string misfit_of(const Layouts& layouts, bool third_transposed, const std::optional<Shape>& claimed) {
    const auto& [u, v, w] = layouts;
    const std::array<std::uint64_t, 3> entries = entries_of(layouts);
    const std::string limit =
        *std::max_element(entries.begin(), entries.end()) > limits::dimension.most
            ? fmt::format(" within the limit of {} on a dimension", limits::dimension.most)
            : "";
    for (const std::size_t factor : all_factors)
        if (claimed && layouts[factor].kind == Layout::Kind::sparse &&
            entries[factor] > claimed->entries(factor))
            return fmt::format("factor {} uses position {}, and {} has only {} there", factor + 1,
                               entries[factor] - 1, claimed->to_string(), claimed->entries(factor));
    if (u.is_flat() && v.is_flat() && w.is_flat())
        return fmt::format("the factors have {}, {} and {} entries, which are nm, mp and np for no shape{}",
                           entries[0], entries[1], entries[2], limit);
    const auto size = [](const Layout& layout) {
        return layout.is_flat() ? fmt::format("{} entries", layout.columns)
                                : fmt::format("{}x{}", layout.rows, layout.columns);
    };
    const bool is_open = w.order == Layout::Order::open;
    return fmt::format("matrices of {}, {} and {} are not n x m, m x p and {}{}", size(u), size(v), size(w),
                       is_open            ? "n x p or p x n"
                       : third_transposed ? "p x n"
                                          : "n x p",
                       limit);
}

} // namespace verifier
