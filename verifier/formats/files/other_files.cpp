// Which files are plainly not schemes. In doubt a file is one, since an error is safer than a skip.
#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/readers/detect.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/formats/syntax/title.hpp"

#include <algorithm>

namespace verifier {
namespace {

bool is_among(std::string_view word, std::string_view words) {
    return !word.empty() && words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool names_a_shape(std::string_view name) {
    for (std::size_t at = 1; at < name.size(); ++at) {
        const std::size_t second = name.find_first_not_of("0123456789", at + 1);
        if (name[at] == 'x' && is_digit(name[at - 1]) && second != std::string_view::npos &&
            second > at + 1 && name[second] == 'x' && second + 1 < name.size() && is_digit(name[second + 1]))
            return true;
    }
    return false;
}

// Whether `depth` opening brackets or braces lead to a number.
bool has_nested_numbers(std::string_view text, int depth) {
    int open = 0;
    for (const char c : text) {
        if (open >= depth && (is_digit(c) || c == '-'))
            return true;
        open = c == '[' || c == '{' ? open + 1 : c == ' ' || c == '\t' || c == '\n' ? open : 0;
    }
    return false;
}

// Whether the text is sound JSON with no key that a scheme has, however deep, and no nested array of numbers.
bool is_other_json(Scanner scanner) {
    const std::string lower = to_lower(scanner.rest());
    const auto has_key = [&](const std::string& key) {
        for (std::size_t at = 0; (at = lower.find('"' + key + '"', at)) != std::string::npos; ++at)
            if (trimmed(std::string_view(lower).substr(at + key.size() + 2, 64)).starts_with(':'))
                return true;
        return false;
    };
    if (has_key("u") || has_key("v") || has_key("w") || has_key("u_sparse") || has_key("u_a") ||
        has_key("z2") || has_key("scheme_type") || (has_key("n") && has_key("m")) ||
        has_nested_numbers(lower, 3))
        return false;
    json::skip_value(scanner);
    return scanner.skip_space() == '\0';
}

// Whether a line is a row of numbers, or has the entries of two matrices, as a damaged scheme still does.
bool resembles_a_scheme(Scanner line) {
    const std::string_view text = trimmed(line.rest_of_line());
    if (text.find_first_not_of("0123456789-+/.;,xi \t") == std::string_view::npos)
        return std::count_if(text.begin(), text.end(), [](char c) { return c == ' ' || c == '\t'; }) >= 3 &&
               text.find('0') != std::string_view::npos;
    std::set<char> letters;
    while (line.at < text.data() + text.size()) {
        const std::string_view name = line.name();
        if (looks_like_entry(name) ||
            (name.size() == 3 && all_digits(name.substr(1)) && text.find(")*(") != std::string_view::npos))
            letters.insert(to_lower(name[0]));
        line.at += name.empty() ? 1 : 0;
    }
    return letters.size() >= 2;
}

} // namespace

NameSays what_name_says(const std::string& path) {
    const std::string name = to_lower(path.substr(path.rfind('/') + 1));
    const std::size_t dot = name.rfind('.');
    const std::string suffix = dot == std::string::npos ? "" : name.substr(dot + 1);
    // An archive may hold schemes, so it is an error and not skipped.
    if (is_among(suffix, " scheme exp sms slp npy npz gz tgz xz bz2 zst zip tar 7z "))
        return NameSays::scheme;
    if (is_among(suffix,
                 " md rst tex bib html htm css js ts svg png jpg jpeg gif pdf py pyc ipynb c h cc cpp hpp cu "
                 "cuh java cs rs go jl sh bat pl rb v lean toml yml yaml ini cfg cff xml cmake mk o a so ") ||
        is_among(name,
                 " makefile dockerfile cmakelists.txt requirements.txt .gitignore .gitattributes .gitkeep "
                 ".gitmodules .ds_store ") ||
        (is_among(name.substr(0, name.find_first_of(".-_")),
                  " readme license licence copying notice authors changelog ") &&
         (suffix.empty() || suffix == "txt")))
        return NameSays::not_a_scheme;
    const bool claims_a_shape = names_a_shape(name) && !is_among(suffix, " log csv tsv ");
    return claims_a_shape ? NameSays::scheme : NameSays::nothing;
}

bool is_plainly_not_a_scheme(const std::string& path, const std::string& bytes) {
    const std::string name = to_lower(path);
    const bool may_be_one = name.ends_with(".json") || name.ends_with(".m") || name.ends_with(".mpl");
    if (is_numpy(bytes))
        return false;
    try {
        // NULs must not make a scheme look like a binary file. Without them UTF-16 is readable too.
        std::string characters =
            bytes.substr(bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? 2 : 0);
        std::erase(characters, '\0');
        const Text text(path, std::move(characters));
        const std::string_view all = text.view();
        if (trimmed(all).empty()) // as a failed export leaves
            return name.substr(name.rfind('/') + 1).starts_with('.');
        if (all.find("TriadSet([") != std::string_view::npos)
            return false;
        if (name.ends_with(".mpl")) // Maple source code defines procedures
            return all.find("proc(") != std::string_view::npos;
        Scanner scanner(text);
        skip_title(scanner);
        if (scanner.done())
            return !may_be_one;
        const TextFormat* const format = detect_text_format(scanner);
        if (name.ends_with(".json") || (format != nullptr && format->name == "json"))
            return is_other_json(scanner);
        if ((format != nullptr && format->name != "uvw" && format->name != "maple") ||
            has_nested_numbers(all, 2) || all.starts_with('{'))
            return false;
        for (; !scanner.done();
             scanner.at += std::min(scanner.rest().find('\n'), scanner.rest().size() - 1) + 1)
            if (resembles_a_scheme(scanner))
                return false;
        return format == nullptr || format->name != "uvw" || all.find("\n#") == std::string_view::npos;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace verifier
