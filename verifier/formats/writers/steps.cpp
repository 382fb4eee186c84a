#include "verifier/formats/writers/steps.hpp"

#include <map>

namespace verifier {
namespace {

using StepKind = Program::Step::Kind;

std::string formula_of(const Program& program, const Program::Step& sum,
                       const std::vector<std::string>& names, const Spelling& spelling) {
    std::string text;
    std::size_t count = 0;
    for (const Program::Operand& operand : program.operands_of(sum)) {
        const std::string term = spelling.term(program.weights[operand.weight], names[operand.value]);
        if (count != 0 && spelling.terms_in_a_line != 0 && count % spelling.terms_in_a_line == 0)
            text += spelling.line_break;
        text += count++ == 0 ? term : term[0] == '-' ? " - " + term.substr(1) : " + " + term;
    }
    return text.empty() ? "0" : text;
}

} // namespace

Spelling plain_spelling(const Notation& notation, const Scheme& scheme) {
    return {
        [&notation, plain = Scheme::for_target(scheme.target())](std::size_t factor, std::uint32_t entry) {
            return notation.entry(plain, factor, entry);
        },
        [](char letter, std::size_t number) { return letter + std::to_string(number); },
        [&notation](const Scalar& weight, const std::string& name) {
            if (weight.size() != 1)
                return "(" + notation.scalar(weight) + ")*" + name;
            std::string text;
            notation.append_term(text, *weight.begin(), name);
            return text;
        },
        [](const std::string& left, const std::string& right) { return "(" + left + ")*(" + right + ")"; }};
}

std::vector<Assignment> assignments_of(const Program& program, const Spelling& spelling) {
    // A sum that is used once is written where it is used, if that is a product or an entry of the result.
    std::vector<std::uint32_t> uses(program.steps.size());
    std::vector<char> is_factor(program.steps.size());
    std::map<Program::Value, std::uint32_t> entry_of;
    for (const Program::Step& step : program.steps)
        for (const Program::Operand& operand : program.operands_of(step)) {
            ++uses[operand.value];
            is_factor[operand.value] = step.kind == StepKind::product ? 1 : 0;
        }
    for (const Program::Output& output : program.outputs) {
        ++uses[output.value];
        entry_of[output.value] = output.entry;
    }
    const auto is_just_an_entry = [&](Program::Value value) {
        return program.steps[value].kind == StepKind::sum && uses[value] == 1 && entry_of.contains(value);
    };

    std::vector<Assignment> lines;
    std::vector<std::string> names(program.steps.size());
    std::map<char, std::size_t> counts;
    for (Program::Value value = 0; value < program.steps.size(); ++value) {
        const Program::Step& step = program.steps[value];
        const std::span<const Program::Operand> operands = program.operands_of(step);
        if (step.kind == StepKind::input) {
            names[value] = spelling.entry(step.depends_on == Program::of_a ? factor_u : factor_v, step.entry);
        } else if (step.kind == StepKind::product) {
            names[value] = spelling.variable('t', ++counts['t']);
            lines.push_back(
                {names[value], spelling.product(names[operands[0].value], names[operands[1].value])});
        } else if (uses[value] == 1 && is_factor[value] != 0 && !step.changes_basis) {
            names[value] = formula_of(program, step, names, spelling);
        } else {
            const char letter = step.depends_on == Program::of_b          ? 'v'
                                : step.depends_on == Program::of_products ? 'w'
                                                                          : 'u';
            names[value] = is_just_an_entry(value) ? spelling.entry(factor_w, entry_of[value])
                                                   : spelling.variable(letter, ++counts[letter]);
            lines.push_back({names[value], formula_of(program, step, names, spelling), step.changes_basis});
        }
    }
    for (const Program::Output& output : program.outputs)
        if (!is_just_an_entry(output.value))
            lines.push_back({spelling.entry(factor_w, output.entry), names[output.value],
                             lines.empty() ? false : lines.back().changes_basis});
    return lines;
}

} // namespace verifier
