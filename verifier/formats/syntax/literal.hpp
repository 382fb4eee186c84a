// Data as programs and computer algebra systems write it: lists, dictionaries, and the calls that make
// arrays.
#pragma once

#include "verifier/formats/stated.hpp"
#include "verifier/formats/syntax/datum.hpp"
#include "verifier/formats/syntax/expression.hpp"

namespace verifier {

class LiteralParser {
public:
    // In Mathematica, braces make a list.
    LiteralParser(Scanner& scanner, Context& context, Language language, bool braces_are_lists = false)
        : scanner_(scanner), context_(context), language_(language), braces_are_lists_(braces_are_lists) {}

    [[nodiscard]] Datum value();
    // Whether a list, a dictionary or the call of an array's constructor is next.
    [[nodiscard]] static bool at_container(Scanner scanner);

    std::vector<StatedRing> rings; // that constructors have named, as in Matrix(GF(2), ...)

private:
    struct Arguments;

    Datum sequence(char open, char close);
    Datum blank_separated_rows();
    Datum dictionary();
    Datum maple_table();
    Datum constructed(std::string_view name);
    void argument(Arguments& arguments);
    void option(std::string_view name, Arguments& arguments);
    void entries_by_position(Arguments& arguments, char close);
    Datum sparse_array();
    Datum scalar();
    [[nodiscard]] bool has_blanks_for_commas() const;

    Scanner& scanner_;
    Context& context_;
    Language language_;
    bool braces_are_lists_;
    std::size_t depth_ = 0;
};

} // namespace verifier
