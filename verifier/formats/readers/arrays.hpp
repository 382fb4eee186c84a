// From three arrays to the ways in which they can be the factors of a scheme.
#pragma once

#include "verifier/formats/syntax/datum.hpp"

namespace verifier {

// What a kind of file, or the file itself, says of its arrays.
struct Conventions {
    enum class Products { first_axis, last_axis, open };
    Products products = Products::open;
    std::array<Layout::Order, 3> orders{Layout::Order::open, Layout::Order::open, Layout::Order::open};
    std::optional<Layout::Order> usual_third_order;
    std::optional<Shape> shape; // that it claims, which helps only to tell a list of pairs from other things
    bool pairs_are_complex = false;
    bool has_other_target = false; // so the entries need fit no shape

    // The axes of a matrix say which are its rows, however a flat one would be laid out. Only W may be meant
    // either way round.
    [[nodiscard]] Layout::Order order_of(std::size_t factor, bool is_flat) const {
        using Order = Layout::Order;
        if (is_flat || (factor == factor_w && orders[factor] == Order::open))
            return orders[factor];
        const bool is_transposed =
            (orders[factor_w] == Order::by_columns) != (orders[factor_u] == Order::by_columns);
        return factor == factor_w && is_transposed ? Order::by_columns : Order::by_rows;
    }

    [[nodiscard]] static Conventions fixed(Products products, Layout::Order third) {
        return {products, {Layout::Order::by_rows, Layout::Order::by_rows, third}};
    }
};

using Arrays = std::array<Array, 3>;

// One for each way to take the axes that gives a shape; if none does, one that will say why. Throws
// InputError.
[[nodiscard]] std::vector<Body> bodies_of(Arrays arrays, const Conventions& conventions);

// Whether they fit a shape; and whether they do so with products enough to be a scheme.
[[nodiscard]] bool fit_a_shape(const Arrays& arrays);
[[nodiscard]] bool could_be_a_scheme(const Arrays& arrays);

// The ways to take one datum for three arrays: a list of three, or a list of triples.
[[nodiscard]] std::vector<Arrays> cuts_of(const Datum& datum, Context& context);

// The factors under three keys: dense, or as rows of [position, value] or of {position: value}.
[[nodiscard]] Arrays arrays_in(const std::array<Datum*, 3>& factors, const Conventions& conventions,
                               Context& context);
[[nodiscard]] Array sparse_rows_in(const Datum& rows, Context& context);

} // namespace verifier
