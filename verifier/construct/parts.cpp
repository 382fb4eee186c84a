#include "verifier/construct/parts.hpp"

#include "verifier/construct/exact.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/operations.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// A pipe can be read only once, and a file must not change between two looks at it.
Loader remembering(Loader load) {
    if (!load)
        return [](const std::string& path) -> std::string {
            throw InputError("files may not be read here", {path});
        };
    return [load = std::move(load),
            known = std::make_shared<std::map<std::string, std::string>>()](const std::string& path) {
        const auto found = known->find(path);
        return found != known->end() ? found->second : known->emplace(path, load(path)).first->second;
    };
}

std::vector<Result> results_of(const std::string& path, const std::optional<Ring>& ring,
                               const ConstructOptions& options, const Loader& load, bool diagnosis = true) {
    VerifyOptions verify{options.read, options.check};
    verify.read.ring = ring;
    verify.evidence = true;
    verify.diagnosis = diagnosis;
    return verify_file(path, verify, load);
}

void accept(const Result& result, Allowed allowed = {}) {
    if (result.verdict == Verdict::error)
        throw InputError(result.message, result.place);
    if (exit_code(result.verdict, allowed) != 0)
        throw WrongPart(result);
}

} // namespace

Part part_of(const Result& result) {
    require(result.verdict == Verdict::valid && result.evidence, "a part is valid");
    const auto& [reading, ring, finding] = *result.evidence;
    if (!reading.scheme.bilinear)
        throw InputError("a program that is not bilinear cannot be a part of another scheme", {result.file});
    if (reading.scheme.family)
        throw InputError("a family is no part until its parameters have values, and these have none: " +
                             reading.symbol.name + "; give them as in substitute(FILE, s=2, t=1/3)",
                         {result.file});
    Part part{result.title(), reading.scheme, {Ring::rationals(), finding.denominator}};
    drop_vanished(part.scheme);
    const bool has_symbol = part.scheme.has_symbol();
    if (ring.kind() == Ring::Kind::residues || (ring.is_number_field() && has_symbol))
        part.domain.ring = ring;
    if (has_symbol && !ring.is_number_field())
        part.domain.parameter = reading.symbol.name;
    return part;
}

Result examined_file(const std::string& title, const std::optional<Ring>& ring,
                     const ConstructOptions& options, bool diagnosis) {
    const std::size_t bracket = title.ends_with(']') ? title.rfind('[') : std::string::npos;
    const std::string path = title.substr(0, bracket);
    std::vector<Result> results = results_of(path, ring, options, remembering(options.load), diagnosis);
    const bool is_alone =
        results.size() == 1 && (bracket == std::string::npos || results[0].verdict == Verdict::error);
    for (Result& result : results)
        if (is_alone || result.title() == title) {
            if (result.verdict == Verdict::error)
                throw InputError(result.message, result.place);
            return std::move(result);
        }
    throw InputError(
        fmt::format("it holds {}; name one, as in {}", counted(results.size(), "scheme"), results[0].title()),
        {title});
}

Result verified_file(const std::string& title, const ConstructOptions& options, Allowed allowed) {
    Result result = examined_file(title, options.ring, options);
    accept(result, allowed);
    return result;
}

Stock::Stock(const ConstructOptions& options) : options_(options) {
    options_.load = remembering(options.load);
    for (const std::string& path : options.offered)
        offer(path);
}

void Stock::offer(const std::string& path) {
    const std::vector<Result> results = results_of(path, options_.ring, options_, options_.load);
    std::vector<Result> in_own_ring;
    for (std::size_t i = 0; i < results.size(); ++i) {
        const Result& result = results[i];
        if (result.verdict != Verdict::valid && options_.ring) {
            if (in_own_ring.empty())
                in_own_ring = results_of(path, std::nullopt, options_, options_.load);
            if (i < in_own_ring.size() && in_own_ring[i].verdict == Verdict::valid) {
                notes_.push_back(
                    fmt::format("{} is left out: it {}, and is not valid over {}", in_own_ring[i].title(),
                                part_of(in_own_ring[i]).domain.to_string(), options_.ring->name()));
                continue;
            }
        }
        accept(result);
        if (result.target->tensor)
            throw InputError("only a scheme for the general matrix product can be offered as a part",
                             {result.file});
        if (const auto [known, is_new] = parts_.try_emplace(file_recipe(result.title()), part_of(result));
            is_new)
            offered_.push_back(&known->second);
    }
}

Part Stock::made_exact(const Recipe& recipe) {
    const auto over = [&](const std::optional<Ring>& ring) {
        return examined_file(recipe.file, ring ? ring : options_.read.ring, options_);
    };
    Part part =
        recipe.operation == Recipe::Operation::lift
            ? lifted_part(over, options_.check, notes_)
            : rounded_part(examined_file(recipe.file, std::nullopt, options_, false), options_.check, notes_);
    if (options_.ring && !part.domain.contains(*options_.ring))
        throw InputError(fmt::format("the scheme that was found {}, and so is not over {}",
                                     part.domain.to_string(), options_.ring->name()),
                         {recipe.file});
    return part;
}

const Part& Stock::named(const Recipe& recipe) {
    const std::string key = recipe.to_string();
    if (parts_.contains(key))
        return parts_.at(key);
    ConstructOptions options = options_;
    options.read.values = recipe.values;
    const bool is_exact =
        recipe.operation == Recipe::Operation::file || recipe.operation == Recipe::Operation::substitute;
    parts_.emplace(key, is_exact ? part_of(verified_file(recipe.file, options, {})) : made_exact(recipe));
    return parts_.at(key);
}

} // namespace verifier
