// How the brent engine walks a tensor. Every plan gives the same result; a good one gives it sooner.
#pragma once

#include "verifier/check/brent/integer_tensor.hpp"

namespace verifier {

// The dense factors of large schemes are constant along stretches of their matrices' rows or columns, so
// the differences between neighbours are far sparser than the entries. Taking differences is linear and
// running sums undo it, over any ring: the engine may add up differences and restore the entries at the end.
enum class Differences { none, along_rows, along_columns };

// A factor's entries, laid out at positions that form lines. The value at a position is the entry there
// minus the one before it in its line. Without differences, each line is one entry.
struct Axis {
    std::size_t factor = 0;
    std::uint32_t size = 0;
    std::uint32_t line_length = 1;
    bool transposed = false; // the lines are the matrix's columns

    Axis() = default;
    Axis(const Scheme& scheme, const IntegerTensor& tensor, std::size_t of_factor, Differences differences);

    [[nodiscard]] std::uint32_t lines() const { return size / line_length; }
    [[nodiscard]] std::uint32_t position_of(std::uint32_t index) const {
        return transposed ? index % lines() * line_length + index / lines() : index;
    }
    [[nodiscard]] std::uint32_t index_at(std::uint32_t position) const {
        return transposed ? position % line_length * lines() + position / line_length : position;
    }
};

// The tensor is summed one slice at a time. A slice is a matrix whose rows are added in vector lanes.
struct Plan {
    Axis slices;
    Axis rows;
    Axis lanes;              // W whenever there are layers, so that an equation's layers are neighbours
    std::uint64_t steps = 0; // multiplications, before vectors save any
    std::uint64_t vector_steps = 0; // and with vectors of a usual width
};

// What a multiplication draws from the budget.
[[nodiscard]] std::uint64_t weight_of_a_step(const IntegerTensor& tensor);

[[nodiscard]] Plan choose_plan(const Scheme& scheme, const IntegerTensor& tensor);

} // namespace verifier
