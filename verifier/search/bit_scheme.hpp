#pragma once

#include "verifier/scheme/scheme.hpp"
#include "verifier/transform/dimensions.hpp"

#include <bit>
#include <cstdint>
#include <vector>

namespace verifier::search {

// Factor k of a product is a side(k) x side(k + 1) matrix, cyclically: the search decomposes Trace(A·B·C),
// where the three factors play the same part. So its third factor is the transpose of a Scheme's.
[[nodiscard]] inline int side(Shape shape, int k) {
    return static_cast<int>(extent(shape, static_cast<std::size_t>(k)));
}

constexpr int after(int k) {
    return k == 2 ? 0 : k + 1;
}

constexpr int before(int k) {
    return k == 0 ? 2 : k - 1;
}

// A matrix modulo 2 must fit in one 64-bit word.
constexpr int max_side = 8;
constexpr int max_entries = max_side * max_side;

constexpr int entry(int row, int column) {
    return max_side * row + column;
}

// A matrix modulo 2, with bit entry(row, column) for each entry.
using Mask = std::uint64_t;
using BitProduct = std::array<Mask, 3>;

// A scheme modulo 2. It is the sum of `products` and `fixed`, except that in a cyclic scheme each
// a⊗b⊗c of `products` stands for its orbit a⊗b⊗c + b⊗c⊗a + c⊗a⊗b.
struct BitScheme {
    Shape shape{};
    std::vector<BitProduct> products;
    bool cyclic = false;
    std::vector<BitProduct> fixed; // left alone by a walk

    [[nodiscard]] int rank() const {
        return static_cast<int>(products.size() * (cyclic ? 3 : 1) + fixed.size());
    }
};

constexpr Mask unit(int row, int column) {
    return Mask{1} << entry(row, column);
}

constexpr Mask row_mask(int row) {
    return Mask{0xff} << entry(row, 0);
}

constexpr Mask column_mask(int column) {
    return Mask{0x0101010101010101} << column;
}

// Throws InputError if a side is too long or a denominator is even.
[[nodiscard]] BitScheme modulo_2(const Scheme& scheme);

// Drops products with a zero factor, and merges those that share two factors, until none is left.
void reduce(BitScheme& scheme);

// The same sum with every product written out, and none fixed.
[[nodiscard]] BitScheme expanded(const BitScheme& scheme);

// Changes the basis of one dimension of an expanded scheme by an elementary matrix: adds row `from`
// to row `to` in one factor, and does the inverse to the columns of the other. It is its own inverse.
void transvect(BitScheme& scheme, int dimension, int from, int to);

} // namespace verifier::search
