#include "verifier/formats/readers/json_forms.hpp"

#include "verifier/formats/syntax/dense.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

namespace verifier::json {
namespace {

std::uint32_t read_position(Scanner& scanner) {
    const std::uint64_t position = read_natural(scanner, "a position");
    limits::nonzeros.enforce(position);
    return static_cast<std::uint32_t>(position);
}

// Only one spelling is taken, so that keys that differ are numbers that differ.
std::uint32_t number_in_key(const Scanner& scanner, const std::string& key) {
    if (!all_digits(key) || key.size() > 9 || (key[0] == '0' && key.size() > 1))
        scanner.fail("expected a number as the key, found " + in_quotes(key));
    return static_cast<std::uint32_t>(Integer::from_digits(key).small());
}

template <class ReadTerms>
Forms read_rows(ExpressionParser& parser, ReadTerms read_terms) {
    Forms forms;
    parser.scanner.list('[', ']', [&] {
        limits::rank.enforce(forms.size() + 1);
        std::vector<Term> terms;
        read_terms(terms);
        forms.push_back(parser.context.keep(std::move(terms)));
    });
    return forms;
}

// {"i": [positions], "c": [coefficients]}, or {"position": coefficient, ...}
void read_sparse_row(ExpressionParser& parser, std::vector<Term>& terms) {
    Scanner& scanner = parser.scanner;
    const char* const start = scanner.at;
    std::vector<std::uint32_t> positions;
    std::vector<Term> coefficients; // indexed by their place in "c"
    std::uint32_t count = 0;
    read_object(scanner, [&](const std::string& key) {
        if (to_lower(key) == "i")
            scanner.list('[', ']', [&] { positions.push_back(read_position(scanner)); });
        else if (to_lower(key) == "c")
            scanner.list('[', ']', [&] { read_entry(parser, count++, coefficients); });
        else
            read_entry(parser, number_in_key(scanner, key), terms);
    });
    if (count != positions.size())
        scanner.fail_at(start, fmt::format("this row has {} and {}", counted(positions.size(), "position"),
                                           counted(count, "coefficient")));
    if (std::set<std::uint32_t>(positions.begin(), positions.end()).size() != count ||
        (count != 0 && !terms.empty()))
        scanner.fail_at(start, "this row gives a position twice, or in two ways, which is ambiguous");
    for (Term& term : coefficients)
        terms.push_back({positions[term.index], term.power, std::move(term.coefficient)});
}

} // namespace

DenseRows read_dense_rows(ExpressionParser& parser) {
    Scanner& scanner = parser.scanner;
    DenseRows rows;
    DenseArrays arrays;
    const auto parse = [&](auto entry) { scanner.list('[', ']', entry); };
    const auto one_entry = [&](std::uint32_t index, std::vector<Term>& terms) {
        if (!read_simple_entry(scanner.at, index, terms, [](char c) { return c == ',' || c == ']'; }))
            read_entry(parser, index, terms);
    };
    scanner.list('[', ']', [&] {
        const char* const start = scanner.at;
        limits::rank.enforce(rows.forms.size() + 1);
        rows.lines.push_back(scanner.line());
        rows.forms.push_back(arrays.read(scanner, parser.context, parse, one_entry));
        if (rows.forms.size() > 1 && arrays.entries() != rows.length)
            scanner.fail_at(start,
                            fmt::format("this row has {}, and those before it have {}{}",
                                        counted(arrays.entries(), "entry"), rows.length,
                                        arrays.entries() > rows.length
                                            ? " (is one of them cut short, or is there a decimal comma?)"
                                            : ""));
        rows.length = arrays.entries();
    });
    return rows;
}

Forms read_index_value_rows(ExpressionParser& parser) {
    Scanner& scanner = parser.scanner;
    return read_rows(parser, [&](std::vector<Term>& terms) {
        scanner.list('[', ']', [&] {
            const char* const start = scanner.at;
            const std::size_t first = terms.size();
            std::uint32_t index = 0;
            std::array<int, 2> given{};
            read_object(scanner, [&](const std::string& key) {
                const std::string lower = to_lower(key);
                if (lower != "index" && lower != "value")
                    scanner.fail("expected only the keys 'index' and 'value', found " + in_quotes(key));
                ++given[lower == "index" ? 0 : 1];
                if (lower == "index")
                    index = read_position(scanner);
                else
                    read_entry(parser, 0, terms);
            });
            if (given != std::array{1, 1})
                scanner.fail_at(start, "a term needs one 'index' and one 'value'");
            for (std::size_t i = first; i < terms.size(); ++i)
                terms[i].index = index;
        });
    });
}

Forms read_pair_rows(ExpressionParser& parser) {
    Scanner& scanner = parser.scanner;
    return read_rows(parser, [&](std::vector<Term>& terms) {
        scanner.list('[', ']', [&] {
            scanner.expect('[');
            const std::uint32_t position = read_position(scanner);
            scanner.expect(',');
            scanner.skip_space();
            read_entry(parser, position, terms);
            scanner.expect(']');
        });
    });
}

Forms read_sparse_rows(ExpressionParser& parser) {
    Scanner& scanner = parser.scanner;
    if (scanner.skip_space() == '[')
        return read_rows(parser, [&](std::vector<Term>& terms) { read_sparse_row(parser, terms); });
    Forms forms;
    std::size_t given = 0;
    read_object(scanner, [&](const std::string& key) {
        const std::size_t product = number_in_key(scanner, key);
        limits::rank.enforce(product + 1);
        forms.resize(std::max(forms.size(), product + 1));
        std::vector<Term> terms;
        read_sparse_row(parser, terms);
        forms[product] = parser.context.keep(std::move(terms));
        ++given;
    });
    if (forms.size() > 2 * given) // a zero row may be left out, but not most rows
        scanner.fail(fmt::format("the keys number {} products, and only {} have a row", forms.size(), given));
    return forms;
}

} // namespace verifier::json
