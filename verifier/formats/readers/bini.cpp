// Kemper's tables: "Bini n m p r", a line of headings, then "number ; W ; U ; V" for each product, with W as
// n×p.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/dense.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

namespace verifier {

bool at_bini_header(Scanner scanner) {
    return scanner.accept_word("bini") && is_digit(scanner.skip_blanks()) &&
           trimmed(scanner.rest_of_line()).size() >= 7 &&
           scanner.rest_of_line().find_first_not_of("0123456789 \t") == std::string_view::npos;
}

Schemes read_bini(Scanner& scanner, Context& context) {
    const auto expect_words = [&](std::initializer_list<std::string_view> words) {
        for (const std::string_view word : words)
            if (!scanner.accept_word(word))
                scanner.unexpected(in_quotes(word));
    };
    expect_words({"bini"});
    const Place header = scanner.place();
    const auto [shape, rank] = read_shape_and_rank(scanner);
    expect_words({"product", "gamma", "alpha", "beta"});

    ExpressionParser parser(scanner, context, ExpressionParser::Spacing::tight);
    std::array<Forms, 3> factors;
    std::vector<std::uint32_t> lines;
    while (scanner.skip_space() != '\0' && *scanner.at != ';') {
        lines.push_back(scanner.line());
        limits::rank.enforce(lines.size());
        static_cast<void>(scanner.natural("the product's number"));
        scanner.expect(';');
        for (const std::size_t factor : {factor_w, factor_u, factor_v}) {
            std::vector<Term> terms;
            std::uint32_t count = 0;
            // A ; must follow the last entry of W and of U, and no other.
            for (bool parted = false; !parted;
                 parted = scanner.at[-1] == ';' || scanner.skip_blanks() == '\n' || scanner.done()) {
                const std::size_t first = terms.size();
                if (count == shape.entries(factor) || read_row(parser, 1, true, terms) != 1)
                    break;
                for (std::size_t i = first; i < terms.size(); ++i)
                    terms[i].index = count;
                ++count;
            }
            if (count != shape.entries(factor) ||
                (scanner.at[-1] != ';' && (factor != factor_v || !scanner.rest_of_line().empty())))
                scanner.fail(fmt::format("expected {} in this part of the row",
                                         counted(shape.entries(factor), "entry")));
            factors[factor].push_back(context.keep(std::move(terms)));
        }
    }
    scanner.expect_end();
    Body body{std::move(factors)};
    body.layouts = flat_layouts(shape, Layout::Order::by_rows);
    body.lines = std::move(lines);
    Stated stated = stated_as(std::move(body), header);
    stated.claims.push_back({claim::HasRank{rank}, header});
    return only(std::move(stated));
}

} // namespace verifier
