#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>

namespace verifier {

// A product's three factors, by their place in it: U reads N, V reads M, and W is indexed like the result.
inline constexpr std::size_t factor_u = 0, factor_v = 1, factor_w = 2;
inline constexpr std::array<std::size_t, 3> all_factors{factor_u, factor_v, factor_w};

// An n×m matrix times an m×p matrix. Entries are numbered by rows, from 0.
struct Shape {
    std::uint32_t n = 0;
    std::uint32_t m = 0;
    std::uint32_t p = 0;

    [[nodiscard]] std::uint32_t rows(std::size_t factor) const { return factor == factor_v ? m : n; }
    [[nodiscard]] std::uint32_t columns(std::size_t factor) const { return factor == factor_u ? m : p; }
    [[nodiscard]] std::uint32_t entries(std::size_t factor) const { return rows(factor) * columns(factor); }
    [[nodiscard]] std::uint64_t volume() const { return std::uint64_t{n} * m * p; }
    [[nodiscard]] std::string to_string() const;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that this compares with
    friend auto operator<=>(const Shape&, const Shape&) = default;
};

} // namespace verifier
