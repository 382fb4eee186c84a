// The languages in which listings and arrays are published, as far as their differences matter here.
#pragma once

#include "verifier/formats/syntax/text.hpp"

namespace verifier {

enum class Language { plain, latex, python, sage, c, javascript, rust, matlab, lean };

// Code has no products without *, and no prose.
[[nodiscard]] constexpr bool is_code(Language language) {
    return language != Language::plain && language != Language::latex;
}

[[nodiscard]] constexpr bool caret_is_a_power(Language language) {
    return language != Language::python && language != Language::c && language != Language::javascript &&
           language != Language::rust;
}

// Even if an operator starts the next line.
[[nodiscard]] constexpr bool lines_end_statements(Language language) {
    return language == Language::python || language == Language::sage || language == Language::matlab;
}

// Plain unless the suffix is that of a language.
[[nodiscard]] Language language_by_suffix(const std::string& path);
// From the file's suffix, or else from how its lines start.
[[nodiscard]] Language language_of(const Text& text);

// The same text, with all at the same place, but with the language's comments and typesetting made blank. The
// comments are added to `comments`. Throws InputError for a directive that could change the code.
[[nodiscard]] Text without_comments(const Text& text, Language language,
                                    std::vector<std::string_view>& comments);

} // namespace verifier
