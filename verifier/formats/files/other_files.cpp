// Which files are plainly not schemes. A file is passed over only for a sign that it is something else, and
// never for the lack of a sign that it is a scheme.
#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/readers/detect.hpp"
#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"
#include "verifier/formats/syntax/reference.hpp"

#include <algorithm>
#include <bitset>
#include <set>

namespace verifier {
namespace {

constexpr std::string_view suffixes_of_schemes =
    "scheme exp sms slp npy npz mat pkl pickle gz tgz xz bz2 zst zip tar 7z";
constexpr std::string_view suffixes_of_others =
    "png jpg jpeg gif svg ico pdf ps bib css pyc o a so dll exe class jar lock "
    "cff cmake mk sh bat woff woff2 ttf";
// These are most often something else, and may be a scheme.
constexpr std::string_view suffixes_of_sources =
    "toml ini cfg md rst tex html htm xml yml yaml py ipynb sage js mjs ts c "
    "h cc cpp hpp cu cuh java cs rs go jl pl rb v lean";
constexpr std::string_view names_of_documents =
    "readme license licence copying notice authors contributors contributing changelog changes news";

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1)
        if (const std::string_view line = trimmed(text.substr(at, text.find('\n', at) - at)); !line.empty())
            lines.push_back(line);
    return lines;
}

// Whether `depth` opening brackets or braces lead to a number.
bool has_nested_numbers(std::string_view text, int depth) {
    int open = 0;
    for (const char c : text) {
        if (open >= depth && (is_digit(c) || c == '-'))
            return true;
        open = c == '[' || c == '{'                                 ? open + 1
               : std::string_view(" \t\n\"'!").find(c) != text.npos ? open
                                                                    : 0;
    }
    return false;
}

// The numbers in a line that has nothing else but separators and the letters of coefficients, or 0.
std::size_t numbers_in_row(std::string_view line) {
    if (line.find_first_not_of("0123456789-+/*.,;:|&\\()[]{}\"eEijxI \t") != line.npos)
        return 0;
    std::size_t count = 0;
    for (std::size_t at = 0; at < line.size(); ++at)
        count += is_digit(line[at]) &&
                         (at == 0 || std::string_view("0123456789.eE/").find(line[at - 1]) == line.npos)
                     ? 1
                     : 0;
    return count;
}

bool is_zero_or_one(std::string_view number) {
    return is_among(number, "0 1 0. 1. 0.0 1.0");
}

// Whether it has a dozen small coefficients in a run, or three shorter runs under whatever labels. A run is
// numbers with only separators and brackets between them.
bool has_runs_of_coefficients(std::string_view text) {
    std::size_t runs = 0;
    std::size_t numbers = 0;
    std::size_t simple = 0;
    std::size_t commas = 0; // a date has none
    for (std::size_t at = 0; at <= text.size(); ++at)
        if (at < text.size() && is_digit(text[at])) {
            const std::string_view number = text.substr(at, text.find_first_not_of("0123456789.", at) - at);
            ++numbers;
            simple += is_zero_or_one(number) ? 1 : 0;
            at += number.size() - 1;
            if (numbers >= 12 && 2 * simple > numbers)
                return true;
        } else if (at == text.size() ||
                   std::string_view(" \t\n,;-+/|\"'()[]{}").find(text[at]) == text.npos) {
            runs += (numbers >= 3 && 2 * simple > numbers) || (numbers >= 4 && commas >= 3) ? 1 : 0;
            numbers = simple = commas = 0;
        } else {
            commas += text[at] == ',' && numbers != 0 ? 1 : 0;
        }
    return runs >= 3;
}

// Whether it has two dozen numbers close together, of which a third are 0 or 1, whatever stands between them.
// So has a scheme with one coefficient to a line, such as "U[0,3] = 1".
bool has_dense_coefficients(std::string_view text) {
    constexpr std::size_t widest_gap = 32;
    std::bitset<24> is_simple;
    std::size_t numbers = 0;
    for (std::size_t end = 0, at = 0; (at = text.find_first_of("0123456789", end)) != text.npos;) {
        numbers = at - end <= widest_gap ? numbers + 1 : 1;
        end = std::min(text.find_first_not_of("0123456789.", at), text.size());
        is_simple <<= 1;
        is_simple[0] = is_zero_or_one(text.substr(at, end - at));
        if (numbers >= is_simple.size() && 3 * is_simple.count() >= is_simple.size())
            return true;
    }
    return false;
}

// As a page shows it: a<sub>11</sub> is a11, and any other tag parts what is around it.
std::string without_tags(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view tag = text.substr(at, text[at] == '<' ? text.substr(at, 80).find('>') + 1 : 0);
        if (!is_among(tag, "<sub> </sub> <i> </i> <em> </em> <var> </var>"))
            shown += tag.empty() ? text[at] : ' ';
        at += tag.empty() ? 0 : tag.size() - 1;
    }
    return shown;
}

// As in a*e+b*g or ae+bg, in a line without blanks.
bool multiplies_letters(std::string line) {
    std::erase_if(line, [](char c) { return c == '*' || c == '@'; });
    const auto is_product = [&](std::size_t at) {
        return line[at] >= 'a' && line[at] <= 'd' && line[at + 1] >= 'e' && line[at + 1] <= 'h';
    };
    for (std::size_t at = 1; at + 4 < line.size(); ++at)
        if (!is_letter(line[at - 1]) && is_product(at) && (line[at + 2] == '+' || line[at + 2] == '-') &&
            is_product(at + 3) && !is_name_character(line[at + 5]))
            return true;
    return false;
}

// Whether it names entries of two matrices, or sums up entries as a factor does.
bool has_entries(std::string_view line) {
    std::set<std::string> stems;
    std::set<std::string> matrices; // x1 and y1 are more likely coordinates
    std::size_t count = 0;
    std::string_view previous; // in a sum such as p5 + p4 - p2, or X11 + X22
    std::size_t digits_in_sum = 0;
    bool has_sum = false;
    for_each_name(line, [&](std::string_view name, char) {
        const auto first = static_cast<std::size_t>(name.data() - line.data());
        const std::size_t at = first + name.size();
        const bool has_subscript = at + 1 < line.size() &&
                                   std::string_view("[({").find(line[at]) != line.npos &&
                                   is_digit(line[at + 1]);
        const std::optional<Reference> reference =
            reference_in(line.substr(first, at + (has_subscript ? 2 : 0) - first));
        const bool is_long = line.substr(first).starts_with("Subscript[");
        if (is_long || (reference && reference->stem.size() == 1)) {
            stems.insert(to_lower(is_long ? line.substr(first + 10, 1) : reference->stem));
            ++count;
        }
        if (reference && reference->stem.size() == 1 &&
            (reference->count == 2 || reference->digits > 1 || has_subscript))
            matrices.insert(to_lower(reference->stem));
        const bool is_numbered = all_digits(name.substr(1));
        const bool goes_on = is_numbered && !previous.empty() && previous[0] == name[0] &&
                             is_among(trimmed({previous.data() + previous.size(), name.data()}), "+ -");
        digits_in_sum = (goes_on ? digits_in_sum : 0) + name.size() - 1;
        has_sum |= goes_on && digits_in_sum >= 3;
        previous = is_numbered ? name : std::string_view();
    });
    const auto has_pair = [&](const char* left, const char* right) {
        return stems.contains(left) && stems.contains(right);
    };
    std::string tight(line);
    std::erase(tight, ' ');
    const bool has_factors = tight.find(")*(") != tight.npos || tight.find(")(") != tight.npos;
    const bool has_arithmetic = line.find_first_of("*+=(") != line.npos;
    bool sums_letters = false; // as in p2 = (a+b)*h
    for (std::size_t at = 0; at + 4 < tight.size() && tight.find('=') != tight.npos; ++at)
        sums_letters |= tight[at] == '(' && (tight[at + 2] == '+' || tight[at + 2] == '-') &&
                        tight[at + 4] == ')' && std::min(tight[at + 1], tight[at + 3]) >= 'a' &&
                        std::max(tight[at + 1], tight[at + 3]) <= 'h';
    sums_letters |= has_factors && tight.find("(a+") != tight.npos;
    return has_sum || sums_letters || multiplies_letters(tight) ||
           (has_arithmetic && matrices.contains("x") && matrices.contains("y")) ||
           (has_factors && (count >= 3 || stems.contains("b"))) ||
           (has_arithmetic && (has_pair("a", "b") || has_pair("n", "m") || has_pair("c", "m") ||
                               (stems.contains("a") && count >= 2))) ||
           (line.starts_with('(') && stems.contains("a")) ||
           (has_pair("o", "i") && line.find(":=") != line.npos);
}

// Whether a text has anything that a damaged scheme would still have.
bool has_part_of_a_scheme(std::string_view text) {
    const std::string lower = "\n" + to_lower(text);
    for (const char* sign : {"triadset", "triad(", "sparsearray[", "git-lfs", "!![", "\"u\":", "\"u_",
                             "array([np.array([", "{a}_{", "[true,", "[false,", "lrp:=", "mul:=", "\nbini "})
        if (lower.find(sign) != lower.npos)
            return true;
    std::size_t rows = 0;
    for (const std::string_view line : lines_of(text)) {
        const std::size_t numbers = numbers_in_row(line);
        rows = numbers == 0 ? 0 : rows + 1;
        if (numbers >= 4 || rows >= 3 || has_entries(line))
            return true;
    }
    return has_nested_numbers(text, 2) || has_runs_of_coefficients(text) || has_dense_coefficients(text);
}

bool has_keys_of_a_scheme(const Datum& datum) {
    const std::string key = to_lower(datum.key);
    if (looks_like_entry(key) || is_among(key, "u v w u_sparse u_a z2 scheme_type factors decomposition") ||
        (datum.member("n") != nullptr && datum.member("m") != nullptr) ||
        (datum.member("rank") != nullptr && datum.member("shape") != nullptr) ||
        (datum.member("a") != nullptr && datum.member("b") != nullptr && datum.member("c") != nullptr))
        return true;
    const auto is_row = [](const Datum& item) {
        return item.is_sequence() &&
               (item.array || std::any_of(item.items.begin(), item.items.end(), [](const Datum& entry) {
                    return entry.kind != Datum::Kind::map &&
                           (entry.kind != Datum::Kind::text || numbers_in_row(entry.text) != 0);
                }));
    };
    if (datum.array ||
        (datum.kind == Datum::Kind::list && std::any_of(datum.items.begin(), datum.items.end(), is_row)) ||
        (datum.kind == Datum::Kind::text && has_part_of_a_scheme(datum.text)))
        return true;
    return std::any_of(datum.items.begin(), datum.items.end(), has_keys_of_a_scheme);
}

// Whether the text is sound JSON with nothing of a scheme in it, however deep.
bool is_other_json(const Text& text) {
    const Loader no_files;
    Context context(no_files, text.file());
    Scanner scanner(text);
    const Datum document = parse_json(scanner, context);
    std::string strings; // a notebook has a string for each line
    if (const Datum* const cells = document.member("cells"))
        for (const Datum& cell : cells->items)
            if (const Datum* const source = cell.member("source"))
                for (const Datum& line : source->items)
                    strings += line.text;
    return scanner.skip_space() == '\0' && !document.items.empty() && !has_keys_of_a_scheme(document) &&
           !has_part_of_a_scheme(strings) && !has_runs_of_coefficients(text.view()) &&
           !has_dense_coefficients(text.view()) &&
           (document.kind == Datum::Kind::map || document.items[0].kind != Datum::Kind::number);
}

// A whole line of words, with no formula in it.
bool is_prose(std::string_view line) {
    std::size_t words = 0;
    for (std::size_t at = 0; at + 2 < line.size(); ++at)
        words += (at == 0 || !is_name_character(line[at - 1])) && is_letter(line[at]) &&
                         is_letter(line[at + 1]) && is_letter(line[at + 2])
                     ? 1
                     : 0;
    const std::string first = to_lower(line.substr(0, line.find_first_of(" :=(")));
    return words != 0 && line.find(":=") == line.npos && line.find_first_of("{\\") == line.npos &&
           !line.ends_with(':') && std::string_view("#%/(*\"").find(line[0]) == line.npos &&
           !is_among(
               first,
               "format shape rank ring additions def function fn void const let import bini product warning");
}

} // namespace

NameSays what_name_says(const std::string& path) {
    const std::string name = to_lower(base_name(path));
    const std::string suffix = suffix_of(name);
    // An archive may hold schemes, so it is an error and not skipped.
    if (is_among(suffix, suffixes_of_schemes) || claims_in_name(name).target())
        return NameSays::scheme;
    const std::string stem = name.substr(0, name.rfind('.'));
    const bool is_a_document = (is_among(stem, names_of_documents) || stem.starts_with("license-") ||
                                stem.starts_with("licence-")) &&
                               (suffix.empty() || is_among(suffix, "txt md rst"));
    return is_a_document || is_among(suffix, suffixes_of_others) ||
                   is_among(name, "makefile dockerfile cmakelists.txt requirements.txt codeowners .gitignore "
                                  ".gitattributes .gitkeep "
                                  ".gitmodules .ds_store .editorconfig .nojekyll")
               ? NameSays::not_a_scheme
               : NameSays::nothing;
}

bool is_plainly_not_a_scheme(const std::string& path, const std::string& bytes) {
    const std::string name = to_lower(base_name(path));
    const std::string suffix = suffix_of(name);
    if (suffix == "eps") // a picture, or a scheme with an epsilon
        return bytes.starts_with("%!PS") || bytes.starts_with("\xC5\xD0\xD3\xC6");
    if (is_numpy(bytes) || !what_bytes_look_like(bytes, path).empty())
        return false;
    try {
        const Text text(path, bytes); // NULs or a code page must not make a scheme look like some binary file
        const std::string_view all = text.view();
        const std::vector<std::string_view> lines = lines_of(all);
        if (lines.empty()) // as a failed export leaves
            return name.starts_with('.') || name == "__init__.py";
        if (suffix == "json" || suffix == "ipynb" || is_json_text(Scanner(text)))
            return is_other_json(text);
        if (has_part_of_a_scheme(all) ||
            (all.find("</") != all.npos && has_part_of_a_scheme(without_tags(all))) ||
            (suffix == "csv" || suffix == "tsv" ? lines.size() < 2 || numbers_in_row(lines[1]) != 0 : false))
            return false;
        if (is_among(suffix, suffixes_of_sources) || all.starts_with("#!") || name.starts_with('.'))
            return true;
        if (suffix == "mpl" || suffix == "m")
            return all.find("end proc") != all.npos ||
                   (all.find("function ") != all.npos && lines.back().starts_with("end"));
        // One line of prose may be the title of a scheme that was cut off.
        const auto prose = static_cast<std::size_t>(std::count_if(lines.begin(), lines.end(), is_prose));
        const bool is_notes = is_among(name.substr(0, name.find_first_of("._-")),
                                       "note notes todo about info description credits references");
        return prose >= (is_notes ? 1 : 2) && 2 * prose > lines.size() &&
               (all.ends_with('\n') || is_prose(lines.back()));
    } catch (const InputError&) {
        return false;
    }
}

} // namespace verifier
