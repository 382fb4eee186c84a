#include "verifier/formats/syntax/scanner.hpp"

#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace verifier {

std::string_view Scanner::rest_of_line(std::size_t most) const {
    const char* end = at;
    while (most-- != 0 && *end != '\n' && *end != '\0' && !may_start_comment(end))
        ++end;
    return {at, end};
}

bool Scanner::starts_line(const char* position) const {
    const std::string_view before(text_->view().data(), position);
    const std::size_t last = before.find_last_not_of(" \t");
    return last == std::string_view::npos || before[last] == '\n';
}

// A copy that has looked ahead may have noted it already.
void Scanner::note_comment(std::string_view comment) const {
    if (comments != nullptr && !comment.empty() &&
        (comments->empty() || comments->back().data() != comment.data()))
        comments->push_back(comment);
}

char Scanner::skip_comments() {
    for (;;) {
        if (*at == ' ' || *at == '\t') {
            ++at;
        } else if (!may_start_comment(at)) {
            return *at;
        } else if (*at != '(') {
            const char* const first = at + (*at == '#' ? 1 : 2);
            at += std::min(rest().find('\n'), rest().size());
            note_comment({first, at});
        } else {
            const char* const open = at;
            std::size_t depth = 0;
            do {
                if (done())
                    fail_at(open, "this comment is never closed");
                const int change = rest().starts_with("(*") ? 1 : rest().starts_with("*)") ? -1 : 0;
                depth += change;
                at += change == 0 ? 1 : 2;
            } while (depth != 0);
            note_comment({open + 2, std::max(open + 2, at - 2)});
        }
    }
}

bool Scanner::accept_word(std::string_view word) {
    skip_space();
    for (std::size_t i = 0; i < word.size(); ++i)
        if (to_lower(at[i]) != word[i])
            return false;
    if (is_name_character(at[word.size()]))
        return false;
    at += word.size();
    return true;
}

void Scanner::expect_end() {
    while (accept(';') || accept(','))
        ;
    if (!done())
        unexpected("the end of the file");
}

std::string_view Scanner::name() {
    const char* const start = at;
    if (!is_digit(*at))
        while (is_name_character(*at))
            ++at;
    return {start, at};
}

Rational Scanner::number() {
    if (!at_number())
        unexpected("a number");
    const char* const start = at;
    const auto digits = [&] {
        const char* const first = at;
        while (is_digit(*at))
            ++at;
        if (static_cast<std::size_t>(at - start) > limits::digits.most + 1 ||
            static_cast<std::size_t>(at - first) > limits::digits.most)
            throw LimitError(limits::digits.refusal(), text_->place_at(start));
        return std::string_view(first, at);
    };
    const std::string_view whole = digits();
    std::string_view fraction;
    if (*at == '.' && at[1] != '.') {
        ++at;
        fraction = digits();
        fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
    }
    if (*at == '`') // Mathematica's mark of precision
        at += std::strspn(at, "`0123456789.");
    auto exponent = -static_cast<std::int64_t>(fraction.size());
    const std::size_t mark = to_lower(*at) == 'e'         ? 1
                             : *at == '*' && at[1] == '^' ? 2
                                                          : 0; // Mathematica's *^
    const std::size_t sign = mark != 0 && (at[mark] == '-' || at[mark] == '+') ? 1 : 0;
    if (mark != 0 && is_digit(at[mark + sign])) {
        const bool negative = at[mark] == '-';
        at += mark + sign;
        const Integer written = Integer::from_digits(digits());
        if (written > static_cast<std::int64_t>(limits::exponent.most))
            throw LimitError(limits::exponent.refusal(), text_->place_at(start));
        exponent += negative ? -written.small() : written.small();
    }
    if (whole.empty() && fraction.empty())
        return 0;
    Integer mantissa = Integer::from_digits(fraction.empty() ? whole : std::string(whole).append(fraction));
    if (exponent == 0 || mantissa.is_zero())
        return mantissa;
    const Integer scale = power(10, static_cast<std::uint64_t>(std::abs(exponent)));
    return exponent > 0 ? Rational(mantissa * scale) : Rational(mantissa, scale);
}

std::uint64_t Scanner::natural(const std::string& what) {
    if (!at_number())
        unexpected(what);
    const char* const start = at;
    std::uint64_t digits = 0;
    for (; is_digit(*at) && at - start < 9; ++at)
        digits = 10 * digits + static_cast<std::uint64_t>(*at - '0');
    if (*at == ',' || *at == ' ')
        return digits;
    at = start;
    const Rational value = number();
    if (!value.is_integer() || !value.is_small())
        fail_at(start, fmt::format("expected {}, found {}", what, in_quotes({start, at})));
    return static_cast<std::uint64_t>(value.numerator().small());
}

void Scanner::fail_at(const char* position, const std::string& cause) const {
    throw InputError(cause, text_->place_at(position));
}

void Scanner::lacks(char wanted, bool or_a_comma) const {
    unexpected(std::string(or_a_comma ? "',' or '" : "'") + wanted + "'");
}

void Scanner::unexpected(const std::string& wanted) const {
    if (*at == ',' && at != text_->view().data() && is_digit(at[-1]) && is_digit(at[1]))
        fail("this may be a decimal comma: write a decimal with a point, as in 0.5");
    std::string found = done() ? "the end of the file" : "the end of the line";
    if (!done() && *at != '\n') {
        const auto [character, length] = first_code_point(rest());
        if (length == 0)
            fail(fmt::format(
                "the byte 0x{:02X} is not UTF-8, and its code page is unknown: save the file as UTF-8",
                static_cast<unsigned char>(*at)));
        const char* end = at + length;
        while (is_name_character(*at) && is_name_character(*end))
            ++end;
        found = in_quotes({at, end});
        if (length > 1)
            found += fmt::format(" (U+{:04X})", static_cast<unsigned>(character));
    }
    fail("expected " + wanted + ", found " + found);
}

} // namespace verifier
