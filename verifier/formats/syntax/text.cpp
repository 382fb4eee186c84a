#include "verifier/formats/syntax/text.hpp"

#include "verifier/support/strings.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

namespace verifier {
namespace {

using namespace std::string_view_literals;

struct Encoding {
    std::size_t unit = 1; // bytes
    bool big_endian = false;
    std::size_t mark = 0;
};

Encoding encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return {4, bytes[0] == 0, 4};
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return {2, bytes[0] == '\xFE', 2};
    // Without a mark, UTF-16 shows in two leading ASCII characters.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
        (bytes[1] == 0) == (bytes[3] == 0))
        return {2, bytes[0] == 0, 0};
    return {};
}

std::string to_utf8(std::string_view bytes, const Encoding& encoding, const std::string& file) {
    if (bytes.size() % encoding.unit != 0)
        throw InputError("the UTF-" + std::to_string(8 * encoding.unit) + " text is cut short", {file});
    const auto unit_at = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unit; ++i)
            unit = unit << 8 |
                   static_cast<unsigned char>(bytes[at + (encoding.big_endian ? i : encoding.unit - 1 - i)]);
        return unit;
    };
    std::string text;
    for (std::size_t at = encoding.mark; at < bytes.size(); at += encoding.unit) {
        char32_t c = unit_at(at);
        if (c >> 10 == 0xD800 >> 10 && at + encoding.unit < bytes.size() &&
            unit_at(at + encoding.unit) >> 10 == 0xDC00 >> 10)
            c = 0x10000 + ((c & 0x3FF) << 10 | (unit_at(at += encoding.unit) & 0x3FF));
        append_utf8(text, c > 0x10FFFF || c >> 11 == 0xD800 >> 11 ? 0xFFFD : c);
    }
    return text;
}

bool needs_care(char c) {
    return (static_cast<signed char>(c) < ' ' && c != '\n' && c != '\t') || c == '\\';
}

// The length of the leading run that needs no care. The inner loop is written to be vectorised.
std::size_t plain_length(std::string_view text) {
    constexpr std::size_t step = 256;
    std::size_t at = 0;
    for (; at + step <= text.size(); at += step) {
        std::uint8_t any = 0;
        for (std::size_t i = 0; i < step; ++i) {
            const auto c = static_cast<signed char>(text[at + i]);
            any |= static_cast<std::uint8_t>(((c < ' ') & (c != '\n') & (c != '\t')) | (c == '\\'));
        }
        if (any != 0)
            break;
    }
    while (at < text.size() && !needs_care(text[at]))
        ++at;
    return at;
}

// What a character stands for in ASCII, or nothing to keep it.
std::optional<std::string> ascii_form(char32_t c, bool after_digit) {
    const auto among = [&](std::u32string_view characters) { return characters.find(c) != characters.npos; };
    // Full-width forms, but for the two that would move the end of a JSON string.
    if (c >= U'！' && c <= U'～' && !among(U"＂＼"))
        return std::string(1, static_cast<char>(c - U'！' + '!'));
    if (c >= U'₀' && c <= U'₉')
        return std::to_string(c - U'₀');
    if ((c >= 0x2010 && c <= 0x2014) || among(U"\u2212\uFE63"))
        return "-";
    if (among(U"·×∗⋅∙•⊗\u2062"))
        return "*";
    if (among(U"⁄∕"))
        return "/";
    if ((c >= 0x2000 && c <= 0x200A) || among(U"\u00A0\u202F\u205F\u3000"))
        return " ";
    // Whatever an editor may show as a line break must end a comment.
    if (c == 0x85 || among(U"\r\v\f\u2028\u2029"))
        return "\n";
    if (among(U"\uFEFF\u200B\u2060"))
        return "";
    if (among(U"²³"))
        return c == U'²' ? "^(2)" : "^(3)";
    if (among(U"½¼") && !after_digit) // 2½ is no product
        return c == U'½' ? "(1/2)" : "(1/4)";
    if (among(U"εϵ"))
        return " epsilon ";
    if (among(U"⟨⟩"))
        return c == U'⟨' ? "<" : ">";
    if (among(U"ℤℚ"))
        return c == U'ℤ' ? "Z" : "Q";
    if (c == U'←')
        return "=";
    if (c == U'≔')
        return ":=";
    return std::nullopt;
}

// Blanks out a Markdown fence around the whole text.
void remove_fence(std::string& text) {
    const std::string_view inner = trimmed(text);
    if (!inner.starts_with("```") || !inner.ends_with("\n```"))
        return;
    const std::string_view language = inner.substr(3, inner.find('\n') - 3);
    if (!std::all_of(language.begin(), language.end(), is_letter))
        return;
    const auto start = static_cast<std::size_t>(inner.data() - text.data());
    text.replace(start + inner.size() - 3, 3, 3, ' ');
    text.replace(start, 3 + language.size(), 3 + language.size(), ' ');
}

// The length of a backslash and the line break after it, or 0.
std::size_t continuation_length(std::string_view text) {
    if (text.starts_with("\\\r\n"))
        return 3;
    return text.starts_with("\\\n") || text.starts_with("\\\r") ? 2 : 0;
}

} // namespace

Text::Text(std::string file, std::string bytes) : file_(std::move(file)), characters_(std::move(bytes)) {
    if (const Encoding encoding = encoding_of(characters_); encoding.unit > 1)
        characters_ = to_utf8(characters_, encoding, file_);
    if (characters_.ends_with('\x1A')) // DOS's end of file
        characters_.pop_back();
    if (plain_length(characters_) != characters_.size())
        normalise();
    remove_fence(characters_);
}

void Text::normalise() {
    const std::string saved = std::exchange(characters_, {});
    characters_.reserve(saved.size());
    for (std::string_view rest = saved; !rest.empty();) {
        const std::size_t plain = plain_length(rest);
        characters_ += rest.substr(0, plain);
        rest.remove_prefix(plain);
        if (rest.empty())
            break;
        if (rest[0] == '\0')
            throw InputError("this is not text: it holds a NUL byte",
                             place_at(characters_.data() + characters_.size()));
        if (rest.starts_with("\\\\")) { // LaTeX's line break, or an escaped backslash
            characters_ += rest.substr(0, 2);
            rest.remove_prefix(2);
            continue;
        }
        if (const std::size_t length = continuation_length(rest); length != 0) {
            // A comment is never continued, or it could hide the line after it.
            const std::string_view piece =
                std::string_view(characters_).substr(joins_.empty() ? 0 : joins_.back());
            const std::string_view line = piece.substr(piece.rfind('\n') + 1);
            const bool slashes = line.ends_with('/') && rest.substr(length).starts_with('/');
            if (line.find_first_of("#%") == std::string_view::npos &&
                line.find("//") == std::string_view::npos && !slashes) {
                joins_.push_back(characters_.size());
                rest.remove_prefix(length);
                continue;
            }
        }
        if (rest.starts_with("\r\n"))
            rest.remove_prefix(1);
        const auto [c, length] = first_code_point(rest);
        const bool after_digit = !characters_.empty() && is_digit(characters_.back());
        const std::optional<std::string> ascii = length == 0 ? std::nullopt : ascii_form(c, after_digit);
        const std::string_view original = rest.substr(0, std::max<std::size_t>(length, 1));
        characters_ += ascii ? *ascii : original;
        rest.remove_prefix(original.size());
    }
}

std::size_t Text::line_at(const char* position) const {
    const auto offset = static_cast<std::size_t>(position - characters_.data());
    const auto newlines = [&](std::size_t from, std::size_t to) {
        const std::string_view text = view().substr(0, to);
        std::size_t count = 0;
        for (std::size_t at = text.find('\n', from); at != std::string_view::npos;
             at = text.find('\n', at + 1))
            ++count;
        return count;
    };
    constexpr std::size_t block = 1 << 15;
    if (const std::size_t known = std::min(offset / block, newlines_before_.size() - 1);
        offset < counted_to_ || known * block > counted_to_) {
        counted_to_ = known * block;
        newlines_counted_ = newlines_before_[known];
    }
    for (std::size_t next = newlines_before_.size() * block; next <= offset; next += block) {
        newlines_before_.push_back(newlines_counted_ += newlines(counted_to_, next));
        counted_to_ = next;
    }
    newlines_counted_ += newlines(counted_to_, offset);
    counted_to_ = offset;
    return 1 + newlines_counted_ + (std::upper_bound(joins_.begin(), joins_.end(), offset) - joins_.begin());
}

Place Text::place_at(const char* position) const {
    const auto offset = static_cast<std::size_t>(position - characters_.data());
    const auto characters = [&](std::size_t from, std::size_t to) {
        return static_cast<std::size_t>(std::count_if(characters_.data() + from, characters_.data() + to,
                                                      [](char c) { return (c & 0xC0) != 0x80; }));
    };
    const auto [low, high] = std::minmax(offset, placed_);
    if (joins_.empty() && view().substr(low, high - low).find('\n') == std::string_view::npos) {
        column_ = offset >= placed_ ? column_ + characters(low, high) : column_ - characters(low, high);
    } else {
        std::size_t start = view().substr(0, offset).rfind('\n') + 1;
        if (const auto join = std::upper_bound(joins_.begin(), joins_.end(), offset); join != joins_.begin())
            start = std::max(start, *std::prev(join));
        column_ = characters(start, offset);
    }
    placed_ = offset;
    return {file_, line_at(position), column_ + 1};
}

Text Text::with(std::string characters, const std::vector<std::size_t>& joins) const {
    require(characters.size() <= characters_.size(), "nothing moves in a text");
    Text text;
    text.file_ = file_;
    text.characters_ = std::move(characters);
    std::merge(joins_.begin(), joins_.end(), joins.begin(), joins.end(), std::back_inserter(text.joins_));
    return text;
}

} // namespace verifier
