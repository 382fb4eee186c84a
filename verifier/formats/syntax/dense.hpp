// Dense arrays of numbers, which in published files are nearly all zeros and all laid out alike.
#pragma once

#include "verifier/formats/syntax/datum.hpp"
#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <bit>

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
            limits::rank.enforce(entries_);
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
            // Nearly every entry that is not 0 is 1 or -1, with a comma or the row's bracket after it.
            const bool is_negative = *scanner.at == '-';
            if (const char* const digit = scanner.at + (is_negative ? 1 : 0);
                digit[0] == '1' && (digit[1] == ',' || digit[1] == ']')) {
                Term& term = terms_.emplace_back();
                term.index = entry_at_[at++];
                term.coefficient = is_negative ? -1 : 1;
                scanner.at = digit + 1;
                continue;
            }
            if (!is_digit(*scanner.at) && !is_negative && *scanner.at != '"')
                return false;
            read_entry(entry_at_[at++], terms_);
        }
    }

    std::string pattern_;
    std::vector<std::uint32_t> entry_at_; // for each character of the pattern
    std::uint32_t entries_ = 0;
    std::vector<Term> terms_;
};

// Reads [[1, 0], [0, 1]] as an array. It gives nothing, and has read nothing, for anything but rows of one
// length that start with a number; the plain parser can then say what is wrong.
template <class ReadEntry>
[[nodiscard]] std::optional<Datum> read_dense_rows(Scanner& scanner, Context& context, ReadEntry read_entry) {
    scanner.skip_space();
    const char* const start = scanner.at;
    Scanner ahead = scanner;
    if (!ahead.accept('[') || !ahead.accept('[') ||
        (!is_digit(ahead.skip_space()) && *ahead.at != '-' && *ahead.at != '"'))
        return std::nullopt;
    Array array{{0, 0}};
    DenseArrays rows;
    try {
        scanner.list('[', ']', [&] {
            limits::rank.enforce(++array.axes[0]);
            array.lines.push_back(scanner.line());
            array.rows.push_back(rows.read(
                scanner, context, [&](auto entry) { scanner.list('[', ']', entry); }, read_entry));
            if (std::exchange(array.axes[1], rows.entries()) != rows.entries() && array.rows.size() > 1)
                throw InputError("the rows are uneven");
        });
    } catch (const LimitError&) {
        throw;
    } catch (const InputError&) {
        scanner.at = start;
        return std::nullopt;
    }
    return Datum::of(std::move(array), start);
}

// The header "n m p rank".
[[nodiscard]] std::pair<Shape, std::uint64_t> read_shape_and_rank(Scanner& scanner);

// Reads up to `most` entries that blanks separate, and returns how many. It stops at the end of the line if
// `one_line`.
std::uint32_t read_row(ExpressionParser& tight_parser, std::uint32_t most, bool one_line,
                       std::vector<Term>& terms);

} // namespace verifier
