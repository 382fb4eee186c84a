#include "verifier/scheme/operation_counts.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace verifier {
namespace {

Operations operations_of(std::span<const Program::Operand> terms) {
    const auto with_weight = [&](Program::Weight weight) {
        return static_cast<std::uint64_t>(std::count_if(
            terms.begin(), terms.end(), [&](const Program::Operand& term) { return term.weight == weight; }));
    };
    if (terms.empty())
        return {};
    return {terms.size() - 1, terms.size() - with_weight(Program::plus) - with_weight(Program::minus),
            with_weight(Program::minus) == terms.size() ? 1U : 0U};
}

std::vector<std::string> dead_steps(const Program& program) {
    std::vector<char> is_live(program.steps.size());
    std::vector<char> is_used(program.steps.size());
    for (const Program::Output& output : program.outputs)
        is_live[output.value] = 1;
    for (std::size_t value = program.steps.size(); value-- > 0;)
        for (const Program::Operand& operand : program.operands_of(program.steps[value])) {
            is_used[operand.value] = 1;
            is_live[operand.value] = is_live[operand.value] != 0 || is_live[value] != 0 ? 1 : 0;
        }
    std::map<Program::Value, std::string> names;
    for (const auto& [value, name] : program.names)
        if (is_live[value] == 0)
            names.emplace(value, name);
    // A dead step with no name is a part of the one that uses it.
    std::vector<std::string> dead;
    for (Program::Value value = 0; value < program.steps.size(); ++value) {
        const Program::Step& step = program.steps[value];
        if (is_live[value] != 0 || step.first == step.end || (is_used[value] != 0 && !names.contains(value)))
            continue;
        dead.push_back((names.contains(value) ? names[value] : "step " + std::to_string(value + 1)) +
                       (step.line == 0 ? "" : " (line " + std::to_string(step.line) + ")"));
    }
    return dead;
}

// For each factor, the number of values that pass between the core and the change of basis.
std::array<std::uint64_t, 3> inner_dimensions(const Program& program) {
    std::vector<char> passes(program.steps.size());
    for (const Program::Step& step : program.steps)
        for (const Program::Operand& operand : program.operands_of(step)) {
            const Program::Step& source = program.steps[operand.value];
            const bool is_outside = source.changes_basis || source.kind == Program::Step::Kind::input;
            if (is_outside != step.changes_basis)
                passes[operand.value] = 1;
        }
    for (const Program::Output& output : program.outputs)
        if (!program.steps[output.value].changes_basis)
            passes[output.value] = 1;
    std::array<std::uint64_t, 3> dimensions{};
    for (std::size_t value = 0; value < passes.size(); ++value)
        if (const unsigned on = program.steps[value].depends_on;
            passes[value] != 0 && std::has_single_bit(on))
            ++dimensions.at(std::countr_zero(on));
    return dimensions;
}

// One level of recursion turns the cost T into r·T plus the core's additions on blocks. A side whose blocks
// grow by the factor d at each level adds A/(r - d) to the coefficient of r^levels.
std::optional<Rational> leading_coefficient(const Program& program, Shape shape,
                                            const ProgramCounts& counts) {
    std::int64_t rank = 0;
    for (const Program::Step& step : program.steps) {
        if (step.kind == Program::Step::Kind::product && !program.is_bilinear(step))
            return std::nullopt;
        rank += step.kind == Program::Step::Kind::product ? 1 : 0;
    }
    if (shape.n == 0 || shape.n != shape.m || shape.m != shape.p)
        return std::nullopt;
    const std::array<std::uint64_t, 3> dimensions = inner_dimensions(program);
    Rational coefficient = 1;
    for (const std::size_t factor : all_factors) {
        const auto d =
            static_cast<std::int64_t>(counts.basis_change ? dimensions[factor] : shape.entries(factor));
        if (d >= rank)
            return std::nullopt;
        coefficient += Rational(static_cast<std::int64_t>(counts.core.of_factor[factor].additions), rank - d);
    }
    return coefficient;
}

} // namespace

Operations& Operations::operator+=(const Operations& other) {
    additions += other.additions;
    scalings += other.scalings;
    negations += other.negations;
    return *this;
}

Operations OperationsByPart::total() const {
    Operations sum = mixed;
    for (const Operations& part : of_factor)
        sum += part;
    return sum;
}

ProgramCounts count_operations(const Program& program, Shape shape) {
    ProgramCounts counts;
    for (const Program::Step& step : program.steps) {
        if (step.kind != Program::Step::Kind::sum)
            continue;
        if (step.changes_basis && !counts.basis_change)
            counts.basis_change.emplace();
        OperationsByPart& parts =
            step.changes_basis && counts.basis_change ? *counts.basis_change : counts.core;
        const unsigned on = step.depends_on;
        (std::has_single_bit(on) ? parts.of_factor.at(std::countr_zero(on)) : parts.mixed) +=
            operations_of(program.operands_of(step));
    }
    for (const Scalar& weight : program.weights) {
        counts.denominator = lcm(counts.denominator, weight.content().denominator());
        enforce_denominator_limit(counts.denominator);
    }
    counts.dead_steps = dead_steps(program);
    counts.leading_coefficient = leading_coefficient(program, shape, counts);
    return counts;
}

std::uint64_t naive_additions(const Scheme& scheme) {
    std::uint64_t terms = 0;
    std::uint64_t sums = 0;
    std::vector<char> is_summed(scheme.entries(factor_w));
    for (const Product& product : scheme.products) {
        for (const LinearForm& form : product)
            terms += form.entries_used();
        sums += (product[factor_u].empty() ? 0 : 1) + (product[factor_v].empty() ? 0 : 1);
        for (const Term& term : product[factor_w])
            is_summed[term.index] = 1;
    }
    return terms - sums - static_cast<std::uint64_t>(std::count(is_summed.begin(), is_summed.end(), 1));
}

} // namespace verifier
