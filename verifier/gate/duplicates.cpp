// Whether a submitted scheme is there already: as it is, in another form, or in other bases.
#include "verifier/gate/placing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

bool is_among(const Entry& entry, const std::vector<Entry>& entries) {
    return std::any_of(entries.begin(), entries.end(), [&](const Entry& other) { return other.is(entry); });
}

bool is_another_form(const Entry& entry, const Entry& copy) {
    return (entry.file != copy.file && entry.is_twin_of(copy)) || entry.program_digest != copy.program_digest;
}

std::string advice_on(const Entry& entry, const Entry& copy, Duplicates allowed) {
    return allowed == Duplicates::reject && is_another_form(entry, copy)
               ? "; a policy with duplicates = \"other-forms\" would accept it"
               : "; only a policy with duplicates = \"allow\" would accept it";
}

// Of two equivalent schemes that came together, either could have set a record that the other did not.
bool have_the_same_merits(const Entry& a, const Entry& b) {
    return a.additions_in_any_orientation() == b.additions_in_any_orientation() &&
           a.is_ternary() == b.is_ternary() && a.is_integral() == b.is_integral();
}

} // namespace

// Each copy that the submission retires may come back once: that is a rename, or a rewritten file. Any
// further copy is a duplicate.
void Placing::find_original(Ruling& ruling, const Entry& entry) {
    std::vector<Entry> earlier = base_.copies_of(entry);
    std::vector<Entry> gone;
    std::copy_if(earlier.begin(), earlier.end(), std::back_inserter(gone),
                 [&](const Entry& old) { return !stays(old); });
    std::erase_if(earlier, [&](const Entry& old) { return !stays(old); });
    // Copies that stay where they were have the first claim; the others follow in order of path.
    std::vector<Entry> copies = submitted_.copies_of(entry);
    require(is_among(entry, copies), "a scheme with a true name is found by it");
    std::stable_partition(copies.begin(), copies.end(),
                          [&](const Entry& one) { return is_among(one, gone); });
    std::stable_partition(gone.begin(), gone.end(), [&](const Entry& one) { return is_among(one, copies); });
    const std::size_t in_base = earlier.size();
    std::size_t turn = 0;
    for (; !copies[turn].is(entry); ++turn)
        earlier.push_back(copies[turn]);
    if (turn < gone.size()) {
        ruling.same_as = gone[turn];
        return;
    }
    const Duplicates allowed = change_.policy.duplicates;
    for (std::size_t k = 0; k < earlier.size() && allowed != Duplicates::allow; ++k)
        if (allowed == Duplicates::reject || !is_another_form(entry, earlier[k])) {
            ruling.same_as = earlier[k];
            return ruling.reject(
                Reason::duplicate,
                (k < in_base ? "the catalogue has this scheme already, as " : "this is the same scheme as ") +
                    earlier[k].title() + advice_on(entry, earlier[k], allowed));
        }
    for (const Entry& old : std::span(earlier).first(in_base))
        if (entry.is_twin_of(old) && entry.additions >= old.additions)
            ruling.same_as = old;
}

void Placing::compare_with_twins(Ruling& ruling, const Entry& entry) {
    for (Catalogue* catalogue : {&base_, &submitted_})
        for (const std::string& path : catalogue->twins_of(entry.file)) {
            if (catalogue == &base_ && change_.retired.contains(path))
                continue;
            const std::vector<Entry> held = catalogue->entries_in({path});
            if (!held.empty() && std::none_of(held.begin(), held.end(),
                                              [&](const Entry& twin) { return twin.digest == entry.digest; }))
                return ruling.reject(Reason::twin, "its name differs only by suffix from " + path +
                                                       ", which does not hold the same scheme");
        }
}

std::optional<Ruling> Placing::look_for_equivalent(Ruling& ruling, const Entry& entry,
                                                   const Placement& placement) {
    const Ring& ring = placement.ring;
    Lookalikes::Found found;
    try {
        const Result result = submitted_.result_of(entry);
        if (!result.evidence)
            throw InputError(result.message);
        const Ring field = common_field({{&result.evidence->reading.scheme, ring}}).value_or(ring);
        // A copy is a matter for the rule on duplicates.
        if (placement.records.empty())
            found = in_base_.find(entry, result, field,
                                  [&](const Entry& old) { return stays(old) && old.digest != entry.digest; });
        if (found.answer != Answer::equivalent)
            if (Lookalikes::Found beside = in_submission_.find(
                    entry, result, field,
                    [&](const Entry& other) {
                        return std::tie(other.file, other.name) < std::tie(entry.file, entry.name) &&
                               other.digest != entry.digest && have_the_same_merits(entry, other);
                    });
                beside.answer != Answer::not_equivalent)
                found = std::move(beside);
    } catch (const InputError& error) {
        found = {Answer::undecided, std::nullopt, error.what()};
    }
    const std::string other = found.other ? found.other->title() : "another";
    if (found.answer == Answer::undecided)
        return Ruling{Outcome::warning,
                      Reason::novelty,
                      fmt::format("it is undecided whether {} is equivalent to {}: {}", entry.title(), other,
                                  found.text),
                      {entry.file}};
    if (found.answer == Answer::equivalent) {
        ruling.same_as = found.other;
        ruling.witness = std::move(found.text);
        ruling.reject(Reason::novelty, "the policy asks for new schemes, and this is equivalent to " + other);
    }
    return std::nullopt;
}

} // namespace verifier
