// In a function that recurses, one wrong sign spoils many products. So each place in its source is tried with
// the other sign, wherever it was run.
#include "verifier/algebra/modular.hpp"
#include "verifier/diagnose/hints.hpp"
#include "verifier/support/budget.hpp"

#include <fmt/format.h>

#include <random>

namespace verifier {
namespace {

// A wrong program nearly always shows itself on random numbers, which spares the exact check. Nothing is
// taken to be right for passing this.
bool could_be_right(const Program& program, Shape shape) {
    const Modulus prime((std::uint64_t{1} << 61) - 1);
    std::vector<Residue> weights;
    for (const Scalar& weight : program.weights) {
        if (weight.has_symbol() ||
            (!weight.empty() && weight.content().denominator().modulo(prime.value()) == 0))
            return true;
        weights.push_back(weight.empty() ? 0 : prime.of(weight.begin()->coefficient));
    }
    std::mt19937_64 random; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same function gets the same hints
    std::array<std::vector<Residue>, 2> inputs;
    for (const std::size_t factor : {factor_u, factor_v})
        for (std::uint32_t entry = 0; entry < shape.entries(factor); ++entry)
            inputs[factor].push_back(random() % prime.value());
    std::vector<Residue> values;
    for (const Program::Step& step : program.steps) {
        const bool multiplies = step.kind == Program::Step::Kind::product;
        Residue value = step.kind == Program::Step::Kind::input
                            ? inputs[step.depends_on == Program::of_b][step.entry]
                            : Residue{multiplies};
        for (const auto& [operand, weight] : program.operands_of(step))
            value = multiplies ? prime.product(value, values[operand])
                               : prime.sum(value, prime.product(weights[weight], values[operand]));
        values.push_back(value);
    }
    for (const auto& [entry, value] : program.outputs) {
        Residue wanted = 0;
        for (std::uint32_t j = 0; j < shape.m; ++j)
            wanted = prime.sum(wanted, prime.product(inputs[0][entry / shape.p * shape.m + j],
                                                     inputs[1][j * shape.p + entry % shape.p]));
        if (wanted != values[value])
            return false;
    }
    return true;
}

void change_signs(Program& program, const SourceSite& site, bool first, bool last) {
    for (const Program::Value value : site.sums)
        for (std::uint32_t at = program.steps[value].first; at < program.steps[value].end; ++at) {
            Program::Weight& weight = program.operands[at].weight;
            if (at + 1 == program.steps[value].end ? last : first)
                weight = program.weight(Rational(-1) * program.weights[weight]);
        }
}

} // namespace

void hint_at_one_sign(const Failure& failure, Diagnosis& diagnosis) {
    const Reading& reading = failure.reading;
    if (!reading.program || !failure.ring.characteristic().is_zero())
        return;
    for (const SourceSite& site : reading.sites)
        for (const auto& [first, last, which] :
             {std::tuple{false, true, "a term"}, {true, false, "a first term"}, {true, true, "a sum"}}) {
            Budget::spend(50 * reading.program->operands.size());
            Program changed = *reading.program;
            change_signs(changed, site, first, last);
            if (!could_be_right(changed, reading.scheme.shape) ||
                !failure.is_mended_by(flatten(changed, reading.scheme.shape, failure.ring)))
                continue;
            diagnosis.hints.insert(
                diagnosis.hints.begin(),
                fmt::format("changing the sign of {} in line {} mends it", which, site.line));
            diagnosis.line = site.line;
            return;
        }
}

} // namespace verifier
