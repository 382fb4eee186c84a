#include "verifier/formats/interpret/other_targets.hpp"

#include "verifier/formats/syntax/target_names.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace verifier {

namespace {

// Why a layout is not that of the tensor's factor, or nothing.
std::string misfit(const Tensor& tensor, std::size_t factor, Layout layout) {
    const char* const ordinal = std::array{"first", "second", "third"}[factor];
    if (layout.is_flat())
        return (layout.kind == Layout::Kind::flat ? layout.columns == tensor.entries[factor]
                                                  : layout.columns <= tensor.entries[factor])
                   ? ""
                   : fmt::format("its {} factor has {} entries, and the file's has {}", ordinal,
                                 tensor.entries[factor], layout.columns);
    const Tensor::Grid& grid = tensor.grids[factor];
    if (grid.entry_at.empty())
        return fmt::format("the entries of its {} factor have one index, and the file's have two", ordinal);
    if (layout.order == Layout::Order::by_columns)
        std::swap(layout.rows, layout.columns);
    return (layout.kind == Layout::Kind::matrix ? layout.rows == grid.rows && layout.columns == grid.columns
                                                : layout.rows <= grid.rows && layout.columns <= grid.columns)
               ? ""
               : fmt::format("its {} factor is {}x{}, and the file's is {}x{}", ordinal, grid.rows,
                             grid.columns, layout.rows, layout.columns);
}

std::string misfit(const Tensor& tensor, const Body& body) {
    for (const std::size_t factor : all_factors)
        if (std::string why = misfit(tensor, factor, body.layouts[factor]); !why.empty())
            return why;
    return "";
}

std::size_t terms_that_hold(const Tensor& tensor, const Body& body, const Ring& ring) {
    constexpr std::size_t probes = 27;
    const auto& [u, v, w] = body.factors;
    std::size_t count = 0;
    for (std::size_t k = 0; k < tensor.terms.size(); k += tensor.terms.size() / probes + 1) {
        const auto& [at, wanted] = tensor.terms[k];
        Scalar error = Scalar::entry(0, -wanted);
        for (std::size_t t = 0; t < std::min({u.size(), v.size(), w.size()}); ++t)
            error = error + scaled(scaled(coefficient_of(u[t], at[0]), coefficient_of(v[t], at[1])),
                                   coefficient_of(w[t], at[2]));
        error = ring.is_number_field() ? reduced(error, ring) : error;
        count += std::all_of(error.begin(), error.end(),
                             [&](const Term& term) { return ring.is_zero(term.coefficient); })
                     ? 1
                     : 0;
    }
    return count;
}

} // namespace

std::optional<Target> choose_target(const std::string& path, const Stated& stated,
                                    const ReadOptions& options) {
    const std::optional<Target> outside = options.target ? options.target : target_in_file_name(path);
    if (outside && stated.target && *outside != *stated.target)
        throw InputError(fmt::format("the file states the target {}, and {} {}", stated.target->to_string(),
                                     options.target ? "--target asks for" : "its name gives",
                                     outside->to_string()));
    return outside ? outside : stated.target;
}

std::size_t body_for(const Tensor& tensor, const std::vector<Body>& bodies, const Ring& ring) {
    std::vector<std::size_t> fitting;
    for (std::size_t k = 0; k < bodies.size(); ++k)
        if (misfit(tensor, bodies[k]).empty())
            fitting.push_back(k);
    if (fitting.empty())
        throw InputError("the target is " + tensor.name + ": " + misfit(tensor, bodies.front()));
    if (fitting.size() == 1)
        return fitting.front();
    std::vector<std::size_t> holding;
    holding.reserve(fitting.size());
    for (const std::size_t k : fitting)
        holding.push_back(terms_that_hold(tensor, bodies[k], ring));
    return fitting[std::max_element(holding.begin(), holding.end()) - holding.begin()];
}

void check_order(const Tensor& tensor, const Body& body, const StatedOrder& stated) {
    const Tensor::Grid& grid = tensor.grids[stated.factor];
    if (!body.layouts[stated.factor].is_flat() || grid.entry_at.size() == tensor.entries[stated.factor])
        return;
    const bool by_columns = stated.order == Layout::Order::by_columns;
    for (std::size_t at = 0, next = 0; at < grid.entry_at.size(); ++at)
        if (const auto entry =
                grid.entry_at[by_columns ? at % grid.rows * grid.columns + at / grid.rows : at];
            entry && *entry != next++)
            throw InputError(
                fmt::format("{} is said to go by {}, and the target {} counts its free entries by {}",
                            std::array{"A", "B", "the result"}[stated.factor],
                            by_columns ? "columns" : "rows", tensor.name, by_columns ? "rows" : "columns"),
                stated.place);
}

std::uint32_t entry_of(const Tensor& tensor, const Label& label, const Layout& layout) {
    const Tensor::Grid& grid = tensor.grids[label.factor];
    const bool by_columns = layout.order == Layout::Order::by_columns;
    // One index counts the free entries. Only those of a whole matrix have a second order.
    if (layout.is_flat())
        return by_columns && grid.entry_at.size() == tensor.entries[label.factor]
                   ? label.column % grid.rows * grid.columns + label.column / grid.rows
                   : label.column;
    const std::uint32_t row = by_columns ? label.column : label.row;
    const std::uint32_t column = by_columns ? label.row : label.column;
    if (const std::optional<std::uint32_t> entry = grid.entry_at.at(row * grid.columns + column))
        return *entry;
    throw InputError(fmt::format("row {}, column {} of {} is used, and is no free entry in the target {}",
                                 row + 1, column + 1, std::array{"A", "B", "the result"}[label.factor],
                                 tensor.name));
}

LinearForm with_entries_of(const Tensor& tensor, std::size_t factor, const Layout& layout, LinearForm form) {
    const auto columns = static_cast<std::uint32_t>(layout.columns);
    return std::move(form).renamed([&](std::uint32_t index) {
        return entry_of(tensor, {factor, index / columns, index % columns}, layout);
    });
}

std::string target_suggested_by(const std::array<Layout, 3>& layouts) {
    const auto& [u, v, w] = layouts;
    if (!u.is_flat() || !v.is_flat() || !w.is_flat())
        return "";
    return u.columns != 0 && v.columns != 0 && w.columns + 1 == u.columns + v.columns
               ? fmt::format("; for a product of polynomials, give --target 'polynomials({},{})'",
                             u.columns - 1, v.columns - 1)
               : "; for another product than that of general matrices, give --target";
}

} // namespace verifier
