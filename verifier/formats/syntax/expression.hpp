// The one grammar of arithmetic, for a matrix entry, a summand or a line of a program.
//
//     sum     = term {("+" | "-") term}
//     term    = signed {("*" | "/") signed | power}         a product may go without its *, except in code
//     signed  = {"+" | "-"} power
//     power   = primary [("^" | "**") {"+" | "-"} primary]
//     primary = number | name [subscripts] | name "(" arguments ")" | "(" sum ")" | "[" items "]"
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/language.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

class ExpressionParser {
public:
    enum class Spacing {
        free,  // a line break is a blank
        lines, // a line break ends the expression, unless an operator joins the lines
        tight, // any blank outside parentheses ends it
        row,   // as in MATLAB's [a -b]: a blank ends it, unless an operator with blanks on both sides follows
    };

    // Only `statements` have subscripts, lists and calls of any function.
    ExpressionParser(Scanner& text, Context& shared, Spacing spacing, Language language = Language::plain,
                     bool statements = false)
        : scanner(text), context(shared), source_(*shared.source), spacing_(spacing), language_(language),
          statements_(statements) {}

    [[nodiscard]] NodeId sum();
    [[nodiscard]] NodeId term();

    // Reads a formula in which each name is a symbol.
    [[nodiscard]] Coefficient coefficient();
    // The same, appended as the coefficient of an entry.
    void entry(std::uint32_t index, std::vector<Term>& terms);

    Scanner& scanner;
    Context& context;

private:
    char next();
    bool skip_signs();
    NodeId signed_power();
    NodeId power();
    NodeId primary();
    NodeId number();
    NodeId named();
    NodeId latex_command();
    NodeId parenthesised(char close);
    NodeId matlab_rows();
    NodeId with_methods(NodeId object);
    NodeId call(std::string_view function, std::size_t first_argument);
    void items(char close);
    void skip_subscripts(std::string_view name);
    NodeId gathered(Node node, std::size_t first);
    [[nodiscard]] bool is_call(std::string_view name) const;

    Source& source_;
    Spacing spacing_;
    Language language_;
    bool statements_;
    std::size_t depth_ = 0;
    std::vector<NodeId> pending_; // the children of the nodes that are being read
};

// A name that is taken for a symbol wherever it has no other meaning: a letter, or a Greek letter's name.
[[nodiscard]] bool is_plain_symbol(std::string_view name);

// The functions that give a number: sqrt, Rational, RootOf and the like.
[[nodiscard]] bool is_scalar_function(std::string_view name);

// Reads the commonest entries, such as -1, 0.0 and 3/8, at speed. It returns false, having read nothing, for
// any other text or if ends(c) refuses the character after it.
template <class Ends>
[[gnu::always_inline]] inline bool read_simple_entry(const char*& position, std::uint32_t index,
                                                     std::vector<Term>& terms, Ends ends) {
    const char* at = position;
    const bool negative = *at == '-';
    at += negative ? 1 : 0;
    const auto digits = [&](std::int64_t& value) {
        if (!is_digit(*at))
            return false;
        value = *at++ - '0';
        for (; is_digit(*at) && value < 1'000'000'000; ++at)
            value = 10 * value + (*at - '0');
        return !is_digit(*at);
    };
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    if (!digits(numerator))
        return false;
    if (!ends(*at)) {
        if (*at == '/' && (++at, !digits(denominator) || denominator == 0))
            return false;
        if (*at == '.')
            for (++at; *at == '0';)
                ++at;
        if (!ends(*at))
            return false;
    }
    position = at;
    if (numerator != 0) {
        numerator = negative ? -numerator : numerator;
        Term& term = terms.emplace_back(); // in place: a temporary's copy shows in the profile
        term.index = index;
        term.coefficient = Rational(numerator, denominator);
    }
    return true;
}

} // namespace verifier
