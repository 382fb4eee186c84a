// The compiler's vector types are used directly: the loop needs only + and *, and they wrap as the proof in
// cells.hpp needs.
#include "verifier/check/brent/kernel.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace verifier {
namespace {

constexpr std::uint8_t changed = 2; // in `live`

// Arithmetic on a vector wraps in each lane, with no promotion to int.
template <class Cell, std::size_t bytes>
struct Blocks {
    using Block [[gnu::vector_size(bytes), gnu::may_alias, gnu::aligned(sizeof(Cell))]] = Cell;
    static constexpr std::size_t lanes = bytes / sizeof(Cell);

    // Adds to each row its multiple of `count` blocks. They stay in registers, and share one loop.
    template <std::size_t count>
    [[gnu::always_inline]] static void add_multiples(const SliceWork<Cell>& work, Cell scale,
                                                     std::size_t first, std::span<const Nonzero<Cell>> rows) {
        Block scaled[count];
        std::array<Cell*, count> columns{};
        for (std::size_t i = 0; i < count; ++i) {
            scaled[i] = *reinterpret_cast<const Block*>(work.block_cells + (first + i) * lanes) * scale;
            columns[i] = work.sums + work.block_columns[first + i] * lanes;
        }
        for (const Nonzero<Cell>& nonzero : rows) {
            const std::size_t row = nonzero.where - work.first_row;
            const Block value = Block{} + nonzero.value;
            work.live[row] = changed;
            for (std::size_t i = 0; i < count; ++i)
                *reinterpret_cast<Block*>(columns[i] + row * work.row_blocks * lanes) += scaled[i] * value;
        }
    }
    [[gnu::always_inline]] static bool is_zero(const Cell* row, std::size_t blocks) {
        Block any{};
        for (std::size_t block = 0; block < blocks; ++block)
            any |= *reinterpret_cast<const Block*>(row + block * lanes);
        std::array<std::uint64_t, (bytes + 7) / 8> words{};
        std::memcpy(words.data(), &any, bytes);
        std::uint64_t bits = 0;
        for (const std::uint64_t word : words)
            bits |= word;
        return bits == 0;
    }
};

// Cells too wide for vectors.
template <class Cell>
struct SingleCells {
    static constexpr std::size_t lanes = 1;

    template <std::size_t count>
    static void add_multiples(const SliceWork<Cell>& work, const Cell& scale, std::size_t first,
                              std::span<const Nonzero<Cell>> rows) {
        for (std::size_t block = first; block < first + count; ++block) {
            const Cell scaled = work.block_cells[block] * scale;
            for (const Nonzero<Cell>& nonzero : rows) {
                const std::size_t row = nonzero.where - work.first_row;
                work.live[row] = changed;
                Cell& sum = work.sums[row * work.row_blocks + work.block_columns[block]];
                if constexpr (std::is_same_v<Cell, Integer>)
                    sum.add_product(scaled, nonzero.value);
                else
                    sum += scaled * nonzero.value;
            }
        }
    }
    static bool is_zero(const Cell* row, std::size_t cells) {
        return std::all_of(row, row + cells, [](const Cell& cell) { return cell == 0; });
    }
};

template <class Arithmetic, class Cell>
[[gnu::always_inline]] inline bool add_to_slice(const SliceWork<Cell>& shared) {
    const SliceWork<Cell> work = shared; // a copy, so that no store below can change it
    constexpr std::size_t lanes = Arithmetic::lanes;
    for (const auto& [t, scale] : work.tensors) {
        const Range range = work.row_ranges[t];
        if (range.begin == range.end)
            continue;
        const std::span rows(work.row_values + range.begin, work.row_values + range.end);
        std::size_t block = work.block_starts[t];
        const std::size_t end = work.block_starts[t + 1];
        for (; block + 4 <= end; block += 4)
            Arithmetic::template add_multiples<4>(work, scale, block, rows);
        if (end - block == 3)
            Arithmetic::template add_multiples<3>(work, scale, block, rows);
        else if (end - block == 2)
            Arithmetic::template add_multiples<2>(work, scale, block, rows);
        else if (end - block == 1)
            Arithmetic::template add_multiples<1>(work, scale, block, rows);
    }
    bool any_live = false;
    for (std::size_t row = 0; row < work.live.size(); ++row) {
        if (work.live[row] == changed)
            work.live[row] = !Arithmetic::is_zero(work.sums + row * work.row_blocks * lanes, work.row_blocks);
        any_live |= work.live[row] != 0;
    }
    return any_live;
}

template <class Arithmetic, class Cell>
bool add_portably(const SliceWork<Cell>& work) {
    return add_to_slice<Arithmetic>(work);
}

#ifdef __x86_64__
template <class Cell>
[[gnu::target("avx2")]] bool add_with_avx2(const SliceWork<Cell>& work) {
    return add_to_slice<Blocks<Cell, 32>>(work);
}

template <class Cell>
[[gnu::target("avx512f,avx512bw,avx512dq,avx512vl")]] bool add_with_avx512(const SliceWork<Cell>& work) {
    return add_to_slice<Blocks<Cell, 64>>(work);
}
#endif

} // namespace

std::vector<VectorTarget> available_targets() {
    std::vector<VectorTarget> targets{VectorTarget::scalar, VectorTarget::vector128};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        targets.push_back(VectorTarget::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        targets.push_back(VectorTarget::avx512);
    if (targets.back() == VectorTarget::avx512 && __builtin_cpu_supports("avx512vnni"))
        targets.push_back(VectorTarget::vnni);
#endif
    return targets;
}

template <class Cell>
Kernel<Cell> kernel_for(VectorTarget target) {
    const std::vector<VectorTarget> available = available_targets();
    require(std::find(available.begin(), available.end(), target) != available.end(),
            "a vector target runs on this processor");
    if constexpr (std::is_same_v<Cell, Integer> || std::is_same_v<Cell, Unsigned128>) {
        return {1, add_portably<SingleCells<Cell>, Cell>};
    } else {
#ifdef __x86_64__
        if (target >= VectorTarget::avx512)
            return {64 / sizeof(Cell), add_with_avx512<Cell>};
        if (target == VectorTarget::avx2)
            return {32 / sizeof(Cell), add_with_avx2<Cell>};
#endif
        if (target == VectorTarget::vector128)
            return {16 / sizeof(Cell), add_portably<Blocks<Cell, 16>, Cell>};
        return {1, add_portably<Blocks<Cell, sizeof(Cell)>, Cell>};
    }
}

template Kernel<std::uint16_t> kernel_for(VectorTarget);
template Kernel<std::uint32_t> kernel_for(VectorTarget);
template Kernel<std::uint64_t> kernel_for(VectorTarget);
template Kernel<Unsigned128> kernel_for(VectorTarget);
template Kernel<Integer> kernel_for(VectorTarget);

} // namespace verifier
