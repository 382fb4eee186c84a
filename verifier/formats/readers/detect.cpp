#include "verifier/formats/readers/detect.hpp"

#include "verifier/formats/syntax/statements.hpp"

#include <algorithm>

namespace verifier {
namespace {

constexpr std::size_t look_ahead = 4096;

// Whether any name near the start passes a test.
template <class Test>
bool has_name(Scanner scanner, std::size_t within, Test test) {
    const char* const end = scanner.at + std::min(within, scanner.rest().size());
    while (scanner.skip_space() != '\0' && scanner.at < end) {
        const std::string_view name = scanner.name();
        if (!name.empty() && test(name))
            return true;
        scanner.at += name.empty() ? 1 : 0;
    }
    return false;
}

void skip_claims(Scanner& scanner) {
    while (skip_separators(scanner) != '\0' && at_claim(scanner))
        scanner.at += scanner.rest_of_line().substr(0, scanner.rest_of_line().find(';')).size();
}

bool skip_assignment_target(Scanner& scanner) {
    if (scanner.name().empty())
        return false;
    scanner.at += std::min(scanner.rest().substr(0, 24).find_first_not_of("[]{},0123456789 \t:"),
                           scanner.rest().size());
    return scanner.accept('=');
}

bool is_json(Scanner scanner) {
    return scanner.accept('{') && (scanner.skip_space() == '"' || *scanner.at == '}');
}

bool is_mathematica(Scanner scanner) {
    if (!scanner.name().empty() && (scanner.accept(':'), !scanner.accept('=')))
        return false;
    return scanner.accept('{') && scanner.accept('{');
}

bool is_maple(Scanner scanner) {
    return is_letter(*scanner.at) && has_name(scanner, 200, [](std::string_view name) {
               const std::string lower = to_lower(name);
               return *(name.data() + name.size()) == '(' && (lower == "triadset" || lower == "matrix");
           });
}

bool is_slp(Scanner scanner) {
    return skip_assignment_target(scanner) &&
           has_name(scanner, 200,
                    [](std::string_view name) {
                        return to_lower(name[0]) == 'i' && all_digits(name.substr(1));
                    }) &&
           !has_name(scanner, scanner.rest_of_line().size(), looks_like_entry);
}

bool is_program(Scanner scanner) {
    skip_claims(scanner);
    return skip_assignment_target(scanner) && has_name(scanner, look_ahead, looks_like_entry);
}

bool is_summands(Scanner scanner) {
    skip_claims(scanner);
    const std::string_view line = scanner.rest_of_line().substr(0, look_ahead);
    return line.find_first_of("=\"") == std::string_view::npos &&
           has_name(scanner, line.size(), looks_like_entry);
}

bool is_sms(Scanner scanner) {
    for (int i = 0; i < 2; ++i) {
        if (!scanner.at_number())
            return false;
        static_cast<void>(scanner.number());
        scanner.skip_blanks();
    }
    const std::string kind = to_lower(scanner.name());
    return kind == "r" || kind == "m";
}

bool starts_with_entry(const Scanner& scanner) {
    return scanner.at_number() || *scanner.at == '-' || *scanner.at == '+' || *scanner.at == '(' ||
           ((to_lower(*scanner.at) == 'x' || to_lower(*scanner.at) == 'e') &&
            (!is_letter(scanner.at[1]) || to_lower(scanner.at[1]) == 'i'));
}

std::size_t count_words(std::string_view line) {
    std::size_t words = 0;
    for (std::size_t i = 0; i < line.size(); ++i)
        words += line[i] > ' ' && (i == 0 || line[i - 1] <= ' ') ? 1 : 0;
    return words;
}

// A header of four positive numbers could also be the first row of U with four products, but then a second
// row of four and a # line follow.
bool is_flat(Scanner scanner) {
    Scanner second = scanner;
    second.at += second.rest_of_line().size();
    second.skip_space();
    if (count_words(scanner.rest_of_line()) == count_words(second.rest_of_line()) &&
        scanner.rest().find("\n#") != std::string_view::npos)
        return false;
    for (int i = 0; i < 4; ++i) {
        scanner.skip_blanks();
        if (!scanner.at_number() || scanner.number().is_zero())
            return false;
    }
    return true;
}

bool is_uvw(Scanner scanner) {
    return starts_with_entry(scanner) &&
           !has_name(scanner, scanner.rest_of_line().size(), [](std::string_view name) {
               return std::count_if(name.begin(), name.end(), is_letter) > 2 && to_lower(name) != "sqrt";
           });
}

constexpr std::array formats{
    TextFormat{"json", ".json", is_json, read_json},
    TextFormat{"mathematica", ".m", is_mathematica, read_mathematica},
    TextFormat{"maple", ".mpl", is_maple, read_maple},
    TextFormat{"slp", ".slp", is_slp, read_slp},
    TextFormat{"scheme", ".scheme", is_program,
               [](Scanner& scanner, Context& context) {
                   Scanner ahead = scanner;
                   skip_claims(ahead);
                   return skip_assignment_target(ahead) ? read_program(scanner, context)
                                                        : read_summands(scanner, context);
               }},
    TextFormat{"exp", ".exp", is_summands, read_summands},
    TextFormat{"sms", ".sms", is_sms, read_sms},
    TextFormat{"bini", "", at_bini_header, read_bini},
    TextFormat{"flat", "", is_flat, read_flat},
    TextFormat{"uvw", "", is_uvw, read_uvw},
};

} // namespace

std::span<const TextFormat> text_formats() {
    return formats;
}

const TextFormat* detect_text_format(const Scanner& start) {
    const auto* const found = std::find_if(
        formats.begin(), formats.end(), [&](const TextFormat& format) { return format.recognises(start); });
    return found == formats.end() ? nullptr : found;
}

bool is_numpy(std::string_view bytes) {
    return bytes.starts_with("\x93NUMPY") || bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");
}

} // namespace verifier
