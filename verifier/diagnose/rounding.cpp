#include "verifier/diagnose/equations.hpp"
#include "verifier/diagnose/hints.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

// A decimal of four or more places, or a binary fraction as long.
bool is_long_float(const Rational& value) {
    const Integer& denominator = value.denominator();
    return denominator >= 625 && denominator.divides(power(10, denominator.bits()));
}

// The first convergent of the continued fraction that is far closer than its small denominator explains.
std::optional<Rational> simple_fraction_near(const Rational& value) {
    std::array<Integer, 2> numerators{0, 1};
    std::array<Integer, 2> denominators{1, 0};
    for (Rational rest = value;;) {
        const Integer whole = floor_quotient(rest.numerator(), rest.denominator());
        numerators = {numerators[1], whole * numerators[1] + numerators[0]};
        denominators = {denominators[1], whole * denominators[1] + denominators[0]};
        const Rational convergent(numerators[1], denominators[1]);
        if (denominators[1] > 10'000 || convergent == value)
            return std::nullopt;
        if (abs(value - convergent) * (1000 * denominators[1] * denominators[1]) < 1)
            return convergent;
        rest = 1 / (rest - whole);
    }
}

bool errors_are_tiny(const Failure& failure) {
    const auto values = evaluate(failure.reading.scheme, failure.ring, failure.finding.residual.first);
    return std::all_of(values.begin(), values.end(), [](const EquationValue& value) {
        const Scalar error = value.error();
        return std::all_of(error.begin(), error.end(),
                           [](const Term& term) { return abs(term.coefficient) * 1000 < 1; });
    });
}

} // namespace

bool hint_at_rounding(const Failure& failure, Diagnosis& diagnosis) {
    const Scheme& scheme = failure.reading.scheme;
    const auto has_long_float = [](const Product& product) {
        return std::any_of(product.begin(), product.end(), [](const LinearForm& form) {
            return std::any_of(form.begin(), form.end(),
                               [](const Term& term) { return is_long_float(term.coefficient); });
        });
    };
    if (failure.ring.kind() == Ring::Kind::residues || !errors_are_tiny(failure) ||
        std::none_of(scheme.products.begin(), scheme.products.end(), has_long_float))
        return false;
    Scheme exact = scheme;
    std::string example;
    for (Product& product : exact.products)
        for (LinearForm& form : product) {
            std::vector<Term> terms = std::move(form).terms();
            for (Term& term : terms)
                if (const auto near = is_long_float(term.coefficient) ? simple_fraction_near(term.coefficient)
                                                                      : std::nullopt) {
                    term.coefficient = *near;
                    if (example.empty())
                        example = abs(*near).to_string();
                }
            form = LinearForm(std::move(terms));
        }
    const bool mended = !example.empty() && failure.is_mended_by(exact);
    diagnosis.hints.push_back(
        "the coefficients look like rounded floating point: " +
        (mended
             ? fmt::format("it holds with each replaced by the simple fraction near it, such as {}", example)
             : "each error listed is below 1/1000, and only exact values can be proved right"));
    return mended;
}

} // namespace verifier
