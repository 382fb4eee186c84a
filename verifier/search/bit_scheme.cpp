#include "verifier/search/bit_scheme.hpp"

#include "verifier/support/error.hpp"

#include <algorithm>

namespace verifier::search {
namespace {

BitProduct rotated(const BitProduct& product) {
    return {product[1], product[2], product[0]};
}

// Adds `other` into `product` if their sum is a single product.
bool absorb(BitProduct& product, BitProduct other, bool cyclic) {
    for (int turn = 0; turn < (cyclic ? 3 : 1); ++turn, other = rotated(other))
        for (int k = 0; k < 3; ++k)
            if (product[after(k)] == other[after(k)] && product[before(k)] == other[before(k)]) {
                product[k] ^= other[k];
                return true;
            }
    return false;
}

bool merge_one_pair(std::vector<BitProduct>& products, bool cyclic) {
    for (std::size_t i = 0; i < products.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            if (absorb(products[j], products[i], cyclic)) {
                products[i] = products.back();
                products.pop_back();
                return true;
            }
    return false;
}

} // namespace

BitScheme modulo_2(const Scheme& scheme) {
    if (sorted(scheme.shape).p > max_side)
        throw InputError("the search takes sides from 1 to 8, not " + scheme.shape.to_string());
    BitScheme result{scheme.shape, {}, false, {}};
    for (const Product& product : scheme.products) {
        BitProduct& masks = result.products.emplace_back();
        for (const std::size_t factor : all_factors)
            for (const auto& [index, power, value] : product[factor]) {
                if (Integer(2).divides(value.denominator()))
                    throw InputError("the coefficient " + value.to_string() + " has no value modulo 2");
                const auto row = static_cast<int>(index / scheme.shape.columns(factor));
                const auto column = static_cast<int>(index % scheme.shape.columns(factor));
                if (!Integer(2).divides(value.numerator()))
                    masks[factor] |= factor == factor_w ? unit(column, row) : unit(row, column);
            }
    }
    return result;
}

void reduce(BitScheme& scheme) {
    do {
        std::erase_if(scheme.products, [](const BitProduct& p) { return !p[0] || !p[1] || !p[2]; });
    } while (merge_one_pair(scheme.products, scheme.cyclic));
}

BitScheme expanded(const BitScheme& scheme) {
    BitScheme result{scheme.shape, scheme.fixed, false, {}};
    for (BitProduct product : scheme.products)
        for (int turn = 0; turn < (scheme.cyclic ? 3 : 1); ++turn, product = rotated(product))
            result.products.push_back(product);
    return result;
}

void transvect(BitScheme& scheme, int dimension, int from, int to) {
    for (BitProduct& product : scheme.products) {
        Mask& by_rows = product[dimension];
        Mask& by_columns = product[before(dimension)];
        by_rows ^= (by_rows & row_mask(from)) >> entry(from, 0) << entry(to, 0);
        by_columns ^= (by_columns & column_mask(to)) >> to << from;
    }
}

} // namespace verifier::search
