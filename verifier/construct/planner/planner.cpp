#include "verifier/construct/planner/planner.hpp"

#include "verifier/construct/hopcroft_kerr.hpp"
#include "verifier/construct/seeds.hpp"
#include "verifier/construct/strassen.hpp"
#include "verifier/transform/operations.hpp"

namespace verifier {
namespace {

using Operation = Recipe::Operation;

// Past this dimension, only cuts near the middle are tried, and no projection of a product.
constexpr std::uint32_t largest_searched_in_full = 32;
// Losses are counted on the scheme itself, and a larger one is not worth building just for that.
constexpr std::uint32_t largest_hopcroft_kerr_to_inspect = 6;
constexpr std::size_t losses_to_keep = 6;

constexpr std::uint32_t cost_of(std::uint64_t rank, bool integral = true) {
    return static_cast<std::uint32_t>(8 * rank + (integral ? 0 : 1));
}

constexpr std::uint32_t cost_of_product(std::uint32_t a, std::uint32_t b) {
    return cost_of(std::uint64_t{a / 8} * (b / 8), (a | b) % 8 == 0);
}

Shape operator/(Shape a, Shape b) {
    return {a.n / b.n, a.m / b.m, a.p / b.p};
}

Shape longer(Shape shape, std::size_t dimension) {
    return with_extent(shape, dimension, extent(shape, dimension) + 1);
}

Shape rest_of_sum(Shape whole, Shape first, std::size_t dimension) {
    return with_extent(whole, dimension, extent(whole, dimension) - extent(first, dimension));
}

// Calls visit(a, b) once for each unordered pair with a * b == shape, other than that with 1x1x1.
template <class Visit>
void for_each_factorisation(Shape shape, Visit visit) {
    std::array<std::vector<std::uint32_t>, 3> divisors;
    for (const std::size_t dimension : all_dimensions)
        for (std::uint32_t d = 1; d <= extent(shape, dimension); ++d)
            if (extent(shape, dimension) % d == 0)
                divisors[dimension].push_back(d);
    for (const std::uint32_t n : divisors[0])
        for (const std::uint32_t m : divisors[1])
            for (const std::uint32_t p : divisors[2])
                if (const Shape a{n, m, p}, b = shape / a; a.volume() != 1 && a <= b)
                    visit(a, b);
}

std::vector<Loss> greatest(std::vector<Loss> all) {
    const auto key = [](Loss loss) { return std::array{loss.total(), loss.first, loss.second}; };
    std::sort(all.begin(), all.end(), [&](Loss a, Loss b) { return key(a) > key(b); });
    all.erase(std::unique(all.begin(), all.end()), all.end());
    all.resize(std::min(all.size(), losses_to_keep));
    return all;
}

Recipe bare(Shape shape) {
    return {Operation::best, shape};
}

Recipe turned(Recipe recipe, Shape from, Shape to) {
    return from == to ? std::move(recipe) : Recipe{Operation::orient, to, {std::move(recipe)}};
}

Recipe recipe_for(const Part& part, Shape shape) {
    return turned(part.title.empty() ? Recipe{Operation::seed, part.scheme.shape}
                                     : Recipe{Operation::file, {}, {}, part.title},
                  part.scheme.shape, shape);
}

} // namespace

Planner::Planner(Ring ring, const std::vector<const Part*>& offered) : ring_(std::move(ring)) {
    for (const Part* part : offered)
        if (part->domain.contains(ring_))
            offered_.emplace(sorted(part->scheme.shape), part);
}

// The user's come first, and so win a tie.
std::vector<const Part*> Planner::parts_for(Shape shape) const {
    std::vector<const Part*> parts;
    for (auto [entry, end] = offered_.equal_range(sorted(shape)); entry != end; ++entry)
        parts.push_back(entry->second);
    if (const Part* const seed = find_seed(shape, ring_))
        parts.push_back(seed);
    return parts;
}

// Every part of a recipe fits inside its shape, so it comes earlier in this order.
void Planner::plan(Shape shape) {
    shape = sorted(shape);
    require(shape.n != 0, "no dimension is zero");
    limits::dimension.enforce(shape.p);
    const auto record = [&](Shape planned, Cost value) {
        for (const Symmetry& order : all_symmetries)
            costs_[slot(permuted(planned, order))] = value;
    };
    if (shape.p >= stride_) {
        stride_ = std::max(shape.p + 1, 16U);
        costs_.assign(std::size_t{stride_} * stride_ * stride_, 0);
        losses_.clear();
        for (const auto& [planned, choice] : choices_)
            record(planned, choice.cost);
    }
    if (cost(shape) != 0)
        return;
    for (Shape next{1, 1, 1}; next.n <= shape.n; ++next.n)
        for (next.m = next.n; next.m <= shape.m; ++next.m)
            for (next.p = next.m; next.p <= shape.p; ++next.p)
                if (cost(next) == 0)
                    record(next, choices_.emplace(next, choose(next)).first->second.cost);
}

// On a tie the earlier candidate stays, so the plainer come first.
Planner::Choice Planner::choose(Shape shape) {
    Choice best{cost_of(shape.volume())};
    if (shape.n == 1)
        return best;
    for (const Part* part : parts_for(shape))
        best.consider({cost_of(part->scheme.rank(), part->domain.is_integral()), Operation::file, part});
    if (shape.n == 2)
        best.consider({cost_of(hopcroft_kerr_rank(shape)), Operation::hopcroft_kerr});
    const auto normalise = [&] { best.cost = cost_of(best.cost / 8, best.cost % 8 == 0); };
    for_each_factorisation(shape, [&](Shape a, Shape b) {
        best.consider({cost_of_product(cost(a), cost(b)), Operation::kronecker, nullptr, a});
    });
    for (const std::size_t dimension : all_dimensions)
        for (std::uint32_t size = extent(shape, dimension) / 2; size > 0; --size) {
            const Shape first = with_extent(shape, dimension, size);
            best.consider({cost(first) + cost(rest_of_sum(shape, first, dimension)), Operation::sum, nullptr,
                           first, dimension});
        }
    normalise();
    consider_divisions(shape, best);
    normalise();
    for (const std::size_t dimension : all_dimensions)
        consider_projections(shape, dimension, best);
    return best;
}

std::pair<Planner::Cost, std::size_t> Planner::best_peeling(Shape shape, Shape short_blocks) const {
    const auto [n, m, p] = short_blocks;
    std::array<Cost, 8> corner{};
    for (std::size_t i = 0; i < corner.size(); ++i)
        corner[i] = cost({i & 1 ? shape.n - n : n, i & 2 ? shape.m - m : m, i & 4 ? shape.p - p : p});
    static const std::vector<Peeling>& peelings = strassen_peelings();
    std::pair<Cost, std::size_t> best{~Cost{0}, 0};
    for (std::size_t i = 0; i < peelings.size(); ++i) {
        Cost total = 0;
        for (const std::uint8_t summand : peelings[i].corners)
            total += corner[summand];
        if (total < best.first)
            best = {total, i};
    }
    return best;
}

void Planner::consider_divisions(Shape shape, Choice& best) const {
    const auto least = [&](std::uint32_t size) {
        return shape.p <= largest_searched_in_full ? 1 : std::max(size / 2, 2U) - 1;
    };
    for (std::uint32_t n = shape.n / 2; n >= least(shape.n); --n)
        for (std::uint32_t m = shape.m / 2; m >= least(shape.m); --m)
            for (std::uint32_t p = shape.p / 2; p >= least(shape.p); --p)
                best.consider({best_peeling(shape, {n, m, p}).first, Operation::divide, nullptr, {n, m, p}});
}

void Planner::consider_projections(Shape shape, std::size_t dimension, Choice& best) {
    const Shape larger = longer(shape, dimension);
    for (const Part* part : parts_for(larger)) {
        const Loss most = greatest(losses(oriented(part->scheme, larger), dimension)).front();
        best.consider({cost_of(part->scheme.rank() - most.total(), part->domain.is_integral()),
                       Operation::project,
                       part,
                       {},
                       dimension});
    }
    if (shape.p > largest_searched_in_full)
        return;
    for_each_factorisation(larger, [&](Shape a, Shape b) {
        if (extent(a, dimension) == 1 || extent(b, dimension) == 1)
            return; // that is a product with a projection, and is found as one
        const Cost whole = cost_of_product(cost(a), cost(b));
        std::uint32_t most = 0;
        const std::vector<Loss>& of_b = losses_of(b, dimension);
        for (const Loss x : losses_of(a, dimension))
            for (const Loss y : of_b)
                most = std::max(most, (x * y).total());
        best.consider({whole - cost_of(most), Operation::project, nullptr, a, dimension});
    });
}

// A projection is left as it was planned, for the sorted shape: its count holds for that orientation alone.
Planner::Choice Planner::choice_for(Shape shape) const {
    Choice choice = choices_.at(sorted(shape));
    if (choice.operation != Operation::project) {
        const Symmetry order = symmetry_between(sorted(shape), shape);
        choice.first = permuted(choice.first, order);
        choice.dimension = std::find(order.begin(), order.end(), choice.dimension) - order.begin();
    }
    return choice;
}

// Losses that the scheme planned for this shape is sure to have; it may have greater.
const std::vector<Loss>& Planner::losses_of(Shape shape, std::size_t dimension) {
    const std::size_t key = 3 * slot(shape) + dimension;
    if (const auto known = losses_.find(key); known != losses_.end())
        return known->second;
    const Choice choice = choice_for(shape);
    std::vector<Loss> all;
    if (choice.operation == Operation::schoolbook) {
        const auto slice = static_cast<std::uint32_t>(shape.volume() / extent(shape, dimension));
        all = {{slice, slice, slice}};
    } else if (choice.operation == Operation::file) {
        all = losses(oriented(choice.part->scheme, shape), dimension);
    } else if (choice.operation == Operation::hopcroft_kerr) {
        if (sorted(shape).p <= largest_hopcroft_kerr_to_inspect)
            all = losses(hopcroft_kerr(shape), dimension);
    } else if (choice.operation == Operation::kronecker) {
        for (const Loss x : losses_of(choice.first, dimension))
            for (const Loss y : losses_of(shape / choice.first, dimension))
                all.push_back(x * y);
    } else if (choice.operation == Operation::sum) {
        for (const Shape part : {choice.first, rest_of_sum(shape, choice.first, choice.dimension)})
            for (const Loss loss : losses_of(part, dimension))
                all.push_back(loss);
    }
    return losses_[key] = greatest(std::move(all));
}

std::uint32_t Planner::rank(Shape shape) {
    plan(shape);
    return cost(shape) / 8;
}

Recipe Planner::step(Shape shape) {
    plan(shape);
    const auto [total, operation, part, first, dimension] = choice_for(shape);
    Recipe recipe{operation};
    if (operation == Operation::file)
        return recipe_for(*part, shape);
    if (operation == Operation::kronecker) {
        recipe.parts = {bare(first), bare(shape / first)};
    } else if (operation == Operation::sum) {
        recipe.parts = {bare(first), bare(rest_of_sum(shape, first, dimension))};
        if (recipe.parts[1].shape == first)
            recipe.dimension = dimension;
    } else if (operation == Operation::divide) {
        recipe.parts = {{Operation::strassen}};
        recipe.parts[0].variant = strassen_peelings()[best_peeling(shape, first).second].variant;
        for (const std::size_t d : all_dimensions)
            recipe.cuts[d] = {extent(first, d), extent(shape, d) - extent(first, d)};
    } else if (operation == Operation::project) {
        recipe.shape = sorted(shape);
        const Shape larger = longer(recipe.shape, dimension);
        recipe.parts = {part != nullptr
                            ? recipe_for(*part, larger)
                            : Recipe{Operation::kronecker, {}, {bare(first), bare(larger / first)}}};
        return turned(std::move(recipe), sorted(shape), shape);
    } else {
        recipe.shape = shape;
    }
    return recipe;
}

} // namespace verifier
