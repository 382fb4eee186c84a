#include "verifier/construct/strassen.hpp"

#include "verifier/construct/seeds.hpp"
#include "verifier/transform/divide.hpp"
#include "verifier/transform/operations.hpp"

#include <set>

namespace verifier {
namespace {

const Scheme& seed_scheme() {
    const Part* const seed = find_seed({2, 2, 2});
    if (seed == nullptr || seed->scheme.rank() != 7)
        throw InternalError("Strassen's scheme is not among the seeds");
    return seed->scheme;
}

// The matrices with entries -1, 0, 1 and an inverse over Z, the sparse first, each with its dual.
std::vector<Substitution> small_bases() {
    const auto row = [](int x, int y) { return LinearForm({Term{0, 0, x}, Term{1, 0, y}}); };
    std::vector<Substitution> bases{{{{row(1, 0), row(0, 1)}, {row(1, 0), row(0, 1)}}}};
    for (const int nonzeros : {2, 3})
        for (int code = 80; code >= 0; --code) {
            const int a = code / 27 - 1, b = code / 9 % 3 - 1, c = code / 3 % 3 - 1, d = code % 3 - 1;
            const int sign = a * d - b * c;
            if (sign * sign == 1 && a * a + b * b + c * c + d * d == nonzeros)
                bases.push_back(
                    {{{row(a, b), row(c, d)}, {row(sign * d, -sign * c), row(-sign * b, sign * a)}}});
        }
    return bases;
}

struct Basis {
    Substitution images;
    unsigned long_summands = 0; // a bit for each
};

std::vector<Basis> bases_along(std::size_t dimension) {
    std::vector<Basis> all;
    for (Substitution& images : small_bases()) {
        const Division division =
            peel(substituted(seed_scheme(), dimension, 2, images), {{{1, 2}, {1, 2}, {1, 2}}});
        Basis& basis = all.emplace_back(Basis{std::move(images)});
        for (std::size_t t = 0; t < division.peeled.size(); ++t)
            basis.long_summands |= (extent(division.peeled[t], dimension) - 1) << t;
    }
    std::vector<Basis> best;
    for (const Basis& basis : all) {
        const auto outdoes = [&](const Basis& other) {
            return (other.long_summands & ~basis.long_summands) == 0 &&
                   (other.long_summands != basis.long_summands || &other < &basis);
        };
        if (std::none_of(all.begin(), all.end(), outdoes))
            best.push_back(basis);
    }
    require(best.size() == strassen_bases, "six bases peel best");
    return best;
}

const Basis& basis_of(const Variant& variant, std::size_t dimension) {
    static const std::array bases{bases_along(0), bases_along(1), bases_along(2)};
    return bases[dimension].at(variant[dimension]);
}

std::vector<Peeling> distinct_peelings() {
    std::vector<Peeling> peelings;
    std::set<std::multiset<std::uint8_t>> seen;
    constexpr std::uint32_t count = strassen_bases;
    for (std::uint32_t code = 0; code < count * count * count; ++code) {
        Peeling peeling{{code / count / count, code / count % count, code % count}};
        for (std::size_t t = 0; t < peeling.corners.size(); ++t)
            for (const std::size_t dimension : all_dimensions)
                peeling.corners[t] |= (basis_of(peeling.variant, dimension).long_summands >> t & 1U)
                                      << dimension;
        if (seen.emplace(peeling.corners.begin(), peeling.corners.end()).second)
            peelings.push_back(peeling);
    }
    return peelings;
}

} // namespace

Scheme strassen_variant(const Variant& variant) {
    Scheme scheme = seed_scheme();
    for (const std::size_t dimension : all_dimensions)
        scheme = substituted(scheme, dimension, 2, basis_of(variant, dimension).images);
    return scheme;
}

const std::vector<Peeling>& strassen_peelings() {
    static const std::vector<Peeling> peelings = distinct_peelings();
    return peelings;
}

} // namespace verifier
