// Nested braces: {{U, V, W}, ...}, each a matrix, with W as p×n; or any other list of three arrays.
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/readers/triples.hpp"
#include "verifier/formats/syntax/literal.hpp"

namespace verifier {

namespace {

Schemes read_braces(Scanner& scanner, Context& context) {
    Scanner ahead = scanner;
    if (ahead.accept('{') && ahead.accept('{') && ahead.accept('{') && ahead.skip_space() != '{') {
        Datum lists = LiteralParser(scanner, context, Language::plain, true).value();
        scanner.expect_end();
        return schemes_in(lists, Wrapper::data, context);
    }
    MatrixTriples triples(scanner, context, '{', '}');
    scanner.list('{', '}', [&] {
        triples.read_product([&](std::size_t factor) {
            if (*scanner.at == 'S')
                triples.read_literal(factor);
            else
                triples.read_rows(factor);
        });
    });
    scanner.expect_end();
    return only(triples.finish());
}

} // namespace

Schemes read_mathematica(Scanner& scanner, Context& context) {
    scanner.skip_space();
    const std::string name(Scanner(scanner).name());
    skip_mathematica_label(scanner);
    Schemes schemes = read_braces(scanner, context);
    for (Stated& stated : schemes)
        claim_as_named(stated, name);
    return schemes;
}

// "name =", "Out[3]=" or "Out[3]//InputForm="
bool skip_mathematica_label(Scanner& scanner) {
    scanner.skip_space();
    const std::string_view name = scanner.name();
    if (name.empty())
        return true;
    if (name == "Out" && *scanner.at == '[') {
        scanner.at += std::min(scanner.rest().find_first_not_of("[]0123456789"), scanner.rest().size());
        scanner.at += scanner.rest().starts_with("//InputForm") ? 11 : 0;
    }
    scanner.accept(':');
    return scanner.accept('=');
}

} // namespace verifier
