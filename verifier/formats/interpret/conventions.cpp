#include "verifier/formats/interpret/conventions.hpp"

#include "verifier/formats/interpret/shapes.hpp"
#include "verifier/scheme/scheme.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>
#include <unordered_map>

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

std::vector<Equation> probes_of(const Convention& convention, const std::vector<Convention>& all,
                                bool widely) {
    const Shape& shape = convention.shape;
    std::vector<Equation> probes{equation_of(convention, {shape.n - 1, shape.m - 1, shape.p - 1})};
    bool has_rivals = false;
    for (const Convention& other : all) {
        has_rivals |= other.body != convention.body;
        if (const auto equation = other.body == convention.body && other.by_columns != convention.by_columns
                                      ? difference(convention, other)
                                      : std::nullopt)
            probes.push_back(*equation);
    }
    // Terms spread over the target tell bodies apart, and keep one wrong equation from misleading.
    const std::uint64_t count = widely || has_rivals ? std::min<std::uint64_t>(shape.volume(), 27) : 0;
    for (std::uint64_t step = 0; step < count; ++step) {
        const std::uint64_t at = count == shape.volume() ? step : step * 7919 % shape.volume();
        probes.push_back(equation_of(convention, {static_cast<std::uint32_t>(at / shape.p / shape.m),
                                                  static_cast<std::uint32_t>(at / shape.p % shape.m),
                                                  static_cast<std::uint32_t>(at % shape.p)}));
    }
    std::sort(probes.begin(), probes.end());
    probes.erase(std::unique(probes.begin(), probes.end()), probes.end());
    return probes;
}

// Single equations of one body. A wrong scheme is asked for hundreds, so each answer is kept.
class Prober {
public:
    Prober(const Body& body, const Ring& ring) : factors_(body.factors), ring_(ring) {}

    // Exactly, or in characteristic 0 nearly, since a numerical solution has a convention too.
    bool sums_to_one(const Equation& equation) {
        const auto [u, v, w] = equation;
        const auto [known, is_new] = known_.try_emplace(std::uint64_t{u} << 42 | std::uint64_t{v} << 21 | w);
        if (is_new) {
            const Scalar error = error_of(equation);
            known->second = std::all_of(error.begin(), error.end(), [&](const Term& term) {
                if (term.power > 0 && !ring_.is_number_field())
                    return true; // a border-rank scheme
                return ring_.characteristic().is_zero() ? 2 * abs(term.coefficient) < 1
                                                        : ring_.is_zero(term.coefficient);
            });
        }
        return known->second;
    }

private:
    Scalar error_of(const Equation& equation) {
        const auto [having, is_new] = having_.try_emplace(equation[factor_u]);
        for (std::size_t t = 0; is_new && t < factors_[factor_u].size(); ++t)
            for (const Term& u : factors_[factor_u][t].at(equation[factor_u]))
                having->second.emplace_back(t, &u);
        Rational constant = -1;
        std::vector<Term> terms;
        for (const auto& [t, u] : having->second)
            for (const Term& v : factors_[factor_v][t].at(equation[factor_v]))
                for (const Term& w : factors_[factor_w][t].at(equation[factor_w])) {
                    Rational value = u->coefficient * v.coefficient * w.coefficient;
                    if (u->power != 0 || v.power != 0)
                        Budget::spend(std::uint64_t{500});
                    if (const int power = u->power + v.power + w.power; power != 0 || !value.is_integer())
                        terms.push_back({0, power, std::move(value)});
                    else
                        constant += value;
                }
        if (!constant.is_zero())
            terms.push_back({0, 0, std::move(constant)});
        Scalar error(std::move(terms));
        return ring_.is_number_field() ? reduced(error, ring_) : std::move(error);
    }

    const std::array<Forms, 3>& factors_;
    const Ring& ring_;
    std::unordered_map<std::uint32_t, std::vector<std::pair<std::size_t, const Term*>>>
        having_; // each entry of U
    std::unordered_map<std::uint64_t, bool> known_;
};

} // namespace

Choice choose_convention(const std::vector<Body>& bodies, std::vector<Convention> conventions,
                         const Ring& ring) {
    const auto rank_of = [&](const Convention& one) { return bodies[one.body].factors[factor_u].size(); };
    const auto is_hopeless = [&](const Convention& one) {
        return has_too_few_products(one.shape, rank_of(one));
    };
    const auto is_likely = [&](const Convention& one) { return is_a_likely_rank(one.shape, rank_of(one)); };
    if (std::any_of(conventions.begin(), conventions.end(), is_likely))
        std::erase_if(conventions, is_hopeless);
    std::vector<Prober> probers;
    probers.reserve(bodies.size());
    for (const Body& body : bodies)
        probers.emplace_back(body, ring);
    const auto holds = [&](const Convention& convention, const Equation& equation) {
        return probers[convention.body].sums_to_one(equation);
    };
    for (const Convention& convention : conventions) {
        const auto [n, m, p] = convention.shape;
        if (!holds(convention,
                   equation_of(convention, {n - 1, m - 1, p - 1}))) // the probe that costs least to find
            continue;
        const std::vector<Equation> probes = probes_of(convention, conventions, false);
        if (std::all_of(probes.begin(), probes.end(),
                        [&](const Equation& equation) { return holds(convention, equation); }))
            return {convention};
    }
    Choice nearest{conventions.front(), false};
    double best = -1;
    for (const Convention& convention : conventions) {
        const std::vector<Equation> probes = probes_of(convention, conventions, true);
        std::size_t count = probes.size();
        const auto share = [&] { return static_cast<double>(count) / static_cast<double>(probes.size()); };
        for (auto probe = probes.begin(); probe != probes.end() && share() > best; ++probe)
            count -= holds(convention, *probe) ? 0 : 1;
        if (share() > best) {
            best = share();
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
