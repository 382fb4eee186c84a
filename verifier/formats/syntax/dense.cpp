#include "verifier/formats/syntax/dense.hpp"

namespace verifier {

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
