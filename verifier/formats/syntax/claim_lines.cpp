// The separators of statements, and the lines on which a text says what it holds.
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/formats/syntax/target_names.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

Shape read_shape(Scanner& scanner) {
    const auto skip = [&](std::string_view decoration) {
        while (scanner.skip_blanks() != '\0' && decoration.find(*scanner.at) != std::string_view::npos)
            ++scanner.at;
    };
    std::array<std::uint64_t, 3> dimensions{};
    for (std::size_t i = 0; i < 3; ++i) {
        skip(i == 0 ? "<([" : "xX*,");
        dimensions[i] = scanner.natural("a shape such as 7x7x7");
    }
    skip(">)]");
    return shape_within_limits(dimensions[0], dimensions[1], dimensions[2]);
}

template <class Kind>
bool has_claim(const Declarations& stated) {
    return std::any_of(stated.claims.begin(), stated.claims.end(),
                       [](const Claim& claim) { return claim.as<Kind>(); });
}

} // namespace

char skip_separators(Scanner& scanner) {
    while (scanner.accept(';') || scanner.accept(','))
        ;
    return *scanner.at;
}

void expect_assignment(Scanner& scanner) {
    if (scanner.skip_blanks() == ':' && scanner.at[1] == '=')
        ++scanner.at;
    if (*scanner.at != '=')
        scanner.unexpected("'=' or ':='");
    ++scanner.at;
}

void end_statement(Scanner& scanner) {
    const char c = scanner.skip_blanks();
    if (c == ')')
        scanner.fail("unbalanced parenthesis: this one closes nothing");
    if (c != '\n' && c != '\0' && c != ';' && (c != ',' || is_digit(scanner.at[1])))
        scanner.unexpected("an operator or the end of the line");
}

bool at_claim(const Scanner& scanner) {
    Scanner ahead = scanner;
    if (ahead.accept_word("additions")) { // a variable could have this name
        const std::string_view rest = trimmed(ahead.rest_of_line());
        return all_digits(rest.starts_with(':') ? trimmed(rest.substr(1)) : rest);
    }
    if (ahead.accept_word("target")) { // so could a variable, or a title start with it
        const std::string_view rest = trimmed(ahead.rest_of_line());
        return !rest.empty() && (rest[0] == ':' || is_name_character(rest[0])) &&
               rest.find('=') == rest.npos && (rest.find('(') != rest.npos || rest.find(' ', 2) == rest.npos);
    }
    return ahead.accept_word("format") || ahead.accept_word("shape") || ahead.accept_word("rank") ||
           ahead.accept_word("ring");
}

bool read_claim(Scanner& scanner, Declarations& stated) {
    if (!at_claim(scanner))
        return false;
    scanner.skip_space();
    const char* const start = scanner.at;
    const Place place = scanner.place();
    const std::string keyword = to_lower(scanner.name());
    for (const char c : {':', '='})
        scanner.at += scanner.skip_blanks() == c ? 1 : 0;
    scanner.skip_blanks();
    if ((keyword == "shape" && has_claim<claim::HasShape>(stated)) ||
        (keyword == "rank" && has_claim<claim::HasRank>(stated)) ||
        (keyword == "additions" && has_claim<claim::TakesAdditions>(stated)) ||
        (keyword == "ring" && !stated.rings.empty()) || (keyword == "target" && stated.target))
        scanner.fail_at(start, "the " + keyword + " is stated twice");
    if (keyword == "shape") {
        stated.claims.push_back({claim::HasShape{read_shape(scanner)}, place});
    } else if (keyword == "rank") {
        stated.claims.push_back({claim::HasRank{scanner.natural("the number of products")}, place});
    } else if (keyword == "additions") {
        stated.claims.push_back(
            {claim::TakesAdditions{claim::TakesAdditions::Count::as_written, scanner.natural("a number")},
             place});
    } else if (keyword == "target") {
        const std::string_view name = scanner.rest_of_line().substr(0, scanner.rest_of_line().find(';'));
        stated.target = placing_errors(scanner, [&] { return parse_target(trimmed(name)); });
        scanner.at += name.size();
    } else if (keyword == "ring") {
        const std::string_view name =
            scanner.rest_of_line().substr(0, scanner.rest_of_line().find_first_of(";,"));
        stated.rings.push_back({std::string(name), place});
        scanner.at += name.size();
    } else if (const std::uint64_t version = scanner.natural("the format's version");
               version == 0 || version > scheme_format_version) {
        scanner.fail_at(start, fmt::format("format {} is unknown: this version reads up to format {}",
                                           version, scheme_format_version));
    }
    end_statement(scanner);
    return true;
}

} // namespace verifier
