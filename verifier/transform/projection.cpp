#include "verifier/transform/projection.hpp"

#include "verifier/support/error.hpp"
#include "verifier/transform/operations.hpp"

#include <map>
#include <numeric>
#include <optional>

namespace verifier {
namespace {

using Vector = std::vector<std::int64_t>;

// A dot product of such entries cannot overflow.
constexpr std::uint64_t most_entry_bits = 20;

bool is_unit(std::int64_t entry) {
    return entry == 1 || entry == -1;
}

// The vector of which each line of the factor along the dimension is a multiple, if there is one to try.
std::optional<Vector> direction_of(const LinearForm& form, Shape shape, std::size_t factor,
                                   std::size_t dimension) {
    std::map<std::pair<std::uint32_t, std::int32_t>, std::vector<Term>> lines;
    for (const Term& term : form) {
        const Position at = position_of(shape, factor, dimension, term.index);
        lines[{at.across, term.power}].push_back({at.along, 0, term.coefficient});
    }
    LinearForm common;
    for (auto& [place, terms] : lines) {
        const LinearForm line(std::move(terms));
        LinearForm primitive = (line.begin()->coefficient.sign() / line.content()) * line;
        if (!common.empty() && primitive != common)
            return std::nullopt;
        common = std::move(primitive);
    }
    Vector vector(extent(shape, dimension));
    for (const Term& term : common) {
        if (term.coefficient.bits() > most_entry_bits)
            return std::nullopt;
        vector[term.index] = term.coefficient.numerator().small();
    }
    return std::any_of(vector.begin(), vector.end(), is_unit) ? std::optional(vector) : std::nullopt;
}

struct Direction {
    Vector vector;
    std::vector<std::size_t> products; // that lie along it, in order

    [[nodiscard]] auto zeros() const { return std::count(vector.begin(), vector.end(), 0); }
};

// The commonest directions of one factor, then the coordinate axes, of which every vector pairs with one.
std::vector<Direction> directions(const Scheme& scheme, std::size_t factor, std::size_t dimension,
                                  std::size_t most) {
    std::map<Vector, std::vector<std::size_t>> along;
    for (std::size_t t = 0; t < scheme.rank(); ++t)
        if (const auto vector = direction_of(scheme.products[t][factor], scheme.shape, factor, dimension))
            along[*vector].push_back(t);
    std::vector<Direction> found;
    found.reserve(along.size());
    for (const auto& [vector, products] : along)
        found.push_back({vector, products});
    std::stable_sort(found.begin(), found.end(), [](const Direction& a, const Direction& b) {
        return a.products.size() > b.products.size();
    });
    found.resize(std::min(found.size(), most));
    for (std::uint32_t i = extent(scheme.shape, dimension); i-- > 0;) {
        Vector axis(extent(scheme.shape, dimension));
        axis[i] = 1;
        found.push_back({axis, along[axis]});
    }
    return found;
}

std::int64_t dot(const Vector& x, const Vector& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), std::int64_t{0});
}

// Calls visit(x, y, loss) for each pair among so many directions of each factor.
template <class Visit>
void for_each_choice(const Scheme& scheme, std::size_t dimension, std::size_t most, Visit visit) {
    const std::vector<Direction> firsts = directions(scheme, factors_along[dimension][0], dimension, most);
    const std::vector<Direction> seconds = directions(scheme, factors_along[dimension][1], dimension, most);
    const auto count = [](const std::vector<std::size_t>& all) { return std::uint32_t(all.size()); };
    std::vector<std::size_t> both;
    for (const Direction& x : firsts)
        for (const Direction& y : seconds) {
            if (!is_unit(dot(x.vector, y.vector)))
                continue;
            both.clear();
            std::set_intersection(x.products.begin(), x.products.end(), y.products.begin(), y.products.end(),
                                  std::back_inserter(both));
            visit(x, y, Loss{count(x.products), count(y.products), count(both)});
        }
}

// With x[k] = ±1, the rows e_r - x[r]·x[k]·e_k, r ≠ k, kill x; the rows e_r - y[r]·x/(x·y) kill y; and the
// two sets are dual to each other.
Substitution killing(const Vector& x, const Vector& y) {
    const std::size_t k = x.rend() - std::find_if(x.rbegin(), x.rend(), is_unit) - 1;
    const auto without_k = [&](const Vector& vector) {
        std::vector<Term> terms;
        for (std::uint32_t r = 0; r + 1 < vector.size(); ++r)
            terms.push_back({r, 0, vector[r < k ? r : r + 1]});
        return LinearForm(std::move(terms));
    };
    Substitution images;
    for (std::uint32_t i = 0; i < x.size(); ++i) {
        const LinearForm kept = i == k ? LinearForm() : LinearForm::entry(i < k ? i : i - 1);
        images[0].push_back(i == k ? Rational(-x[k]) * without_k(x) : kept);
        images[1].push_back(kept - Rational(x[i] * dot(x, y)) * without_k(y));
    }
    return images;
}

Scheme one_shorter(const Scheme& scheme, std::size_t dimension) {
    std::pair<std::int64_t, std::int64_t> best{-1, 0}; // on a tie, sparse vectors keep the scheme sparse
    std::array<Vector, 2> chosen;
    for_each_choice(scheme, dimension, 512, [&](const Direction& x, const Direction& y, Loss loss) {
        if (const decltype(best) merit{loss.total(), x.zeros() + y.zeros()}; merit > best) {
            best = merit;
            chosen = {x.vector, y.vector};
        }
    });
    Scheme image =
        substituted(scheme, dimension, extent(scheme.shape, dimension) - 1, killing(chosen[0], chosen[1]));
    drop_vanished(image);
    return image;
}

} // namespace

std::vector<Loss> losses(const Scheme& scheme, std::size_t dimension) {
    std::vector<Loss> found;
    for_each_choice(scheme, dimension, 16,
                    [&](const Direction&, const Direction&, Loss loss) { found.push_back(loss); });
    return found;
}

Scheme projected(Scheme scheme, Shape shape) {
    for (const std::size_t dimension : all_dimensions) {
        const std::uint32_t size = extent(shape, dimension);
        require(size != 0 && size <= extent(scheme.shape, dimension), "a projection is nowhere larger");
        while (extent(scheme.shape, dimension) > size)
            scheme = one_shorter(scheme, dimension);
    }
    return scheme;
}

} // namespace verifier
