// The one grammar of arithmetic, for a matrix entry, a summand or a line of a program.
//
//     sum     = term {("+" | "-") term}
//     term    = signed {("*" | "/") signed | power}         a product may go without its *
//     signed  = {"+" | "-"} power
//     power   = primary [("^" | "**") {"+" | "-"} primary]
//     primary = number | name | "sqrt" "(" sum ")" | "(" sum ")"
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

// A scalar, a linear form, or a product of linear forms.
struct Value {
    std::vector<Term> terms; // in any order, with repeats
    unsigned kinds = 0;      // a bit for each kind of variable in it; none in a scalar
    const char* start = nullptr;
    std::vector<Value> further; // the factors after the first

    [[nodiscard]] bool is_scalar() const { return kinds == 0; }
};

// On its own it reads scalars. A format with variables overrides the two protected functions.
class ExpressionParser {
public:
    enum class Spacing {
        free,  // a line break is a blank
        lines, // a line break ends the expression, unless an operator joins the lines
        tight, // any blank outside parentheses ends it
    };

    ExpressionParser(Scanner& source, Context& shared, Spacing spacing)
        : scanner(source), context(shared), spacing_(spacing) {}
    ExpressionParser(const ExpressionParser&) = delete;
    ExpressionParser& operator=(const ExpressionParser&) = delete;
    virtual ~ExpressionParser() = default;

    [[nodiscard]] Value sum();
    [[nodiscard]] Value term();

    // Reads a scalar, and appends it as the coefficient of an entry.
    void entry(std::uint32_t index, std::vector<Term>& terms);

    Scanner& scanner;
    Context& context;

protected:
    // The value of a name that was just read.
    virtual Value variable(std::string_view name);
    // The product of two values that are not scalars.
    virtual Value product(Value&& left, Value&& right);

    // A name that needs no definition to be the symbol: a letter, a Greek name, or the ring's generator.
    [[nodiscard]] bool is_plain_symbol(std::string_view name) const;
    [[nodiscard]] Value symbol(std::string_view name);
    [[nodiscard]] Value scalar_power(const Value& base, const Rational& exponent, const char* where);

    // The kinds of variable that may share a sum.
    unsigned summable_kinds = ~0U;

private:
    char next();
    Value signed_power();
    Value power();
    Value primary();
    Value parenthesised(char close);
    Value multiply(Value left, Value right);
    Value inverse(Value divisor);
    Rational rational(Value value, const char* what);
    void add(Value& sum, Value addend);

    Spacing spacing_;
    std::size_t depth_ = 0;
};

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
        terms.push_back({index, 0, Rational(numerator, denominator)});
    }
    return true;
}

} // namespace verifier
