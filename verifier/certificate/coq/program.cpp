// A theorem on the steps of a program, with their additions and products counted.
#include "verifier/certificate/coq/text.hpp"

#include <fmt/format.h>

namespace verifier {

namespace {

// Variable k + 2 holds the value of step k, and variable 1 stays zero.
std::string variable_of(Program::Value step) {
    return std::to_string(std::uint64_t{step} + 2);
}

// A sum with fractions is made with d times its weights, and then divided.
void add_sum(std::vector<std::string>& lines, const Program& program, Program::Value step,
             const coq::Assumption& assumed) {
    const std::span operands = program.operands_of(program.steps[step]);
    const bool has_fractions =
        !assumed.d.is_one() && std::any_of(operands.begin(), operands.end(), [&](const auto& operand) {
            return !program.weights[operand.weight].content().is_integer();
        });
    std::vector<std::string> terms;
    for (const auto& [value, weight] : operands) {
        const Scalar& scalar = program.weights[weight];
        const Rational c =
            (scalar.empty() ? 0 : scalar.begin()->coefficient) * (has_fractions ? assumed.d : 1);
        terms.push_back(fmt::format("({}%Z, {})",
                                    coq::number(c.is_integer() ? c.numerator() : residue(c, assumed.modulus)),
                                    variable_of(value)));
    }
    lines.push_back(fmt::format("\n  ({}, Sum {})", variable_of(step), coq::list_of(terms)));
    if (has_fractions)
        lines.push_back(fmt::format("({0}, Divide {0})", variable_of(step)));
}

std::string definition_of(const Program& program, Shape shape, const coq::Assumption& assumed) {
    std::vector<std::string> lines;
    for (Program::Value value = 0; value < program.steps.size(); ++value) {
        const Program::Step& step = program.steps[value];
        const std::span operands = program.operands_of(step);
        const std::uint32_t columns = step.depends_on == Program::of_a ? shape.m : shape.p;
        if (step.kind == Program::Step::Kind::sum)
            add_sum(lines, program, value, assumed);
        else if (step.kind == Program::Step::Kind::product)
            lines.push_back(fmt::format("\n  ({}, Times {} {})", variable_of(value),
                                        variable_of(operands[0].value), variable_of(operands[1].value)));
        else
            lines.push_back(fmt::format("\n  ({}, Entry_of_{} {} {})", variable_of(value),
                                        step.depends_on == Program::of_a ? 'A' : 'B',
                                        step.entry / columns + 1, step.entry % columns + 1));
    }
    std::vector results(shape.n, std::vector<std::string>(shape.p, "1"));
    for (const auto& [entry, value] : program.outputs)
        results[entry / shape.p][entry % shape.p] = variable_of(value);
    std::vector<std::string> rows;
    rows.reserve(results.size());
    for (const std::vector<std::string>& row : results)
        rows.push_back("\n  " + coq::list_of(row));
    return fmt::format("Definition scheme : program := (Program {} {})%positive.\n", coq::list_of(lines),
                       coq::list_of(rows));
}

} // namespace

std::string coq_certificate_of_program(const Subject& subject, const Program& program,
                                       const ProgramCounts& counts) {
    const Shape& shape = subject.scheme.shape;
    const Integer& modulus = subject.ring.characteristic();
    const coq::Assumption assumed(modulus.is_zero() ? counts.denominator : 1, modulus);
    const bool divides = !assumed.d.is_one();
    const std::string claim = fmt::format(
        "(* The theorem at the end of the file is: correct scheme. *)\n"
        "Definition correct (scheme : program) : Prop :=\n"
        "  products scheme = {}%Z /\\ additions scheme = {}%Z /\\\n"
        "  forall R : ring,\n{}{}",
        subject.scheme.rank(), counts.total().additions, assumed.hypothesis,
        coq::gives_the_product(divides ? "execute scheme inverse" : "execute scheme (one R)", shape));
    return coq::heading(subject, "a program") + coq::around_claim(claim, {coq::sums, coq::programs}) +
           fmt::format("\n(** * 3. The program *)\n\n{}\n(** * 4. The theorem *)\n\n"
                       "Lemma checked : check_program {} {} {} {} {} scheme = true.\n"
                       "Proof. vm_compute. reflexivity. Qed.\n\n"
                       "Theorem scheme_is_correct : correct scheme.\n"
                       "Proof.\n  do 2 (split; [vm_compute; reflexivity|]).\n  intros R {}A B.\n"
                       "  exact (program_sound R _ _ A B {} _ _ _ _ _ checked {}).\nQed.\n\n"
                       "Print Assumptions scheme_is_correct.\n",
                       definition_of(program, shape, assumed), shape.n, shape.m, shape.p,
                       assumed.d.to_string(), modulus.to_string(), assumed.names,
                       divides ? "inverts" : "(one_inverts R)",
                       modulus.is_zero() ? "eq_refl" : "characteristic");
}

} // namespace verifier
