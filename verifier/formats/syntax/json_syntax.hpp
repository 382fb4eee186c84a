// JSON's syntax on the shared scanner. A general JSON library would do neither of two things needed here:
// pass over runs of zeros many bytes at a time, and take comments and trailing commas like the other formats.
#pragma once

#include "verifier/formats/syntax/expression.hpp"

#include <set>

namespace verifier::json {

[[nodiscard]] std::string read_string(Scanner& scanner);
[[nodiscard]] bool read_boolean(Scanner& scanner);
[[nodiscard]] std::uint64_t read_natural(Scanner& scanner, const std::string& what);
void skip_value(Scanner& scanner, std::size_t depth = 0); // and check its syntax

// A coefficient: a number, a string such as "1/8", or a pair [real, imaginary].
void read_entry(ExpressionParser& parser, std::uint32_t index, std::vector<Term>& terms);

// Calls read(key) with the scanner at each member's value. A key that comes twice is ambiguous, so an error.
template <class Read>
void read_object(Scanner& scanner, Read read) {
    std::set<std::string> keys;
    scanner.list('{', '}', [&] {
        const char* const start = scanner.at;
        const auto [key, is_new] = keys.insert(read_string(scanner));
        if (!is_new)
            scanner.fail_at(start, "the key " + in_quotes(*key) + " is given twice, which is ambiguous");
        scanner.expect(':');
        scanner.skip_space();
        read(*key);
    });
}

} // namespace verifier::json
