#include "verifier/search/bit_span.hpp"

#include <bit>

namespace verifier::search {

BitSpan::BitSpan(int length, int capacity)
    : coordinate_words_((length + 63) / 64), generator_words_((capacity + 63) / 64), pivots_(length) {}

BitSpan::Row BitSpan::row_of(const std::vector<int>& ones) const {
    Row row(coordinate_words_ + generator_words_);
    for (const int i : ones)
        row[i / 64] ^= std::uint64_t{1} << (i % 64);
    return row;
}

int BitSpan::eliminate(Row& row) const {
    for (int word = 0; word < coordinate_words_; ++word)
        while (row[word] != 0) {
            const int leading = 64 * word + std::countr_zero(row[word]);
            const Row& pivot = pivots_[leading];
            if (pivot.empty())
                return leading;
            for (std::size_t i = word, end = pivot.size(); i < end; ++i)
                row[i] ^= pivot[i];
        }
    return -1;
}

void BitSpan::add(const std::vector<int>& ones) {
    Row row = row_of(ones);
    row[coordinate_words_ + generators_ / 64] = std::uint64_t{1} << (generators_ % 64);
    ++generators_;
    if (const int leading = eliminate(row); leading >= 0)
        pivots_[leading] = std::move(row);
}

std::optional<std::vector<int>> BitSpan::express(const std::vector<int>& ones) const {
    Row row = row_of(ones);
    if (eliminate(row) >= 0)
        return std::nullopt;
    std::vector<int> used;
    for (int g = 0; g < generators_; ++g)
        if (row[coordinate_words_ + g / 64] >> (g % 64) & 1)
            used.push_back(g);
    return used;
}

} // namespace verifier::search
