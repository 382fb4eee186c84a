// The brent engine's first step: the residual, times a common denominator D, as a sum of rank-one tensors
// with integer entries.
#pragma once

#include "verifier/check/residual.hpp"

namespace verifier {

// Where one factor of each rank-one tensor is not zero, with increasing indices.
struct Pattern {
    std::vector<std::uint32_t> starts{0};
    std::vector<std::uint32_t> indices;

    [[nodiscard]] std::size_t size(std::size_t row) const { return starts[row + 1] - starts[row]; }
};

struct SparseRows : Pattern {
    std::vector<Integer> values;

    [[nodiscard]] Integer largest(std::size_t row) const; // in magnitude
};

// D · (sum of the products - the target) = sum over t of scales[t] · U_t ⊗ V_t ⊗ W_t.
//
// The symbol's powers are kept apart along W: entry w at power lowest_power + l has index w·layers + l.
struct IntegerTensor {
    IntegerTensor(const Scheme& scheme, const Ring& ring, std::size_t equations_to_list);

    std::array<SparseRows, 3> factors;
    std::vector<Integer> scales;
    Integer denominator = 1; // D; the ring inverts it if it can hold the products and the target
    std::uint32_t layers = 1;
    int lowest_power = 0;

    // No entry of the sum is larger in magnitude, even with all its terms made positive.
    Integer bound;

    // The target's terms with an entry that no product has are not in the sum: they fail at sight. That
    // keeps a small scheme of a large shape cheap.
    Residual left_out;

    [[nodiscard]] std::size_t rank() const { return scales.size(); }
};

} // namespace verifier
