#include "verifier/gate/novelty.hpp"

#include "verifier/certificate/certificate.hpp"
#include "verifier/support/parallel.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

constexpr std::size_t tries_before_fingerprints = 3;

// One prime serves a whole index, so a scheme whose denominators it divides has no hash.
template <class Work>
std::optional<Hash> hashed(const Scheme& scheme, const Ring& ring, const Reduction& reduction, Work work) {
    try {
        const Budget budget(usual_budget);
        if (!scheme.bilinear || (scheme.has_symbol() && !ring.is_number_field()) ||
            reduction_for({{&scheme, ring}}, ring).prime().value() != reduction.prime().value())
            return std::nullopt;
        return work(Field(ring));
    } catch (const LimitError&) {
        return std::nullopt;
    }
}

} // namespace

Lookalikes::Index Lookalikes::index_of(const Entries& entries,
                                       const std::function<std::optional<Hash>(const Scheme&)>& hash) {
    std::vector<std::optional<Hash>> hashes(entries.size());
    parallel_for(entries.size(), jobs_, [&](std::size_t k) {
        if (const std::optional<Reading> reading = catalogue_.reading_of(*entries[k]))
            hashes[k] = hash(reading->scheme);
    });
    Index index;
    for (std::size_t k = 0; k < entries.size(); ++k)
        index[hashes[k]].push_back(entries[k]);
    return index;
}

Lookalikes::Found Lookalikes::find(const Entry& entry, const Result& result, const Ring& field,
                                   const Catalogue::Filter& takes_part) {
    const Scheme& scheme = result.evidence->reading.scheme;
    const Reduction reduction(field, 1);
    const auto traces = [&](const Scheme& one) {
        return hashed(one, field, reduction,
                      [&](const Field& over) { return traces_of(one, over, reduction); });
    };
    const auto print = [&](const Scheme& one) {
        return hashed(one, field, reduction, [&](const Field& over) {
            return fingerprint({one, over, reduction});
        });
    };
    const auto alike = [](const Index& index, const std::optional<Hash>& hash) {
        Entries entries;
        for (const auto& [its_hash, some] : index)
            if (!hash || !its_hash || its_hash == hash)
                entries.insert(entries.end(), some.begin(), some.end());
        return entries;
    };

    Found found;
    std::set<const Entry*> tried;
    const auto is_equivalent = [&](const Entry* other) {
        if (!takes_part(*other) || !tried.insert(other).second)
            return false;
        const Result rival = catalogue_.result_of(*other);
        if (rival.verdict != Verdict::valid)
            return false;
        const Scheme& its_scheme = rival.evidence->reading.scheme;
        const Comparison comparison =
            !its_scheme.bilinear || (its_scheme.has_symbol() && !field.is_number_field())
                ? Comparison{Answer::undecided, "equivalence does not cover that scheme"}
                : compare(its_scheme, scheme, field, usual_budget, jobs_);
        if (comparison.answer != Answer::not_equivalent)
            found = {comparison.answer, *other,
                     comparison.witness
                         ? certificate_of_equivalence(rival, result, field, *comparison.witness, {})
                         : comparison.reason};
        return comparison.answer == Answer::equivalent;
    };

    std::string key = fmt::format("{} {} {}", entry.contest(), entry.rank, field.name());
    if (!by_traces_.contains(key)) {
        Entries rivals = catalogue_.of_rank(entry.target, entry.rank);
        std::erase_if(rivals, [&](const Entry* other) { return !other->counts_over(field); });
        // One scheme that is submitted by itself has no rival among the submissions.
        if (rivals.size() <= tries_before_fingerprints) {
            static_cast<void>(std::any_of(rivals.begin(), rivals.end(), is_equivalent));
            return found;
        }
        by_traces_[key] = index_of(rivals, traces);
    }
    const std::optional<Hash> its_traces = traces(scheme);
    const Entries candidates = alike(by_traces_[key], its_traces);
    key += fmt::format(" {}", its_traces ? std::to_string(*its_traces) : "");
    if (!by_fingerprint_.contains(key)) {
        for (const Entry* other : candidates)
            if (tried.size() == tries_before_fingerprints)
                by_fingerprint_.try_emplace(key);
            else if (is_equivalent(other))
                return found;
        if (!by_fingerprint_.contains(key))
            return found;
        by_fingerprint_[key] = index_of(candidates, print);
    }
    const Entries few = alike(by_fingerprint_[key], print(scheme));
    static_cast<void>(std::any_of(few.begin(), few.end(), is_equivalent));
    return found;
}

} // namespace verifier
