// The dimensions n, m and p by number, so that an operation is written once for all three.
#pragma once

#include "verifier/scheme/sorted_shape.hpp"

namespace verifier {

inline constexpr std::array<std::size_t, 3> all_dimensions{0, 1, 2};
inline constexpr std::array<char, 3> dimension_letters{'n', 'm', 'p'};

// The dimensions of each factor's rows and columns, and the two factors that share each dimension.
inline constexpr std::array<std::size_t, 3> row_dimension{0, 1, 0}, column_dimension{1, 2, 2};
inline constexpr std::array<std::array<std::size_t, 2>, 3> factors_along{
    {{factor_u, factor_w}, {factor_u, factor_v}, {factor_v, factor_w}}};

[[nodiscard]] inline std::uint32_t extent(Shape shape, std::size_t dimension) {
    return dimension == 0 ? shape.n : dimension == 1 ? shape.m : shape.p;
}

[[nodiscard]] inline Shape with_extent(Shape shape, std::size_t dimension, std::uint32_t size) {
    (dimension == 0 ? shape.n : dimension == 1 ? shape.m : shape.p) = size;
    return shape;
}

// Dimension d of the image is dimension order[d] of the original.
using Symmetry = std::array<std::size_t, 3>;
inline constexpr Symmetry rotation{1, 2, 0}, transposition{2, 1, 0};
inline constexpr std::array<Symmetry, 6> all_symmetries{
    {{0, 1, 2}, rotation, {2, 0, 1}, transposition, {0, 2, 1}, {1, 0, 2}}};

[[nodiscard]] inline Shape permuted(Shape shape, const Symmetry& order) {
    return {extent(shape, order[0]), extent(shape, order[1]), extent(shape, order[2])};
}

// The first symmetry that takes one shape to another with the same three dimensions.
[[nodiscard]] inline Symmetry symmetry_between(Shape from, Shape to) {
    for (const Symmetry& order : all_symmetries)
        if (permuted(from, order) == to)
            return order;
    return all_symmetries.front();
}

// The shape of a Kronecker product.
[[nodiscard]] inline Shape operator*(Shape a, Shape b) {
    return {a.n * b.n, a.m * b.m, a.p * b.p};
}

// Where an entry of a factor lies along one of the factor's two dimensions, and across it.
struct Position {
    std::uint32_t along = 0;
    std::uint32_t across = 0;
};

[[nodiscard]] inline Position position_of(Shape shape, std::size_t factor, std::size_t dimension,
                                          std::uint32_t index) {
    const std::uint32_t row = index / shape.columns(factor);
    const std::uint32_t column = index % shape.columns(factor);
    return dimension == row_dimension[factor] ? Position{row, column} : Position{column, row};
}

[[nodiscard]] inline std::uint32_t index_at(Shape shape, std::size_t factor, std::size_t dimension,
                                            Position at) {
    return dimension == row_dimension[factor] ? at.along * shape.columns(factor) + at.across
                                              : at.across * shape.columns(factor) + at.along;
}

} // namespace verifier
