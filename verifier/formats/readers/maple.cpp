// Maple: NAME := TriadSet([Triad([Matrix(...), Matrix(...), Matrix(...)]), ...]), with W as p×n.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/dense.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

void expect_call(Scanner& scanner, std::string_view word, const char* as_written) {
    if (!scanner.accept_word(word))
        scanner.unexpected(as_written);
    scanner.expect('(');
}

void read_matrix(Scanner& scanner, MatrixTriples& triples, std::size_t factor) {
    const char* const start = scanner.at;
    expect_call(scanner, "matrix", "Matrix");
    std::array<std::uint64_t, 2> stated{};
    const bool states_size = scanner.skip_space() != '[';
    for (std::size_t i = 0; states_size && i < 2; ++i) {
        scanner.skip_space();
        stated[i] = scanner.natural("a dimension");
        scanner.expect(',');
    }
    const auto [rows, columns] = triples.read_matrix(factor);
    if (states_size && (stated[0] != rows || stated[1] != columns))
        scanner.fail_at(start, fmt::format("this matrix is said to be {}x{}, and is {}x{}", stated[0],
                                           stated[1], rows, columns));
    // These options change no entry. Others, such as shape=symmetric, could.
    while (scanner.accept(',')) {
        if (!scanner.accept_word("datatype") && !scanner.accept_word("order") &&
            !scanner.accept_word("storage"))
            scanner.unexpected("')'");
        scanner.expect('=');
        for (const char* value :
             {"anything", "rational", "integer", "rectangular", "fortran_order", "c_order"})
            if (scanner.accept_word(value))
                break;
    }
    scanner.expect(')');
}

Reading read_triad_set(Scanner& scanner, Context& context) {
    MatrixTriples triples(scanner, context, '[', ']');
    scanner.expect('(');
    scanner.list('[', ']', [&] {
        expect_call(scanner, "triad", "Triad");
        triples.read_product([&](std::size_t factor) { read_matrix(scanner, triples, factor); });
        scanner.expect(')');
    });
    scanner.expect(')');
    return triples.finish();
}

// Catalogues declare the matrices of unknowns and end with a check of their own. Neither can be part of
// the scheme, provided that it holds no Triad and no assignment.
void skip_call(Scanner& scanner) {
    std::size_t depth = 0;
    do {
        const char c = scanner.skip_space();
        if (c == '\0' || c == ';' || (c == ':' && scanner.at[1] != '-'))
            scanner.unexpected("')'");
        if (const std::string_view name = scanner.name(); !name.empty()) {
            if (to_lower(name[0]) == 't' && to_lower(name).starts_with("triad"))
                scanner.fail_at(name.data(), "a Triad stands outside 'NAME := TriadSet([...])'");
            continue;
        }
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        ++scanner.at;
    } while (depth != 0);
}

} // namespace

Readings read_maple(Scanner& scanner, Context& context) {
    Readings readings;
    while (scanner.skip_space() != '\0') {
        if (scanner.accept(':') || scanner.accept(';') || scanner.accept(','))
            continue;
        const char* const start = scanner.at;
        std::string_view target;
        std::string_view called = scanner.name();
        if (scanner.skip_space() == ':' && scanner.at[1] == '=') {
            scanner.at += 2;
            scanner.skip_space();
            target = std::exchange(called, scanner.name());
        }
        const std::string function = to_lower(called);
        const bool changes_a_scheme = std::any_of(
            readings.begin(), readings.end(), [&](const Reading& reading) { return reading.name == target; });
        if (function == "triadset" && !changes_a_scheme) {
            context.forget_symbol();
            readings.push_back(read_triad_set(scanner, context));
            readings.back().name = target.empty() ? std::to_string(readings.size()) : target;
            readings.back().symbol = context.symbol();
        } else if (scanner.skip_space() == '(' && !changes_a_scheme &&
                   (target.empty() ? function == "map" || function == "with" || function == "simplify"
                                   : function == "matrix")) {
            skip_call(scanner);
        } else if (function != "restart" && (target.empty() || called != target)) {
            scanner.fail_at(start, changes_a_scheme ? in_quotes(target) + " is assigned twice"
                                                    : "expected 'NAME := TriadSet([...])': this statement is "
                                                      "not understood, and could change the scheme");
        }
    }
    if (readings.empty())
        scanner.fail("no scheme found: there is no TriadSet");
    if (readings.size() == 1)
        readings[0].name.clear();
    return readings;
}

} // namespace verifier
