// PLinOpt's files: L acts on A, R on B, and P on the products.
#include "verifier/formats/context.hpp"
#include "verifier/formats/writers/steps.hpp"
#include "verifier/formats/writers/writers.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace verifier {
namespace {

using StepKind = Program::Step::Kind;
using Values = std::vector<Program::Value>;

// The sums of one factor that are in the change of basis, or else in the core.
struct ProgramPart {
    std::size_t factor;
    bool changes_basis;
    std::map<Program::Value, std::uint32_t> inputs;
    Values outputs;

    [[nodiscard]] bool has(const Program::Step& step) const {
        return step.kind == StepKind::sum && step.depends_on == 1U << factor &&
               step.changes_basis == changes_basis;
    }
};

std::map<Program::Value, std::uint32_t> numbered_in_order(const Values& values) {
    std::map<Program::Value, std::uint32_t> numbers;
    for (const Program::Value value : values)
        numbers.emplace(value, numbers.size());
    return numbers;
}

ProgramPart whole_part(const Program& program, std::size_t factor) {
    ProgramPart part{factor, false};
    for (Program::Value value = 0; value < program.steps.size(); ++value) {
        const Program::Step& step = program.steps[value];
        if (step.kind == StepKind::input && step.depends_on == 1U << factor)
            part.inputs[value] = step.entry;
        else if (step.kind == StepKind::product && factor == factor_w)
            part.inputs.emplace(value, part.inputs.size());
        else if (step.kind == StepKind::product)
            part.outputs.push_back(program.operands_of(step)[factor].value);
    }
    for (const Program::Output& output : program.outputs)
        if (factor == factor_w) {
            part.outputs.resize(std::max<std::size_t>(part.outputs.size(), output.entry + 1));
            part.outputs[output.entry] = output.value;
        }
    return part;
}

// The part that comes first gives the other each value that it needs and does not make.
std::array<ProgramPart, 2> cut_in_two(const Program& program, const ProgramPart& whole) {
    ProgramPart first{whole.factor, whole.factor != factor_w, whole.inputs};
    ProgramPart second{whole.factor, whole.factor == factor_w, {}, whole.outputs};
    Values needed = whole.outputs;
    for (const Program::Step& step : program.steps)
        for (const Program::Operand& operand : program.operands_of(step))
            if (second.has(step))
                needed.push_back(operand.value);
    std::erase_if(needed, [&](Program::Value value) { return second.has(program.steps[value]); });
    std::sort(needed.begin(), needed.end());
    needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
    first.outputs = needed;
    second.inputs = numbered_in_order(needed);
    return {std::move(first), std::move(second)};
}

std::string text_of(const Program& program, const ProgramPart& part, const Writing& out) {
    std::map<Program::Value, std::string> names;
    for (const auto& [value, number] : part.inputs)
        names[value] = "i" + std::to_string(number);
    const auto name_of = [&](Program::Value value) {
        if (program.steps[value].depends_on != 0 && !names.contains(value))
            out.refuse("the change of basis is not outside the core, which PLinOpt's files cannot say: write "
                       ".scheme");
        return names.contains(value) ? names[value] : "0";
    };
    std::map<Program::Value, std::size_t> output_of;
    for (std::size_t number = 0; number < part.outputs.size(); ++number)
        output_of.emplace(part.outputs[number], number);
    std::string text;
    for (Program::Value value = 0; value < program.steps.size(); ++value) {
        if (!part.has(program.steps[value]))
            continue;
        std::string sum;
        for (const Program::Operand& operand : program.operands_of(program.steps[value])) {
            const Scalar& weight = program.weights[operand.weight];
            if (weight.size() != 1 || weight.has_symbol()) {
                sum += fmt::format("+{}*({})", name_of(operand.value), out.notation.scalar(weight));
                continue;
            }
            const Rational size = abs(weight.begin()->coefficient);
            sum += (weight.begin()->coefficient.sign() < 0 ? "-" : "+") + name_of(operand.value) +
                   (size.numerator().is_one() ? "" : "*" + size.numerator().to_string()) +
                   (size.is_integer() ? "" : "/" + size.denominator().to_string());
        }
        names[value] =
            output_of.contains(value) ? "o" + std::to_string(output_of[value]) : "t" + std::to_string(value);
        text += fmt::format("{}:={};\n", names[value], sum.substr(sum[0] == '+' ? 1 : 0));
    }
    for (std::size_t number = 0; number < part.outputs.size(); ++number)
        if (const std::string name = "o" + std::to_string(number); name != name_of(part.outputs[number]))
            text += fmt::format("{}:={};\n", name, name_of(part.outputs[number]));
    return text;
}

} // namespace

void write_slp(Writing& out) {
    out.spell_root("sqrt(", ")");
    const Program program = out.program();
    const bool has_basis = std::any_of(program.steps.begin(), program.steps.end(),
                                       [](const Program::Step& step) { return step.changes_basis; });
    for (const std::size_t factor : all_factors) {
        const ProgramPart whole = whole_part(program, factor);
        if (!has_basis) {
            out.output.files.push_back(
                {out.plinopt_path(factor), out.ring_line("# ") + text_of(program, whole, out)});
            continue;
        }
        for (const ProgramPart& part : cut_in_two(program, whole))
            out.output.files.push_back({out.plinopt_path(factor, part.changes_basis ? "-CoB" : "-ALT"),
                                        out.ring_line("# ") + text_of(program, part, out)});
    }
}

void write_sms(Writing& out) {
    out.spell_root("sqrt(", ")");
    for (const std::size_t factor : all_factors) {
        Forms rows;
        for (const Product& product : out.scheme.products)
            rows.push_back(product[factor]);
        if (factor == factor_w)
            rows = by_product(rows, out.scheme.entries(factor)); // turned, to have a row for each entry
        std::string text = out.ring_line("# ") +
                           fmt::format("{} {} R\n", rows.size(),
                                       factor == factor_w ? out.scheme.rank() : out.scheme.entries(factor));
        for (std::size_t row = 0; row < rows.size(); ++row)
            for (auto term = rows[row].begin(); term != rows[row].end(); ++term)
                if (term == rows[row].begin() || std::prev(term)->index != term->index) {
                    std::string value = out.notation.scalar(coefficient_of(rows[row], term->index));
                    std::erase(value, ' ');
                    text += fmt::format("{} {} {}\n", row + 1, term->index + 1, value);
                }
        out.output.files.push_back({out.plinopt_path(factor), text + "0 0 0\n"});
    }
}

} // namespace verifier
