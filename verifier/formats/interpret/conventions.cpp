#include "verifier/formats/interpret/conventions.hpp"

#include "verifier/scheme/target.hpp"
#include "verifier/support/budget.hpp"

#include <map>
#include <set>

namespace verifier {
namespace {

using Indices = std::array<std::uint32_t, 3>; // i, j and k

// The equation of the term a_ij·b_jk·c_ik, by the positions that its entries have in the file.
Equation equation_of(const Convention& convention, const Indices& term) {
    const auto [i, j, k] = term;
    const auto position = [&](std::size_t factor, std::uint32_t row, std::uint32_t column) {
        return convention.by_columns[factor] ? column * convention.shape.rows(factor) + row
                                             : row * convention.shape.columns(factor) + column;
    };
    return {position(factor_u, i, j), position(factor_v, j, k), position(factor_w, i, k)};
}

bool is_in_target(const Convention& convention, const Equation& equation) {
    const Shape& shape = convention.shape;
    const auto [u, v, w] = equation;
    const Indices term{convention.by_columns[factor_u] ? u % shape.n : u / shape.m,
                       convention.by_columns[factor_u] ? u / shape.n : u % shape.m,
                       convention.by_columns[factor_v] ? v / shape.m : v % shape.p};
    return equation_of(convention, term) == equation;
}

// The first equation of one convention's target that is not in another's, if there is one.
std::optional<Equation> difference(const Convention& one, const Convention& other) {
    for (std::uint32_t i = 0; i < one.shape.n; ++i)
        for (std::uint32_t j = 0; j < one.shape.m; ++j)
            for (std::uint32_t k = 0; k < one.shape.p; ++k)
                if (const Equation equation = equation_of(one, {i, j, k}); !is_in_target(other, equation))
                    return equation;
    return std::nullopt;
}

std::set<Equation> probes_of(const Convention& convention, const std::vector<Convention>& all, bool widely) {
    const Shape& shape = convention.shape;
    std::set<Equation> probes{equation_of(convention, {shape.n - 1, shape.m - 1, shape.p - 1})};
    bool has_rivals = false;
    for (const Convention& other : all) {
        has_rivals |= other.body != convention.body;
        if (const auto equation = other.body == convention.body && other.by_columns != convention.by_columns
                                      ? difference(convention, other)
                                      : std::nullopt)
            probes.insert(*equation);
    }
    // Terms spread over the target tell bodies apart, and keep one wrong equation from misleading.
    const std::uint64_t count = widely || has_rivals ? std::min<std::uint64_t>(shape.volume(), 27) : 0;
    for (std::uint64_t step = 0; step < count; ++step) {
        const std::uint64_t at = count == shape.volume() ? step : step * 7919 % shape.volume();
        probes.insert(equation_of(convention, {static_cast<std::uint32_t>(at / shape.p / shape.m),
                                               static_cast<std::uint32_t>(at / shape.p % shape.m),
                                               static_cast<std::uint32_t>(at % shape.p)}));
    }
    return probes;
}

// Exactly, or in characteristic 0 nearly, since a numerical solution has a convention too.
bool sums_to_one(const Body& body, const Equation& equation, const Ring& ring) {
    std::vector<Term> terms{{0, 0, -1}};
    for (std::size_t t = 0; t < body.factors[factor_u].size(); ++t)
        for (const Term& u : body.factors[factor_u][t].at(equation[factor_u]))
            for (const Term& v : body.factors[factor_v][t].at(equation[factor_v])) {
                if (u.power != 0 || v.power != 0)
                    Budget::spend(500 * body.factors[factor_w][t].at(equation[factor_w]).size());
                for (const Term& w : body.factors[factor_w][t].at(equation[factor_w]))
                    terms.push_back(
                        {0, u.power + v.power + w.power, u.coefficient * v.coefficient * w.coefficient});
            }
    Scalar error(std::move(terms));
    if (ring.is_number_field())
        error = reduced(error, ring);
    return std::all_of(error.begin(), error.end(), [&](const Term& term) {
        if (term.power > 0 && !ring.is_number_field())
            return true; // a border-rank scheme
        return ring.characteristic().is_zero() ? 2 * abs(term.coefficient) < 1
                                               : ring.is_zero(term.coefficient);
    });
}

} // namespace

Choice choose_convention(const std::vector<Body>& bodies, const std::vector<Convention>& conventions,
                         const Ring& ring) {
    std::map<std::pair<std::size_t, Equation>, bool> known;
    const auto holds = [&](const Convention& convention, const Equation& equation) {
        const auto [entry, is_new] = known.try_emplace({convention.body, equation});
        if (is_new)
            entry->second = sums_to_one(bodies[convention.body], equation, ring);
        return entry->second;
    };
    for (const Convention& convention : conventions) {
        const std::set<Equation> probes = probes_of(convention, conventions, false);
        if (std::all_of(probes.begin(), probes.end(),
                        [&](const Equation& equation) { return holds(convention, equation); }))
            return {convention};
    }
    Choice nearest{conventions.front(), false};
    double best = -1;
    for (const Convention& convention : conventions) {
        const std::set<Equation> probes = probes_of(convention, conventions, true);
        const auto count = std::count_if(probes.begin(), probes.end(), [&](const Equation& equation) {
            return holds(convention, equation);
        });
        if (const double share = static_cast<double>(count) / static_cast<double>(probes.size());
            share > best) {
            best = share;
            nearest.convention = convention;
        }
    }
    return nearest;
}

std::string describe(const Convention& convention, const Body& body) {
    const auto [u, v, w] = convention.by_columns;
    std::string text = body.axes.empty() ? "" : body.axes + ", and ";
    if (u || v)
        text += u && v ? "A and B flattened by columns, and "
                : u    ? "A flattened by columns, and "
                       : "B flattened by columns, and ";
    return text + (w ? "W indexed like C transposed" : "W indexed like C");
}

} // namespace verifier
