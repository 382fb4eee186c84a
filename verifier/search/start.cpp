#include "verifier/search/start.hpp"

#include "verifier/support/error.hpp"

namespace verifier::search {
namespace {

constexpr int bases_tried = 2000;

void extend(BitScheme& scheme, int dimension) {
    const int i = side(scheme.shape, dimension);
    scheme.shape = with_extent(scheme.shape, dimension, i + 1);
    for (int j = 0; j < side(scheme.shape, after(dimension)); ++j)
        for (int k = 0; k < side(scheme.shape, before(dimension)); ++k) {
            BitProduct& product = scheme.products.emplace_back();
            product[dimension] = unit(i, j);
            product[after(dimension)] = unit(j, k);
            product[before(dimension)] = unit(k, i);
        }
}

BitScheme without_last_index(BitScheme scheme, int dimension) {
    const int last = side(scheme.shape, dimension) - 1;
    scheme.shape = with_extent(scheme.shape, dimension, last);
    for (BitProduct& product : scheme.products) {
        product[dimension] &= ~row_mask(last);
        product[before(dimension)] &= ~column_mask(last);
    }
    reduce(scheme);
    return scheme;
}

BitScheme best_projection(BitScheme scheme, int dimension, Random& random) {
    const int length = side(scheme.shape, dimension);
    BitScheme best = without_last_index(scheme, dimension);
    // How many bases are tried varies, since the very best projection is not always the best start.
    for (int tries = 1 + random.below(bases_tried); tries > 0; --tries) {
        const int from = random.below(length);
        transvect(scheme, dimension, from, (from + 1 + random.below(length - 1)) % length);
        BitScheme candidate = without_last_index(scheme, dimension);
        if (candidate.rank() <= best.rank())
            best = std::move(candidate);
    }
    return best;
}

} // namespace

BitScheme bit_schoolbook(Shape shape) {
    BitScheme scheme{{0, shape.m, shape.p}, {}, false, {}};
    for (int i = 0; i < side(shape, 0); ++i)
        extend(scheme, 0);
    return scheme;
}

BitScheme cyclic_schoolbook(int n) {
    require(n >= 1 && n <= max_side, "a side fits a mask");
    const auto size = static_cast<std::uint32_t>(n);
    BitScheme scheme{{size, size, size}, {}, true, {}};
    // One triple of each orbit of (i, j, k) not all equal: the one with i <= j and i < k.
    for (int i = 0; i < n; ++i)
        for (int j = i; j < n; ++j)
            for (int k = i + 1; k < n; ++k)
                scheme.products.push_back({unit(i, j), unit(j, k), unit(k, i)});
    for (int i = 0, j = n - 1; i <= j; ++i, --j) {
        const Mask x = unit(i, i);
        const Mask y = unit(j, j);
        scheme.fixed.push_back({x | y, x | y, x | y});
        // The cube of x + y is those of x and y, and an orbit that must be cancelled.
        if (i != j)
            scheme.products.push_back({x, y, x | y});
    }
    return scheme;
}

BitScheme resized(BitScheme scheme, Shape shape, Random& random) {
    for (int dimension = 0; dimension < 3; ++dimension)
        while (side(scheme.shape, dimension) > side(shape, dimension))
            scheme = best_projection(scheme, dimension, random);
    for (int dimension = 0; dimension < 3; ++dimension)
        while (side(scheme.shape, dimension) < side(shape, dimension))
            extend(scheme, dimension);
    return scheme;
}

} // namespace verifier::search
