// Small string helpers. All are ASCII-only and independent of the locale.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace verifier {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_name_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}
constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] bool all_digits(std::string_view text); // and at least one
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::string join(const std::vector<std::string>& parts, std::string_view separator);

// Whether a word is one of those that blanks part in `words`.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);

// The last part of a path, and what follows its last dot, in lower case.
[[nodiscard]] std::string base_name(std::string_view path);
[[nodiscard]] std::string suffix_of(std::string_view path);

// "1 product", "7 products".
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view noun);

// A user's text for a message: in quotes, and cut short if it is long.
[[nodiscard]] std::string in_quotes(std::string_view text);

// The first character of a UTF-8 text. A length of 0 means that its first byte starts none.
struct CodePoint {
    char32_t value = 0;
    std::size_t length = 0;
};
[[nodiscard]] CodePoint first_code_point(std::string_view text);
void append_utf8(std::string& text, char32_t code_point);

} // namespace verifier
