#include "verifier/formats/syntax/json_syntax.hpp"

#include "verifier/support/limits.hpp"

#include <charconv>
#include <cstring>

namespace verifier::json {
namespace {

// Passes over a string, and returns what stands between its quotes.
std::string_view raw_string(Scanner& scanner) {
    if (scanner.skip_space() != '"')
        scanner.unexpected("a string in double quotes");
    const char* const open = scanner.at++;
    for (;;) {
        scanner.at += std::strcspn(scanner.at, "\"\\\n");
        if (*scanner.at == '"')
            return {open + 1, scanner.at++};
        if (*scanner.at != '\\' || scanner.at[1] == '\0')
            scanner.fail_at(open, "this string is never closed");
        scanner.at += 2;
    }
}

void read_real(ExpressionParser& parser, std::uint32_t index, std::vector<Term>& terms) {
    Scanner& scanner = parser.scanner;
    if (*scanner.at == '"') {
        ++scanner.at;
        if (!read_simple_entry(scanner.at, index, terms, [](char c) { return c == '"'; }))
            parser.entry(index, terms);
        if (*scanner.at != '"')
            scanner.unexpected("the closing quote");
        ++scanner.at;
        return;
    }
    if (read_simple_entry(scanner.at, index, terms, [](char c) { return c == ',' || c == ']' || c == '}'; }))
        return;
    const bool negative = *scanner.at == '-';
    scanner.at += negative || *scanner.at == '+' ? 1 : 0;
    const Rational value = scanner.number();
    parser.context.grow(value.bits() / 64);
    if (!value.is_zero())
        terms.push_back({index, 0, negative ? -value : value});
}

} // namespace

std::string read_string(Scanner& scanner) {
    std::string text;
    for (std::string_view raw = raw_string(scanner); !raw.empty(); raw.remove_prefix(1)) {
        if (raw[0] != '\\') {
            text += raw[0];
            continue;
        }
        raw.remove_prefix(1);
        constexpr std::string_view written = "\"\\/bfnrt";
        unsigned unit = 0;
        if (const std::size_t known = written.find(raw[0]); known != std::string_view::npos) {
            text += "\"\\/\b\f\n\r\t"[known];
        } else if (raw[0] == 'u' && raw.size() >= 5 &&
                   std::from_chars(raw.data() + 1, raw.data() + 5, unit, 16).ptr == raw.data() + 5) {
            append_utf8(text, unit);
            raw.remove_prefix(4);
        } else {
            scanner.fail_at(raw.data() - 1, "this escape is not JSON's");
        }
    }
    return text;
}

bool read_boolean(Scanner& scanner) {
    if (scanner.accept_word("true"))
        return true;
    if (!scanner.accept_word("false"))
        scanner.unexpected("true or false");
    return false;
}

std::uint64_t read_natural(Scanner& scanner, const std::string& what) {
    const bool in_string = scanner.accept('"');
    const std::uint64_t value = scanner.natural(what);
    if (in_string)
        scanner.expect('"');
    return value;
}

void skip_value(Scanner& scanner, std::size_t depth) {
    limits::nesting.enforce(depth);
    const char c = scanner.skip_space();
    if (c == '"') {
        raw_string(scanner);
    } else if (c == '[') {
        scanner.list('[', ']', [&] { skip_value(scanner, depth + 1); });
    } else if (c == '{') {
        scanner.list('{', '}', [&] {
            raw_string(scanner);
            scanner.expect(':');
            skip_value(scanner, depth + 1);
        });
    } else {
        scanner.at += c == '-' || c == '+' ? 1 : 0;
        for (const char* word : {"true", "false", "null", "nan", "infinity"})
            if (is_letter(*scanner.at) && scanner.accept_word(word))
                return;
        if (!scanner.at_number())
            scanner.unexpected("a JSON value");
        scanner.at += std::strspn(scanner.at, "0123456789.eE+-");
    }
}

void read_entry(ExpressionParser& parser, std::uint32_t index, std::vector<Term>& terms) {
    Scanner& scanner = parser.scanner;
    if (*scanner.at != '[') {
        read_real(parser, index, terms);
        return;
    }
    ++scanner.at;
    scanner.skip_space();
    read_real(parser, index, terms);
    scanner.expect(',');
    scanner.skip_space();
    std::vector<Term> imaginary;
    read_real(parser, index, imaginary);
    if (!scanner.accept(']'))
        scanner.unexpected("']' after a complex number's two parts");
    if (imaginary.empty())
        return;
    const Scalar unit = parser.context.imaginary_unit();
    for (const Term& term : scaled(LinearForm(std::move(imaginary)), unit))
        terms.push_back(term);
}

} // namespace verifier::json
