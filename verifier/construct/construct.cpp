#include "verifier/construct/construct.hpp"

#include "verifier/construct/recipe/workshop.hpp"

namespace verifier {
namespace {

// The file's products as they are written, over the ring that it was verified in.
Construction converted(const Recipe& recipe, const ConstructOptions& options) {
    const Result result = verified_file(recipe.file, options, options.allowed);
    const Reading& reading = result.evidence->reading;
    return {reading.scheme,
            result.evidence->ring,
            RecipeTree{"file", recipe.to_string(), reading.scheme.shape, reading.scheme.rank()},
            reading.notation.symbol,
            result.verdict,
            {},
            {},
            reading.program};
}

} // namespace

Construction construct(std::string_view recipe, ConstructOptions options) {
    const Recipe parsed = parse_recipe(recipe);
    // Nobody lifts a scheme to have it modulo a prime again, so such a ring is that of the file.
    if (parsed.operation == Recipe::Operation::lift && options.ring &&
        !options.ring->characteristic().is_zero())
        options.read.ring = std::exchange(options.ring, std::nullopt);
    Workshop workshop(options);
    if (parsed.operation == Recipe::Operation::file)
        return converted(parsed, options);
    Construction construction = workshop.build(parsed);
    if (options.verify)
        confirm(construction, options.check);
    return construction;
}

} // namespace verifier
