#include "verifier/formats/syntax/dense.hpp"

#include "verifier/support/limits.hpp"

#include <fmt/format.h>

namespace verifier {

void DenseArrays::enforce_entries(std::uint32_t count) {
    if (count >= limits::dimension.most * limits::dimension.most)
        throw LimitError(limits::dimension.refusal());
}

std::array<std::uint32_t, 2> MatrixTriples::read_matrix(std::size_t factor) {
    Scanner& scanner = parser_.scanner;
    auto& size = sizes_[factor];
    const auto parse = [&](auto entry) {
        const char* const start = scanner.at;
        first_ = first_ == nullptr ? start : first_;
        std::uint32_t rows = 0;
        std::uint32_t columns = size[1];
        scanner.list(open_, close_, [&] {
            const char* const row = scanner.at;
            std::uint32_t count = 0;
            scanner.list(open_, close_, [&] {
                entry();
                ++count;
            });
            if (count == 0 || (columns != 0 && count != columns))
                scanner.fail_at(row, fmt::format("this row has {}, and those before it have {}{}",
                                                 counted(count, "entry"), columns,
                                                 count > columns ? " (is there a decimal comma?)" : ""));
            columns = count;
            ++rows;
        });
        if (rows == 0 || (size[0] != 0 && rows != size[0]))
            scanner.fail_at(start, fmt::format("this matrix has {}, and those before it have {}",
                                               counted(rows, "row"), size[0]));
        size = {rows, columns};
    };
    const auto read_entry = [&](std::uint32_t index, std::vector<Term>& terms) {
        if (!read_simple_entry(scanner.at, index, terms,
                               [close = close_](char c) { return c == ',' || c == close; }))
            parser_.entry(index, terms);
    };
    limits::rank.enforce(factors_[factor].size() + 1);
    factors_[factor].push_back(arrays_[factor].read(scanner, parser_.context, parse, read_entry));
    return size;
}

Reading MatrixTriples::finish() {
    if (lines_.empty())
        parser_.scanner.fail("no scheme found: there are no products");
    const auto [u, v, w] = sizes_;
    const bool transposed = parser_.context.third_transposed(true);
    const std::array n_by_p{u[0], v[1]};
    const std::array p_by_n{v[1], u[0]};
    if (u[1] != v[0] || w != (transposed ? p_by_n : n_by_p)) {
        const bool other_way = u[1] == v[0] && w == (transposed ? n_by_p : p_by_n);
        parser_.scanner.fail_at(
            first_, fmt::format("matrices of {}x{}, {}x{} and {}x{} are not n x m, m x p and {}{}", u[0],
                                u[1], v[0], v[1], w[0], w[1], transposed ? "p x n" : "n x p",
                                !other_way   ? ""
                                : transposed ? "; they fit with --transpose-c"
                                             : "; they fit without --transpose-c"));
    }
    Reading reading = assemble(shape_within_limits(u[0], u[1], v[1]), std::move(factors_), transposed);
    reading.lines = std::move(lines_);
    return reading;
}

std::pair<Shape, std::uint64_t> read_shape_and_rank(Scanner& scanner) {
    std::array<std::uint64_t, 4> header{};
    for (std::uint64_t& number : header) {
        scanner.skip_space();
        number = scanner.natural("the header 'n m p rank'");
    }
    const Shape shape = shape_within_limits(header[0], header[1], header[2]);
    limits::rank.enforce(header[3]);
    if (!scanner.accept(';') && *scanner.at == ',' && !is_digit(scanner.at[1]))
        ++scanner.at;
    return {shape, header[3]};
}

std::uint32_t read_row(ExpressionParser& tight_parser, std::uint32_t most, bool one_line,
                       std::vector<Term>& terms) {
    Scanner& scanner = tight_parser.scanner;
    const auto ends = [](char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\0'; };
    constexpr std::string_view zeros = "0 0 0 0 ";
    std::uint32_t count = 0;
    while (count < most) {
        const char c = one_line ? scanner.skip_blanks() : scanner.skip_space();
        if (c == '\n' || c == '\0')
            break;
        if (most - count >= 4 && scanner.rest().starts_with(zeros)) {
            scanner.at += zeros.size();
            count += 4;
            continue;
        }
        if (!read_simple_entry(scanner.at, count, terms, ends))
            tight_parser.entry(count, terms);
        ++count;
        // A comma between digits may be a decimal comma, so only one before a blank is a separator.
        Scanner after = scanner;
        if (const char separator = after.skip_blanks();
            (separator == ',' || separator == ';') && ends(after.at[1]))
            scanner.at = after.at + 1;
        else if (!ends(*scanner.at) && *scanner.at != '#')
            scanner.unexpected("a blank between entries");
    }
    return count;
}

} // namespace verifier
