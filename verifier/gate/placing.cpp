#include "verifier/gate/placing.hpp"

#include "verifier/gate/examine.hpp"
#include "verifier/scheme/sorted_shape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

std::string describe(const Placement& placement, const Entry& entry, bool has_base) {
    const std::string contest = sorted(entry.shape).to_string() + " over " + placement.ring.name();
    if (!placement.best)
        return (has_base ? "new record: the first scheme for " : "the only scheme for ") + contest;
    const std::string rival = fmt::format("{} in {}", placement.best->rank, placement.best->title());
    if (placement.standing == Standing::record)
        return fmt::format("{} record for {}, ahead of {}", has_base ? "new" : "the", contest, rival);
    return fmt::format("{} the record for {}, {}", placement.standing == Standing::tie ? "ties" : "behind",
                       contest, rival);
}

bool is_among(const Entry& entry, const std::vector<Entry>& entries) {
    return std::any_of(entries.begin(), entries.end(), [&](const Entry& other) { return other.is(entry); });
}

} // namespace

Placing::Placing(const Change& change, bool has_base, Catalogue& base, Catalogue& submitted)
    : change_(change), has_base_(has_base), base_(base), submitted_(submitted),
      retired_(base.entries_in({change.retired.begin(), change.retired.end()})) {}

// Each copy that the submission retires may come back once: that is a rename, or a rewritten file. Any
// further copy is a duplicate.
void Placing::find_original(Ruling& ruling, const Entry& entry) {
    const std::vector<Entry> in_base = base_.copies_of(entry);
    std::vector<Entry> gone;
    std::copy_if(in_base.begin(), in_base.end(), std::back_inserter(gone),
                 [&](const Entry& old) { return change_.retired.contains(old.file); });
    // Copies that stay where they were have the first claim; the others follow in order of path.
    std::vector<Entry> copies = submitted_.copies_of(entry);
    require(is_among(entry, copies), "a scheme with a true name is found by it");
    std::stable_partition(copies.begin(), copies.end(),
                          [&](const Entry& one) { return is_among(one, gone); });
    std::stable_partition(gone.begin(), gone.end(), [&](const Entry& one) { return is_among(one, copies); });
    for (std::size_t turn = 0; turn < std::min(copies.size(), gone.size()); ++turn)
        if (copies[turn].is(entry)) {
            ruling.same_as = gone[turn];
            return;
        }
    for (const Entry& old : in_base)
        if (!change_.retired.contains(old.file)) {
            ruling.same_as = old;
            return ruling.reject(Reason::duplicate,
                                 "the catalogue has this scheme already, as " + old.title());
        }
    if (const Entry& first = copies.front(); !first.is(entry)) {
        ruling.same_as = first;
        ruling.reject(Reason::duplicate, "this is the same scheme as " + first.title());
    }
}

Placement Placing::placement_over(const Ring& ring, const Entry& entry) {
    const std::optional<Entry> best =
        has_base_ ? base_.best(entry.shape, ring)
                  : submitted_.best(entry.shape, ring, [&](const Entry& other) { return !other.is(entry); });
    return {!best || entry.rank < best->rank ? Standing::record
            : entry.rank == best->rank       ? Standing::tie
                                             : Standing::behind,
            ring, best};
}

void Placing::place(Ruling& ruling, const Entry& entry) {
    find_original(ruling, entry);
    if (ruling.outcome != Outcome::accepted)
        return;
    const std::vector<Ring> rings = accepted_rings(entry, change_.policy);
    if (ruling.same_as) {
        ruling.placement = {Standing::kept, rings.at(0)};
        ruling.message =
            ruling.same_as->is(entry) ? "the same scheme as before" : "moved from " + ruling.same_as->title();
        return;
    }
    Placement placement = placement_over(rings.at(0), entry);
    for (const Ring& other : std::span(rings).subspan(1))
        if (Placement there = placement_over(other, entry); there.standing < placement.standing)
            placement = std::move(there);
    const auto& [standing, ring, best] = placement;
    ruling.message = describe(placement, entry, has_base_);
    const std::optional<std::uint64_t>& margin = change_.policy.min_improvement;
    if (has_base_ && best && margin && entry.rank + *margin > best->rank)
        ruling.reject(
            Reason::improvement,
            fmt::format("the policy asks for {} the record for {} over {}, which is {} in {}",
                        *margin == 0 ? "no more products than" : fmt::format("{} fewer than", *margin),
                        sorted(entry.shape).to_string(), ring.name(), best->rank, best->title()));
    if (ruling.outcome != Outcome::accepted)
        return;
    // The policy's margin is on the catalogue, but no record is new that the same submission beats.
    if (const std::optional<Entry> better = submitted_.best(entry.shape, ring);
        standing == Standing::record && better && better->rank < entry.rank) {
        placement = {Standing::behind, Ring(ring), better};
        ruling.message = describe(placement, entry, has_base_);
    }
    ruling.placement = placement;
}

std::optional<Entry> Placing::best_afterwards(Shape shape, const Ring& ring) {
    const std::optional<Entry> left =
        base_.best(shape, ring, [&](const Entry& old) { return !change_.retired.contains(old.file); });
    const std::optional<Entry> arrived = submitted_.best(shape, ring);
    return arrived && (!left || arrived->rank <= left->rank) ? arrived : left;
}

std::optional<Ruling> Placing::loss_of(const Entry& old) {
    // An integer scheme is often filed under Q, and may hold the record over Z even where it has none there.
    std::vector<Ring> rings = old.claimed;
    if (std::count(rings.begin(), rings.end(), Ring::integers()) == 0 && old.counts_over(Ring::integers()))
        rings.push_back(Ring::integers());
    const std::vector<Entry> copies = submitted_.copies_of(old);
    std::optional<Ruling> ruling;
    for (const Ring& ring : rings) {
        if (std::any_of(copies.begin(), copies.end(), [&](const Entry& copy) {
                return copy.counts_over(ring) && submitted_.is_valid(copy);
            }))
            continue;
        const std::optional<Entry> before = base_.best(old.shape, ring);
        if ((before && before->rank < old.rank) || !base_.is_valid(old))
            continue;
        const std::optional<Entry> after = best_afterwards(old.shape, ring);
        const std::string held =
            fmt::format("the record for {} over {}, {} in {},", sorted(old.shape).to_string(), ring.name(),
                        old.rank, old.title());
        if (!after || after->rank > old.rank)
            return Ruling{
                change_.policy.keep_records ? Outcome::rejected : Outcome::warning,
                Reason::record_lost,
                after ? fmt::format("{} is lost: the best is now {} in {}", held, after->rank, after->title())
                      : held + " is lost: no scheme is left for it",
                {old.file}};
        if (after->rank == old.rank && !ruling)
            ruling = {Outcome::warning,
                      Reason::holder_removed,
                      fmt::format("{} loses that holder, and stays with {}", held, after->title()),
                      {old.file}};
    }
    return ruling;
}

} // namespace verifier
