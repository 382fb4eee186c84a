#include "verifier/scheme/statistics.hpp"

#include "verifier/algebra/matrix_rank.hpp"
#include "verifier/scheme/family.hpp"
#include "verifier/scheme/operation_counts.hpp"
#include "verifier/support/error.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace verifier {
namespace {

std::size_t rank_of(const LinearForm& form, std::uint32_t columns, const Ring& ring) {
    if (form.empty())
        return 0;
    // Scaling changes no rank, and leaves integers for GF(p) to reduce.
    const Rational content = form.content();
    std::vector<MatrixEntry> entries;
    if (ring.is_number_field()) {
        // Over a field of degree d, the rows times 1, x, ..., x^(d-1) span d times the rank over Q.
        const auto degree = static_cast<std::uint32_t>(ring.minimal_polynomial().degree());
        require(degree != 0, "a number field has a degree");
        for (std::uint32_t k = 0; k < degree; ++k) {
            const LinearForm rows =
                reduced(scaled(form, Scalar({Term{0, static_cast<std::int32_t>(k), 1}})), ring);
            const Rational rows_content = rows.content();
            for (const Term& term : rows)
                entries.push_back({term.index / columns * degree + k,
                                   term.index % columns * degree + term.power, 0,
                                   divided_by_content(term.coefficient, rows_content)});
        }
        return matrix_rank(entries, 0) / degree;
    }
    for (const Term& term : form)
        entries.push_back({term.index / columns, term.index % columns, term.power,
                           divided_by_content(term.coefficient, content)});
    return matrix_rank(entries, ring.characteristic());
}

std::string type_polynomial(const Scheme& scheme, const Ring& ring) {
    const Integer& modulus = ring.characteristic();
    if (!scheme.bilinear || scheme.tensor || scheme.family ||
        (!modulus.is_zero() && !(modulus.is_small() && modulus.is_prime())))
        return "";
    // In order of total degree, highest first.
    std::map<std::array<std::size_t, 4>, std::size_t, std::greater<>> counts;
    for (const Product& product : scheme.products) {
        std::array<std::size_t, 4> degrees{};
        for (const std::size_t factor : all_factors) {
            degrees[factor + 1] = rank_of(product[factor], scheme.shape.columns(factor), ring);
            degrees[0] += degrees[factor + 1];
        }
        ++counts[degrees];
    }
    std::vector<std::string> monomials;
    for (const auto& [degrees, count] : counts) {
        std::string& text =
            monomials.emplace_back(count == 1 && degrees[0] != 0 ? "" : std::to_string(count));
        for (const std::size_t factor : all_factors) {
            if (degrees[factor + 1] > 0)
                text += "XYZ"[factor];
            if (degrees[factor + 1] > 1)
                text += "^" + std::to_string(degrees[factor + 1]);
        }
    }
    return join(monomials, " + ");
}

void add_coefficients(const Family& family, std::set<Rational>& rationals, std::set<std::string>& others) {
    for (const auto& [t, product] : family.products)
        for (const FamilyForm& factor : product)
            for (const auto& [function, form] : factor)
                for (const Term& term : form)
                    if (function.numerator().is_constant() && function.denominator().is_constant())
                        rationals.insert(term.coefficient);
                    else
                        others.insert((function * term.coefficient).to_string());
}

// The absolute value of each nonzero coefficient, with its entry.
std::vector<std::pair<std::uint32_t, double>> magnitudes(const LinearForm& form, std::complex<double> root) {
    std::vector<std::pair<std::uint32_t, double>> sizes;
    for (auto term = form.begin(); term != form.end();) {
        const std::uint32_t index = term->index;
        std::complex<double> value;
        for (; term != form.end() && term->index == index; ++term)
            value +=
                term->coefficient.approximately() * (term->power == 0 ? 1.0 : std::pow(root, term->power));
        sizes.emplace_back(index, std::abs(value));
    }
    return sizes;
}

std::optional<Stability> stability_of(const Scheme& scheme, const Ring& ring) {
    const std::optional<std::complex<double>> root = value_of_symbol(scheme, ring);
    if (!root || !ring.characteristic().is_zero())
        return std::nullopt;
    struct OfEntry {
        double weight = 0;
        std::uint64_t products = 0;
        std::uint64_t most_terms = 0;
    };
    std::vector<OfEntry> result(scheme.entries(factor_w));
    Stability figures;
    for (const Product& product : scheme.products) {
        std::array<double, 3> sums{};
        std::array<double, 3> squares{};
        for (const std::size_t factor : all_factors)
            for (const auto& [entry, size] : magnitudes(product[factor], *root)) {
                sums[factor] += size;
                squares[factor] += size * size;
            }
        figures.gamma2 += std::sqrt(squares[0]) * std::sqrt(squares[1]) * std::sqrt(squares[2]);
        const std::uint64_t terms = product[factor_u].entries_used() + product[factor_v].entries_used();
        for (const auto& [entry, size] : magnitudes(product[factor_w], *root)) {
            result[entry].weight += sums[factor_u] * sums[factor_v] * size;
            ++result[entry].products;
            result[entry].most_terms = std::max(result[entry].most_terms, terms);
        }
    }
    for (const OfEntry& entry : result) {
        figures.factor = std::max(figures.factor, entry.weight);
        figures.prefactor = std::max(figures.prefactor, entry.products + entry.most_terms);
    }
    return figures;
}

} // namespace

std::optional<std::complex<double>> value_of_symbol(const Scheme& scheme, const Ring& ring) {
    if (!scheme.has_symbol())
        return 1.0;
    const std::vector<Rational>& f = ring.minimal_polynomial().coefficients();
    if (f.size() != 3)
        return std::nullopt;
    const double half = f[1].approximately() / 2;
    return std::sqrt(std::complex<double>(half * half - f[0].approximately())) - half;
}

Statistics statistics(const Scheme& scheme, const Ring& ring, const Notation& notation) {
    Statistics figures;
    std::set<Rational> rationals;
    std::set<std::string> others;
    const Scheme plain = scheme.family ? plain_part(scheme) : Scheme();
    if (scheme.family)
        add_coefficients(*scheme.family, rationals, others);
    for (const Product& product : (scheme.family ? plain : scheme).products)
        for (const LinearForm& form : product)
            for (std::size_t at = 0; at < form.size();) {
                const Term& term = form.terms()[at];
                const std::size_t parts = form.has_symbol() ? form.at(term.index).size() : 1;
                if (parts == 1 && term.power == 0)
                    rationals.insert(term.coefficient);
                else
                    others.insert(notation.scalar(coefficient_of(form, term.index)));
                at += parts;
            }
    figures.additions = naive_additions(scheme);
    figures.stability = stability_of(scheme, ring);
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            figures.nonzeros += form.entries_used();
    for (const Rational& value : rationals)
        figures.coefficients.push_back(value.to_string());
    figures.coefficients.insert(figures.coefficients.end(), others.begin(), others.end());
    if (scheme.shape.volume() > 1 && scheme.rank() > 0)
        figures.exponent = 3 * std::log(static_cast<double>(scheme.rank())) /
                           std::log(static_cast<double>(scheme.shape.volume()));
    figures.type = type_polynomial(scheme, ring);
    return figures;
}

} // namespace verifier
