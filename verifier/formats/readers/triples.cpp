#include "verifier/formats/readers/triples.hpp"

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/literal.hpp"

#include <fmt/format.h>

namespace verifier {

std::array<std::uint64_t, 2> MatrixTriples::read_rows(std::size_t factor) {
    Scanner& scanner = parser_.scanner;
    auto& size = sizes_[factor];
    const auto parse = [&](auto entry) {
        const char* const start = scanner.at;
        std::uint64_t rows = 0;
        std::uint64_t columns = size[1];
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
    limits::rank.enforce(body_.factors[factor].size() + 1);
    body_.factors[factor].push_back(arrays_[factor].read(scanner, parser_.context, parse, read_entry));
    return size;
}

void MatrixTriples::read_literal(std::size_t factor) {
    Scanner& scanner = parser_.scanner;
    LiteralParser parser(scanner, parser_.context, Language::plain, open_ == '{');
    Datum datum = parser.value();
    const Array matrix = take_array(datum, parser_.context);
    auto& size = sizes_[factor];
    if (matrix.axes.size() != 2 || !parser.rings.empty() ||
        (size[0] != 0 && size != std::array{matrix.axes[0], matrix.axes[1]}))
        scanner.fail_at(datum.start, "expected a matrix, of the size of those before it");
    size = {matrix.axes[0], matrix.axes[1]};
    limits::rank.enforce(body_.factors[factor].size() + 1);
    body_.factors[factor].push_back(parser_.context.keep(matrix.flattened().terms()));
}

Stated MatrixTriples::finish() {
    if (body_.lines.empty())
        parser_.scanner.fail("no scheme found: there are no products");
    for (const std::size_t factor : all_factors)
        body_.layouts[factor] = {Layout::Kind::matrix, sizes_[factor][0], sizes_[factor][1],
                                 factor == factor_w ? Layout::Order::by_columns : Layout::Order::by_rows};
    return stated_as(std::move(body_), parser_.scanner.text().place_at(first_));
}

} // namespace verifier
