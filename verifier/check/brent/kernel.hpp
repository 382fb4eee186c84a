// The brent engine's inner loop, once for each cell type and vector width.
#pragma once

#include "verifier/algebra/integer.hpp"
#include "verifier/check/options.hpp"

#include <span>
#include <vector>

namespace verifier {

// A Cell is an unsigned machine integer, whose arithmetic is exact modulo a power of 2, or an Integer.
template <class Cell>
struct Nonzero {
    std::uint32_t where;
    Cell value;
};

struct Range {
    std::uint32_t begin;
    std::uint32_t end;
};

// Some rows of one slice, and the rank-one tensors to add to them. A block is one vector of cells.
template <class Cell>
struct SliceWork {
    std::span<const Nonzero<Cell>> tensors; // each one's number, and its value in this slice
    const Range* row_ranges;                // each tensor's part of `row_values` that falls in these rows
    const Nonzero<Cell>* row_values;
    const std::uint32_t* block_starts; // each tensor's part of `block_columns` and `block_cells`
    const std::uint32_t* block_columns;
    const Cell* block_cells;

    Cell* sums; // the rows, one after another
    std::uint32_t first_row;
    std::uint32_t row_blocks;     // the length of a row
    std::span<std::uint8_t> live; // for each row, 0 if it is all zeros
};

template <class Cell>
struct Kernel {
    std::uint32_t lanes; // cells in a block
    // Adds the tensors, brings `live` up to date, and returns whether any row is live.
    bool (*add)(const SliceWork<Cell>&);
};

template <class Cell>
[[nodiscard]] Kernel<Cell> kernel_for(VectorTarget target);

// Those that this processor runs, the widest last.
[[nodiscard]] std::vector<VectorTarget> available_targets();

} // namespace verifier
