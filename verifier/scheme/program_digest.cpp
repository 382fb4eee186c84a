// Each step is named by the hash of what it does to which steps, so names and the order of lines do not
// count.
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/notation.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {

std::string digest(const Program& program, const Target& target, const Ring& ring) {
    using Kind = Program::Step::Kind;
    std::vector<std::string> weights;
    weights.reserve(program.weights.size());
    for (const Scalar& weight : program.weights)
        weights.push_back(Notation{}.scalar(weight) + "*");
    std::vector<std::string> names;
    std::vector<std::string> lines;
    for (const Program::Step& step : program.steps) {
        const std::span<const Program::Operand> operands = program.operands_of(step);
        if (step.kind == Kind::input) {
            names.push_back((step.depends_on == Program::of_a ? "a" : "b") + std::to_string(step.entry));
        } else if (step.kind == Kind::sum &&
                   (operands.empty() || (operands.size() == 1 && operands[0].weight == Program::plus))) {
            names.push_back(operands.empty() ? "0" : std::string(names[operands[0].value]));
        } else {
            std::vector<std::string> terms;
            for (const Program::Operand& operand : operands)
                terms.push_back(weights[operand.weight] + names[operand.value]);
            if (step.kind == Kind::sum)
                std::sort(terms.begin(), terms.end());
            names.push_back(sha256((step.kind == Kind::product ? "product "
                                    : step.changes_basis       ? "basis "
                                                               : "sum ") +
                                   join(terms, " ")));
            lines.push_back(names.back());
        }
    }
    for (const Program::Output& output : program.outputs)
        lines.push_back("c" + std::to_string(output.entry) + " " + names[output.value]);
    std::sort(lines.begin(), lines.end());
    std::string text =
        "program 1\n" + canonical_line(target) + "modulo " + ring.characteristic().to_string() + "\n";
    if (ring.is_number_field())
        text += "field " + Notation{}.scalar(to_scalar(ring.minimal_polynomial())) + "\n";
    return "sha256:" + sha256(text + join(lines, "\n"));
}

} // namespace verifier
