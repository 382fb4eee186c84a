// Each equation below is linear in one basis T, and holds for every equivalence with this matching. So if
// they leave no invertible T, or leave one up to a scalar and that fails, there is no such equivalence.
#include "verifier/compare/bases.hpp"

#include "verifier/compare/solutions.hpp"
#include "verifier/support/budget.hpp"

#include <map>
#include <random>
#include <set>

namespace verifier {
namespace {

constexpr std::size_t most_to_enumerate = 512;
constexpr std::size_t guesses = 3;

class BasisFinder {
public:
    BasisFinder(const Pairing& pairing, const Matching& matching, bool may_guess)
        : pairing_(pairing), field_(pairing.field), matching_(matching), may_guess_(may_guess) {}

    // The basis with the least freedom is chosen first. Guesses can go astray, so then each is tried first in
    // turn.
    Attempt run() {
        std::array<std::optional<Solutions>, 3> alone;
        for (const std::size_t d : all_dimensions) {
            alone[d] = by_itself(d);
            if (alone[d]->dimension() <= 1)
                return choose(d, *alone[d], alone, {});
        }
        std::array order = all_dimensions;
        std::stable_sort(order.begin(), order.end(), [&](std::size_t d, std::size_t e) {
            return alone[d]->dimension() < alone[e]->dimension();
        });
        Attempt attempt;
        for (const std::size_t d : order)
            if (attempt = choose(d, *alone[d], alone, {}); attempt.witness || attempt.is_complete)
                break;
        return attempt;
    }

private:
    using Alone = std::array<std::optional<Solutions>, 3>;
    using Chosen = std::array<std::optional<Matrix>, 3>;

    [[nodiscard]] Matrix first_factor(std::size_t s, std::size_t d) const {
        return pairing_.first.products[s].between(pairing_.symmetry[d], pairing_.symmetry[next(d)]);
    }
    [[nodiscard]] const Matrix& second_factor(std::size_t t, std::size_t d) const {
        return pairing_.second.products[t].factors[d];
    }
    [[nodiscard]] std::size_t size_along(std::size_t d) const { return extent(pairing_.second.shape, d); }

    // left·T·ᵀright = 0
    void add_orthogonal(Solutions& solutions, const Matrix& left, const Matrix& right) const {
        for (std::size_t a = 0; a < left.rows && solutions.dimension() > 1; ++a)
            for (std::size_t b = 0; b < right.rows; ++b) {
                Solutions::Equation equation;
                for (std::size_t i = 0; i < left.columns; ++i)
                    for (std::size_t j = 0; !left(a, i).is_zero() && j < right.columns; ++j)
                        if (!right(b, j).is_zero())
                            equation.emplace_back(i * right.columns + j,
                                                  field_.product(left(a, i), right(b, j)));
                solutions.add(equation);
            }
    }

    // T·loop = image·T
    void add_conjugate(Solutions& solutions, const Matrix& loop, const Matrix& image) const {
        const std::size_t size = loop.rows;
        for (std::size_t i = 0; i < size && solutions.dimension() > 1; ++i)
            for (std::size_t j = 0; j < size; ++j) {
                Solutions::Equation equation;
                for (std::size_t k = 0; k < size; ++k) {
                    if (!loop(k, j).is_zero())
                        equation.emplace_back(i * size + k, loop(k, j));
                    if (!image(i, k).is_zero())
                        equation.emplace_back(k * size + j, field_.negative(image(i, k)));
                }
                solutions.add(equation);
            }
    }

    // T·factor is a multiple of `known`; or with `transposed`, ᵀT·factor is.
    void add_multiple(Solutions& solutions, const Matrix& factor, const Matrix& known,
                      bool transposed) const {
        const std::size_t size = factor.rows;
        std::size_t pivot = 0;
        while (known.entries[pivot].is_zero())
            ++pivot;
        const auto add_entry = [&](Solutions::Equation& equation, std::size_t at, const Element& weight) {
            for (std::size_t k = 0, i = at / known.columns; !weight.is_zero() && k < size; ++k)
                if (const Element& x = factor(k, at % known.columns); !x.is_zero())
                    equation.emplace_back(transposed ? k * size + i : i * size + k,
                                          field_.product(weight, x));
        };
        for (std::size_t at = 0; at < known.entries.size() && solutions.dimension() > 1; ++at) {
            Solutions::Equation equation;
            add_entry(equation, at, known.entries[pivot]);
            add_entry(equation, pivot, field_.negative(known.entries[at]));
            solutions.add(equation);
        }
    }

    // T takes the column space of the factor that follows it to that of its match, and ᵀT the row space of
    // the match of the factor before it to that of the factor. It conjugates the product of all three.
    [[nodiscard]] Solutions by_itself(std::size_t d) const {
        const auto& [first, second, symmetry, field, reduction] = pairing_;
        Solutions solutions(size_along(d), field, reduction);
        std::set<std::array<std::size_t, 3>> seen;
        for (const auto& [s, t] : matching_)
            for (const std::size_t e : {next(d), previous(d)}) {
                const std::size_t from = side_of(symmetry[d], symmetry[e]);
                const std::size_t to = side_of(d, e);
                if (!seen.insert({e, first.space_of[from][s], second.space_of[to][t]}).second)
                    continue;
                const Profile::Space& space = first.spaces[from][first.space_of[from][s]];
                const Profile::Space& image = second.spaces[to][second.space_of[to][t]];
                if (e == next(d))
                    add_orthogonal(solutions, image.annihilator, space.basis);
                else
                    add_orthogonal(solutions, image.basis, space.annihilator);
            }
        std::map<std::uint32_t, std::array<Matrix, 2>> latest; // in each column space, where loops repeat
        for (auto pair = matching_.begin(); pair != matching_.end() && solutions.dimension() > 1; ++pair) {
            const auto [s, t] = *pair;
            Matrix loop = field.product(field.product(first_factor(s, d), first_factor(s, next(d))),
                                        first_factor(s, previous(d)));
            Matrix image = field.product(field.product(second_factor(t, d), second_factor(t, next(d))),
                                         second_factor(t, previous(d)));
            std::array both{field.product(first.products[s].scale, std::move(loop)),
                            field.product(second.products[t].scale, std::move(image))};
            std::array<Matrix, 2>& before = latest[second.space_of[side_of(d, next(d))][t]];
            if (both != before)
                add_conjugate(solutions, both[0], both[1]);
            before = std::move(both);
        }
        return solutions;
    }

    // A factor's image is a multiple of its match, which is linear in one basis once the other is chosen.
    [[nodiscard]] Solutions beside(std::size_t d, const Alone& alone, const Chosen& chosen) const {
        Solutions solutions = alone[d] ? *alone[d] : Solutions(size_along(d), field_, pairing_.reduction);
        std::set<std::array<std::size_t, 3>> seen;
        const auto is_new = [&](std::size_t s, std::size_t t, std::size_t e) {
            const std::size_t one = pairing_.symmetry[e];
            const std::size_t other = pairing_.symmetry[next(e)];
            const std::size_t between = other == next(one) ? one : other;
            return seen.insert({e, pairing_.first.factor_of[between][s], pairing_.second.factor_of[e][t]})
                .second;
        };
        for (auto pair = matching_.begin(); pair != matching_.end() && solutions.dimension() > 1; ++pair) {
            const auto [s, t] = *pair;
            if (const std::optional<Matrix>& after = chosen[next(d)]; after && is_new(s, t, d))
                add_multiple(solutions, first_factor(s, d), field_.product(second_factor(t, d), *after),
                             false);
            if (const std::optional<Matrix>& before = chosen[previous(d)];
                before && is_new(s, t, previous(d)))
                add_multiple(solutions, second_factor(t, previous(d)).transposed(),
                             field_.product(*before, first_factor(s, previous(d))).transposed(), true);
        }
        return solutions;
    }

    Attempt choose(std::size_t d, const Solutions& solutions, Alone& alone, Chosen chosen) {
        Attempt attempt;
        for (Matrix& basis : candidates(solutions.basis(), attempt.is_complete)) {
            chosen[d] = std::move(basis);
            Attempt rest = choose_the_rest(alone, chosen);
            if (rest.witness)
                return rest;
            attempt.is_complete &= rest.is_complete;
        }
        return attempt;
    }

    Attempt choose_the_rest(Alone& alone, const Chosen& chosen) {
        std::optional<std::pair<std::size_t, Solutions>> tightest;
        for (const std::size_t d : all_dimensions) {
            if (chosen[d] || (tightest && tightest->second.dimension() <= 1))
                continue;
            Solutions solutions = beside(d, alone, chosen);
            if (solutions.dimension() > 1 && !alone[d]) {
                alone[d] = by_itself(d);
                solutions = beside(d, alone, chosen);
            }
            if (!tightest || solutions.dimension() < tightest->second.dimension())
                tightest.emplace(d, std::move(solutions));
        }
        if (tightest)
            return choose(tightest->first, tightest->second, alone, chosen);
        Bases bases;
        for (const std::size_t d : all_dimensions)
            bases[d] = chosen[d].value_or(Matrix());
        return {
            witness_from(pairing_.first.written, pairing_.second.written, field_, pairing_.symmetry, bases)};
    }

    [[nodiscard]] std::size_t rank_of(const Matrix& matrix) const { return field_.echelon_form(matrix).rows; }

    void add_multiple_of(Matrix& sum, std::int64_t weight, const Matrix& matrix) const {
        const Element multiple = field_.reduced({weight});
        for (std::size_t at = 0; at < sum.entries.size(); ++at)
            field_.add_product(sum.entries[at], multiple, matrix.entries[at]);
    }

    // If they all vanish on one vector, on either side, none of their combinations is invertible.
    [[nodiscard]] bool share_a_kernel(const std::vector<Matrix>& basis) const {
        const std::size_t size = basis[0].rows;
        for (const bool transposed : {false, true}) {
            Matrix stacked(0, size);
            for (const Matrix& matrix : basis) {
                const Matrix part = transposed ? matrix.transposed() : matrix;
                stacked.entries.insert(stacked.entries.end(), part.entries.begin(), part.entries.end());
                stacked.rows += size;
            }
            if (rank_of(stacked) < size)
                return true;
        }
        return false;
    }

    // Invertible combinations. `are_all` is left true only if, up to scalars, there are no others.
    std::vector<Matrix> candidates(const std::vector<Matrix>& basis, bool& are_all) {
        if (basis.empty() || share_a_kernel(basis))
            return {};
        if (basis.size() == 1)
            return basis;
        const Integer& prime = field_.ring().characteristic();
        if (!prime.is_zero() && power(prime, basis.size()) <= static_cast<std::int64_t>(most_to_enumerate) &&
            (may_guess_ || basis.size() <= 4))
            return all_invertible(basis, prime.small());
        are_all = false;
        std::vector<Matrix> found;
        for (std::size_t guess = 0; may_guess_ && guess < guesses; ++guess)
            if (std::optional<Matrix> one = some_invertible(basis))
                found.push_back(std::move(*one));
        return found;
    }

    [[nodiscard]] std::vector<Matrix> all_invertible(const std::vector<Matrix>& basis,
                                                     std::int64_t prime) const {
        std::vector<Matrix> found;
        for (std::int64_t code = 1; code < power(prime, basis.size()); ++code) {
            Matrix sum(basis[0].rows, basis[0].rows);
            std::int64_t leading = 0;
            for (std::int64_t rest = code, k = 0; rest != 0; rest /= prime)
                add_multiple_of(sum, leading = rest % prime, basis[k++]);
            if (leading == 1 && rank_of(sum) == sum.rows)
                found.push_back(std::move(sum));
        }
        return found;
    }

    // In a small field few combinations are invertible, so a random one is improved step by step.
    std::optional<Matrix> some_invertible(const std::vector<Matrix>& basis) {
        const auto weight = [&] { return static_cast<std::int64_t>(random_() % 9) + 1; };
        Matrix sum(basis[0].rows, basis[0].rows);
        for (const Matrix& matrix : basis)
            add_multiple_of(sum, weight(), matrix);
        std::size_t rank = rank_of(sum);
        for (std::size_t step = 0; rank < sum.rows && step < 40 * basis.size(); ++step) {
            Matrix other = sum;
            add_multiple_of(other, weight(), basis[random_() % basis.size()]);
            if (const std::size_t its_rank = rank_of(other); its_rank >= rank)
                std::tie(rank, sum) = std::pair(its_rank, std::move(other));
        }
        if (rank < sum.rows)
            return std::nullopt;
        field_.normalise(sum);
        return sum;
    }

    const Pairing& pairing_;
    const Field& field_;
    const Matching& matching_;
    bool may_guess_;
    std::mt19937_64 random_; // NOLINT(cert-msc32-c,cert-msc51-cpp): the same files give the same witness
};

} // namespace

Attempt find_bases(const Pairing& pairing, const Matching& matching, bool may_guess) {
    return BasisFinder(pairing, matching, may_guess).run();
}

} // namespace verifier
