#include "verifier/scheme/family.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <functional>

namespace verifier {

ClearedProduct cleared(const FamilyProduct& product, const Variables& parameters) {
    const Multivariate one(parameters, Rational(1));
    ClearedProduct result{one};
    for (const std::size_t factor : all_factors) {
        Multivariate above(parameters, Rational(0));
        Multivariate below = one;
        for (const auto& [function, form] : product[factor]) {
            above = above.gcd(function.numerator());
            below = below.lcm(function.denominator());
        }
        result.scale = result.scale * RationalFunction(above, below);
        std::map<Exponents, std::vector<Term>> parts;
        for (const auto& [function, form] : product[factor])
            for (const auto& [monomial, coefficient] :
                 (function.numerator() / above * (below / function.denominator())).terms()) {
                Budget::spend(2000 * form.size());
                for (const Term& term : form)
                    parts[monomial].push_back({term.index, 0, coefficient * term.coefficient});
            }
        for (auto& [monomial, terms] : parts)
            result.factors[factor].emplace(monomial, LinearForm(std::move(terms)));
    }
    return result;
}

RationalFunction coefficient_of(const FamilyForm& form, std::uint32_t entry, const Variables& parameters) {
    for (const auto& [function, part] : form)
        if (const std::span terms = part.at(entry); !terms.empty())
            return function * terms[0].coefficient;
    return Multivariate(parameters, Rational(0));
}

Integer denominator_of(const FamilyProduct& product) {
    Rational content = 1;
    for (const FamilyForm& factor : product) {
        Rational common;
        for (const auto& [function, form] : factor)
            common = gcd(common, form.content());
        content *= common;
    }
    return content.denominator();
}

std::string text_of_product(const Scheme& scheme, std::size_t t, const Notation& notation) {
    if (!scheme.family || !scheme.family->products.contains(t))
        return notation.product(scheme, scheme.products[t]);
    const FamilyProduct& product = scheme.family->products.at(t);
    std::vector<std::string> factors;
    for (const std::size_t factor : all_factors) {
        std::vector<std::string> parts;
        for (const auto& [function, form] : product[factor]) {
            const std::string scale = function.to_string();
            parts.push_back((scale == "1" ? "(" : "(" + scale + ")*(") + notation.form(scheme, factor, form) +
                            ")");
        }
        factors.push_back(
            "(" + (parts.empty() ? "0*" + notation.entry(scheme, factor, 0) : join(parts, " + ")) + ")");
    }
    return join(factors, "*");
}

std::string canonical_line(const FamilyProduct& product) {
    if (std::any_of(product.begin(), product.end(), std::mem_fn(&FamilyForm::empty)))
        return "||\n";
    const auto first_of = [](const FamilyForm& factor) {
        const auto& [function, form] =
            *std::min_element(factor.begin(), factor.end(), [](const auto& a, const auto& b) {
                return a.second.begin()->index < b.second.begin()->index;
            });
        return function * form.begin()->coefficient;
    };
    const RationalFunction u = first_of(product[factor_u]);
    const RationalFunction v = first_of(product[factor_v]);
    const std::array scales{u.inverse(), v.inverse(), u * v};
    std::string line;
    for (const std::size_t factor : all_factors) {
        std::map<std::uint32_t, std::string> coefficients;
        for (const auto& [function, form] : product[factor]) {
            const RationalFunction scaled = function * scales[factor];
            for (const Term& term : form)
                std::erase(coefficients[term.index] = (scaled * term.coefficient).to_string(), ' ');
        }
        for (const auto& [entry, coefficient] : coefficients)
            line += std::to_string(entry) + ":" + coefficient + " ";
        line.back() = factor == factor_w ? '\n' : '|';
    }
    return line;
}

Scheme plain_part(const Scheme& scheme) {
    Scheme plain = scheme.with({});
    for (std::size_t t = 0; t < scheme.rank(); ++t)
        if (!scheme.family || !scheme.family->products.contains(t))
            plain.products.push_back(scheme.products[t]);
    return plain;
}

Scheme as_family(Scheme scheme, const std::string& parameter) {
    const Variables variables({parameter});
    const auto monomial = [&](int power) {
        return Multivariate(variables, Exponents{static_cast<std::uint64_t>(std::max(power, 0))});
    };
    Family family{variables, {monomial(1)}};
    for (std::size_t t = 0; t < scheme.rank(); ++t)
        for (std::size_t factor = 0;
             factor < 3 && (family.products.contains(t) || has_symbol(scheme.products[t])); ++factor) {
            std::map<std::uint32_t, RationalFunction> sums;
            std::vector<Term> at_one;
            for (const auto& [entry, power, coefficient] : scheme.products[t][factor]) {
                RationalFunction& sum =
                    sums.try_emplace(entry, Multivariate(variables, Rational(0))).first->second;
                sum = sum + RationalFunction(monomial(power), monomial(-power)) * coefficient;
                at_one.push_back({entry, 0, coefficient});
            }
            FamilyForm& form = family.products[t][factor];
            for (const auto& [entry, sum] : sums)
                form.emplace_back(sum * (1 / sum.numerator().content()),
                                  LinearForm::entry(entry, sum.numerator().content()));
            scheme.products[t][factor] = LinearForm(std::move(at_one));
        }
    scheme.family = std::make_shared<const Family>(std::move(family));
    return scheme;
}

} // namespace verifier
