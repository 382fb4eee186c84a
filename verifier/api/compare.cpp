#include "verifier/api/data.hpp"
#include "verifier/compare/classes.hpp"

namespace fmm {

using namespace verifier; // inside fmm, its own Scheme, Shape and others come first

namespace {

Result valid_result(const Scheme& scheme, const Options& options) {
    Result result = Access::of(scheme).result(options, {.evidence = true, .diagnosis = false});
    if (result.verdict != verifier::Verdict::valid)
        fail("only a valid scheme is compared, and here " + result.message, result.place);
    return result;
}

Classes classes_of(const std::vector<Result>& results, const Options& options) {
    std::vector<Compared> schemes;
    schemes.reserve(results.size());
    for (const Result& result : results)
        schemes.push_back({&result.evidence->reading.scheme, result.evidence->ring});
    Classes classes = verifier::classify(schemes, {.jobs = options.jobs});
    if (classes.has_incomparable)
        throw InputError("the schemes have no field in common");
    return classes;
}

} // namespace

Comparison compare(const Scheme& first, const Scheme& second, const Options& options) {
    return guarded([&] {
        const std::vector results{valid_result(first, options), valid_result(second, options)};
        const Membership member = classes_of(results, options).members[1];
        const Ring& field = member.field;
        Comparison comparison{!member.number      ? Answer::undecided
                              : member.first == 0 ? Answer::equivalent
                                                  : Answer::not_equivalent,
                              field.name(), member.with_first.reason};
        if (const std::optional<verifier::Witness>& witness = member.with_first.witness) {
            Witness shown{witness->symmetry, {}, witness->matching};
            for (const std::size_t d : all_dimensions)
                shown.bases[d] = witness->bases[d].as_text(field);
            comparison.witness = std::move(shown);
            std::vector<SourceFile> sources = Access::of(first).sources;
            sources.insert(sources.end(), Access::of(second).sources.begin(),
                           Access::of(second).sources.end());
            comparison.certificate =
                certificate_of_equivalence(results[0], results[1], field, *witness, sources);
        }
        return comparison;
    });
}

std::vector<std::optional<std::size_t>> classify(const std::vector<Scheme>& schemes, const Options& options) {
    return guarded([&] {
        std::vector<Result> results;
        results.reserve(schemes.size());
        for (const Scheme& scheme : schemes)
            results.push_back(valid_result(scheme, options));
        std::vector<std::optional<std::size_t>> numbers;
        for (const Membership& member : classes_of(results, options).members)
            numbers.push_back(member.number);
        return numbers;
    });
}

} // namespace fmm
