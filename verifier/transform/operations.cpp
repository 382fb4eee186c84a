#include "verifier/transform/operations.hpp"

#include "verifier/scheme/scheme.hpp"
#include "verifier/support/limits.hpp"

namespace verifier {

Scheme schoolbook(Shape shape) {
    limits::rank.enforce(shape.volume());
    Scheme scheme{shape};
    scheme.products.reserve(shape.volume());
    for_each_target(scheme, [&](const Equation& target, const Rational&) {
        const auto [u, v, w] = target;
        scheme.products.push_back({LinearForm::entry(u), LinearForm::entry(v), LinearForm::entry(w)});
    });
    return scheme;
}

// Each factor joins two dimensions, so permuting the dimensions permutes and transposes the factors.
Scheme permuted(const Scheme& scheme, const Symmetry& order) {
    constexpr std::array factor_without{factor_v, factor_w, factor_u};
    Scheme image{permuted(scheme.shape, order), std::vector<Product>(scheme.rank())};
    for (const std::size_t factor : all_factors) {
        const std::size_t rows = order[row_dimension[factor]];
        const std::size_t old = factor_without[3 - rows - order[column_dimension[factor]]];
        for (std::size_t t = 0; t < scheme.rank(); ++t)
            image.products[t][factor] = scheme.products[t][old].renamed([&](std::uint32_t index) {
                return index_at(image.shape, factor, row_dimension[factor],
                                position_of(scheme.shape, old, rows, index));
            });
    }
    return image;
}

Scheme oriented(const Scheme& scheme, Shape shape) {
    require(sorted(scheme.shape) == sorted(shape), "an orientation has the same three dimensions");
    return permuted(scheme, symmetry_between(scheme.shape, shape));
}

Scheme sum(const Scheme& first, const Scheme& second, std::size_t dimension) {
    const std::uint32_t offset = extent(first.shape, dimension);
    require(with_extent(second.shape, dimension, offset) == first.shape, "summands agree in two dimensions");
    limits::rank.enforce(first.rank() + second.rank());
    limits::nonzeros.enforce(first.nonzeros() + second.nonzeros());
    Scheme total{with_extent(first.shape, dimension, offset + extent(second.shape, dimension))};
    total.products.reserve(first.rank() + second.rank());
    const auto append = [&](const Scheme& part, std::uint32_t shift) {
        for (Product product : part.products) {
            for (const std::size_t factor : factors_along[dimension])
                product[factor] = std::move(product[factor]).renamed([&](std::uint32_t index) {
                    const Position at = position_of(part.shape, factor, dimension, index);
                    return index_at(total.shape, factor, dimension, {at.along + shift, at.across});
                });
            total.products.push_back(std::move(product));
        }
    };
    append(first, 0);
    append(second, offset);
    return total;
}

Scheme substituted(const Scheme& scheme, std::size_t dimension, std::uint32_t size,
                   const Substitution& images) {
    Scheme image{with_extent(scheme.shape, dimension, size)};
    std::uint64_t nonzeros = 0;
    for (Product product : scheme.products) {
        for (const std::size_t side : {0, 1}) {
            const std::size_t factor = factors_along[dimension][side];
            std::vector<Term> terms;
            for (const Term& term : product[factor]) {
                const Position at = position_of(scheme.shape, factor, dimension, term.index);
                for (const Term& part : images[side][at.along])
                    terms.push_back({index_at(image.shape, factor, dimension, {part.index, at.across}),
                                     term.power, term.coefficient * part.coefficient});
            }
            product[factor] = LinearForm(std::move(terms));
            limits::nonzeros.enforce(nonzeros += product[factor].size());
        }
        image.products.push_back(std::move(product));
    }
    return image;
}

void drop_vanished(Scheme& scheme) {
    std::erase_if(scheme.products, has_vanished);
}

} // namespace verifier
