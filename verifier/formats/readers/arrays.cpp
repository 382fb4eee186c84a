#include "verifier/formats/readers/arrays.hpp"

#include "verifier/formats/interpret/shapes.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace verifier {
namespace {

using Products = Conventions::Products;

// For each factor, whether its first axis runs over the products, or else its last.
struct Axes {
    std::array<bool, 3> first;
    const char* description;
};
constexpr std::array all_axes{
    Axes{{true, true, true}, "a row for each product"},
    Axes{{false, false, false}, "a column for each product"},
    Axes{{true, true, false}, "a row for each product in U and V, and a column in W"}};

std::uint64_t rank_along(const Array& array, bool first) {
    return first ? array.axes.front() : array.axes.back();
}

Layout layout_along(const Array& array, bool first, Layout::Order order) {
    const std::size_t at = first ? 1 : 0;
    if (array.axes.size() == 2)
        return {array.is_sparse ? Layout::Kind::sparse : Layout::Kind::flat, 1, array.axes[at], order};
    return {Layout::Kind::matrix, array.axes[at], array.axes[at + 1], order};
}

std::optional<std::array<Layout, 3>> layouts_along(const Arrays& arrays, const Axes& axes,
                                                   const Conventions& conventions) {
    std::array<Layout, 3> layouts;
    for (const std::size_t factor : all_factors) {
        const Array& array = arrays[factor];
        if (array.axes.size() < 2 || array.axes.size() > 3 || (array.is_sparse && !axes.first[factor]) ||
            rank_along(array, axes.first[factor]) != rank_along(arrays[0], axes.first[0]))
            return std::nullopt;
        layouts[factor] =
            layout_along(array, axes.first[factor], conventions.order_of(factor, array.axes.size() == 2));
    }
    return layouts;
}

Forms forms_along(Array array, bool first) {
    if (first)
        return std::move(array.rows);
    const std::uint64_t rank = array.axes.back();
    return by_product(array.axes.size() == 2 ? array.rows : array.reshaped({array.size() / rank, rank}).rows,
                      rank);
}

std::optional<Shape> shape_along(const Arrays& arrays, const Axes& axes, const Conventions& conventions) {
    const auto layouts = layouts_along(arrays, axes, conventions);
    for (const bool transposed : {false, true})
        if (const auto shape = layouts ? shape_of(*layouts, transposed, conventions.shape) : std::nullopt)
            return shape;
    return std::nullopt;
}

// The 49 products of a 4x4x4 scheme also fit as 16 products for 7x7x7, which is not worth laying out.
void drop_hopeless(std::vector<const Axes*>& fitting, const Arrays& arrays, const Conventions& conventions) {
    const auto by_shape_and_rank = [&](auto test) {
        return [&, test](const Axes* axes) {
            const std::optional<Shape> shape = shape_along(arrays, *axes, conventions);
            return shape && test(*shape, rank_along(arrays[factor_u], axes->first[factor_u]));
        };
    };
    if (std::any_of(fitting.begin(), fitting.end(), by_shape_and_rank(is_a_likely_rank)))
        std::erase_if(fitting, by_shape_and_rank(has_too_few_products));
}

bool is_pair(const Datum& datum) {
    return datum.is_sequence() && datum.length() == 2;
}

// Only one spelling is taken, so that keys that differ are numbers that differ.
std::uint32_t number_in_key(const Datum& member, Context& context) {
    const std::string_view key = member.key;
    if (!all_digits(key) || key.size() > 9 || (key[0] == '0' && key.size() > 1))
        context.source->fail(member.start, "expected a number as the key, found " + in_quotes(key));
    return static_cast<std::uint32_t>(Integer::from_digits(key).small());
}

// [[position, value], ...], {"position": value, ...} or {"i": [positions], "c": [values]}
LinearForm sparse_row(const Datum& row, Context& context) {
    std::vector<Term> terms;
    std::vector<Datum> parts;
    std::vector<Datum> more_parts;
    const Datum* const positions = row.member("i");
    const Datum* const values = row.member("c");
    if (positions != nullptr && values != nullptr && row.items.size() == 2) {
        const std::vector<Datum>& where = items_of(*positions, parts, context);
        const std::vector<Datum>& what = items_of(*values, more_parts, context);
        if (where.size() != what.size())
            context.source->fail(row.start,
                                 fmt::format("this row has {} and {}", counted(where.size(), "position"),
                                             counted(what.size(), "coefficient")));
        std::vector<std::uint32_t> seen;
        for (std::size_t k = 0; k < where.size(); ++k)
            append_entry(what[k], seen.emplace_back(position_in(where[k], context)), terms, context);
        std::sort(seen.begin(), seen.end());
        if (std::adjacent_find(seen.begin(), seen.end()) != seen.end())
            context.source->fail(row.start, "this row gives a position twice, which is ambiguous");
    } else if (row.kind == Datum::Kind::map) {
        for (const Datum& member : row.items)
            append_entry(member, number_in_key(member, context), terms, context);
    } else {
        for (const Datum& pair : items_of(row, parts, context)) {
            if (!is_pair(pair))
                context.source->fail(pair.start, "expected a position and a value");
            const std::vector<Datum>& both = items_of(pair, more_parts, context);
            append_entry(both[1], position_in(both[0], context), terms, context);
        }
    }
    return context.keep(std::move(terms));
}

// Whether the rows are lists of pairs, or maps.
bool may_be_sparse(const Datum& rows) {
    if (rows.kind == Datum::Kind::map)
        return true;
    return rows.kind == Datum::Kind::list && !rows.items.empty() &&
           std::all_of(rows.items.begin(), rows.items.end(), [](const Datum& row) {
               return row.kind == Datum::Kind::map ||
                      (row.array && row.array->axes.size() == 2 && row.array->axes[1] == 2) ||
                      (row.kind == Datum::Kind::list &&
                       std::all_of(row.items.begin(), row.items.end(), is_pair));
           });
}

// Rows of pairs that are all of one length could be matrices of two columns, or complex numbers.
std::optional<Arrays> pairs_as_dense(const std::array<Datum*, 3>& factors, const Conventions& conventions,
                                     Context& context) {
    Arrays arrays;
    try {
        for (const std::size_t factor : all_factors)
            arrays[factor] = array_of(*factors[factor], context);
    } catch (const LimitError&) {
        throw;
    } catch (const InputError&) {
        return std::nullopt;
    }
    const auto has_the_shape = [&] {
        const std::optional<Shape> shape = shape_along(arrays, all_axes[0], conventions);
        return shape && conventions.shape.value_or(*shape) == *shape;
    };
    if (has_the_shape())
        return arrays;
    for (Array& array : arrays)
        if (array.axes.size() == 3 && array.axes[2] == 2)
            array = with_complex_entries(array, context);
    return conventions.pairs_are_complex || (!conventions.shape && has_the_shape())
               ? std::optional(std::move(arrays))
               : std::nullopt;
}

} // namespace

Array sparse_rows_in(const Datum& rows, Context& context) {
    if (rows.array && rows.array->is_sparse)
        return *rows.array;
    Array array{{0, 0}, {}, {}, true};
    if (rows.kind == Datum::Kind::map) {
        for (const Datum& row : rows.items) {
            const std::size_t product = number_in_key(row, context);
            limits::rank.enforce(product + 1);
            array.rows.resize(std::max(array.rows.size(), product + 1));
            array.rows[product] = sparse_row(row, context);
        }
        if (array.rows.size() > 2 * rows.items.size()) // a zero row may be left out, but not most rows
            context.source->fail(rows.start,
                                 fmt::format("the keys number {} products, and only {} have a row",
                                             array.rows.size(), rows.items.size()));
    } else {
        std::vector<Datum> parts;
        for (const Datum& row : items_of(rows, parts, context))
            array.rows.push_back(sparse_row(row, context));
    }
    array.axes[0] = array.rows.size();
    for (const LinearForm& row : array.rows)
        array.axes[1] = std::max(array.axes[1], row.end_index());
    return array;
}

Arrays arrays_in(const std::array<Datum*, 3>& factors, const Conventions& conventions, Context& context) {
    Arrays arrays;
    if (std::all_of(factors.begin(), factors.end(), [](const Datum* rows) { return may_be_sparse(*rows); })) {
        if (std::optional<Arrays> dense = pairs_as_dense(factors, conventions, context))
            return std::move(*dense);
        for (const std::size_t factor : all_factors)
            arrays[factor] = sparse_rows_in(*factors[factor], context);
        return arrays;
    }
    for (const std::size_t factor : all_factors)
        arrays[factor] = take_array(*factors[factor], context);
    // Beside rows of plain numbers, rows of pairs are complex.
    const bool has_rows =
        std::any_of(arrays.begin(), arrays.end(), [](const Array& array) { return array.axes.size() == 2; });
    for (Array& array : arrays)
        if (has_rows && array.axes.size() == 3 && array.axes[2] == 2 &&
            conventions.usual_third_order.has_value() + conventions.pairs_are_complex > 0)
            array = with_complex_entries(array, context);
    return arrays;
}

bool fit_a_shape(const Arrays& arrays) {
    return std::any_of(all_axes.begin(), all_axes.end(),
                       [&](const Axes& axes) { return shape_along(arrays, axes, {}).has_value(); });
}

bool could_be_a_scheme(const Arrays& arrays) {
    return std::any_of(all_axes.begin(), all_axes.end(), [&](const Axes& axes) {
        const std::optional<Shape> shape = shape_along(arrays, axes, {});
        const std::uint64_t rank = shape ? rank_along(arrays[0], axes.first[0]) : 0;
        return shape && (rank >= shape->volume() ||
                         rank > std::max({shape->entries(0), shape->entries(1), shape->entries(2)}));
    });
}

std::vector<Body> bodies_of(Arrays arrays, const Conventions& conventions) {
    std::vector<const Axes*> fitting;
    const Axes* nearest = nullptr;
    for (const Axes& axes : all_axes) {
        const bool is_allowed = conventions.products == Products::open ||
                                &axes == &all_axes[conventions.products == Products::first_axis ? 0 : 1];
        if (is_allowed && (conventions.has_other_target ? layouts_along(arrays, axes, conventions).has_value()
                                                        : shape_along(arrays, axes, conventions).has_value()))
            fitting.push_back(&axes);
        else if (is_allowed && nearest == nullptr && layouts_along(arrays, axes, conventions))
            nearest = &axes;
    }
    if (fitting.empty() && nearest == nullptr) {
        if (std::any_of(arrays.begin(), arrays.end(),
                        [](const Array& array) { return array.axes.size() < 2 || array.axes.size() > 3; }))
            throw InputError("no scheme found: expected three arrays of numbers, with an axis for the "
                             "products and one or two for the entries");
        const bool first = conventions.products != Products::last_axis;
        throw InputError(fmt::format(
            "the three factors are given for {}, {} and {} products, not for the same number",
            rank_along(arrays[0], first), rank_along(arrays[1], first), rank_along(arrays[2], first)));
    }
    if (fitting.empty())
        fitting.push_back(nearest);
    else if (!conventions.has_other_target)
        drop_hopeless(fitting, arrays, conventions);
    std::vector<Body> bodies;
    for (const Axes* axes : fitting) {
        Body& body = bodies.emplace_back();
        body.layouts = layouts_along(arrays, *axes, conventions).value_or(body.layouts);
        body.usual_third_order = conventions.usual_third_order;
        body.axes = conventions.products == Products::open ? axes->description : "";
        if (axes->first[factor_u])
            body.lines = arrays[factor_u].lines;
        for (const std::size_t factor : all_factors)
            body.factors[factor] = forms_along(
                axes == fitting.back() ? std::move(arrays[factor]) : arrays[factor], axes->first[factor]);
    }
    return bodies;
}

std::vector<Arrays> cuts_of(const Datum& datum, Context& context) {
    std::vector<Arrays> cuts;
    if (datum.array) {
        const Array& array = *datum.array;
        for (std::size_t axis = 0; axis < 2 && array.axes.size() >= 3; ++axis)
            if (array.axes[axis] == 3)
                cuts.push_back({array.part(axis, 0), array.part(axis, 1), array.part(axis, 2)});
        return cuts;
    }
    const auto is_triple = [](const Datum& item) { return item.is_sequence() && item.length() == 3; };
    if (datum.kind != Datum::Kind::list || datum.items.empty())
        return cuts;
    // The same lists may be three factors and three triples, and a fault in one reading must not hide the
    // other.
    std::optional<InputError> fault;
    const auto attempt = [&](const std::array<Datum, 3>& factors) {
        try {
            cuts.push_back({array_of(factors[0], context), array_of(factors[1], context),
                            array_of(factors[2], context)});
        } catch (const LimitError&) {
            throw;
        } catch (const InputError& error) {
            fault = error;
        }
    };
    if (is_triple(datum))
        attempt({datum.items[0], datum.items[1], datum.items[2]});
    if (is_triple(datum.items[0])) {
        std::array<Datum, 3> factors;
        std::vector<Datum> parts;
        for (const Datum& triple : datum.items) {
            if (!is_triple(triple) && cuts.empty())
                context.source->fail(triple.start, "expected the three factors of a product");
            if (!is_triple(triple))
                return cuts;
            const std::vector<Datum>& three = items_of(triple, parts, context);
            for (const std::size_t factor : all_factors) {
                factors[factor].kind = Datum::Kind::list;
                factors[factor].items.push_back(three[factor]);
            }
        }
        attempt(factors);
    }
    if (cuts.empty() && fault)
        throw InputError(*fault);
    return cuts;
}

} // namespace verifier
