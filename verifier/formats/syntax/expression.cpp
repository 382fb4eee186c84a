#include "verifier/formats/syntax/expression.hpp"

#include "verifier/support/limits.hpp"

#include <algorithm>

namespace verifier {
namespace {

Value constant(Scalar scalar, const char* start) {
    return {std::move(scalar).terms(), 0, start};
}

void negate(Value& value) {
    for (Term& term : value.terms)
        term.coefficient.negate();
}

void normalise(Value& value) {
    value.terms = LinearForm(std::move(value.terms)).terms();
}

bool is_operator(char c) {
    return c == '+' || c == '-' || c == '*' || c == '/';
}

} // namespace

// The next character of this expression, or one that ends it.
char ExpressionParser::next() {
    if (spacing_ == Spacing::free)
        return scanner.skip_space();
    if (spacing_ == Spacing::tight)
        return depth_ == 0 ? *scanner.at : scanner.skip_blanks();
    if (scanner.skip_blanks() != '\n')
        return *scanner.at;
    Scanner ahead = scanner;
    if (const char c = ahead.skip_space(); is_operator(c) || (c == ')' && depth_ > 0))
        scanner.at = ahead.at;
    return *scanner.at;
}

Value ExpressionParser::sum() {
    Value total = term();
    while (next() == '+' || *scanner.at == '-')
        add(total, term());
    return total;
}

void ExpressionParser::add(Value& sum, Value addend) {
    if (!sum.further.empty() || !addend.further.empty())
        scanner.fail_at(addend.start, "a sum holds a product of linear forms: write each product of three "
                                      "factors on its own, or look for a missing parenthesis");
    if (sum.is_scalar() != addend.is_scalar()) {
        Value& number = sum.is_scalar() ? sum : addend;
        normalise(number);
        if (!number.terms.empty())
            scanner.fail_at(number.start, "not bilinear: a constant is added to a variable");
    } else if (sum.kinds != addend.kinds && ((sum.kinds | addend.kinds) & ~summable_kinds) != 0) {
        scanner.fail_at(addend.start, summable_kinds == 0
                                          ? "a factor mixes entries of different matrices"
                                          : "not bilinear: an entry and a product are added together");
    }
    sum.kinds |= addend.kinds;
    sum.terms.insert(sum.terms.end(), std::make_move_iterator(addend.terms.begin()),
                     std::make_move_iterator(addend.terms.end()));
}

Value ExpressionParser::term() {
    Value value = signed_power();
    for (;;) {
        const char before = scanner.at[-1];
        const char c = next();
        if (c == '*' || c == '/') {
            ++scanner.at;
            Value factor = signed_power();
            value = multiply(std::move(value), c == '/' ? inverse(std::move(factor)) : std::move(factor));
        } else if (c == '(' || is_letter(c) || (before == ')' && scanner.at_number())) {
            value = multiply(std::move(value), power());
        } else {
            return value;
        }
    }
}

Value ExpressionParser::signed_power() {
    const auto skip = [&] { return spacing_ == Spacing::tight ? next() : scanner.skip_space(); };
    skip();
    const char* const start = scanner.at;
    bool negative = false;
    for (char c = skip(); c == '+' || c == '-'; c = skip()) {
        negative ^= c == '-';
        ++scanner.at;
    }
    Value value = power();
    if (negative)
        negate(value);
    value.start = start;
    return value;
}

Value ExpressionParser::power() {
    Value base = primary();
    const char* const after = scanner.at;
    const char c = spacing_ == Spacing::tight ? next() : scanner.skip_blanks();
    if (c != '^' && (c != '*' || scanner.at[1] != '*')) {
        scanner.at = after;
        return base;
    }
    const char* const where = scanner.at;
    scanner.at += c == '^' ? 1 : 2;
    bool negative = false;
    for (; next() == '+' || *scanner.at == '-'; ++scanner.at)
        negative ^= *scanner.at == '-';
    const Rational exponent = rational(primary(), "an exponent");
    if (base.is_scalar())
        return scalar_power(base, negative ? -exponent : exponent, where);
    if (negative || !exponent.is_one())
        scanner.fail_at(where, "not bilinear: a variable is raised to a power");
    return base;
}

Value ExpressionParser::scalar_power(const Value& base, const Rational& exponent, const char* where) {
    if (exponent.denominator() > 2)
        scanner.fail_at(where, "only square roots are read: name this root X, and give --ring 'Q[X]/(f)'");
    Value factor = exponent.is_integer()
                       ? base
                       : constant(context.square_root(rational(base, "a radicand")), base.start);
    if (abs(exponent.numerator()) > static_cast<std::int64_t>(limits::exponent.most))
        throw LimitError(limits::exponent.refusal());
    if (exponent.sign() < 0)
        factor = inverse(std::move(factor));
    Value result = constant(Scalar::entry(0), base.start);
    for (std::int64_t left = abs(exponent.numerator()).small(); left != 0; left /= 2) {
        if (left % 2 != 0)
            result = multiply(std::move(result), factor);
        if (left > 1)
            factor = multiply(factor, factor);
    }
    return result;
}

Value ExpressionParser::primary() {
    const char* const start = scanner.at;
    if (*start == '(')
        return parenthesised(')');
    if (scanner.at_number()) {
        Value number{{Term{0, 0, scanner.number()}}, 0, start};
        if (!number.terms[0].coefficient.is_small())
            context.grow(number.terms[0].coefficient.bits() / 64);
        return number;
    }
    const std::string_view name = scanner.name();
    if (name.empty())
        scanner.unexpected("a number, a name or '('");
    if ((*scanner.at == '(' || *scanner.at == '[') && name.size() == 4 && to_lower(name) == "sqrt")
        return constant(
            context.square_root(rational(parenthesised(*scanner.at == '(' ? ')' : ']'), "a radicand")),
            start);
    Value value = variable(name);
    value.start = start;
    return value;
}

Value ExpressionParser::parenthesised(char close) {
    const char* const open = scanner.at++;
    limits::nesting.enforce(++depth_);
    Value value = sum();
    if (const char c = next(); c == '\n' || c == '\0')
        scanner.fail_at(open, "unbalanced parenthesis: this one is never closed");
    else if (c != close)
        scanner.unexpected(std::string("an operator or '") + close + "'");
    ++scanner.at;
    --depth_;
    value.start = open;
    return value;
}

Value ExpressionParser::multiply(Value left, Value right) {
    const char* const start = left.start;
    if (!left.is_scalar() && !right.is_scalar()) {
        Value both = product(std::move(left), std::move(right));
        both.start = start;
        return both;
    }
    if (left.is_scalar())
        std::swap(left, right);
    left.start = start;
    normalise(right);
    if (right.terms.size() == 1) {
        for (Term& term : left.terms) {
            term.coefficient *= right.terms[0].coefficient;
            term.power += right.terms[0].power;
        }
    } else {
        normalise(left);
        context.grow(left.terms.size() * right.terms.size());
        left.terms = scaled(LinearForm(std::move(left.terms)), Scalar(std::move(right.terms))).terms();
    }
    if (const std::optional<Ring>& field = context.symbol().field) {
        const int degree = field->minimal_polynomial().degree();
        if (std::any_of(left.terms.begin(), left.terms.end(),
                        [&](const Term& t) { return t.power >= degree; }))
            left.terms = reduced(LinearForm(std::move(left.terms)), *field).terms();
    }
    context.grow(left.terms);
    return left;
}

Value ExpressionParser::inverse(Value divisor) {
    if (!divisor.is_scalar())
        scanner.fail_at(divisor.start, "not bilinear: a division by a variable");
    normalise(divisor);
    if (divisor.terms.empty())
        scanner.fail_at(divisor.start, "division by zero");
    const Term& first = divisor.terms.front();
    const std::optional<Ring>& field = context.symbol().field;
    if (divisor.terms.size() == 1 && (first.power == 0 || !field))
        return constant(Scalar({Term{0, -first.power, 1 / first.coefficient}}), divisor.start);
    if (!field)
        scanner.fail_at(divisor.start,
                        "a division by a polynomial in " + in_quotes(context.symbol().name) +
                            ": only Laurent polynomials are supported, or with --ring a number field");
    return constant(inverse_in(*field, Scalar(std::move(divisor.terms))), divisor.start);
}

Rational ExpressionParser::rational(Value value, const char* what) {
    const Scalar scalar(std::move(value.terms));
    if (!value.is_scalar() || scalar.has_symbol())
        scanner.fail_at(value.start, std::string(what) + " must be a plain number");
    return scalar.empty() ? Rational() : scalar.begin()->coefficient;
}

bool ExpressionParser::is_plain_symbol(std::string_view name) const {
    const std::string lower = to_lower(name);
    return (name.size() == 1 && is_letter(name[0])) || lower == "eps" || lower == "epsilon" ||
           lower == "lambda" || context.names_the_generator(name);
}

Value ExpressionParser::symbol(std::string_view name) {
    try {
        return constant(context.use_symbol(name), name.data());
    } catch (const InputError& error) {
        scanner.fail_at(name.data(), error.what());
    }
}

// Where there are no variables, a parameter may be numbered too: t1, x_2_3.
Value ExpressionParser::variable(std::string_view name) {
    if (is_plain_symbol(name) || std::count_if(name.begin(), name.end(), is_letter) == 1)
        return symbol(name);
    scanner.fail_at(name.data(), "expected a number, found " + in_quotes(name));
}

Value ExpressionParser::product(Value&& /*left*/, Value&& right) {
    scanner.fail_at(right.start, "not linear: two variables are multiplied");
}

void ExpressionParser::entry(std::uint32_t index, std::vector<Term>& terms) {
    Value value = sum();
    require(value.is_scalar(), "an entry is read where there are no variables");
    for (Term& term : LinearForm(std::move(value.terms)).terms())
        terms.push_back({index, term.power, std::move(term.coefficient)});
}

} // namespace verifier
