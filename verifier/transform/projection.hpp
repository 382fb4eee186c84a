// A smaller scheme from a larger: drop one position along a dimension, and the products that then vanish.
//
// In a basis of our choosing, the position dropped is a vector x for one factor along the dimension and a
// vector y for the other, with x·y = 1. A product vanishes if its first factor lies along x, or its second
// along y. Only integer vectors with an entry 1 or -1 are tried, so no denominator is brought in.
#pragma once

#include "verifier/scheme/scheme.hpp"
#include "verifier/transform/dimensions.hpp"

namespace verifier {

// How many products one choice of x and y removes.
struct Loss {
    std::uint32_t first = 0;  // lie along x
    std::uint32_t second = 0; // lie along y
    std::uint32_t both = 0;

    [[nodiscard]] std::uint32_t total() const { return first + second - both; }
    // In a Kronecker product, for x ⊗ x' and y ⊗ y'.
    friend Loss operator*(Loss a, Loss b) {
        return {a.first * b.first, a.second * b.second, a.both * b.both};
    }
    friend bool operator==(const Loss&, const Loss&) = default;
};

// The losses of the more promising choices.
[[nodiscard]] std::vector<Loss> losses(const Scheme& scheme, std::size_t dimension);

// To a shape that is nowhere larger, one position at a time, each in the basis that removes most products.
[[nodiscard]] Scheme projected(Scheme scheme, Shape shape);

} // namespace verifier
