#include "verifier/formats/interpret/parameters.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <random>

namespace verifier {

Parameters::Parameters(const Source& source, const std::set<NodeId>& formulas, const ParameterValues& given)
    : source_(source), given_(given), variables_(variables_in(formulas)) {
    values_.emplace(0, split(Multivariate(variables_, Rational(1))));
    std::map<std::string, Multiple> by_key; // a file repeats a few formulas many times
    for (const NodeId formula : formulas) {
        std::string key;
        append_key(formula, key);
        try {
            if (!by_key.contains(key))
                by_key.emplace(key, split(evaluate(formula)));
        } catch (InputError& error) {
            if (error.place.file.empty())
                error.place = source_.place_of(source_[formula].start);
            throw;
        }
        values_.emplace(formula, by_key.at(key));
    }
    choose_point();
}

std::string Parameters::names() const {
    return join(variables_.names(), ",");
}

void Parameters::find_names(NodeId id, std::set<std::string>& names) const {
    const Node& node = source_[id];
    if (node.kind == Node::Kind::name && !given_.contains(std::string(node.text))) {
        if (is_among(to_lower(node.text), "i j"))
            source_.fail(node.text.data(),
                         in_quotes(node.text) +
                             " is the square root of -1, and a family's coefficients "
                             "are over Q: give the parameters values with substitute, or rename it");
        if (!node.may_be_parameter || !std::all_of(node.text.begin(), node.text.end(), is_name_character))
            source_.fail(node.text.data(), in_quotes(node.text) + " is not defined");
        names.emplace(node.text);
    }
    for (std::size_t k = 0; k < node.count && node.kind != Node::Kind::call; ++k)
        find_names(source_.child(id, k), names);
}

Variables Parameters::variables_in(const std::set<NodeId>& formulas) const {
    std::set<std::string> names;
    for (const NodeId formula : formulas)
        find_names(formula, names);
    if (names.empty())
        throw InputError("a family's parameters cannot stand in a call");
    return Variables({names.begin(), names.end()});
}

// Two formulas with one key have one value.
void Parameters::append_key(NodeId id, std::string& key) const {
    const Node& node = source_[id];
    key += {'(', static_cast<char>('A' + static_cast<int>(node.kind)), node.negated ? '-' : '+',
            node.inverted ? '/' : '*'};
    if (node.kind == Node::Kind::number)
        key += source_.number(id).to_string();
    else if (node.kind == Node::Kind::name || node.kind == Node::Kind::call)
        key += node.text;
    for (std::size_t k = 0; k < node.count; ++k)
        append_key(source_.child(id, k), key);
    key += ')';
}

Rational Parameters::number(NodeId id) const {
    const Scalar value = Symbols(source_, {}, given_).value_of(id);
    if (value.has_symbol())
        source_.fail(source_[id].start, "in a family, this must be a rational number");
    return value.empty() ? 0 : value.begin()->coefficient;
}

RationalFunction Parameters::evaluate(NodeId id) {
    const Node& node = source_[id];
    const bool is_parameter = node.kind == Node::Kind::name && !given_.contains(std::string(node.text));
    if (!is_parameter && node.kind != Node::Kind::sum && node.kind != Node::Kind::product &&
        node.kind != Node::Kind::power)
        return Multivariate(variables_, number(id));
    const RationalFunction value = node.inverted ? inverse(operation(id), node.start) : operation(id);
    return value * Rational(node.negated ? -1 : 1);
}

RationalFunction Parameters::operation(NodeId id) {
    const Node& node = source_[id];
    if (node.kind == Node::Kind::name) {
        Exponents exponents;
        for (const std::string& name : variables_.names())
            exponents.push_back(name == node.text ? 1 : 0);
        return Multivariate(variables_, exponents);
    }
    RationalFunction value = evaluate(source_.child(id, 0));
    if (node.kind != Node::Kind::power) {
        for (std::size_t k = 1; k < node.count; ++k)
            value = node.kind == Node::Kind::sum ? value + evaluate(source_.child(id, k))
                                                 : value * evaluate(source_.child(id, k));
        return value;
    }
    const Rational exponent = number(source_.child(id, 1));
    if (!exponent.is_integer())
        source_.fail(node.start, "in a family, an exponent must be an integer");
    if (abs(exponent) > static_cast<std::int64_t>(limits::exponent.most))
        limits::exponent.refuse();
    const RationalFunction base = exponent.sign() < 0 ? inverse(value, node.start) : value;
    value = Multivariate(variables_, Rational(1));
    for (std::int64_t left = abs(exponent.numerator()).small(); left != 0; --left)
        value = value * base;
    return value;
}

RationalFunction Parameters::inverse(const RationalFunction& divisor, const char* where) {
    if (divisor.is_zero())
        source_.fail(where, division_by_zero(given_));
    divisors_.try_emplace(divisor.numerator().to_string(), divisor.numerator());
    return divisor.inverse();
}

Parameters::Multiple Parameters::split(const RationalFunction& value) {
    if (value.is_zero())
        return {0, 0};
    const Rational content = value.numerator().content();
    const RationalFunction function = value * (1 / content);
    const auto [known, is_new] = by_text_.try_emplace(function.to_string(), functions_.size());
    if (is_new)
        functions_.push_back(function);
    return {content, known->second};
}

// A nonzero polynomial vanishes at few points of a large box, so this ends soon. No verdict rests on the
// point.
void Parameters::choose_point() {
    std::mt19937_64 random; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same file gets the same point
    std::vector<Rational> point(variables_.names().size());
    const auto is_awkward = [&](const RationalFunction& function) {
        return function.numerator().value_at(point).is_zero() ||
               function.denominator().value_at(point).is_zero();
    };
    for (std::uint64_t box = 8; std::any_of(functions_.begin(), functions_.end(), is_awkward); box += box / 2)
        for (Rational& value : point)
            value = static_cast<std::int64_t>(2 + random() % box);
    at_the_point_.clear();
    for (const RationalFunction& function : functions_)
        at_the_point_.push_back(function.value_at(point));
}

LinearForm Parameters::member(const LinearForm& stated) const {
    std::vector<Term> terms;
    for (const auto& [entry, formula, coefficient] : stated) {
        const auto& [number, function] = values_.at(formula);
        terms.push_back({entry, 0, coefficient * number * at_the_point_[function]});
    }
    return LinearForm(std::move(terms));
}

FamilyForm Parameters::family_form(const LinearForm& stated) {
    std::map<std::size_t, std::vector<Term>> by_function;
    for (auto term = stated.begin(); term != stated.end();) {
        const std::span same_entry = stated.at(term->index);
        Multiple whole = values_.at(term->power);
        whole.number *= term->coefficient;
        for (const Term& more : same_entry.subspan(1)) {
            const auto& [number, function] = values_.at(more.power);
            whole = split(functions_[whole.function] * whole.number +
                          functions_[function] * (number * more.coefficient));
        }
        if (!whole.number.is_zero())
            by_function[whole.function].push_back({term->index, 0, whole.number});
        term += std::ssize(same_entry);
    }
    FamilyForm form;
    for (auto& [function, terms] : by_function)
        form.emplace_back(functions_[function], LinearForm(std::move(terms)));
    return form;
}

void Parameters::settle(Scheme& scheme) {
    Family family{variables_};
    for (std::size_t t = 0; t < scheme.rank(); ++t)
        if (const auto& [u, v, w] = scheme.products[t]; has_symbol(scheme.products[t]))
            family.products[t] = {family_form(u), family_form(v), family_form(w)};
    choose_point(); // the sums have brought more functions
    const auto is_constant = [&](const FamilyForm& form) {
        return std::all_of(form.begin(), form.end(),
                           [&](const auto& part) { return part.first == functions_[0]; });
    };
    for (const auto& [t, product] : family.products)
        for (LinearForm& form : scheme.products[t])
            form = member(form);
    std::erase_if(family.products, [&](const auto& one) {
        return std::all_of(one.second.begin(), one.second.end(), is_constant);
    });
    std::map<std::string, Multivariate> factors;
    for (const auto& [text, divisor] : divisors_)
        for (const Multivariate& factor : divisor.irreducible_factors())
            factors.try_emplace(factor.to_string(), factor);
    for (const auto& [text, factor] : factors)
        family.nonzero.push_back(factor);
    scheme.family = std::make_shared<const Family>(std::move(family));
}

} // namespace verifier
