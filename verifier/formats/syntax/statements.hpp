// The one grammar of statements, for .scheme files, listings in papers and straight-line code.
#pragma once

#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/formats/syntax/expression.hpp"
#include "verifier/formats/syntax/functions.hpp"

#include <map>

namespace verifier {

// The latest version of the .scheme format. Every earlier one stays readable. Version 2 adds the lines
// `additions`, `basis` and `core`, and version 3 the line `target`.
inline constexpr std::uint64_t scheme_format_version = 3;

char skip_separators(Scanner& scanner);   // returns the next character
void expect_assignment(Scanner& scanner); // = or :=
void end_statement(Scanner& scanner);

[[nodiscard]] bool at_claim(const Scanner& scanner);
// Reads a line such as "format 1", "shape 7x7x7", "rank 250" or "ring GF(2)", if one is next.
bool read_claim(Scanner& scanner, Declarations& stated);

// The text from here to the end of the statement: a ; or a line break outside all brackets.
[[nodiscard]] std::string_view rest_of_statement(const Scanner& scanner);

struct Statement {
    enum class Kind {
        assignment, // of a value to a name, or to each name of a list
        update,     // the same, where the value is a formula that starts with the target: x += y
        result,     // return
        zeros,      // makes an array of zeros
        storage,    // makes a variable or an array with no value
    };
    Kind kind = Kind::assignment;
    NodeId target = 0;
    NodeId value = 0;
    bool changes_basis = false;
};

struct Listing {
    Language language = Language::plain;
    Function function;                             // its name is empty if the statements are in none
    std::vector<std::string_view> other_functions; // of the same file
    std::vector<Statement> statements;
    NumberTypes types;
    std::map<std::string_view, std::vector<std::uint64_t>> sizes; // of the arrays that declare theirs
    std::map<std::string_view, std::string_view> sized_like;      // as in C = zeros_like(A)
    Declarations stated;
};

// Reads to the end of a text whose comments are blank. Nothing is run: a loop or a branch is refused, and a
// line is passed over only if it cannot bear on the result.
void parse_statements(Scanner& scanner, Context& context, Listing& listing);

} // namespace verifier
