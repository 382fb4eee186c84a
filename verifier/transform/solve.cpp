// Let M have the column U_t ⊗ V_t for each product, so that the equations are M·W = T. Over Q(i) they have
// the same solutions, if they have any, as the far smaller M*·M·W = M*·T, where M* is the conjugate
// transpose.
#include "verifier/transform/solve.hpp"

#include "verifier/algebra/echelon.hpp"
#include "verifier/scheme/scheme.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Gaussian = std::array<Rational, 2>; // the real and the imaginary part

Gaussian operator*(const Gaussian& a, const Gaussian& b) {
    return {a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]};
}

void operator+=(Gaussian& a, const Gaussian& b) {
    a = {a[0] + b[0], a[1] + b[1]};
}

Gaussian value_at(const LinearForm& form, std::uint32_t entry, bool conjugate) {
    Gaussian value;
    for (const Term& term : form.at(entry))
        value.at(term.power) = conjugate && term.power == 1 ? -term.coefficient : term.coefficient;
    return value;
}

// Of the conjugate of the first with the second.
Gaussian inner_product(const LinearForm& a, const LinearForm& b) {
    Budget::spend(200 * a.size());
    Gaussian sum;
    for (const Term& left : a)
        for (const Term& right : b.at(left.index))
            sum.at((left.power + right.power) % 2) +=
                (left.power > right.power ? -left.coefficient : left.coefficient) * right.coefficient;
    return sum;
}

// Row s of [M*·M | M*·(T - M·W)], whose solution is the change to W.
std::vector<Gaussian> normal_equation(const Scheme& scheme, std::size_t factor, std::size_t s) {
    const std::size_t second = (factor + 1) % 3;
    const std::size_t third = (factor + 2) % 3;
    const Product& own = scheme.products[s];
    std::vector<Gaussian> row(scheme.rank() + scheme.entries(factor));
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        const Product& other = scheme.products[t];
        row[t] = inner_product(own[second], other[second]);
        if (row[t][0].is_zero() && row[t][1].is_zero())
            continue;
        row[t] = row[t] * inner_product(own[third], other[third]);
        for (const Term& term : other[factor]) {
            Gaussian minus;
            minus.at(term.power) = -term.coefficient;
            row[scheme.rank() + term.index] += row[t] * minus;
        }
    }
    for_each_target(scheme, [&](const Equation& one, const Rational& value) {
        if (!own[second].at(one[second]).empty())
            row[scheme.rank() + one[factor]] += value_at(own[second], one[second], true) *
                                                value_at(own[third], one[third], true) * Gaussian{value, 0};
    });
    return row;
}

} // namespace

std::optional<Scheme> solved_for(std::size_t factor, Scheme scheme) {
    const std::size_t rank = scheme.rank();
    const std::size_t parts = scheme.has_symbol() ? 2 : 1; // over Q, a + b·i acts as the matrix [a -b; b a]
    limits::matrix_memory.enforce(4 * sizeof(Rational) * parts * parts * rank *
                                  (rank + scheme.entries(factor)));
    RationalRows rows;
    for (std::size_t s = 0; s < rank; ++s) {
        const std::vector<Gaussian> equation = normal_equation(scheme, factor, s);
        for (std::size_t part = 0; part < parts; ++part) {
            std::vector<Rational>& row = rows.emplace_back();
            for (std::size_t column = 0; column < equation.size(); ++column) {
                row.push_back(equation[column][part]);
                if (parts == 2 && column < rank)
                    row.push_back(part == 0 ? -equation[column][1] : equation[column][0]);
            }
        }
    }
    for (const std::vector<Rational>& row : echelon_form(rows)) {
        const auto pivot = static_cast<std::size_t>(
            std::find_if(row.begin(), row.end(), [](const Rational& entry) { return !entry.is_zero(); }) -
            row.begin());
        if (pivot >= parts * rank)
            return std::nullopt;
        std::vector<Term> change;
        for (std::uint32_t entry = 0; entry < scheme.entries(factor); ++entry)
            change.push_back({entry, static_cast<std::int32_t>(pivot % parts), row[parts * rank + entry]});
        LinearForm& form = scheme.products[pivot / parts][factor];
        form = form + LinearForm(std::move(change));
    }
    return scheme;
}

} // namespace verifier
