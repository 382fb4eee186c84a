#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace verifier::search {

// The span of vectors modulo 2, each given by the positions of its ones.
class BitSpan {
public:
    // For up to `capacity` generators with `length` coordinates.
    BitSpan(int length, int capacity);

    // Generators are numbered from 0, in the order of these calls.
    void add(const std::vector<int>& ones);

    // Generators that add up to the vector, if it is in the span. None of them is a sum of earlier
    // ones, so the order of generators is an order of preference.
    [[nodiscard]] std::optional<std::vector<int>> express(const std::vector<int>& ones) const;

private:
    // The coordinates, then a bit for each generator that went into them.
    using Row = std::vector<std::uint64_t>;

    [[nodiscard]] Row row_of(const std::vector<int>& ones) const;
    // Clears leading coordinates while there is a pivot. Returns the first that has none, or -1.
    int eliminate(Row& row) const;

    int coordinate_words_;
    int generator_words_;
    int generators_ = 0;
    std::vector<Row> pivots_; // by leading coordinate; empty where there is none
};

} // namespace verifier::search
