#include "verifier/formats/readers/detect.hpp"

#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/syntax/literal.hpp"
#include "verifier/formats/syntax/reference.hpp"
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

bool is_like_an_entry(std::string_view name) {
    return looks_like_entry(name) || name == "Subscript" ||
           (name.size() == 2 && is_among(to_lower(name.substr(0, 1)), "a b") && is_digit(name[1]));
}

// Whether any line near the start has an =, outside comments and claims.
bool has_assignments(Scanner scanner) {
    for (const char* const end = scanner.at + std::min(look_ahead, scanner.rest().size());
         scanner.skip_space() != '\0' && scanner.at < end;) {
        const std::string_view line = scanner.rest_of_line();
        if (line.find('=') != line.npos && !at_claim(scanner))
            return true;
        scanner.at += line.size();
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

bool is_mathematica(Scanner scanner) {
    return skip_mathematica_label(scanner) && scanner.accept('{') && scanner.accept('{');
}

bool is_maple(Scanner scanner) {
    const std::string_view start = scanner.rest().substr(0, 1000);
    return is_letter(*scanner.at) && has_name(scanner, start.size(), [&](std::string_view name) {
               const char* const after = name.data() + name.size();
               const bool is_assigned = std::string_view(start.data(), name.data()).find(":=") != start.npos;
               return (*after == '(' && (to_lower(name) == "triadset" ||
                                         (is_assigned && is_among(to_lower(name), "matrix table array")))) ||
                      (is_among(name, "MUL LRP") &&
                       (*after == ':' || std::string_view(after, scanner.rest().end()).starts_with(" :=")));
           });
}

bool is_in_a_language(Scanner scanner) {
    return language_of(scanner.text()) != Language::plain;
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
    return skip_assignment_target(scanner) && has_name(scanner, look_ahead, is_like_an_entry);
}

bool is_summands(Scanner scanner) {
    skip_claims(scanner);
    const std::string_view line = scanner.rest_of_line().substr(0, look_ahead);
    return line.find_first_of("=\"") == std::string_view::npos &&
           has_name(scanner, line.size(), is_like_an_entry) && !has_assignments(scanner);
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

// The stretches of lines that blank ones part.
std::size_t count_tables(std::string_view text) {
    std::size_t count = 0;
    bool is_parted = true;
    for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
        const bool is_blank = trimmed(text.substr(at, text.find('\n', at) - at)).empty();
        count += is_parted && !is_blank ? 1 : 0;
        is_parted = is_blank;
    }
    return count;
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
    // So could the first row of three tables that blank lines part.
    if (count_words(scanner.rest_of_line()) == count_words(second.rest_of_line()) &&
        count_words(second.rest_of_line()) != 0 && count_tables(scanner.rest()) == 3)
        return false;
    for (int i = 0; i < 4; ++i) {
        scanner.skip_blanks();
        if (!scanner.at_number() || scanner.number().is_zero())
            return false;
    }
    return true;
}

bool starts_with_row(Scanner scanner) {
    return starts_with_entry(scanner) &&
           !has_name(scanner, scanner.rest_of_line().size(), [](std::string_view name) {
               return std::count_if(name.begin(), name.end(), is_letter) > 2 && to_lower(name) != "sqrt";
           });
}

// fast-matmul's layout has # lines between its parts, and no commas between its entries.
bool is_uvw(Scanner scanner) {
    const std::string_view line = scanner.rest_of_line();
    const auto commas = std::count(line.begin(), line.end(), ',');
    const std::size_t mark = scanner.rest().find('#');
    return starts_with_row(scanner) && mark != line.npos && (commas < 2 || line.find(", ") != line.npos) &&
           (count_tables(scanner.rest()) != 3 ||
            scanner.rest().find('#', scanner.rest().find('\n', mark)) != line.npos);
}

bool is_tables(Scanner scanner) {
    if (*scanner.at == '"' || starts_with_row(scanner))
        return scanner.rest_of_line().find_first_of("=[") == std::string_view::npos;
    const std::string word = to_lower(scanner.name());
    const std::string_view rest = scanner.rest_of_line();
    if (!(word == "shape" ? count_words(rest) == 2 || std::count(rest.begin(), rest.end(), ',') >= 2
                          : is_among(word, "u a") && rest.find_first_not_of(" \t:=,;") == rest.npos))
        return false;
    scanner.at += rest.size();
    scanner.skip_space();
    return starts_with_row(scanner) || to_lower(scanner.name()) == "shape";
}

// Whatever else assigns to names, or is a list, is a listing or a script.
bool is_listing(Scanner scanner) {
    return has_assignments(scanner) || LiteralParser::at_container(scanner);
}

Schemes read_scheme(Scanner& scanner, Context& context) {
    Scanner ahead = scanner;
    ahead.comments = nullptr;
    skip_claims(ahead);
    const bool is_a_program = has_assignments(ahead) || skip_assignment_target(ahead);
    return is_a_program ? read_code_in(Language::plain, scanner, context) : read_summands(scanner, context);
}

constexpr std::array formats{
    TextFormat{"json", "json ipynb", is_json_text, read_json},
    TextFormat{"mathematica", "m", is_mathematica, read_mathematica},
    TextFormat{"maple", "mpl", is_maple, read_maple},
    TextFormat{"listing", "", is_in_a_language, read_code},
    TextFormat{"slp", "slp", is_slp, read_slp},
    TextFormat{"scheme", "scheme", is_program, read_scheme},
    TextFormat{"exp", "exp", is_summands, read_summands},
    TextFormat{"sms", "sms", is_sms, read_sms},
    TextFormat{"bini", "", at_bini_header, read_bini},
    TextFormat{"flat", "", is_flat, read_flat},
    TextFormat{"uvw", "", is_uvw, read_uvw},
    TextFormat{"tables", "csv tsv", is_tables, read_tables},
    TextFormat{"arrays", "", is_listing, read_code},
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
    return bytes.starts_with("\x93NUMPY") || bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6") ||
           (bytes.size() > 2 && bytes[0] == '\x80' && bytes[1] >= 2 && bytes[1] <= 5);
}

bool is_json_text(Scanner scanner) {
    scanner.comments = nullptr;
    if (scanner.rest().starts_with("(*") || scanner.rest().starts_with("/*"))
        return false;
    const bool in_list = scanner.accept('[');
    if (scanner.accept('{'))
        return scanner.skip_space() == '"' || *scanner.at == '}';
    return in_list && suffix_of(without_compression_suffix(scanner.text().file())) == "json";
}

std::string what_bytes_look_like(std::string_view bytes, const std::string& path) {
    using Row = std::pair<std::string_view, const char*>;
    for (const auto& [start, advice] :
         {Row{"%PDF", "a PDF: copy its listing into a text file"},
          Row{"\x89HDF", "an HDF5 file: save its arrays with numpy.savez"},
          Row{"\xD0\xCF\x11\xE0", "an old Office document: save its three tables as CSV"},
          Row{"7z\xBC\xAF", "an archive: unpack it first"}, Row{"Rar!", "an archive: unpack it first"},
          Row{"\x89PNG", "a picture"}, Row{"\xFF\xD8\xFF", "a picture"},
          Row{"\x1F\x8B", "compressed twice: unpack it first"},
          Row{"\x7F"
              "ELF",
              "a program"}})
        if (bytes.starts_with(start))
            return std::string("no scheme found: this is ") + advice;
    if (bytes.size() > 262 && bytes.substr(257).starts_with("ustar"))
        return "no scheme found: this is a tar archive: unpack it first";
    return is_among(suffix_of(without_compression_suffix(path)), "tar tgz 7z")
               ? "this is named as an archive: unpack it first"
               : "";
}

std::string what_text_looks_like(std::string_view text) {
    const auto has = [&](std::string_view part) { return text.find(part) != text.npos; };
    if (has("<html") || has("<!DOCTYPE") || has("<!doctype"))
        return "this is a web page: copy its listing into a text file, or fetch the raw file";
    if (has("Notebook[{"))
        return "this is a notebook of Mathematica: save the list with Put, or Export it as .m";
    if (has("<?xml"))
        return "this is XML: if it is a worksheet of Maple, write the scheme with save or lprint";
    if (has("Visual Studio Solution"))
        return "this is a solution of Visual Studio";
    if (has(")*(") || has(")("))
        return "this looks like products under several lines of text: start each such line with #";
    if (has(" 0 ") || has(",0,") || has("e+00"))
        return "this looks like tables of numbers under several lines of text: start each such line with #";
    return "this is in none of the known formats (--from names one; a comment starts with #)";
}

} // namespace verifier
