#include "verifier/construct/recipe/explain.hpp"

#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/divide.hpp"
#include "verifier/transform/operations.hpp"

#include <fmt/format.h>

#include <set>

namespace verifier {
namespace {

// Past this many terms an expansion takes too long to wait for, and the brent engine compares instead.
constexpr std::uint64_t most_terms_to_expand = 30'000'000;

void append_tree(std::string& text, const RecipeTree& tree, std::size_t depth,
                 std::set<std::string>& opened) {
    const std::string line = fmt::format("{} in {}: {}", tree.shape.to_string(), tree.rank, tree.text);
    const bool again = !opened.insert(line).second && !tree.parts.empty();
    text += std::string(2 * depth, ' ') + printable(line) + (again ? ", as above\n" : "\n");
    if (!again)
        for (const RecipeTree& part : tree.parts)
            append_tree(text, part, depth + 1, opened);
}

// Proves that the products add up to Trace(N·M·ᵀP), and says how.
const char* prove(const Scheme& scheme, const Ring& ring, const std::string& claim) {
    CheckOptions options;
    options.engine = scheme.triples() <= most_terms_to_expand ? Engine::symbolic : Engine::brent;
    if (check(scheme, ring, options).verdict != Verdict::valid)
        throw InternalError("it is false that " + claim);
    return options.engine == Engine::symbolic ? "checked symbolically" : "checked by the Brent equations";
}

std::string heading(const Cuts& cuts) {
    std::string text = "Cut";
    Shape padded;
    for (const std::size_t d : all_dimensions) {
        text += fmt::format("{} {} =", d == 0 ? "" : ",", dimension_letters[d]);
        for (std::size_t i = 0; i < cuts[d].size(); ++i)
            text += fmt::format(" {}{}", i == 0 ? "" : "+ ", cuts[d][i]);
        padded = with_extent(padded, d, *std::max_element(cuts[d].begin(), cuts[d].end()));
    }
    return fmt::format("{}, and pad the blocks with zeros to {}.\n", text, padded.to_string());
}

// "Trace((N11 + N22)·M11·ᵀ(P21 - P22))"
std::string trace_text(const Scheme& outer, const Product& summand, const Notation& notation) {
    std::array<std::string, 3> factors;
    for (const std::size_t factor : all_factors) {
        const std::string form = notation.form(outer, factor, summand[factor]);
        factors[factor] = std::all_of(form.begin(), form.end(), is_name_character) ? form : "(" + form + ")";
    }
    return fmt::format("Trace({}·{}·ᵀ{})", factors[0], factors[1], factors[2]);
}

// "N11 3x3, N22 4x4; M11 3x3; ..."
std::string blocks_text(const Division& division, const Product& summand, const Notation& notation) {
    std::vector<std::string> factors;
    for (const std::size_t factor : all_factors) {
        std::vector<std::string> blocks;
        for (const Term& term : summand[factor]) {
            const auto [i, j] = position_of(division.outer.shape, factor, row_dimension[factor], term.index);
            blocks.push_back(fmt::format("{} {}x{}", notation.entry(division.outer, factor, term.index),
                                         division.cuts[row_dimension[factor]][i],
                                         division.cuts[column_dimension[factor]][j]));
        }
        blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
        factors.push_back(join(blocks, ", "));
    }
    return join(factors, "; ");
}

std::string summands_text(const Construction& construction, const Division& division) {
    const Ring& ring = construction.ring;
    const Notation notation{
        {'N', 'M', 'P'}, false, ring.is_number_field() ? ring.variable() : construction.symbol};
    const Scheme whole_trace = schoolbook(construction.scheme.shape);
    limits::explanation.enforce(division.peeled.size() * whole_trace.rank());
    Scheme traces{whole_trace.shape};
    std::vector<std::string> counts;
    std::string text = heading(division.cuts);
    auto next = construction.scheme.products.begin();
    for (std::size_t t = 0; t < division.peeled.size(); ++t) {
        const std::size_t count = construction.summand_ranks.at(t);
        // The products equal the summand's trace exactly when they can replace it in a valid scheme.
        Scheme replaced = whole_trace;
        const auto first = std::exchange(next, next + static_cast<std::ptrdiff_t>(count));
        replaced.products.insert(replaced.products.end(), first, next);
        for (const Product& term : padded_trace(division, t).products) {
            traces.products.push_back(term);
            limits::rank.enforce(traces.rank());
            replaced.products.push_back({Rational(-1) * term[0], term[1], term[2]});
        }
        const Product& summand = division.outer.products[t];
        const RecipeTree& part = construction.recipe.parts[t];
        const std::size_t offset = first - construction.scheme.products.begin();
        const std::string claim =
            fmt::format("products {} to {} expand to exactly this trace", offset + 1, offset + count);
        text += fmt::format("\nSummand {}: {}\n  blocks: {}\n  peeled shape: {}\n", t + 1,
                            trace_text(division.outer, summand, notation),
                            blocks_text(division, summand, notation), division.peeled[t].to_string());
        text += fmt::format(
            "  subalgorithm: {}, in {}{}\n  {}: {}\n", printable(part.text), counted(part.rank, "product"),
            part.rank == count ? "" : fmt::format(", less {} that read only padding", part.rank - count),
            prove(replaced, ring, claim), claim);
        counts.push_back(std::to_string(count));
    }
    const std::string claim =
        fmt::format("the {} add up to Trace(N·M·ᵀP)", counted(counts.size(), "summand"));
    return text + fmt::format("\nTotal: {} = {}\n  {}: {}\n", join(counts, " + "),
                              counted(construction.scheme.rank(), "product"), prove(traces, ring, claim),
                              claim);
}

} // namespace

std::string tree_text(const RecipeTree& tree) {
    std::string text;
    std::set<std::string> opened;
    append_tree(text, tree, 0, opened);
    return text;
}

std::string explanation(const Construction& construction) {
    const RecipeTree& tree = construction.recipe;
    return tree_text(tree) + (tree.division ? "\n" + summands_text(construction, *tree.division) : "");
}

} // namespace verifier
