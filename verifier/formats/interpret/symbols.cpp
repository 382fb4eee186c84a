#include "verifier/formats/interpret/symbols.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

Scalar the_symbol() {
    return Scalar({Term{0, 1, 1}});
}

} // namespace

const Scalar& Symbols::value_of(NodeId formula) {
    if (const auto known = values_.find(formula); known != values_.end())
        return known->second;
    try {
        Scalar value = evaluate(formula);
        return values_[formula] = std::move(value);
    } catch (InputError& error) {
        if (error.place.file.empty())
            error.place = source_.place_of(source_[formula].start);
        throw;
    }
}

void Symbols::require_meaning(NodeId name) const {
    const Node& node = source_[name];
    const auto generates = [&](const Ring& field) {
        return to_lower(node.text) == to_lower(field.variable());
    };
    if (!node.may_be_parameter && !given_.contains(std::string(node.text)) &&
        std::none_of(fields_.begin(), fields_.end(), generates))
        source_.fail(node.text.data(), in_quotes(node.text) + " is not defined");
}

LinearForm Symbols::settled(LinearForm stated) {
    if (!stated.has_symbol())
        return stated;
    std::vector<Term> terms;
    for (const Term& term : stated) {
        if (term.power == 0)
            terms.push_back(term);
        else
            for (const Term& part : value_of(term.power))
                terms.push_back({term.index, part.power, part.coefficient * term.coefficient});
    }
    limits::growth.enforce(grown_ += words_in_computed(terms));
    return LinearForm(std::move(terms));
}

Scalar Symbols::evaluate(NodeId id) {
    const Node& node = source_[id];
    Scalar value = operation(id);
    if (node.inverted)
        value = inverse(value, node.start);
    return node.negated ? Rational(-1) * value : value;
}

Scalar Symbols::operation(NodeId id) {
    const Node& node = source_[id];
    switch (node.kind) {
    case Node::Kind::number:
        return Scalar::entry(0, source_.number(id));
    case Node::Kind::name:
        return named(node);
    case Node::Kind::imaginary:
        return imaginary_unit(node.start);
    case Node::Kind::constant:
        return value_of(source_.child(id, 0));
    case Node::Kind::power:
        return raised(id);
    case Node::Kind::call:
        return called(id);
    case Node::Kind::sum:
    case Node::Kind::product: {
        Scalar value = evaluate(source_.child(id, 0));
        for (std::size_t k = 1; k < node.count; ++k) {
            const Scalar next = evaluate(source_.child(id, k));
            value = node.kind == Node::Kind::sum ? value + next : multiply(value, next);
        }
        return value;
    }
    default:
        source_.fail(node.start, "expected a number");
    }
}

Scalar Symbols::use(Symbol symbol, const char* where) {
    // Two roots of one polynomial are two symbols.
    const bool is_another_root = symbol.name.starts_with("RootOf") && symbol_.name.starts_with("RootOf") &&
                                 symbol.name != symbol_.name;
    if (symbol_.name.empty())
        symbol_ = std::move(symbol);
    else if (!symbol.field && !symbol_.field && symbol_.name != symbol.name)
        throw IsFamily();
    else if (is_another_root || symbol_.field != symbol.field)
        source_.fail(where, fmt::format("the coefficients hold both {} and {}, and a root cannot stand "
                                        "beside another symbol: give the others values",
                                        in_quotes(symbol_.name), in_quotes(symbol.name)));
    return the_symbol();
}

Scalar Symbols::imaginary_unit(const char* where) {
    static const Ring gaussian = Ring::gaussian_rationals();
    return symbol_.field == gaussian ? the_symbol() : use({"i", gaussian}, where);
}

Scalar Symbols::named(const Node& node) {
    const std::string_view name = node.text;
    if (!variable_.empty() && name == variable_)
        return the_symbol();
    if (const auto value = given_.empty() ? given_.end() : given_.find(std::string(name));
        value != given_.end()) {
        met_.insert(value->first);
        return Scalar::entry(0, value->second);
    }
    const std::string lower = to_lower(name);
    for (const Ring& field : fields_)
        if (lower == to_lower(field.variable()) && variable_.empty())
            return use({std::string(name), field}, name.data());
    if (!node.may_be_parameter || !variable_.empty())
        source_.fail(name.data(), in_quotes(name) + " is not defined");
    if (lower != "i" && lower != "j")
        return use({std::string(name), std::nullopt}, name.data());
    if (imaginary_letter_ != 0 && imaginary_letter_ != lower[0])
        source_.fail(name.data(), "both i and j occur: use one of them for the square root of -1");
    imaginary_letter_ = lower[0];
    return imaginary_unit(name.data());
}

Rational Symbols::rational(NodeId id, const char* what) {
    const Scalar scalar = evaluate(id);
    if (scalar.has_symbol())
        source_.fail(source_[id].start, std::string(what) + " must be a plain number");
    return scalar.empty() ? Rational() : scalar.begin()->coefficient;
}

Scalar Symbols::square_root(const Rational& radicand, const char* where) {
    // sqrt(a/b) = sqrt(a·b)/b
    const Integer square = radicand.numerator() * radicand.denominator();
    const Integer root = floor_square_root(abs(square));
    if (root * root == abs(square))
        return Rational(root, radicand.denominator()) *
               (square.sign() < 0 ? imaginary_unit(where) : Scalar::entry(0));
    const std::string name = "sqrt(" + square.to_string() + ")";
    if (symbol_.name != name)
        use({name, Ring::number_field(Polynomial({-square, 0, 1}), "X")}, where);
    return Rational(1, radicand.denominator()) * the_symbol();
}

// Maple's RootOf(_Z^2 + 1), perhaps with a second argument that says which root.
Scalar Symbols::root_of(NodeId id) {
    Symbols inner(source_, {});
    inner.variable_ = "_Z";
    const Scalar value = inner.evaluate(source_.child(id, 0));
    std::vector<Rational> coefficients(value.largest_power() + 1);
    for (const Term& term : value) {
        if (term.power < 0 || !inner.symbol_.name.empty())
            source_.fail(source_[id].start, "expected a polynomial in _Z over the rationals");
        coefficients[term.power] = term.coefficient;
    }
    const Polynomial polynomial(std::move(coefficients));
    std::string name = "RootOf(" + polynomial.to_string("_Z");
    for (std::size_t k = 1; k < source_[id].count; ++k) {
        const NodeId which = source_.child(id, k);
        name += ", " + rational(source_[which].kind == Node::Kind::keyword ? source_.child(which, 0) : which,
                                "an index")
                           .to_string();
    }
    name += ")";
    if (symbol_.name == name)
        return the_symbol();
    const bool is_gaussian = polynomial == Ring::gaussian_rationals().minimal_polynomial();
    if (!symbol_.name.empty()) // which root it is, beside i or a generator, is not stated
        return use({name, std::nullopt}, source_[id].start);
    return use({name, Ring::number_field(polynomial, is_gaussian ? "i" : "X")}, source_[id].start);
}

Scalar Symbols::called(NodeId id) {
    const Node& node = source_[id];
    const std::string function = to_lower(node.text);
    const auto argument = [&](std::size_t k) { return evaluate(source_.child(id, k)); };
    if (function == "sqrt" && node.count == 1)
        return square_root(rational(source_.child(id, 0), "a radicand"), node.start);
    if (function == "rootof" && node.count != 0)
        return root_of(id);
    if (is_among(function, "rational fraction complex") && node.count == 1)
        return argument(0);
    if (function == "complex" && node.count == 2)
        return argument(1).empty() ? argument(0)
                                   : argument(0) + multiply(argument(1), imaginary_unit(node.start));
    if (is_among(function, "rational fraction") && node.count == 2)
        return multiply(argument(0), inverse(argument(1), node.start));
    source_.fail(node.start, "this call of " + in_quotes(node.text) + " is not understood");
}

Scalar Symbols::raised(NodeId id) {
    const Node& node = source_[id];
    const Rational exponent = rational(source_.child(id, 1), "an exponent");
    if (exponent.denominator() > 2)
        source_.fail(node.text.data(),
                     "only square roots are read: name this root X, and give --ring 'Q[X]/(f)'");
    if (abs(exponent.numerator()) > static_cast<std::int64_t>(limits::exponent.most))
        limits::exponent.refuse();
    Scalar factor = exponent.is_integer()
                        ? evaluate(source_.child(id, 0))
                        : square_root(rational(source_.child(id, 0), "a radicand"), node.start);
    if (exponent.sign() < 0)
        factor = inverse(factor, node.start);
    Scalar result = Scalar::entry(0);
    for (std::int64_t left = abs(exponent.numerator()).small(); left != 0; left /= 2) {
        if (left % 2 != 0)
            result = multiply(result, factor);
        if (left > 1)
            factor = multiply(factor, factor);
    }
    return result;
}

Scalar Symbols::multiply(const Scalar& a, const Scalar& b) {
    Scalar product = scaled(a, b);
    if (symbol_.field &&
        static_cast<int>(product.largest_power()) >= symbol_.field->minimal_polynomial().degree())
        product = reduced(product, *symbol_.field);
    limits::growth.enforce(grown_ += words_in_computed(product.terms()));
    return product;
}

Scalar Symbols::inverse(const Scalar& divisor, const char* where) {
    if (divisor.empty())
        source_.fail(where, division_by_zero(given_));
    const Term& first = *divisor.begin();
    if (divisor.size() == 1 && (first.power == 0 || !symbol_.field))
        return Scalar({Term{0, -first.power, 1 / first.coefficient}});
    if (!symbol_.field)
        throw IsFamily();
    return inverse_in(*symbol_.field, divisor);
}

} // namespace verifier
