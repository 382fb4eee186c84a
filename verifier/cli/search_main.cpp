#include "verifier/cli/command_line.hpp"
#include "verifier/cli/terminal.hpp"
#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/search/attempt.hpp"
#include "verifier/search/seed_file.hpp"
#include "verifier/search/start.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/lift.hpp"

#include <iostream>

namespace verifier::search {
namespace {

struct Options {
    std::string shape;
    int rank = 0;
    std::string from;
    bool cyclic = false;
    Schedule schedule;
    int lifts = Goal{}.lifts;
    std::uint64_t seed = 1;
    int tries = 1;
    std::string folder = "schemes";
    std::string found_by;
};

void declare(CLI::App& app, Options& options) {
    const CLI::Range count(std::int64_t{1}, std::int64_t{1'000'000'000'000});
    const CLI::Range small(1, 1'000'000);
    app.option_defaults()->always_capture_default();
    app.add_option("shape", options.shape, "NxMxP, with sides up to 8")->required();
    app.add_option("rank", options.rank, "The most products to accept")
        ->required()
        ->check(small)
        ->default_str("");
    auto* from = app.add_option("--from", options.from, "Start from this seed, projected or extended");
    app.add_flag("--cyclic", options.cyclic, "Keep a square scheme invariant under rotating its factors")
        ->excludes(from);
    app.add_option("--found-by", options.found_by,
                   "Do not search: keep the scheme of --from, which this command made")
        ->needs(from);
    app.add_option("--seed", options.seed, "The number of the first walk")->check(count);
    app.add_option("--tries", options.tries, "How many walks to try, with successive seeds")->check(small);
    app.add_option("--patience", options.schedule.patience, "Steps without progress that end a walk")
        ->check(count);
    app.add_option("--plus-after", options.schedule.plus_after, "Steps between plus transitions")
        ->check(count);
    app.add_option("--margin", options.schedule.margin, "Products or orbits that plus transitions may add")
        ->check(CLI::Range(0, 100));
    app.add_option("--lifts", options.lifts, "Schemes of one walk to try to lift")->check(small);
    app.add_option("-o,--output", options.folder, "The folder for NxMxP-R.scheme");
    app.footer("Examples:\n"
               "  search-seed 3x3x3 23\n"
               "  search-seed 4x4x5 62 --from schemes/4x5x5-76.scheme --tries 20\n"
               "  search-seed 5x5x5 93 --cyclic --plus-after 1000 --margin 10 --tries 100\n\n"
               "Exits with 0 if a scheme was written, 1 if none was found, and 2 on an error.");
}

// The command that runs only the walk with this seed.
std::string command(const Options& options, std::uint64_t seed) {
    const Options defaults;
    std::string text = "search-seed " + options.shape + " " + std::to_string(options.rank);
    if (!options.from.empty())
        text += " --from " + options.from;
    if (options.cyclic)
        text += " --cyclic";
    const auto mention = [&](const std::string& name, auto value, auto usual) {
        if (value != usual)
            text += " " + name + " " + std::to_string(value);
    };
    mention("--patience", options.schedule.patience, defaults.schedule.patience);
    mention("--plus-after", options.schedule.plus_after, defaults.schedule.plus_after);
    mention("--margin", options.schedule.margin, defaults.schedule.margin);
    mention("--lifts", options.lifts, defaults.lifts);
    return text + " --seed " + std::to_string(seed);
}

BitScheme start_of(const Options& options, Shape shape) {
    if (!options.from.empty())
        return modulo_2(read_seed(options.from));
    if (!options.cyclic)
        return bit_schoolbook(shape);
    if (shape.n != shape.m || shape.m != shape.p)
        throw InputError("--cyclic needs three equal sides");
    return cyclic_schoolbook(side(shape, 0));
}

Shape shape_of(const std::string& text) {
    const Recipe recipe = parse_recipe(text);
    if (recipe.operation != Recipe::Operation::best || sorted(recipe.shape).p > max_side)
        throw InputError(in_quotes(text) + " is not a shape like 3x3x4, with sides from 1 to 8");
    return recipe.shape;
}

int keep(const Options& options, Shape shape) {
    const Scheme scheme = read_seed(options.from);
    if (scheme.shape != shape || std::ssize(scheme.products) > options.rank)
        throw InputError("this scheme has another shape, or too many products", {options.from});
    std::cout << write_seed(options.folder, scheme, options.found_by).string() << '\n';
    return 0;
}

int run(const Options& options) {
    const Shape shape = shape_of(options.shape);
    if (!std::filesystem::is_directory(options.folder))
        throw InputError(options.folder + " is not a folder; choose one with -o");
    if (!options.found_by.empty())
        return keep(options, shape);
    const Goal goal{shape, options.rank, start_of(options, shape), options.schedule, options.lifts};
    for (std::uint64_t seed = options.seed; seed < options.seed + options.tries; ++seed) {
        const Outcome outcome = attempt(goal, seed);
        std::cerr << "seed " << seed << ": rank " << outcome.rank_modulo_2 << " modulo 2 after "
                  << outcome.steps << " steps";
        if (outcome.scheme) {
            std::cerr << ", lifted to " << (height(*outcome.scheme).has_fractions ? "Q" : "Z")
                      << " with height " << height(*outcome.scheme).largest.to_string() << '\n';
            std::cout << write_seed(options.folder, *outcome.scheme, command(options, seed)).string() << '\n';
            return 0;
        }
        std::cerr << (outcome.rank_modulo_2 <= goal.rank ? ", but nothing lifted\n" : "\n");
    }
    return 1;
}

} // namespace
} // namespace verifier::search

int main(int count, char** words) {
    using namespace verifier;
    return run_command("search-seed", [&] {
        CLI::App app("Searches a flip graph for a matrix multiplication scheme.", "search-seed");
        search::Options options;
        search::declare(app, options);
        return parse_words(app, count, words) ? search::run(options) : 0;
    });
}
