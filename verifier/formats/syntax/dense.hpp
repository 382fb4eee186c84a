// Dense arrays of numbers, which in published files are nearly all zeros and all laid out alike.
#pragma once

#include "verifier/formats/syntax/expression.hpp"

#include <bit>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace verifier {

// The length of the common prefix of two texts of at least `size` characters.
[[nodiscard]] inline std::size_t common_prefix(const char* a, const char* b, std::size_t size) {
    std::size_t at = 0;
#ifdef __SSE2__
    const auto equal = [&](std::size_t from) {
        return static_cast<std::uint32_t>(
            _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(a + from)),
                                             _mm_loadu_si128(reinterpret_cast<const __m128i*>(b + from)))));
    };
    for (; at + 32 <= size; at += 32)
        if (const std::uint32_t mask = equal(at) | equal(at + 16) << 16; mask != ~std::uint32_t{0})
            return at + static_cast<std::size_t>(std::countr_one(mask));
#endif
    while (at < size && a[at] == b[at])
        ++at;
    return at;
}

// Reads a series of arrays. It keeps the text of the last one parsed in full, with each entry replaced by
// 0, and compares the next with that pattern many bytes at a time, stopping only at entries that differ.
// Any other difference sends it back to the full parse, so no character goes unchecked.
class DenseArrays {
public:
    // parse(entry) parses one array, from its first character to its closing bracket, and calls entry() with
    // the scanner at each entry in turn. read_entry(index, terms) reads the entry at the scanner.
    template <class Parse, class ReadEntry>
    [[nodiscard]] LinearForm read(Scanner& scanner, Context& context, Parse parse, ReadEntry read_entry) {
        scanner.skip_space();
        const char* const start = scanner.at;
        terms_.clear();
        if (pattern_.empty() || !match(scanner, read_entry)) {
            scanner.at = start;
            terms_.clear();
            learn(scanner, parse, read_entry);
        }
        return context.keep({std::make_move_iterator(terms_.begin()), std::make_move_iterator(terms_.end())});
    }

    [[nodiscard]] std::uint32_t entries() const { return entries_; } // in the last array

private:
    static constexpr std::uint32_t no_entry = ~std::uint32_t{0};
    static constexpr std::size_t padding = 32; // NULs, which match no text

    // A file spells its nonzero entries in few ways. Looking one up costs less than the branches of parsing
    // it.
    struct Spelling {
        std::uint64_t bytes = 0; // the entry and the separator after it
        std::size_t length = 0;  // of the entry; 0 if it is too long, or if no such separator ends it
    };
    struct Known {
        std::uint64_t bytes = 0;
        Rational value;
    };

    static Spelling spelling_at(const char* text, const char* end, char separator) {
        if (std::endian::native != std::endian::little || end - text < 8 ||
            !((separator == ',') | (separator == ']') | (separator == '}')))
            return {};
        constexpr std::uint64_t ones = 0x0101010101010101;
        std::uint64_t bytes = 0;
        std::memcpy(&bytes, text, 8);
        const std::uint64_t zero_at_separators = bytes ^ ones * static_cast<std::uint64_t>(separator);
        const std::uint64_t marks =
            (zero_at_separators - ones) & ~zero_at_separators & ones << 7; // exact for the first
        return {bytes & (marks ^ (marks - 1)), static_cast<std::size_t>(std::countr_zero(marks)) / 8 % 8};
    }

    template <class Parse, class ReadEntry>
    void learn(Scanner& scanner, Parse parse, ReadEntry read_entry) {
        pattern_.clear();
        entry_at_.clear();
        entries_ = 0;
        const char* copied = scanner.at;
        const auto copy_up_to_scanner = [&] {
            pattern_.append(copied, static_cast<std::size_t>(scanner.at - copied));
            entry_at_.resize(pattern_.size(), no_entry);
        };
        parse([&] {
            enforce_entries(entries_);
            copy_up_to_scanner();
            pattern_ += '0';
            entry_at_.push_back(entries_);
            read_entry(entries_++, terms_);
            copied = scanner.at;
        });
        copy_up_to_scanner();
        pattern_.append(padding, '\0');
    }

    template <class ReadEntry>
    bool match(Scanner& scanner, ReadEntry read_entry) {
        const std::size_t size = entry_at_.size();
        const char* const end = scanner.at + scanner.rest().size();
        for (std::size_t at = 0;;) {
            const std::size_t most =
                std::min(pattern_.size() - at, static_cast<std::size_t>(end - scanner.at));
            std::size_t same = std::min(common_prefix(scanner.at, pattern_.data() + at, most), size - at);
            if (at + same == size) {
                scanner.at += same;
                return true;
            }
            if (entry_at_[at + same] == no_entry) {
                if (same == 0 || entry_at_[at + same - 1] == no_entry)
                    return false;
                --same; // an entry that only starts with 0
            }
            scanner.at += same;
            at += same;
            const std::uint32_t index = entry_at_[at++];
            const Spelling spelling = spelling_at(scanner.at, end, pattern_[at]);
            Known& known = known_[spelling.bytes * 0x9E3779B97F4A7C15 >> 58];
            if (spelling.length != 0 && known.bytes == spelling.bytes) {
                scanner.at += spelling.length;
                terms_.push_back({index, 0, known.value});
                continue;
            }
            if (!is_digit(*scanner.at) && *scanner.at != '-' && *scanner.at != '"')
                return false;
            const char* const start = scanner.at;
            const std::size_t before = terms_.size();
            read_entry(index, terms_);
            if (scanner.at == start + spelling.length && terms_.size() == before + 1 &&
                terms_.back().power == 0 && terms_.back().coefficient.is_small())
                known = {spelling.bytes, terms_.back().coefficient};
        }
    }

    static void enforce_entries(std::uint32_t count);

    std::string pattern_;
    std::vector<std::uint32_t> entry_at_; // for each character of the pattern
    std::uint32_t entries_ = 0;
    std::vector<Term> terms_;
    std::array<Known, 64> known_;
};

// The three matrices of each product, as lists of rows in brackets: Mathematica's and Maple's layout.
class MatrixTriples {
public:
    MatrixTriples(Scanner& scanner, Context& context, char open, char close)
        : parser_(scanner, context, ExpressionParser::Spacing::free), open_(open), close_(close) {}

    // Reads the next matrix, and returns its numbers of rows and columns.
    std::array<std::uint32_t, 2> read_matrix(std::size_t factor);

    // Reads a list of three, with read_one(factor) around each call of read_matrix.
    template <class ReadOne>
    void read_product(ReadOne read_one) {
        Scanner& scanner = parser_.scanner;
        scanner.skip_space();
        lines_.push_back(scanner.line());
        std::size_t factor = 0;
        scanner.list(open_, close_, [&] {
            if (factor == 3)
                scanner.fail("a product has more than three matrices");
            read_one(factor++);
        });
        if (factor != 3)
            scanner.fail_at(scanner.at - 1, "a product has fewer than three matrices");
    }

    [[nodiscard]] Reading finish();

private:
    ExpressionParser parser_;
    char open_;
    char close_;
    std::array<DenseArrays, 3> arrays_;
    std::array<std::array<std::uint32_t, 2>, 3> sizes_{};
    std::array<Forms, 3> factors_;
    std::vector<std::uint32_t> lines_;
    const char* first_ = nullptr;
};

// The header "n m p rank".
[[nodiscard]] std::pair<Shape, std::uint64_t> read_shape_and_rank(Scanner& scanner);

// Reads up to `most` entries that blanks separate, and returns how many. It stops at the end of the line if
// `one_line`.
std::uint32_t read_row(ExpressionParser& tight_parser, std::uint32_t most, bool one_line,
                       std::vector<Term>& terms);

} // namespace verifier
