#include "verifier/diagnose/equations.hpp"

namespace verifier {

Rational expected_at(const Scheme& scheme, const Equation& equation) {
    const auto [u, v, w] = equation;
    if (u >= scheme.own_entries(factor_u) || v < scheme.first_of_m())
        return 0;
    const std::uint32_t of_m = v - scheme.first_of_m();
    if (scheme.tensor)
        return scheme.tensor->at({u, of_m, w});
    const Shape& shape = scheme.shape;
    return u / shape.m == w / shape.p && u % shape.m == of_m / shape.p && of_m % shape.p == w % shape.p ? 1
                                                                                                        : 0;
}

LinearForm simplified(const LinearForm& form, const Ring& ring) {
    if (ring.kind() != Ring::Kind::residues)
        return reduced(form, ring);
    if (!ring.inverts(form.content().denominator()))
        return form;
    std::vector<Term> terms = reduced(form, ring).terms();
    for (Term& term : terms)
        if (2 * term.coefficient > ring.characteristic())
            term.coefficient -= ring.characteristic();
    return LinearForm(std::move(terms));
}

std::vector<EquationValue> evaluate(const Scheme& scheme, const Ring& ring,
                                    const std::set<Equation>& equations) {
    std::vector<EquationValue> values;
    std::vector<std::size_t> with_u; // the equations come in order of u, so this is seldom made anew
    for (const Equation& equation : equations) {
        if (values.empty() || values.back().equation[factor_u] != equation[factor_u]) {
            with_u.clear();
            for (std::size_t t = 0; t < scheme.rank(); ++t)
                if (!scheme.products[t][factor_u].at(equation[factor_u]).empty())
                    with_u.push_back(t);
        }
        EquationValue& value = values.emplace_back(EquationValue{equation, expected_at(scheme, equation)});
        for (const std::size_t t : with_u) {
            const auto& [u, v, w] = scheme.products[t];
            if (v.at(equation[factor_v]).empty() || w.at(equation[factor_w]).empty())
                continue;
            const Scalar part =
                scaled(scaled(coefficient_of(u, equation[factor_u]), coefficient_of(v, equation[factor_v])),
                       coefficient_of(w, equation[factor_w]));
            value.found = value.found + part;
            value.contributions.push_back({t, simplified(part, ring)});
        }
        value.found = simplified(value.found, ring);
    }
    return values;
}

LinearForm errors_along(const Scheme& scheme, const Ring& ring, const Equation& through, std::size_t factor) {
    const std::size_t second = (factor + 1) % 3;
    const std::size_t third = (factor + 2) % 3;
    std::vector<Term> terms;
    for (const Product& product : scheme.products) {
        const Scalar weight = scaled(coefficient_of(product[second], through[second]),
                                     coefficient_of(product[third], through[third]));
        if (!weight.empty())
            for (const Term& term : scaled(product[factor], weight))
                terms.push_back(term);
    }
    Equation equation = through;
    for (equation[factor] = 0; equation[factor] < scheme.entries(factor); ++equation[factor])
        if (const Rational expected = expected_at(scheme, equation); !expected.is_zero())
            terms.push_back({equation[factor], 0, -expected});
    return simplified(LinearForm(std::move(terms)), ring);
}

} // namespace verifier
