// Adds dense rank-one matrices to a slice, as one matrix product whose blocks stay in registers.
#pragma once

#include "verifier/check/options.hpp"

#include <cstdint>
#include <span>

namespace verifier {

// Operands of 16 bits, two to a word, and sums that wrap modulo 2^32. cells.hpp says why wrapping is exact.
struct InWords {
    using Value = std::int32_t;
    using Operand = std::int16_t;
    using Sum = std::uint32_t;
    static constexpr std::size_t operands_in_a_sum = 2;
    static constexpr std::int64_t largest_operand = 32'767;
};

// A sum or product of integers is exact in a double if it is below 2^53 in magnitude. That holds in every
// rounding mode, and whether or not a product and a sum are fused.
struct InDoubles {
    using Value = double;
    using Operand = double;
    using Sum = double;
    static constexpr std::size_t operands_in_a_sum = 1;
};

// For integers with 4·|x| <= modulus² < 2^53: an integer that is congruent to x, and at most twice the
// modulus in magnitude. Any whole quotient keeps the congruence. This one is within 2 of x / modulus, and so
// no larger than the modulus, which makes their product exact.
[[nodiscard, gnu::always_inline]] inline double nearly_reduced(double x, double modulus, double reciprocal) {
    return x - modulus * static_cast<std::int32_t>(x * reciprocal);
}

// scale · rows ⊗ lanes. In words, each product of the scale and an entry of `rows` must be an operand.
template <class Arithmetic>
struct DenseMatrix {
    typename Arithmetic::Operand scale;
    const typename Arithmetic::Operand* rows;
    const typename Arithmetic::Operand* lanes;
};

inline constexpr std::size_t dense_padding = 16; // rows and lanes come in multiples of this
inline constexpr std::size_t dense_depth = 128;  // the steps of the product that are prepared at a time

template <class Arithmetic>
struct DenseWork {
    std::span<const DenseMatrix<Arithmetic>> matrices;
    std::size_t rows;
    std::size_t lanes;
    double modulus;                  // 0, or what scale · rows is nearly reduced by
    typename Arithmetic::Sum* sums;  // rows by lanes
    typename Arithmetic::Sum* left;  // room for dense_depth by rows
    typename Arithmetic::Sum* right; // and for dense_depth by lanes
};

template <class Arithmetic>
void add_dense_matrices(const DenseWork<Arithmetic>& work, VectorTarget target);

} // namespace verifier
