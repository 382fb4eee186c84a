// An IntegerTensor in cells, laid out along a plan's axes as the kernel reads it.
#pragma once

#include "verifier/check/brent/cells.hpp"
#include "verifier/check/brent/kernel.hpp"
#include "verifier/check/brent/plan.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace verifier {

// For each rank-one tensor, or each slice, its nonzeros in increasing order.
template <class Cell>
struct NonzeroLists {
    std::vector<std::uint32_t> starts{0};
    std::vector<Nonzero<Cell>> nonzeros;

    [[nodiscard]] std::span<const Nonzero<Cell>> operator[](std::size_t list) const {
        return {nonzeros.data() + starts[list], nonzeros.data() + starts[list + 1]};
    }
};

// One factor of each rank-one tensor, at the axis's positions and with its differences taken.
template <class Cell>
[[nodiscard]] NonzeroLists<Cell> along_axis(const IntegerTensor& tensor, const Axis& axis) {
    const SparseRows& rows = tensor.factors[axis.factor];
    NonzeroLists<Cell> lists;
    if (axis.line_length == 1) {
        lists.starts = rows.starts;
        lists.nonzeros.resize(rows.indices.size());
        for (std::size_t at = 0; at < rows.indices.size(); ++at)
            lists.nonzeros[at] = {rows.indices[at], to_cell<Cell>(rows.values[at])};
        return lists;
    }
    std::vector<std::uint32_t> position_of(axis.size);
    std::vector<char> ends_line(axis.size);
    for (std::uint32_t index = 0; index < axis.size; ++index) {
        position_of[index] = axis.position_of(index);
        ends_line[index] = (position_of[index] + 1) % axis.line_length == 0;
    }
    std::vector<Cell> differences(axis.size);
    for (std::size_t t = 0; t < tensor.rank(); ++t) {
        for (std::uint32_t at = rows.starts[t]; at < rows.starts[t + 1]; ++at) {
            const std::uint32_t index = rows.indices[at];
            const Cell value = to_cell<Cell>(rows.values[at]);
            differences[position_of[index]] += value;
            if (!ends_line[index])
                differences[position_of[index] + 1] -= value;
        }
        const std::size_t first = lists.nonzeros.size();
        for (std::uint32_t at = rows.starts[t]; at < rows.starts[t + 1]; ++at) {
            const std::uint32_t here = position_of[rows.indices[at]];
            for (std::uint32_t position = here; position < std::min(here + 2, axis.size); ++position)
                if (differences[position] != 0)
                    lists.nonzeros.push_back({position, std::exchange(differences[position], 0)});
        }
        std::sort(lists.nonzeros.begin() + first, lists.nonzeros.end(),
                  [](const Nonzero<Cell>& a, const Nonzero<Cell>& b) { return a.where < b.where; });
        lists.starts.push_back(static_cast<std::uint32_t>(lists.nonzeros.size()));
    }
    return lists;
}

template <class Cell>
struct PackedTensor {
    PackedTensor(const IntegerTensor& tensor, const Plan& plan, std::uint32_t lanes)
        : rows(along_axis<Cell>(tensor, plan.rows)) {
        pack_slices(along_axis<Cell>(tensor, plan.slices), tensor.scales, plan.slices.size);
        pack_blocks(along_axis<Cell>(tensor, plan.lanes), lanes);
    }

    NonzeroLists<Cell> slices; // for each slice, the tensors that reach it, with their scales multiplied in
    NonzeroLists<Cell> rows;   // for each tensor
    std::vector<std::uint32_t> block_starts{0}; // for each tensor, the blocks of lanes that are not all zero
    std::vector<std::uint32_t> block_columns;
    AlignedCells<Cell> block_cells;

private:
    void pack_slices(const NonzeroLists<Cell>& by_tensor, const std::vector<Integer>& scales,
                     std::uint32_t slice_count) {
        slices.starts.assign(slice_count + 1, 0);
        for (const Nonzero<Cell>& nonzero : by_tensor.nonzeros)
            ++slices.starts[nonzero.where + 1];
        std::partial_sum(slices.starts.begin(), slices.starts.end(), slices.starts.begin());
        slices.nonzeros.resize(by_tensor.nonzeros.size());
        std::vector<std::uint32_t> next = slices.starts;
        for (std::uint32_t t = 0; t < scales.size(); ++t) {
            const Cell scale = to_cell<Cell>(scales[t]);
            for (const auto& [slice, value] : by_tensor[t])
                slices.nonzeros[next[slice]++] = {t, cell_product(scale, value)};
        }
    }

    void pack_blocks(const NonzeroLists<Cell>& by_tensor, std::uint32_t lanes) {
        const int shift = std::countr_zero(lanes); // a power of 2
        for (std::size_t t = 0; t + 1 < by_tensor.starts.size(); ++t) {
            for (const Nonzero<Cell>& nonzero : by_tensor[t])
                if (block_columns.size() == block_starts.back() ||
                    block_columns.back() != nonzero.where >> shift)
                    block_columns.push_back(nonzero.where >> shift);
            block_starts.push_back(static_cast<std::uint32_t>(block_columns.size()));
        }
        limits::brent_memory.enforce(block_columns.size() * lanes * sizeof(Cell));
        block_cells = AlignedCells<Cell>(block_columns.size() * lanes);
        Cell* const cells = block_cells.data();
        for (std::size_t t = 0; t + 1 < by_tensor.starts.size(); ++t) {
            std::size_t block = block_starts[t];
            for (const auto& [position, value] : by_tensor[t]) {
                block += block_columns[block] != position >> shift ? 1 : 0;
                cells[block * lanes + (position & (lanes - 1))] = value;
            }
        }
    }
};

} // namespace verifier
