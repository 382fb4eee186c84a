#include "verifier/compare/triples.hpp"

#include "verifier/scheme/digest.hpp"
#include "verifier/support/budget.hpp"

namespace verifier {

std::array<Element, 3> Triple::normalise(const Field& field) {
    std::array<Element, 3> divisors{Element{1}, Element{1}, Element{1}};
    for (std::size_t d = 0; d < 3 && !scale.is_zero(); ++d)
        scale = field.product(scale, divisors[d] = field.normalise(factors[d]));
    return divisors;
}

std::string Triple::key() const {
    if (scale.is_zero())
        return "";
    return scale.polynomial().to_string("x") + "|" + factors[0].key() + "|" + factors[1].key() + "|" +
           factors[2].key();
}

std::vector<Triple> triples_of(const Scheme& scheme, const Field& field) {
    const Ring& ring = field.ring();
    const Shape& shape = scheme.shape;
    limits::matrix_memory.enforce(4 * sizeof(Element) * scheme.rank() *
                                  (shape.entries(0) + shape.entries(1) + shape.entries(2)));
    std::vector<Triple> triples;
    for (Product product : scheme.products) {
        if (!ring.characteristic().is_zero() &&
            std::any_of(product.begin(), product.end(),
                        [&](const LinearForm& form) { return !ring.inverts(form.content().denominator()); }))
            product = canonical_product(product, ring);
        for (LinearForm& form : product)
            form = reduced(form, ring);
        Triple& triple = triples.emplace_back();
        if (has_vanished(product))
            continue;
        triple.scale = {1};
        for (const std::size_t factor : all_factors) {
            Matrix& matrix = triple.factors[factor] = Matrix(shape.rows(factor), shape.columns(factor));
            Budget::spend(40 * matrix.entries.size());
            for (const Term& term : product[factor])
                matrix.entries[term.index].at_power(static_cast<std::size_t>(term.power)) = term.coefficient;
        }
        triple.factors[factor_w] = triple.factors[factor_w].transposed();
    }
    return triples;
}

} // namespace verifier
