// Perminov's flat text: n m p r, then all of U, V and W, product by product, with W as p×n. With exactly
// twice as many numbers, each coefficient is a numerator and a denominator.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/dense.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

std::vector<Term> as_fractions(const std::vector<Term>& pairs, std::uint32_t entries,
                               const Scanner& scanner) {
    std::vector<Term> terms;
    std::uint32_t denominators = 0;
    for (const Term& term : pairs) {
        if (term.power != 0 || !term.coefficient.is_integer())
            scanner.fail(
                "the file has twice the numbers that its header promises, and they are not all integers");
        if (term.index % 2 == 0) {
            terms.push_back({term.index / 2, 0, term.coefficient});
            continue;
        }
        ++denominators;
        if (!terms.empty() && terms.back().index == term.index / 2)
            terms.back().coefficient = terms.back().coefficient / term.coefficient;
    }
    if (denominators != entries)
        scanner.fail(
            "the file has twice the numbers that its header promises, and as fractions one divides by zero");
    return terms;
}

bool has_numbers(ExpressionParser& parser, std::uint64_t wanted) {
    const Scanner start = parser.scanner;
    std::vector<Term> ignored;
    std::uint64_t count = 0;
    for (std::uint32_t more = 0; (more = read_row(parser, 4096, false, ignored)) != 0; ignored.clear())
        count += more;
    parser.scanner = start;
    return count == wanted;
}

std::array<Forms, 3> read_factors(ExpressionParser& parser, Shape shape, std::uint64_t rank, bool in_pairs) {
    std::array<Forms, 3> factors;
    for (const std::size_t factor : all_factors)
        for (std::uint64_t t = 0; t < rank; ++t) {
            const std::uint32_t numbers = shape.entries(factor) * (in_pairs ? 2 : 1);
            std::vector<Term> terms;
            if (read_row(parser, numbers, false, terms) != numbers)
                parser.scanner.fail(fmt::format(
                    "the file ends in factor {} of product {}, and its header promises {} products of {}",
                    factor + 1, t + 1, rank, shape.to_string()));
            factors[factor].push_back(parser.context.keep(
                in_pairs ? as_fractions(terms, numbers / 2, parser.scanner) : std::move(terms)));
        }
    return factors;
}

} // namespace

Schemes read_flat(Scanner& scanner, Context& context) {
    const auto [shape, rank] = read_shape_and_rank(scanner);
    const Scanner start = scanner;
    ExpressionParser parser(scanner, context, ExpressionParser::Spacing::tight);
    std::array<Forms, 3> factors = read_factors(parser, shape, rank, false);
    const bool in_pairs =
        scanner.skip_space() != '\0' && *scanner.at != ';' &&
        has_numbers(parser, rank * (shape.entries(0) + shape.entries(1) + shape.entries(2)));
    if (in_pairs) {
        scanner = start;
        factors = read_factors(parser, shape, rank, true);
    }
    scanner.expect_end();
    Body body{std::move(factors)};
    body.layouts = flat_layouts(shape, Layout::Order::by_columns);
    Stated stated = stated_as(std::move(body), start.place());
    if (in_pairs)
        stated.notes.emplace_back("each coefficient was read as a numerator and a denominator");
    return only(std::move(stated));
}

} // namespace verifier
