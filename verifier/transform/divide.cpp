#include "verifier/transform/divide.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/transform/operations.hpp"

#include <numeric>

namespace verifier {
namespace {

// Writes the products of a scheme on blocks in the entries of the whole matrices.
class Blocks {
public:
    Blocks(Shape outer, const Cuts& cuts) : outer_(outer), whole_(whole_shape(cuts)) {
        for (const std::size_t dimension : all_dimensions) {
            require(cuts[dimension].size() == extent(outer, dimension), "each block has a size");
            starts_[dimension].resize(cuts[dimension].size() + 1);
            std::partial_sum(cuts[dimension].begin(), cuts[dimension].end(), starts_[dimension].begin() + 1);
        }
    }

    void append(Scheme& whole, const Product& summand, const Scheme& inner) const {
        for (const Product& product : inner.products) {
            Product& image = whole.products.emplace_back();
            for (const std::size_t factor : all_factors)
                image[factor] = form(factor, summand[factor], product[factor], inner.shape.columns(factor));
        }
    }

private:
    [[nodiscard]] LinearForm form(std::size_t factor, const LinearForm& of_blocks,
                                  const LinearForm& of_entries, std::uint32_t inner_columns) const {
        const std::vector<std::uint32_t>& rows = starts_[row_dimension[factor]];
        const std::vector<std::uint32_t>& columns = starts_[column_dimension[factor]];
        std::vector<Term> terms;
        terms.reserve(of_blocks.size() * of_entries.size());
        for (const Term& block : of_blocks) {
            const auto [i, j] = position_of(outer_, factor, row_dimension[factor], block.index);
            for (const Term& entry : of_entries) {
                const std::uint32_t row = rows[i] + entry.index / inner_columns;
                const std::uint32_t column = columns[j] + entry.index % inner_columns;
                if (row < rows[i + 1] && column < columns[j + 1]) // else it is padding
                    terms.push_back({row * whole_.columns(factor) + column, block.power + entry.power,
                                     block.coefficient * entry.coefficient});
            }
        }
        return LinearForm(std::move(terms));
    }

    Shape outer_;
    Shape whole_;
    Cuts starts_;
};

// The room that the coefficients take, in machine words.
std::uint64_t words_in(const LinearForm& form) {
    std::uint64_t words = 0;
    for (const Term& term : form)
        words += term.coefficient.is_small() ? 1 : 1 + term.coefficient.bits() / 64;
    return words;
}

Scheme compose(const Scheme& outer, const Cuts& cuts, const std::vector<const Scheme*>& inner) {
    std::uint64_t rank = 0;
    std::uint64_t words = 0;
    for (std::size_t t = 0; t < outer.rank(); ++t) {
        limits::rank.enforce(rank += inner[t]->rank());
        for (const std::size_t factor : all_factors) {
            const std::uint64_t of_blocks = words_in(outer.products[t][factor]);
            for (const Product& product : inner[t]->products)
                limits::nonzeros.enforce(words += of_blocks * words_in(product[factor]));
        }
    }
    Scheme whole{whole_shape(cuts)};
    whole.products.reserve(rank);
    const Blocks blocks(outer.shape, cuts);
    for (std::size_t t = 0; t < outer.rank(); ++t)
        blocks.append(whole, outer.products[t], *inner[t]);
    return whole;
}

} // namespace

Shape whole_shape(const Cuts& cuts) {
    const auto total = [&](std::size_t d) { return std::accumulate(cuts[d].begin(), cuts[d].end(), 0U); };
    return {total(0), total(1), total(2)};
}

Division peel(Scheme outer, Cuts cuts) {
    std::vector<Shape> peeled;
    for (const Product& summand : outer.products) {
        const auto needed = [&](std::size_t dimension) {
            std::array<std::uint32_t, 2> longest{};
            for (const std::size_t side : {0, 1}) {
                const std::size_t factor = factors_along[dimension][side];
                for (const Term& term : summand[factor]) {
                    const Position block = position_of(outer.shape, factor, dimension, term.index);
                    longest[side] = std::max(longest[side], cuts[dimension].at(block.along));
                }
            }
            return std::min(longest[0], longest[1]);
        };
        peeled.push_back({needed(0), needed(1), needed(2)});
        require(peeled.back().volume() != 0, "no summand is zero");
    }
    return {std::move(cuts), std::move(outer), std::move(peeled)};
}

Scheme divide(const Division& division, const std::vector<const Scheme*>& inner) {
    require(std::equal(inner.begin(), inner.end(), division.peeled.begin(), division.peeled.end(),
                       [](const Scheme* scheme, Shape shape) { return scheme->shape == shape; }),
            "each summand has a scheme of its peeled shape");
    return compose(division.outer, division.cuts, inner);
}

// It is the division in which no block is padded.
Scheme kronecker(const Scheme& outer, const Scheme& inner) {
    Cuts cuts;
    for (const std::size_t dimension : all_dimensions)
        cuts[dimension].assign(extent(outer.shape, dimension), extent(inner.shape, dimension));
    return compose(outer, cuts, std::vector(outer.rank(), &inner));
}

Scheme padded_trace(const Division& division, std::size_t summand) {
    const Cuts& cuts = division.cuts;
    const auto largest = [&](std::size_t d) { return *std::max_element(cuts[d].begin(), cuts[d].end()); };
    const Scheme terms = schoolbook({largest(0), largest(1), largest(2)});
    Scheme trace = compose({division.outer.shape, {division.outer.products[summand]}}, cuts, {&terms});
    drop_vanished(trace);
    return trace;
}

} // namespace verifier
