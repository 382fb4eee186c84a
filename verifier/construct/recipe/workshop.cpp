#include "verifier/construct/recipe/workshop.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

void find_files(const Recipe& recipe, std::vector<const Recipe*>& files) {
    if (!recipe.file.empty())
        files.push_back(&recipe);
    for (const Recipe& part : recipe.parts)
        find_files(part, files);
}

// Where all the files that the recipe names hold.
Domain common_domain(const Recipe& recipe, Stock& stock) {
    std::vector<const Recipe*> files;
    find_files(recipe, files);
    Domain common;
    std::string before;
    for (const Recipe* file : files) {
        const Domain& domain = stock.named(*file).domain;
        const std::string clause = file->file + " " + domain.to_string();
        const std::optional<Domain> both = intersection(common, domain);
        if (!both)
            throw InputError(fmt::format("the parts have no ring in common: {}but {}", before, clause),
                             file->place());
        common = *both;
        if (!domain.is_integral())
            before += clause + ", ";
    }
    return common;
}

} // namespace

std::vector<Ring> Workshop::rings_for(const Recipe& recipe) {
    const Domain common = common_domain(recipe, stock_);
    if (ring_)
        return {*ring_};
    std::vector<Ring> rings{common.ring};
    for (const Part* part : stock_.offered())
        if (const std::optional<Domain> both = intersection(common, part->domain))
            if (std::find(rings.begin(), rings.end(), both->ring) == rings.end())
                rings.push_back(both->ring);
    return rings;
}

Builder& Workshop::builder_for(const Ring& ring) {
    for (auto& [known, builder] : builders_)
        if (known == ring)
            return builder;
    return builders_.emplace_back(ring, Builder(ring, stock_)).second;
}

Construction Workshop::build(const Recipe& recipe) {
    const std::vector<Ring> rings = rings_for(recipe);
    Builder* best = &builder_for(rings.front());
    std::uint64_t fewest = best->measure(recipe).rank;
    for (std::size_t i = 1; i < rings.size(); ++i) {
        Builder& builder = builder_for(rings[i]);
        try {
            if (const std::uint64_t rank = builder.measure(recipe).rank; rank < fewest) {
                best = &builder;
                fewest = rank;
            }
        } catch (const InputError&) {
            continue; // the recipe works in the first ring, but names a seed that this one lacks
        }
    }
    return best->construction(recipe, ring_);
}

void confirm(const Construction& construction, const CheckOptions& options) {
    if (check(construction.scheme, construction.ring, options).verdict != Verdict::valid)
        throw InternalError(construction.recipe.text + " gave a scheme that is not valid; please report it");
}

} // namespace verifier
