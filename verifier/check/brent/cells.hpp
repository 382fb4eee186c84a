// Between integers and the cells that the brent engine sums in.
//
// Why wrapping is exact. A cell of w bits holds an integer modulo 2^w. Reduction modulo 2^w respects sums,
// differences and products, so whatever wraps on the way, a finished cell is congruent to its entry of the
// tensor. The engine picks w with bound < 2^(w-1), and in that range only one integer is congruent to the
// cell: the cell read as signed. So it is zero exactly when the entry is.
#pragma once

#include "verifier/algebra/integer.hpp"

#include <memory>
#include <span>
#include <type_traits>
#include <vector>

namespace verifier {

template <class Cell>
[[nodiscard]] bool holds_every_integer_up_to(const Integer& bound) {
    return bound.bits() < 8 * sizeof(Cell);
}

template <class Cell>
[[nodiscard]] Cell to_cell(const Integer& value) {
    if constexpr (std::is_same_v<Cell, Integer>)
        return value;
    else
        return static_cast<Cell>(value.modulo_2_to_128());
}

template <class Cell>
[[nodiscard]] Integer to_integer(const Cell& cell) {
    if constexpr (std::is_same_v<Cell, Integer>)
        return cell;
    else if constexpr (std::is_same_v<Cell, Unsigned128>)
        return Integer::from_128(static_cast<Signed128>(cell));
    else
        return std::int64_t{static_cast<std::make_signed_t<Cell>>(cell)};
}

template <class Cell>
[[nodiscard]] Cell cell_product(const Cell& a, const Cell& b) {
    if constexpr (std::is_same_v<Cell, std::uint16_t>)
        return static_cast<Cell>(std::uint32_t{a} * b); // int, which it would be promoted to, may not wrap
    else
        return a * b;
}

// Zeroed cells that start on a cache line, so that no vector straddles two.
template <class Cell>
class AlignedCells {
public:
    explicit AlignedCells(std::size_t count = 0) : storage_(count + line / sizeof(Cell)) {}
    [[nodiscard]] Cell* data() { return storage_.data() + padding(); }
    [[nodiscard]] const Cell* data() const { return storage_.data() + padding(); }

    AlignedCells(AlignedCells&&) noexcept = default; // a copy would have another padding
    AlignedCells& operator=(AlignedCells&&) noexcept = default;

private:
    static constexpr std::size_t line = 64;
    [[nodiscard]] std::size_t padding() const {
        return (line - reinterpret_cast<std::uintptr_t>(storage_.data()) % line) % line / sizeof(Cell);
    }
    std::vector<Cell> storage_;
};

} // namespace verifier
