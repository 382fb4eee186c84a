#include "verifier/formats/syntax/json_syntax.hpp"

#include "verifier/formats/syntax/dense.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

namespace verifier {
namespace {

std::optional<char32_t> escaped_unit(std::string_view raw) {
    unsigned unit = 0;
    if (raw.size() < 6 || !raw.starts_with("\\u") ||
        std::from_chars(raw.data() + 2, raw.data() + 6, unit, 16).ptr != raw.data() + 6)
        return std::nullopt;
    return unit;
}

std::string unescaped(std::string_view raw, const Scanner& scanner) {
    constexpr std::string_view letters = "\"'\\/bfnrt";
    std::string text;
    while (!raw.empty()) {
        if (raw[0] != '\\') {
            text += raw[0];
            raw.remove_prefix(1);
        } else if (const std::size_t known = letters.find(raw[1]); known != std::string_view::npos) {
            text += "\"'\\/\b\f\n\r\t"[known];
            raw.remove_prefix(2);
        } else if (std::optional<char32_t> unit = escaped_unit(raw)) {
            raw.remove_prefix(6);
            if (const char32_t low = escaped_unit(raw).value_or(0);
                *unit >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
                unit = 0x10000 + ((*unit & 0x3FF) << 10 | (low & 0x3FF));
                raw.remove_prefix(6);
            }
            append_utf8(text, *unit);
        } else {
            scanner.fail_at(raw.data(), "this escape is not JSON's");
        }
    }
    return text;
}

class JsonParser {
public:
    JsonParser(Scanner& scanner, Context& context) : scanner_(scanner), context_(context) {}

    Datum value(std::size_t depth = 0) {
        Datum datum;
        read(datum, depth);
        return datum;
    }

private:
    void read(Datum& datum, std::size_t depth) {
        limits::nesting.enforce(depth);
        limits::nonzeros.enforce(++values_);
        const char c = scanner_.skip_space();
        datum.start = scanner_.at;
        if (c == '"') {
            datum.kind = Datum::Kind::text;
            datum.text = parse_string(scanner_, *context_.source);
        } else if (c == '[') {
            datum.kind = Datum::Kind::list;
            scanner_.list('[', ']', [&] { read(datum.items.emplace_back(), depth + 1); });
        } else if (c == '{') {
            object(datum, depth);
        } else {
            word_or_number(datum);
        }
    }

    void word_or_number(Datum& datum) {
        const bool negative = *scanner_.at == '-';
        scanner_.at += negative || *scanner_.at == '+' ? 1 : 0;
        if (scanner_.at_number()) {
            datum.kind = Datum::Kind::number;
            datum.value.number = negative ? -scanner_.number() : scanner_.number();
            context_.grow(datum.value.number.bits() / 64);
        } else if (const bool truth = scanner_.accept_word("true"); truth || scanner_.accept_word("false")) {
            datum.kind = Datum::Kind::truth;
            datum.value.number = truth ? 1 : 0;
        } else if (scanner_.accept_word("nan") || scanner_.accept_word("infinity")) {
            datum.kind = Datum::Kind::unreadable;
            datum.text = "expected a number, found NaN or infinity";
        } else if (!scanner_.accept_word("null")) {
            scanner_.unexpected("a JSON value");
        }
    }

    void object(Datum& datum, std::size_t depth) {
        datum.kind = Datum::Kind::map;
        datum.items.reserve(2); // sparse rows are many maps of two keys
        const std::size_t first = keys_.size();
        scanner_.list('{', '}', [&] {
            const char* const start = scanner_.at;
            if (*start != '"')
                scanner_.unexpected("a string in double quotes");
            const std::string_view key =
                keys_.emplace_back(parse_string(scanner_, *context_.source), start).first;
            scanner_.expect(':');
            if (std::optional<Datum> rows = key.size() == 1 ? dense_rows() : std::nullopt)
                datum.items.push_back(std::move(*rows));
            else
                read(datum.items.emplace_back(), depth + 1);
            datum.items.back().key = key;
        });
        const std::span keys = std::span(keys_).subspan(first);
        std::sort(keys.begin(), keys.end());
        for (std::size_t k = 1; k < keys.size(); ++k)
            if (keys[k].first == keys[k - 1].first)
                scanner_.fail_at(keys[k].second, "the key " + in_quotes(keys[k].first) +
                                                     " is given twice, which is ambiguous");
        keys_.resize(first);
    }

    // Rows of plain numbers are most of a large file, so they are read straight into an array.
    std::optional<Datum> dense_rows() {
        return read_dense_rows(scanner_, context_, [&](std::uint32_t index, std::vector<Term>& terms) {
            const bool quoted = *scanner_.at == '"';
            const char* at = scanner_.at + (quoted ? 1 : 0);
            if (read_simple_entry(at, index, terms,
                                  [&](char c) { return quoted ? c == '"' : c == ',' || c == ']'; })) {
                scanner_.at = at + (quoted ? 1 : 0);
                return;
            }
            append_entry(value(2), index, terms, context_);
        });
    }

    Scanner& scanner_;
    Context& context_;
    std::uint64_t values_ = 0;
    std::vector<std::pair<std::string_view, const char*>> keys_; // of the objects that are open
};

} // namespace

std::string_view parse_string(Scanner& scanner, Source& source) {
    const char* const open = scanner.at++;
    bool has_escape = false;
    for (;;) {
        while (*scanner.at != *open && *scanner.at != '\\' && *scanner.at != '\n' && *scanner.at != '\0' &&
               scanner.at - open < 8)
            ++scanner.at; // most strings are shorter than a call is worth
        if (*scanner.at != *open)
            scanner.at += std::strcspn(scanner.at, *open == '"' ? "\"\\\n" : "'\\\n");
        if (*scanner.at == *open)
            break;
        if (*scanner.at != '\\' || scanner.at[1] == '\0')
            scanner.fail_at(open, "this string is never closed");
        has_escape = true;
        scanner.at += 2;
    }
    const std::string_view raw(open + 1, scanner.at++);
    return has_escape ? source.keep(unescaped(raw, scanner)) : raw;
}

Datum parse_json(Scanner& scanner, Context& context) {
    return JsonParser(scanner, context).value();
}

Datum parse_json(std::string text, Context& context) {
    Scanner scanner(context.source->keep(Text("", std::move(text))));
    Datum datum = parse_json(scanner, context);
    scanner.expect_end();
    return datum;
}

} // namespace verifier
