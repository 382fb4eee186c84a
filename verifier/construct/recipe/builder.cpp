#include "verifier/construct/recipe/builder.hpp"

#include "verifier/construct/hopcroft_kerr.hpp"
#include "verifier/construct/seeds.hpp"
#include "verifier/construct/strassen.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/divide.hpp"
#include "verifier/transform/operations.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

using Operation = Recipe::Operation;

// An error that has no place yet is this step's fault, if the user wrote the step.
template <class Step>
auto blaming(const Recipe& recipe, Step step) {
    try {
        return step();
    } catch (InputError& error) {
        if (!error.place.file.empty() || recipe.column == 0)
            throw;
        const std::string cause = fmt::format("in {}: {}", in_quotes(recipe.to_string()), error.what());
        if (dynamic_cast<const LimitError*>(&error) != nullptr)
            throw LimitError(cause, recipe.place());
        throw InputError(cause, recipe.place());
    }
}

// Equal shapes are joined along p, as in the paper's table.
std::size_t dimension_of_sum(const Recipe& recipe, Shape a, Shape b) {
    for (const std::size_t dimension : {2, 1, 0})
        if ((recipe.dimension == Recipe::inferred || recipe.dimension == dimension) &&
            with_extent(a, dimension, extent(b, dimension)) == b)
            return dimension;
    throw InputError(fmt::format("{} and {} may differ only in {}", a.to_string(), b.to_string(),
                                 recipe.dimension == Recipe::inferred
                                     ? "one dimension"
                                     : std::string(1, dimension_letters.at(recipe.dimension))));
}

// The coefficients as the ring writes them.
void reduce(Scheme& scheme, const Ring& ring) {
    for (Product& product : scheme.products)
        if (ring.kind() == Ring::Kind::residues)
            product = canonical_product(product, ring);
        else if (ring.is_number_field())
            for (LinearForm& form : product)
                form = reduced(form, ring);
}

} // namespace

const Part& Builder::part_for(const Recipe& recipe) {
    if (!recipe.file.empty())
        return stock_.named(recipe);
    if (const Part* const seed = find_seed(recipe.shape, ring_))
        return *seed;
    const Part* const elsewhere = find_seed(recipe.shape);
    throw InputError(elsewhere == nullptr ? "there is no seed of this shape"
                                          : fmt::format("the seed {}, which is not in {}",
                                                        elsewhere->domain.to_string(), ring_.name()));
}

Builder::Size Builder::measure(const Recipe& recipe) {
    std::vector<Size> parts;
    parts.reserve(recipe.parts.size());
    for (const Recipe& part : recipe.parts)
        parts.push_back(measure(part));
    return blaming(recipe, [&] {
        if (std::any_of(parts.begin(), parts.end(), [](const Size& part) { return part.shape == Shape{}; }))
            throw InputError("only a scheme for the general matrix product can be a part of another");
        const Size size = measure_step(recipe, parts);
        limits::dimension.enforce(sorted(size.shape).p);
        limits::rank.enforce(size.rank);
        return size;
    });
}

Builder::Size Builder::measure_step(const Recipe& recipe, const std::vector<Size>& parts) {
    const Shape shape = recipe.shape;
    const Size first = parts.empty() ? Size{} : parts.front();
    switch (recipe.operation) {
    case Operation::best:
        return {shape, planner_.rank(shape)};
    case Operation::file:
    case Operation::round:
    case Operation::lift:
    case Operation::substitute:
        return {part_for(recipe).scheme.shape, part_for(recipe).scheme.rank()};
    case Operation::seed:
        return {shape, part_for(recipe).scheme.rank()};
    case Operation::schoolbook:
        return {shape, shape.volume()};
    case Operation::hopcroft_kerr:
        if (sorted(shape).n != 2)
            throw InputError("the least dimension must be 2");
        return {shape, hopcroft_kerr_rank(shape)};
    case Operation::strassen:
        return {{2, 2, 2}, 7};
    case Operation::rotate:
        return {permuted(first.shape, rotation), first.rank};
    case Operation::transpose:
        return {permuted(first.shape, transposition), first.rank};
    case Operation::orient:
        if (sorted(shape) != sorted(first.shape))
            throw InputError(shape.to_string() + " is not an orientation of " + first.shape.to_string());
        return {shape, first.rank};
    case Operation::project:
        if (shape.n > first.shape.n || shape.m > first.shape.m || shape.p > first.shape.p)
            throw InputError(shape.to_string() + " does not fit inside " + first.shape.to_string());
        return {shape, first.rank};
    case Operation::sum: {
        const std::size_t d = dimension_of_sum(recipe, first.shape, parts[1].shape);
        return {with_extent(first.shape, d, extent(first.shape, d) + extent(parts[1].shape, d)),
                first.rank + parts[1].rank};
    }
    case Operation::kronecker:
        return {first.shape * parts[1].shape, first.rank * parts[1].rank};
    case Operation::divide:
        break;
    }
    for (const std::size_t d : all_dimensions)
        if (recipe.cuts[d].size() != extent(first.shape, d))
            throw InputError(fmt::format("the outer scheme is {}, so {} must be cut into {}, not {}",
                                         first.shape.to_string(), dimension_letters[d],
                                         counted(extent(first.shape, d), "block"), recipe.cuts[d].size()));
    Size size{whole_shape(recipe.cuts)};
    for (const Shape peeled : peel(build(recipe.parts[0])->scheme, recipe.cuts).peeled)
        size.rank += planner_.rank(peeled);
    return size;
}

Scheme Builder::apply(const Recipe& recipe, const std::vector<Shared>& parts) {
    const auto part = [&](std::size_t i) -> const Scheme& { return parts.at(i)->scheme; };
    switch (recipe.operation) {
    case Operation::file:
    case Operation::round:
    case Operation::lift:
    case Operation::substitute:
        return part_for(recipe).scheme;
    case Operation::seed:
        return oriented(part_for(recipe).scheme, recipe.shape);
    case Operation::schoolbook:
        return schoolbook(recipe.shape);
    case Operation::hopcroft_kerr:
        return hopcroft_kerr(recipe.shape);
    case Operation::strassen:
        return strassen_variant(recipe.variant);
    case Operation::rotate:
        return permuted(part(0), rotation);
    case Operation::transpose:
        return permuted(part(0), transposition);
    case Operation::orient:
        return oriented(part(0), recipe.shape);
    case Operation::project: // each position dropped rewrites the scheme
        for (const std::size_t d : all_dimensions)
            spend((extent(part(0).shape, d) - extent(recipe.shape, d)) * part(0).nonzeros());
        return projected(part(0), recipe.shape);
    case Operation::sum:
        return sum(part(0), part(1), dimension_of_sum(recipe, part(0).shape, part(1).shape));
    case Operation::kronecker:
        return kronecker(part(0), part(1));
    default:
        throw InternalError("bare shapes and divisions are built elsewhere");
    }
}

// The parts go in as the outer scheme, and come out as the summands.
void Builder::build_division(const Recipe& recipe, std::vector<Shared>& parts, Built& built) {
    Division division = peel(parts[0]->scheme, recipe.cuts);
    built.domain = parts[0]->domain;
    parts.clear();
    std::vector<const Scheme*> inner;
    for (const Shape shape : division.peeled)
        inner.push_back(&parts.emplace_back(build_best(shape))->scheme);
    built.scheme = divide(division, inner);
    auto next = built.scheme.products.begin();
    for (const Scheme* summand : inner) {
        const auto first = std::exchange(next, next + static_cast<std::ptrdiff_t>(summand->rank()));
        built.summand_ranks.push_back(summand->rank() - std::count_if(first, next, has_vanished));
    }
    drop_vanished(built.scheme);
    built.tree.division = std::move(division);
}

Builder::Shared Builder::build_best(Shape shape) {
    const auto known = best_.find(shape);
    return known != best_.end() ? known->second
                                : best_.emplace(shape, build(planner_.step(shape))).first->second;
}

Builder::Shared Builder::build(const Recipe& recipe) {
    return blaming(recipe, [&]() -> Shared {
        if (recipe.operation == Operation::best)
            return build_best(recipe.shape);
        std::vector<Shared> parts;
        parts.reserve(recipe.parts.size());
        for (const Recipe& part : recipe.parts)
            parts.push_back(build(part));
        const auto built = std::make_shared<Built>();
        if (recipe.operation == Operation::divide)
            build_division(recipe, parts, *built);
        else
            built->scheme = apply(recipe, parts);
        if (!recipe.file.empty() || recipe.operation == Operation::seed)
            built->domain = part_for(recipe).domain;
        spend(built->scheme.nonzeros());
        RecipeTree& tree = built->tree;
        for (const Shared& part : parts) {
            const std::optional<Domain> both = intersection(built->domain, part->domain);
            if (!both)
                throw InternalError("the parts were chosen to hold in one ring");
            built->domain = *both;
            tree.parts.push_back(part->tree);
        }
        tree.operation = to_string(recipe.operation);
        tree.text = recipe.to_string();
        tree.shape = built->scheme.shape;
        tree.rank = built->scheme.rank();
        if (recipe.parts.empty() || recipe.operation == Operation::project)
            tree.listed = std::make_shared<const Scheme>(built->scheme);
        if (!recipe.file.empty() && recipe.operation != Operation::file)
            tree.parts.push_back({"file", file_recipe(recipe.file), tree.shape, tree.rank});
        return built;
    });
}

Construction Builder::construction(const Recipe& recipe, const std::optional<Ring>& ring) {
    const Shared built = build(recipe);
    work_ = 0;
    Construction result{built->scheme, ring.value_or(built->domain.best_ring()), built->tree};
    reduce(result.scheme, result.ring);
    if (!built->domain.parameter.empty())
        result.symbol = built->domain.parameter;
    result.summand_ranks = built->summand_ranks;
    result.notes = stock_.notes();
    return result;
}

} // namespace verifier
