#include "verifier/scheme/program.hpp"

#include "verifier/support/budget.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Step = Program::Step;

// The factors are found forwards from the inputs. The weights of a product in the result are found backwards
// from the outputs, which gives each W whole, and makes a long chain of += cheap.
class Flattening {
public:
    Flattening(const Program& program, const Target& target, const Ring& ring)
        : program_(program), ring_(ring), scheme_(Scheme::for_target(target)), forms_(program.steps.size()),
          uses_(program.steps.size()) {
        for (const Step& step : program.steps) {
            if (step.kind == Step::Kind::product && !program.is_bilinear(step))
                scheme_.bilinear = false;
            for (const Program::Operand& operand : program.operands_of(step))
                ++uses_[operand.value];
        }
    }

    Scheme run() && {
        find_factors();
        find_weights();
        return std::move(scheme_);
    }

private:
    void append(std::vector<Term>& terms, const LinearForm& form, Program::Weight weight) {
        const std::size_t first = terms.size();
        if (weight == Program::plus || weight == Program::minus) {
            terms.insert(terms.end(), form.begin(), form.end());
            for (std::size_t at = first; weight == Program::minus && at < terms.size(); ++at)
                terms[at].coefficient.negate();
            limits::growth.enforce(grown_ += words_in(form));
            return;
        }
        const Scalar& scalar = program_.weights[weight];
        limits::growth.enforce(grown_ + form.size() * scalar.size());
        LinearForm multiple = scaled(form, scalar);
        if (ring_.is_number_field())
            multiple = reduced(multiple, ring_);
        limits::growth.enforce(grown_ += words_in_computed(multiple.terms()));
        terms.insert(terms.end(), multiple.begin(), multiple.end());
    }

    static std::uint64_t words_in(const LinearForm& form) {
        return form.is_small() ? form.size() : verifier::words_in(form.terms());
    }

    // A form is freed at its last use.
    LinearForm take(Program::Value value) {
        return --uses_[value] == 0 ? std::exchange(forms_[value], {}) : forms_[value];
    }

    LinearForm kept(LinearForm form) {
        limits::nonzeros.enforce(kept_ += words_in(form));
        return form;
    }

    LinearForm sum_of(std::span<const Program::Operand> operands) {
        std::size_t size = 0;
        for (const Program::Operand& operand : operands)
            size += forms_[operand.value].size();
        limits::growth.enforce(grown_ + size);
        std::vector<Term> terms;
        terms.reserve(size);
        for (const auto& [value, weight] : operands) {
            append(terms, forms_[value], weight);
            if (--uses_[value] == 0)
                forms_[value] = {};
        }
        return LinearForm(std::move(terms));
    }

    void find_factors() {
        for (Program::Value value = 0; value < program_.steps.size(); ++value) {
            const Step& step = program_.steps[value];
            const std::span operands = program_.operands_of(step);
            if (step.kind == Step::Kind::input) {
                forms_[value] = LinearForm::entry(
                    step.entry + (step.depends_on == Program::of_b ? scheme_.first_of_m() : 0));
            } else if (step.kind == Step::Kind::product) {
                limits::rank.enforce(scheme_.rank() + 1);
                scheme_.products.push_back(
                    {kept(take(operands[0].value)), kept(take(operands[1].value)), {}});
            } else if (step.depends_on != Program::of_products) {
                forms_[value] = sum_of(operands);
            }
        }
    }

    void find_weights() {
        std::vector<std::vector<Term>> weights(program_.steps.size());
        for (const auto& [entry, value] : program_.outputs)
            weights[value].push_back({entry, 0, 1});
        std::size_t t = scheme_.rank();
        for (std::size_t value = program_.steps.size(); value-- > 0;) {
            const Step& step = program_.steps[value];
            if (step.depends_on != Program::of_products)
                continue;
            LinearForm form(std::move(weights[value]));
            if (step.kind == Step::Kind::product)
                scheme_.products[--t][factor_w] = kept(std::move(form));
            else
                for (const auto& [operand, weight] : program_.operands_of(step))
                    append(weights[operand], form, weight);
        }
    }

    const Program& program_;
    const Ring& ring_;
    Scheme scheme_;
    std::vector<LinearForm> forms_;
    std::vector<std::uint32_t> uses_; // that are still to come
    std::uint64_t grown_ = 0;
    std::uint64_t kept_ = 0;
};

} // namespace

Program::Weight Program::weight(Scalar scalar) {
    if (scalar == weights[plus] || scalar == weights[minus])
        return scalar == weights[plus] ? plus : minus;
    weights.push_back(std::move(scalar));
    return static_cast<Weight>(weights.size() - 1);
}

Program::Value Program::input(std::size_t factor, std::uint32_t entry) {
    steps.push_back(
        {.kind = Step::Kind::input, .depends_on = factor == factor_u ? of_a : of_b, .entry = entry});
    return static_cast<Value>(steps.size() - 1);
}

Program::Value Program::sum(std::span<const Operand> terms, std::uint32_t line) {
    limits::growth.enforce(std::max(operands.size() + terms.size(), steps.size()));
    Step step{.kind = Step::Kind::sum, .first = static_cast<std::uint32_t>(operands.size()), .line = line};
    for (const Operand& term : terms)
        step.depends_on |= steps.at(term.value).depends_on;
    require(step.depends_on <= of_products, "a sum holds entries or products, and not both");
    operands.insert(operands.end(), terms.begin(), terms.end());
    step.end = static_cast<std::uint32_t>(operands.size());
    steps.push_back(step);
    return static_cast<Value>(steps.size() - 1);
}

Program::Value Program::product(Value left, Value right, std::uint32_t line) {
    require(((steps.at(left).depends_on | steps.at(right).depends_on) & of_products) == 0,
            "a product is not multiplied again");
    const Value value = sum(std::array{Operand{left}, Operand{right}}, line);
    steps.back().kind = Step::Kind::product;
    steps.back().depends_on = of_products;
    return value;
}

bool Program::is_bilinear(const Step& product) const {
    return (steps[operands[product.first].value].depends_on & of_b) == 0 &&
           (steps[operands[product.first + 1].value].depends_on & of_a) == 0;
}

Scheme flatten(const Program& program, const Target& target, const Ring& ring) {
    for (const Program::Output& output : program.outputs)
        require((program.steps.at(output.value).depends_on & ~Program::of_products) == 0,
                "an entry of the result is a sum of products");
    return Flattening(program, target, ring).run();
}

std::uint64_t words_in(std::span<const Term> terms) {
    std::uint64_t words = terms.size();
    for (const Term& term : terms)
        if (!term.coefficient.is_small())
            words += 2 + term.coefficient.bits() / 64;
    return words;
}

std::uint64_t words_in_computed(std::span<const Term> terms) {
    for (const Term& term : terms) {
        enforce_digit_limit(term.coefficient);
        limits::symbol_power.enforce(static_cast<std::uint64_t>(std::abs(term.power)));
    }
    return words_in(terms);
}

Program naive_program(const Scheme& scheme) {
    Program program;
    for (const std::size_t factor : {factor_u, factor_v})
        for (std::uint32_t entry = 0; entry < scheme.own_entries(factor); ++entry)
            program.input(factor, entry);
    const auto for_each_entry = [&](const LinearForm& form, const auto& visit) {
        for (auto term = form.begin(); term != form.end(); ++term)
            if (term == form.begin() || std::prev(term)->index != term->index)
                visit(term->index, program.weight(coefficient_of(form, term->index)));
    };
    std::vector<std::vector<Program::Operand>> results(scheme.entries(factor_w));
    for (const Product& product : scheme.products) {
        std::array<Program::Value, 2> factors{};
        for (const std::size_t factor : {factor_u, factor_v}) {
            const Program::Value first =
                factor == factor_v && scheme.bilinear ? scheme.own_entries(factor_u) : 0;
            std::vector<Program::Operand> terms;
            for_each_entry(product[factor], [&](std::uint32_t entry, Program::Weight weight) {
                terms.push_back({first + entry, weight});
            });
            if (terms.empty()) // a zero that still belongs to its matrix
                terms.push_back({first, program.weight({})});
            factors[factor] =
                terms.size() == 1 && terms[0].weight == Program::plus ? terms[0].value : program.sum(terms);
        }
        const Program::Value value = program.product(factors[0], factors[1]);
        for_each_entry(product[factor_w], [&](std::uint32_t entry, Program::Weight weight) {
            results[entry].push_back({value, weight});
        });
    }
    for (std::uint32_t entry = 0; entry < results.size(); ++entry)
        program.outputs.push_back({entry, program.sum(results[entry])});
    return program;
}

} // namespace verifier
