#include "verifier/support/escape.hpp"

#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

bool is_control(char32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

template <class Escape>
std::string escaped(std::string_view text, std::string_view special, Escape escape) {
    std::string result;
    for (const char c : text) {
        if (special.find(c) == std::string_view::npos)
            result += c;
        else
            result += escape(c);
    }
    return result;
}

std::string character_reference(char c) {
    switch (c) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    default:
        return fmt::format("&#{};", static_cast<int>(c));
    }
}

std::string percent_encoded(char c) {
    return fmt::format("%{:02X}", static_cast<int>(c));
}

} // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [c, length] = first_code_point(text);
        if (length == 0 || (length == 1 && is_control(c)))
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
        else if (is_control(c))
            result += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
        else
            result += text.substr(0, length);
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result;
}

std::string json_string(std::string_view text) {
    std::string result = "\"";
    while (!text.empty()) {
        const auto [c, length] = first_code_point(text);
        if (c == '"' || c == '\\')
            result += '\\';
        if (length == 0)
            result += "\\ufffd";
        else if (is_control(c))
            result += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
        else
            result += text.substr(0, length);
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result + '"';
}

std::string xml_text(std::string_view text) {
    return escaped(printable(text), "<>&\"'", character_reference);
}

std::string markdown_text(std::string_view text) {
    return escaped(printable(text), "<>&|\\`*_[]!~#$@", character_reference);
}

std::string github_message(std::string_view text) {
    std::string result;
    for (std::size_t end = text.find('\n');; end = text.find('\n')) {
        result += escaped(printable(text.substr(0, end)), "%", percent_encoded);
        if (end == std::string_view::npos)
            return result;
        result += "%0A";
        text.remove_prefix(end + 1);
    }
}

std::string github_property(std::string_view text) {
    return escaped(github_message(text), ":,", percent_encoded);
}

} // namespace verifier
