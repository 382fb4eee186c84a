// PLinOpt's sparse matrices: "rows columns R", then "i j value" from 1, then "0 0 0".
#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/readers/linear_maps.hpp"
#include "verifier/formats/readers/plinopt.hpp"
#include "verifier/formats/syntax/datum.hpp"
#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <unordered_set>

namespace verifier {
namespace {

void end_line(Scanner& scanner) {
    if (const char c = scanner.skip_blanks(); c == ';' || (c == ',' && !is_digit(scanner.at[1])))
        ++scanner.at;
    if (const char c = scanner.skip_blanks(); c != '\n' && c != '\0')
        scanner.unexpected("the end of the line");
}

Array read_matrix(Scanner& scanner, Context& context) {
    scanner.skip_space();
    const std::uint64_t rows = scanner.natural("the number of rows");
    scanner.skip_blanks();
    const std::uint64_t columns = scanner.natural("the number of columns");
    limits::rank.enforce(std::max(rows, columns));
    scanner.skip_blanks();
    if (scanner.name().size() != 1)
        scanner.fail("expected the header 'rows columns R'");
    end_line(scanner);

    ExpressionParser parser(scanner, context, ExpressionParser::Spacing::lines);
    std::vector<std::vector<Term>> terms;
    std::unordered_set<std::uint64_t> seen;
    for (;;) {
        scanner.skip_space();
        const char* const start = scanner.at;
        const std::uint64_t row = scanner.natural("a row number, or the closing '0 0 0'");
        scanner.skip_blanks();
        const std::uint64_t column = scanner.natural("a column number");
        if (scanner.skip_blanks() == '\n')
            scanner.unexpected("a value");
        if (row == 0 && column == 0 && scanner.number().is_zero())
            break;
        if (row == 0 || row > rows || column == 0 || column > columns)
            scanner.fail_at(
                start, fmt::format("entry ({}, {}) is outside the {}x{} matrix", row, column, rows, columns));
        if (!seen.insert(row << 32 | column).second)
            scanner.fail_at(start, fmt::format("entry ({}, {}) is given twice", row, column));
        limits::nonzeros.enforce(seen.size());
        terms.resize(std::max(terms.size(), row));
        const auto index = static_cast<std::uint32_t>(column - 1);
        if (!read_simple_entry(scanner.at, index, terms[row - 1], [](char c) { return c == '\n'; }))
            parser.entry(index, terms[row - 1]);
        end_line(scanner);
    }
    scanner.expect_end();
    Array matrix{{rows, columns}, Forms(rows)};
    for (std::size_t row = 0; row < terms.size(); ++row)
        matrix.rows[row] = context.keep(std::move(terms[row]));
    return matrix;
}

} // namespace

Schemes read_sms(Scanner& scanner, Context& context) {
    std::vector<Array> parts = read_each_part(scanner, context, group_of(context.file, context.load),
                                              [&](Scanner& part) { return read_matrix(part, context); });
    if (parts.size() > 3) {
        std::vector<LinearMap> maps;
        maps.reserve(parts.size());
        for (const Array& matrix : parts)
            maps.push_back(linear_map(matrix.axes[1], {}, sums_of(matrix.rows)));
        return only(stated_as(composed_parts(std::move(maps), context.file), {context.file}));
    }
    const std::uint64_t rank = parts[factor_u].axes[0];
    if (parts[factor_v].axes[0] != rank || parts[factor_w].axes[1] != rank)
        throw InputError(fmt::format("L has {} rows, R has {} and P has {} columns: each should be the rank",
                                     rank, parts[factor_v].axes[0], parts[factor_w].axes[1]),
                         {context.file});
    Body body{{std::move(parts[factor_u].rows), std::move(parts[factor_v].rows),
               by_product(parts[factor_w].rows, rank)}};
    body.layouts = flat_layouts(std::array<std::uint64_t, 3>{parts[factor_u].axes[1], parts[factor_v].axes[1],
                                                             parts[factor_w].axes[0]},
                                Layout::Order::by_rows);
    return only(stated_as(std::move(body), {context.file}));
}

} // namespace verifier
