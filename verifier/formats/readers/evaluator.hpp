// Turns formulas into the steps of a program, just as they are written: a sum that stands twice is made
// twice.
#pragma once

#include "verifier/formats/context.hpp"

#include <map>

namespace verifier {

class Evaluator {
public:
    // A constant, which is still a formula; or a multiple of a step's value.
    struct Value {
        NodeId constant = 0;
        Program::Value step = 0;
        Coefficient weight;
    };

    Evaluator(const Text& text, Context& context) : source(*context.source), text_(text) {}
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;
    virtual ~Evaluator() = default;

    // The value that a variable keeps: a step of its own if it needs one, and a plain constant as a number.
    [[nodiscard]] Value stored(NodeId formula);

    Program program;
    std::vector<NodeId> symbols;
    Place not_bilinear;

protected:
    // These leave out the node's sign.
    virtual Value value_of_name(NodeId name) = 0;
    virtual Value value_of_call(NodeId call);
    virtual Value multiply(const Value& left, const Value& right, const char* start, const char* right_start);

    [[nodiscard]] Value evaluate(NodeId id);
    // The value of a variable, at a use of its name.
    [[nodiscard]] Value recalled(const Value& variable, NodeId name);
    [[nodiscard]] Value symbol(NodeId name, bool may_be_parameter);
    // The step of a value that is to be a result: a sum of what `depends_on` allows, or zero.
    [[nodiscard]] Program::Value output_step(const Value& value, unsigned depends_on, const char* where,
                                             const char* fault);

    Source& source;

private:
    Value evaluate_sum(NodeId id);
    Value evaluate_product(NodeId id);
    Value times(Value value, const Coefficient& scale);
    Program::Operand operand(const Value& value);
    Program::Value step_of(const Value& value);
    void refuse_undefined_name(NodeId id) const;

    const Text& text_;
    std::uint32_t line_ = 0;
    std::size_t depth_ = 0; // of the deepest constant that this formula uses
    std::map<NodeId, std::size_t> depths_;
};

// Each of these throws InputError unless the formula is what its name says.
void refuse_unless_zero(const Source& source, NodeId constant); // it is added to a variable
void refuse_unless_first_power(const Source& source, NodeId id,
                               std::size_t child);            // whose child holds a variable
void refuse_unless_constant(const Source& source, NodeId id); // whose children are

[[nodiscard]] Coefficient product_of(Source& source, const std::vector<NodeId>& constants);

} // namespace verifier
