#include "verifier/scheme/family.hpp"

#include "verifier/diagnose/equations.hpp"
#include "verifier/diagnose/hints.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {

namespace {

struct FamilyEquation {
    Equation equation;
    Rational expected;
    RationalFunction found;
    std::map<std::size_t, RationalFunction> parts; // by product

    [[nodiscard]] RationalFunction error() const {
        return found + Multivariate(found.numerator().variables(), -expected);
    }
};

std::vector<FamilyEquation> evaluate_family(const Scheme& scheme, const std::set<Equation>& equations) {
    const Family& family = *scheme.family;
    std::vector<FamilyEquation> values;
    for (const EquationValue& plain : evaluate(scheme, Ring::rationals(), equations)) {
        FamilyEquation value{plain.equation, plain.expected, Multivariate(family.parameters, Rational(0))};
        // No coefficient vanishes at the scheme's point, so these are all the products that take part.
        for (const auto& [t, at_the_point] : plain.contributions) {
            RationalFunction part = Multivariate(family.parameters, at_the_point.begin()->coefficient);
            if (const auto product = family.products.find(t); product != family.products.end()) {
                part = Multivariate(family.parameters, Rational(1));
                for (const std::size_t factor : all_factors)
                    part = part *
                           coefficient_of(product->second[factor], plain.equation[factor], family.parameters);
            }
            value.found = value.found + part;
            value.parts.emplace(t, part);
        }
        values.push_back(std::move(value));
    }
    return values;
}

Multivariate common_factor(const Scheme& scheme, const std::set<Equation>& equations) {
    Multivariate common(scheme.family->parameters, Rational(0));
    for (const FamilyEquation& value : evaluate_family(scheme, equations))
        common = common.gcd(value.error().numerator());
    return common;
}

} // namespace

void list_equations_of_family(const Reading& reading, const Finding& finding, Diagnosis& diagnosis) {
    std::set<std::size_t> involved;
    std::vector<std::string> errors;
    for (const FamilyEquation& value : evaluate_family(reading.scheme, finding.residual.first)) {
        FailingEquation& equation = diagnosis.equations.emplace_back(FailingEquation{
            entries_of(reading, value.equation), value.expected.to_string(), value.found.to_string()});
        for (const auto& [t, part] : value.parts) {
            equation.parts.push_back({t + 1, reading.line_of(t), part.to_string()});
            involved.insert(t);
        }
        errors.push_back("(" + value.error().to_string() + ")*" + equation.entries);
    }
    diagnosis.residual_form = join(errors, " + ");
    diagnosis.suspects.assign(involved.begin(), involved.end());
}

// The family holds wherever a factor that all its errors share is zero.
void hint_at_common_factor(const Failure& failure, Diagnosis& diagnosis) {
    constexpr std::uint64_t most_equations = 100'000;
    const Scheme& scheme = failure.reading.scheme;
    const Residual& residual = failure.finding.residual;
    if (residual.failing > most_equations || common_factor(scheme, residual.first).is_constant())
        return;
    CheckOptions options = failure.options;
    options.equations_to_list = most_equations;
    std::vector<std::string> factors;
    for (const Multivariate& factor :
         common_factor(scheme, check(scheme, failure.ring, options).residual.first).irreducible_factors())
        if (std::count(scheme.family->nonzero.begin(), scheme.family->nonzero.end(), factor) == 0)
            factors.push_back(factor.to_string() + " = 0");
    std::sort(factors.begin(), factors.end());
    if (!factors.empty())
        diagnosis.hints.push_back(
            "it holds where " + join(factors, " or where ") +
            ", away from its poles; build-scheme 'substitute(FILE, NAME=VALUE, ...)' gives a member");
}

std::string where_the_family_holds(const Family& family) {
    const auto listed = [](std::vector<std::string> items) {
        const std::string last = items.back();
        items.pop_back();
        return items.empty() ? last : join(items, ", ") + " and " + last;
    };
    std::vector<std::string> factors;
    factors.reserve(family.nonzero.size());
    for (const Multivariate& factor : family.nonzero)
        factors.push_back(factor.to_string());
    return "for all values of " + listed(family.parameters.names()) +
           (factors.empty()
                ? ""
                : " at which " + listed(factors) + (factors.size() == 1 ? " is" : " are") + " invertible");
}

} // namespace verifier
