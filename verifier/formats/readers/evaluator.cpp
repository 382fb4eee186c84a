#include "verifier/formats/readers/evaluator.hpp"

#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

namespace verifier {
namespace {

bool is_a_sign(const Coefficient& weight) {
    return weight.formula == 0 && weight.number.is_integer() && weight.number.numerator().is_unit();
}

} // namespace

void refuse_unless_zero(const Source& source, NodeId constant) {
    if (source.plain_value(constant) != Rational(0))
        source.fail(source[constant].start, "not bilinear: a constant is added to a variable");
}

void refuse_unless_constant(const Source& source, NodeId id) {
    const Node& node = source[id];
    if (node.kind == Node::Kind::call && !is_scalar_function(node.text))
        source.fail(node.text.data(),
                    "nothing is run, so the call of " + in_quotes(node.text) +
                        " is not read; a product is a*b, or a call of the function that it stands in");
    if (node.kind == Node::Kind::list)
        source.fail(node.start, "expected one value, found a list");
}

void refuse_unless_first_power(const Source& source, NodeId id, std::size_t child) {
    const Node& node = source[id];
    refuse_unless_constant(source, id);
    if (node.kind != Node::Kind::power || child != 0)
        source.fail(source[source.child(id, child)].start, "this must be a plain number");
    if (source.plain_value(source.child(id, 1)) != Rational(1))
        source.fail(node.text.data(), "not bilinear: a variable is raised to a power");
}

Coefficient product_of(Source& source, const std::vector<NodeId>& constants) {
    Coefficient product;
    std::vector<NodeId> formulas;
    for (const NodeId constant : constants) {
        const Coefficient factor = source.coefficient(constant);
        product = source.times(product, {factor.number});
        if (factor.formula != 0)
            formulas.push_back(factor.formula);
    }
    if (!formulas.empty())
        product.formula =
            formulas.size() == 1
                ? formulas[0]
                : source.add({.kind = Node::Kind::product, .start = source[formulas[0]].start}, formulas);
    return product;
}

Evaluator::Value Evaluator::stored(NodeId formula) {
    line_ = static_cast<std::uint32_t>(text_.line_at(source[formula].start));
    depth_ = 0;
    Value value = evaluate(formula);
    if (value.constant == 0)
        return {0, step_of(value)};
    if (std::optional<Rational> plain = source.plain_value(value.constant))
        return {source.add_number(std::move(*plain), source[formula].start)};
    limits::nesting.enforce(depths_[value.constant] = depth_ + 1);
    return value;
}

Evaluator::Value Evaluator::recalled(const Value& variable, NodeId name) {
    if (variable.constant == 0)
        return variable;
    if (const auto known = depths_.find(variable.constant); known != depths_.end())
        depth_ = std::max(depth_, known->second);
    // A straight line passes each use of a name once, so the use can keep the value that it has there.
    Node use = source[name];
    use.kind = Node::Kind::constant;
    const NodeId bound = source.add(use, std::array{variable.constant});
    source[name] = source[bound];
    return {name};
}

Evaluator::Value Evaluator::symbol(NodeId name, bool may_be_parameter) {
    source[name].may_be_parameter = may_be_parameter;
    symbols.push_back(name);
    return {name};
}

void Evaluator::refuse_undefined_name(NodeId id) const {
    if (const NodeId name = source.undeclared_name(id); name != 0)
        source.fail(source[name].text.data(), in_quotes(source[name].text) + " is not defined");
}

Program::Value Evaluator::output_step(const Value& value, unsigned depends_on, const char* where,
                                      const char* fault) {
    if (value.constant != 0)
        refuse_undefined_name(value.constant);
    if (value.constant != 0 ? source.plain_value(value.constant) != Rational(0)
                            : (program.steps[value.step].depends_on & ~depends_on) != 0)
        source.fail(where, fault);
    return value.constant != 0 ? program.sum({}) : value.step;
}

Program::Operand Evaluator::operand(const Value& value) {
    if (is_a_sign(value.weight))
        return {value.step, value.weight.number.sign() > 0 ? Program::plus : Program::minus};
    return {value.step, program.weight(Scalar({value.weight.at(0)}))};
}

Program::Value Evaluator::step_of(const Value& value) {
    const Program::Operand multiple = operand(value);
    return multiple.weight == Program::plus ? value.step : program.sum(std::array{multiple}, line_);
}

Evaluator::Value Evaluator::times(Value value, const Coefficient& scale) {
    if (!is_a_sign(value.weight) && !is_a_sign(scale)) // two scalings are written, so two are made
        value = {0, step_of(value)};
    value.weight = source.times(value.weight, scale);
    return value;
}

Evaluator::Value Evaluator::evaluate(NodeId id) {
    const Node node = source[id];
    Value value{id};
    if (node.kind == Node::Kind::name) {
        value = value_of_name(id);
    } else if (node.kind == Node::Kind::sum) {
        value = evaluate_sum(id);
    } else if (node.kind == Node::Kind::product) {
        value = evaluate_product(id);
    } else if (node.kind == Node::Kind::call && !is_scalar_function(node.text)) {
        value = value_of_call(id);
    } else {
        refuse_unless_constant(source, id);
        for (std::size_t k = node.count; k-- > 0;)
            if (const Value inner = evaluate(source.child(id, k)); inner.constant == 0) {
                refuse_unless_first_power(source, id, k);
                value = inner;
            }
    }
    if (value.constant != 0)
        return value;
    if (node.inverted)
        source.fail(node.start, "not bilinear: a division by a variable");
    if (node.negated)
        value.weight.number.negate();
    return value;
}

Evaluator::Value Evaluator::evaluate_sum(NodeId id) {
    std::vector<Value> terms;
    std::vector<NodeId> constants;
    unsigned depends_on = 0;
    for (std::size_t k = 0; k < source[id].count; ++k) {
        const NodeId child = source.child(id, k);
        Value term = evaluate(child);
        if (term.constant != 0) {
            constants.push_back(child);
            continue;
        }
        if ((depends_on |= program.steps[term.step].depends_on) > Program::of_products)
            source.fail(source[child].start, "not bilinear: an entry and a product are added together");
        terms.push_back(std::move(term));
    }
    if (terms.empty())
        return {id};
    for (const NodeId constant : constants) {
        refuse_undefined_name(constant);
        refuse_unless_zero(source, constant);
    }
    if (terms.size() == 1)
        return terms[0];
    std::vector<Program::Operand> operands;
    operands.reserve(terms.size());
    for (const Value& term : terms)
        operands.push_back(operand(term));
    return {0, program.sum(operands, line_)};
}

// A constant goes to what stands before it, or to the first variable.
Evaluator::Value Evaluator::evaluate_product(NodeId id) {
    std::optional<Value> value;
    std::vector<NodeId> constants;
    for (std::size_t k = 0; k < source[id].count; ++k) {
        const NodeId child = source.child(id, k);
        const Value factor = evaluate(child);
        if (factor.constant != 0)
            constants.push_back(child);
        else if (!value)
            value = factor;
        else
            value = multiply(times(*value, product_of(source, std::exchange(constants, {}))), factor,
                             source[id].start, source[child].start);
    }
    return value ? times(*value, product_of(source, constants)) : Value{id};
}

Evaluator::Value Evaluator::multiply(const Value& left, const Value& right, const char* start,
                                     const char* /*right_start*/) {
    if (((program.steps[left.step].depends_on | program.steps[right.step].depends_on) &
         Program::of_products) != 0)
        source.fail(start, "not bilinear: a product is multiplied again, which gives degree 3 or more");
    const Program::Value first = step_of(left);
    const Program::Value product =
        program.product(first, step_of(right), static_cast<std::uint32_t>(text_.line_at(start)));
    if (!program.is_bilinear(program.steps[product]) && not_bilinear.line == 0)
        not_bilinear = source.place_of(start);
    return {0, product};
}

Evaluator::Value Evaluator::value_of_call(NodeId call) {
    refuse_unless_constant(source, call);
    return {call};
}

} // namespace verifier
