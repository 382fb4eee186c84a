#include "verifier/formats/syntax/reference.hpp"

#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {

std::optional<Reference> reference_in(std::string_view name) {
    Reference reference;
    const bool is_mathematica = name.starts_with("Subscript[");
    if (is_mathematica)
        name = trimmed(name.substr(name.find('[') + 1));
    const std::size_t bracket = is_mathematica ? name.npos : name.find_first_of("[(");
    std::size_t at = bracket;
    if (bracket == name.npos)
        at = static_cast<std::size_t>(std::find_if_not(name.begin(), name.end(), is_letter) - name.begin());
    else
        reference.style = name[bracket] == '[' ? Reference::Style::brackets : Reference::Style::parentheses;
    reference.stem = name.substr(0, at);
    while (at < name.size()) {
        if (is_letter(name[at]))
            return std::nullopt;
        const std::size_t first = at;
        std::uint32_t index = 0;
        for (; at < name.size() && is_digit(name[at]); ++at)
            index = 10 * index + static_cast<std::uint32_t>(name[at] - '0');
        if (at == first) {
            ++at;
            continue;
        }
        if (reference.count == 2 || at - first > 9)
            return std::nullopt;
        if (reference.count == 0)
            reference.digits = at - first;
        reference.indices[reference.count++] = index;
    }
    if (reference.count == 0 || reference.stem.empty())
        return std::nullopt;
    return reference;
}

std::string canonical_spelling(std::string_view name) {
    if (is_name_character(name.back()))
        return "";
    const bool is_mathematica = name.starts_with("Subscript[");
    const bool has_braces = is_mathematica || name.back() == '}';
    std::string spelling;
    for (const char c : is_mathematica ? name.substr(10, name.size() - 11) : name) {
        if (c == '[' && spelling.ends_with(']'))
            spelling.back() = ',';
        else if (c == ',' && has_braces)
            spelling += '_';
        else if (c != ' ' && c != '\t' && c != '{' && c != '}')
            spelling += c;
    }
    return spelling;
}

bool looks_like_entry(std::string_view name) {
    if (name.empty() || std::string_view("abcnmp").find(to_lower(name[0])) == std::string_view::npos)
        return false;
    const std::string_view indices = name.substr(1);
    const char* const after = name.data() + name.size();
    if (indices.empty() || indices == "_")
        return indices.empty() ? *after == '[' || (*after == '(' && is_digit(after[1])) : *after == '{';
    return indices.find_first_not_of("0123456789_") == std::string_view::npos &&
           std::count_if(indices.begin(), indices.end(), is_digit) >= 2;
}

} // namespace verifier
