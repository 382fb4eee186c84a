#include "verifier/scheme/scheme.hpp"

#include "verifier/scheme/family.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace verifier {

bool Scheme::has_symbol() const {
    return family || std::any_of(products.begin(), products.end(),
                                 [](const Product& product) { return verifier::has_symbol(product); });
}

std::uint64_t Scheme::nonzeros() const {
    std::uint64_t count = 0;
    for (const auto& [u, v, w] : products)
        count += u.size() + v.size() + w.size();
    return count;
}

std::uint64_t Scheme::triples() const {
    Unsigned128 count = 0;
    for (const auto& [u, v, w] : products)
        count += Unsigned128{u.size()} * v.size() * w.size();
    constexpr std::uint64_t most = std::numeric_limits<std::uint64_t>::max();
    return count > most ? most : static_cast<std::uint64_t>(count);
}

void Scheme::validate() const {
    if (!tensor && std::min({shape.n, shape.m, shape.p}) == 0)
        throw InputError("a dimension of " + shape.to_string() + " is zero");
    limits::dimension.enforce(std::max({shape.n, shape.m, shape.p}));
    limits::rank.enforce(rank());
    limits::nonzeros.enforce(nonzeros());
    for (std::size_t t = 0; t < rank(); ++t)
        for (const std::size_t factor : all_factors) {
            const LinearForm& form = products[t][factor];
            if (form.end_index() > entries(factor))
                throw InputError("product " + std::to_string(t + 1) + " names an entry outside " +
                                 (tensor ? "the target " : "the shape ") + target().to_string());
            limits::symbol_power.enforce(form.largest_power());
        }
}

Rational content(const Product& product) {
    return product[0].content() * product[1].content() * product[2].content();
}

Integer denominator_of(const Scheme& scheme, std::size_t t) {
    return scheme.family && scheme.family->products.contains(t)
               ? denominator_of(scheme.family->products.at(t))
               : content(scheme.products[t]).denominator();
}

Integer common_denominator(const Scheme& scheme) {
    Integer denominator = scheme.tensor ? scheme.tensor->denominator() : 1;
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        denominator = lcm(denominator, denominator_of(scheme, t));
        enforce_denominator_limit(denominator);
    }
    return denominator;
}

std::string Shape::to_string() const {
    return std::to_string(n) + "x" + std::to_string(m) + "x" + std::to_string(p);
}

void transpose_factor(Scheme& scheme, std::size_t factor) {
    const Shape& shape = scheme.shape;
    const std::uint32_t rows = shape.rows(factor);
    std::vector<std::uint32_t> row_of(shape.entries(factor));
    std::vector<std::uint32_t> index_of(row_of.size());
    for (std::uint32_t index = 0; index < row_of.size(); ++index) {
        row_of[index] = index % rows;
        index_of[index] = index % rows * shape.columns(factor) + index / rows;
    }
    // The terms are in order of column, so a counting sort by row leaves them in order of index.
    std::vector<std::uint32_t> next(rows + 1);
    std::vector<Term> sorted;
    for (Product& product : scheme.products) {
        std::vector<Term> terms = std::move(product[factor]).terms();
        std::fill(next.begin(), next.end(), 0);
        for (const Term& term : terms)
            ++next[row_of.at(term.index) + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        sorted.resize(std::max(sorted.size(), terms.size()));
        for (Term& term : terms)
            sorted[next[row_of[term.index]]++] = {index_of[term.index], term.power,
                                                  std::move(term.coefficient)};
        std::move(sorted.begin(), sorted.begin() + terms.size(), terms.begin());
        product[factor] = LinearForm(std::move(terms));
    }
}

} // namespace verifier
