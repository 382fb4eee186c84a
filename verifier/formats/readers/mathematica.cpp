// Nested braces: {{U, V, W}, ...}, each a matrix, with W as p×n.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/dense.hpp"

namespace verifier {

Readings read_mathematica(Scanner& scanner, Context& context) {
    scanner.skip_space();
    if (!scanner.name().empty()) {
        scanner.accept(':');
        scanner.expect('=');
    }
    MatrixTriples triples(scanner, context, '{', '}');
    scanner.list('{', '}',
                 [&] { triples.read_product([&](std::size_t factor) { triples.read_matrix(factor); }); });
    scanner.expect_end();
    return only(triples.finish());
}

} // namespace verifier
