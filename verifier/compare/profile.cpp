#include "verifier/compare/profile.hpp"

#include "verifier/scheme/digest.hpp"
#include "verifier/support/budget.hpp"

#include <unordered_map>

namespace verifier {
namespace {

struct Residues {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<Residue> entries;

    Residues(std::size_t height, std::size_t width) : rows(height), columns(width), entries(height * width) {}
    Residues(const Matrix& matrix, const Reduction& reduction) : Residues(matrix.rows, matrix.columns) {
        for (std::size_t at = 0; at < entries.size(); ++at)
            entries[at] = image_of(matrix.entries[at], reduction);
    }
    [[nodiscard]] Residue& operator()(std::size_t i, std::size_t j) { return entries[i * columns + j]; }
    [[nodiscard]] Residue operator()(std::size_t i, std::size_t j) const { return entries[i * columns + j]; }

    static Residue image_of(const Element& element, const Reduction& reduction) {
        const std::optional<Residue> image = reduction(element);
        if (!image)
            throw InternalError("the prime divides no denominator of a scheme");
        return *image;
    }
};

Residues product(const Residues& a, const Residues& b, const Modulus& prime) {
    Budget::spend(4 * a.entries.size() * b.columns);
    Residues result(a.rows, b.columns);
    for (std::size_t i = 0; i < a.rows; ++i)
        for (std::size_t k = 0; k < a.columns; ++k)
            for (std::size_t j = 0; a(i, k) != 0 && j < b.columns; ++j)
                if (b(k, j) != 0)
                    result(i, j) = prime.sum(result(i, j), prime.product(a(i, k), b(k, j)));
    return result;
}

// It changes the matrix.
std::size_t rank_of(Residues& matrix, const Modulus& prime) {
    std::size_t rank = 0;
    for (std::size_t i = 0; i < matrix.rows; ++i) {
        std::size_t pivot = 0;
        while (pivot < matrix.columns && matrix(i, pivot) == 0)
            ++pivot;
        rank += pivot < matrix.columns ? 1 : 0;
        for (std::size_t k = i + 1; pivot < matrix.columns && k < matrix.rows; ++k)
            for (std::size_t j = 0, multiple = matrix(k, pivot); multiple != 0 && j < matrix.columns; ++j)
                matrix(k, j) = prime.difference(prime.product(matrix(k, j), matrix(i, pivot)),
                                                prime.product(multiple, matrix(i, j)));
    }
    return rank;
}

// Entry (s, t) is Trace(left[s]·right[t]).
std::vector<Residue> traces_of_pairs(const std::vector<Residues>& left, const std::vector<Residues>& right,
                                     const Modulus& prime) {
    const std::size_t count = left.size();
    ModularMatrix rows(count, left[0].entries.size(), prime);
    ModularMatrix columns(left[0].entries.size(), count, prime);
    for (std::size_t t = 0; t < count; ++t)
        for (std::size_t i = 0, at = 0; i < left[t].rows; ++i)
            for (std::size_t j = 0; j < left[t].columns; ++j, ++at) {
                rows(t, at) = left[t](i, j);
                columns(at, t) = right[t](j, i);
            }
    return rows.times(columns);
}

// The number of a key among those that have been seen, and whether it is new.
std::pair<std::uint32_t, bool> number_of(std::unordered_map<std::string, std::uint32_t>& seen,
                                         std::string key) {
    const auto [known, is_new] = seen.try_emplace(std::move(key), static_cast<std::uint32_t>(seen.size()));
    return {known->second, is_new};
}

void add(std::uint32_t& hash, Hash value) {
    hash = static_cast<std::uint32_t>(mixed(hash, value) >> 32);
}

} // namespace

Hash traces_of(const Scheme& scheme, const Field& field, const Reduction& reduction) {
    const Modulus& prime = reduction.prime();
    Hash all = 0;
    for (const Triple& triple : triples_of(scheme, field)) {
        if (triple.scale.is_zero())
            continue;
        const auto& [u, v, w] = triple.factors;
        const Residues loop = product(product({u, reduction}, {v, reduction}, prime), {w, reduction}, prime);
        std::array<Residue, 2> traces{};
        for (std::size_t i = 0; i < loop.rows; ++i) {
            traces[0] = prime.sum(traces[0], loop(i, i));
            for (std::size_t j = 0; j < loop.rows; ++j)
                traces[1] = prime.sum(traces[1], prime.product(loop(i, j), loop(j, i)));
        }
        all += mixed(mixed(1, traces[0]), traces[1]);
    }
    return all;
}

Profile::Profile(const Scheme& scheme, const Field& field, const Reduction& reduction)
    : shape(scheme.shape), written(triples_of(scheme, field)) {
    for (const Triple& triple : written)
        if (!triple.scale.is_zero())
            products.emplace_back(triple).normalise(field);
    limits::matrix_memory.enforce(48 * size() * size());
    Budget::spend(200 * size() * size());
    for (const std::size_t d : all_dimensions) {
        std::unordered_map<std::string, std::uint32_t> factors;
        for (const Triple& triple : products)
            factor_of[d].push_back(number_of(factors, triple.factors[d].key()).first);
        for (const std::size_t e : {next(d), previous(d)}) {
            std::unordered_map<std::string, std::uint32_t> seen;
            for (const Triple& triple : products) {
                Matrix basis = field.echelon_form(triple.between(e, d));
                const auto [number, is_new] = number_of(seen, basis.key());
                space_of[side_of(d, e)].push_back(number);
                if (is_new)
                    spaces[side_of(d, e)].push_back({basis, field.kernel(basis)});
            }
        }
    }
    for (std::size_t side = 0; side < pairs_.size(); ++side) {
        const std::vector<std::uint32_t>& space = space_of[side];
        const std::vector<std::uint32_t>& factor = factor_of[side % 2 == 0 ? side / 2 : previous(side / 2)];
        pairs_[side].reserve(size() * size());
        for (std::size_t s = 0; s < size(); ++s)
            for (std::size_t t = 0; t < size(); ++t)
                pairs_[side].push_back(
                    s == t ? 3 + static_cast<std::uint32_t>(spaces[side][space[s]].basis.rows)
                           : (space[s] == space[t] ? 1U : 0U) + (factor[s] == factor[t] ? 1U : 0U));
    }
    if (!products.empty())
        find_traces(reduction);
    if (!field.ring().characteristic().is_zero())
        find_ranks_of_pairs(reduction);
}

// With F for a factor and N for the product of the other two: the trace of (F·N)_s·(F·N)_t, and that of
// F_s·N_t times that of F_t·N_s. Neither sees the scalars that are moved within a product.
void Profile::find_traces(const Reduction& reduction) {
    const Modulus& prime = reduction.prime();
    std::array<std::vector<Residues>, 3> factors;
    for (const Triple& triple : written)
        for (std::size_t d = 0; d < 3 && !triple.scale.is_zero(); ++d)
            factors[d].emplace_back(triple.factors[d], reduction);
    std::array<std::vector<Residue>, 3> crossed;
    for (const std::size_t d : all_dimensions) {
        std::vector<Residues> others;
        std::vector<Residues> loops;
        for (std::size_t t = 0; t < size(); ++t) {
            others.push_back(product(factors[next(d)][t], factors[previous(d)][t], prime));
            loops.push_back(product(factors[d][t], others.back(), prime));
        }
        const std::vector<Residue> of_loops = traces_of_pairs(loops, loops, prime);
        for (std::size_t at = 0; at < of_loops.size(); ++at)
            for (const std::size_t e : {next(d), previous(d)})
                add(pairs_[side_of(d, e)][at], of_loops[at]);
        crossed[d] = traces_of_pairs(factors[d], others, prime);
    }
    for (const std::size_t d : all_dimensions)
        for (std::size_t s = 0; s < size(); ++s)
            for (std::size_t t = 0; t < size(); ++t) {
                const Residue both = prime.product(crossed[d][s * size() + t], crossed[d][t * size() + s]);
                add(pairs_[side_of(d, next(d))][s * size() + t], both);
                add(pairs_[side_of(next(d), d)][s * size() + t], both);
            }
}

// In a small field traces say little. There the residues are the elements themselves, so their ranks are
// exact: those of [F_s F_t], and of F_s·G_t, where G is the factor that follows F.
void Profile::find_ranks_of_pairs(const Reduction& reduction) {
    const Modulus& prime = reduction.prime();
    // Of bases[i]·others[j], for the spaces of two sides.
    const auto ranks_between = [&](std::size_t side, std::size_t other, Matrix Space::*of_other) {
        std::vector<Residues> columns;
        for (const Space& space : spaces[other])
            columns.emplace_back((space.*of_other).transposed(), reduction);
        std::vector<std::uint8_t> ranks;
        for (const Space& space : spaces[side]) {
            const Residues rows(space.basis, reduction);
            for (const Residues& right : columns) {
                Residues both = product(rows, right, prime);
                ranks.push_back(static_cast<std::uint8_t>(rank_of(both, prime)));
            }
        }
        return ranks;
    };
    for (const std::size_t d : all_dimensions)
        for (const std::size_t e : {next(d), previous(d)}) {
            const std::size_t side = side_of(d, e);
            const std::size_t other = side_of(d, 3 - d - e);
            const std::vector<std::uint8_t> outside = ranks_between(side, side, &Space::annihilator);
            const std::vector<std::uint8_t> paired = ranks_between(side, other, &Space::basis);
            for (std::size_t s = 0; s < size(); ++s)
                for (std::size_t t = 0; t < size(); ++t)
                    add(pairs_[side][s * size() + t],
                        256U * outside[space_of[side][s] * spaces[side].size() + space_of[side][t]] +
                            paired[space_of[side][s] * spaces[other].size() + space_of[other][t]]);
        }
}

Hash Profile::ranks(const Symmetry& order) const {
    Hash all = 0;
    for (std::size_t t = 0; t < size(); ++t) {
        Hash one = 1;
        for (const std::size_t d : all_dimensions) {
            const std::size_t side = side_of(order[d], order[next(d)]);
            one = mixed(one, spaces[side][space_of[side][t]].basis.rows);
        }
        all += one;
    }
    return all;
}

std::vector<std::uint32_t> Profile::pairs(const Symmetry& order) const {
    Budget::spend(20 * size() * size());
    std::vector<std::uint32_t> all(size() * size());
    for (const std::size_t d : all_dimensions)
        for (const std::size_t e : {next(d), previous(d)}) {
            const std::vector<std::uint32_t>& on_side = pairs_[side_of(order[d], order[e])];
            for (std::size_t at = 0; at < all.size(); ++at)
                add(all[at], on_side[at]);
        }
    return all;
}

} // namespace verifier
