// Multiplied out, a family is a sum of rational products, each times a rational function. Those functions
// span a space over Q. Take a basis of it that starts with the function 1, and write each function in that
// basis. The sum is then T_0 + f_1·T_1 + f_2·T_2 + ..., where each T is a sum of rational products. The f are
// independent, so an equation holds for all values exactly when T_0 has the target's entry there and every
// other T has 0.
//
// Functions of different parameters are independent but for the constants. So each set of products that
// shares no parameter with the others gets a basis of its own, which keeps common denominators small.
#include "verifier/check/family.hpp"

#include "verifier/algebra/echelon.hpp"
#include "verifier/scheme/family.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>
#include <numeric>

namespace verifier {

namespace {

struct Multiples {
    RationalFunction function;
    std::vector<Product> products;
};

// By the text of the function, whose numerator has the content 1.
std::map<std::string, Multiples> multiplied_out(const Family& family) {
    std::map<std::string, Multiples> sum;
    std::uint64_t nonzeros = 0;
    for (const auto& [t, product] : family.products) {
        const auto& [scale, factors] = cleared(product, family.parameters);
        const auto monomial = [&](const Exponents& exponents) {
            return Multivariate(family.parameters, exponents);
        };
        for (const auto& [a, u] : factors[factor_u])
            for (const auto& [b, v] : factors[factor_v])
                for (const auto& [c, w] : factors[factor_w]) {
                    limits::family_growth.enforce(nonzeros += u.size() + v.size() + w.size());
                    const RationalFunction whole =
                        scale * RationalFunction(monomial(a) * monomial(b) * monomial(c));
                    const Rational content = whole.numerator().content();
                    const RationalFunction function = whole * (1 / content);
                    sum.try_emplace(function.to_string(), Multiples{function})
                        .first->second.products.push_back({u, v, content * w});
                }
    }
    return sum;
}

// The sets of functions that are linked by the parameters that they share.
std::vector<std::vector<const Multiples*>> linked_sets(const std::map<std::string, Multiples>& sum,
                                                       std::size_t parameters) {
    std::vector<std::size_t> set_of(parameters);
    std::iota(set_of.begin(), set_of.end(), 0);
    std::vector<std::pair<const Multiples*, std::size_t>> members; // each with one of its parameters
    for (const auto& [text, multiples] : sum) {
        const Exponents above = multiples.function.numerator().degrees();
        const Exponents below = multiples.function.denominator().degrees();
        std::optional<std::size_t> first;
        for (std::size_t k = 0; k < parameters; ++k)
            if (above[k] + below[k] != 0) {
                first = first.value_or(k);
                const std::size_t from = set_of[k];
                const std::size_t to = set_of[*first];
                std::replace(set_of.begin(), set_of.end(), from, to);
            }
        members.emplace_back(&multiples, first.value_or(0));
    }
    std::vector<std::vector<const Multiples*>> sets(parameters);
    for (const auto& [multiples, parameter] : members)
        sets[set_of[parameter]].push_back(multiples);
    std::erase_if(sets, [](const auto& set) { return set.empty(); });
    return sets;
}

// Row k has the coordinates along the k-th function of a basis that starts with 1. Column 0 is for 1 itself,
// and the others are for the functions of the set.
RationalRows coordinates(const std::vector<const Multiples*>& set, const Variables& parameters) {
    Multivariate common(parameters, Rational(1));
    for (const Multiples* one : set)
        common = common.lcm(one->function.denominator());
    std::map<Exponents, std::size_t> row_of;
    RationalRows rows;
    for (std::size_t column = 0; column <= set.size(); ++column) {
        const Multivariate numerator = column == 0 ? common
                                                   : common / set[column - 1]->function.denominator() *
                                                         set[column - 1]->function.numerator();
        for (const auto& [monomial, coefficient] : numerator.terms()) {
            if (row_of.try_emplace(monomial, rows.size()).second) {
                limits::family_growth.enforce((rows.size() + 1) * (set.size() + 1));
                rows.emplace_back(set.size() + 1);
            }
            rows[row_of[monomial]][column] = coefficient;
        }
    }
    return echelon_form(rows);
}

} // namespace

Residual family_residual(const Scheme& scheme, const std::function<Residual(const Scheme&)>& residual_of) {
    const Family& family = *scheme.family;
    const std::map<std::string, Multiples> sum = multiplied_out(family);
    const Target zero(
        Tensor{.entries = {scheme.entries(factor_u), scheme.entries(factor_v), scheme.entries(factor_w)}});
    // T_0, and the other T that are not zero, each with a power of the symbol to keep it apart from the rest.
    Scheme whole = plain_part(scheme);
    int layers = 0;
    std::uint64_t nonzeros = 0;
    for (const std::vector<const Multiples*>& set : linked_sets(sum, family.parameters.names().size())) {
        const RationalRows rows = coordinates(set, family.parameters);
        for (std::size_t k = 0; k < rows.size(); ++k) {
            Scheme part = Scheme::for_target(zero);
            for (std::size_t at = 0; at < set.size(); ++at)
                for (std::size_t t = 0; t < set[at]->products.size() && !rows[k][at + 1].is_zero(); ++t) {
                    const auto& [u, v, w] = set[at]->products[t];
                    limits::family_growth.enforce(nonzeros += u.size() + v.size() + w.size());
                    part.products.push_back({u, v, rows[k][at + 1] * w});
                }
            if (k != 0 && residual_of(part).failing == 0)
                continue;
            const Scalar layer({Term{0, k == 0 ? 0 : ++layers, 1}});
            for (const auto& [u, v, w] : part.products)
                whole.products.push_back({u, v, scaled(w, layer)});
        }
    }
    Residual residual = residual_of(whole);
    residual.lowest_power = 0; // the symbol was only a label
    return residual;
}

} // namespace verifier
