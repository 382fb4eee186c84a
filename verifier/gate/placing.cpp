#include "verifier/gate/placing.hpp"

#include "verifier/gate/examine.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

std::string describe(const Placement& placement, const Entry& entry, bool has_base) {
    const std::string contest = entry.contest() + " over " + placement.ring.name();
    if (!placement.best)
        return (has_base ? "new record: the first scheme for " : "the only scheme for ") + contest;
    const std::string rival = fmt::format("{} in {}", placement.best->rank, placement.best->title());
    if (placement.standing == Standing::record)
        return fmt::format("{} record for {}, ahead of {}", has_base ? "new" : "the", contest, rival);
    return fmt::format("{} the record for {}, {}", placement.standing == Standing::tie ? "ties" : "behind",
                       contest, rival);
}

} // namespace

Placing::Placing(const Change& change, bool has_base, Catalogue& base, Catalogue& submitted, unsigned jobs)
    : change_(change), has_base_(has_base), base_(base), submitted_(submitted), in_base_(base, jobs),
      in_submission_(submitted, jobs),
      retired_(base.entries_in({change.retired.begin(), change.retired.end()})) {}

// In a full check, a scheme does not compete with itself in another format.
bool Placing::are_rivals(const Entry& entry, const Entry& other) const {
    return has_base_ || !other.is_twin_of(entry) || other.digest != entry.digest;
}

Placement Placing::placement_over(const Ring& ring, const Entry& entry) {
    const std::optional<Entry> best =
        rivals().best(entry.target, ring, [&](const Entry& other) { return are_rivals(entry, other); });
    Placement placement{!best || entry.rank < best->rank ? Standing::record
                        : entry.rank == best->rank       ? Standing::tie
                                                         : Standing::behind,
                        ring, best};
    if (placement.standing == Standing::record)
        placement.records.emplace_back("rank", describe(placement, entry, has_base_));
    else
        add_other_records(placement, entry);
    return placement;
}

// A scheme with no fewer products than the best may have fewer additions, or simpler coefficients.
void Placing::add_other_records(Placement& placement, const Entry& entry) {
    const auto is_a_rival = [&](const Entry& other) { return are_rivals(entry, other); };
    for (const Entry* other : rivals().of_rank(entry.target, entry.rank)) {
        if (!is_a_rival(*other) || !other->counts_over(placement.ring) || !rivals().is_valid(*other))
            continue;
        if (entry.additions_in_any_orientation() < other->additions_in_any_orientation())
            placement.records.emplace_back("additions", fmt::format("{}, ahead of {} in {}",
                                                                    counted(entry.additions, "addition"),
                                                                    other->additions, other->title()));
        break;
    }
    for (const bool ternary : {false, true}) {
        if (!(ternary ? entry.is_ternary() : entry.is_integral()))
            continue;
        const char* const kind = ternary ? "ternary" : "integer";
        if (const auto best = rivals().best(entry.target, Ring::integers(), is_a_rival, ternary);
            !best || entry.rank < best->rank)
            placement.records.emplace_back(
                kind, fmt::format("the {} {} scheme of its rank", has_base_ ? "first" : "only", kind));
    }
}

// The policy's margin is on the catalogue, but no record is new that the same submission beats.
void Placing::drop_beaten_records(Placement& placement, const Entry& entry) {
    if (const auto better = placement.standing == Standing::record
                                ? submitted_.best(entry.target, placement.ring)
                                : std::nullopt;
        better && better->rank < entry.rank)
        placement = {Standing::behind, Ring(placement.ring), better};
    std::erase_if(placement.records, [&](const auto& record) {
        const auto& [kind, words] = record;
        if (kind == "additions")
            return has_fewer_additions_submitted(entry, placement.ring);
        const auto any = [](const Entry&) { return true; };
        const auto best = kind == "rank"
                              ? std::nullopt
                              : submitted_.best(entry.target, Ring::integers(), any, kind == "ternary");
        return best && best->rank < entry.rank;
    });
}

bool Placing::has_fewer_additions_submitted(const Entry& entry, const Ring& ring) {
    const auto others = submitted_.of_rank(entry.target, entry.rank);
    return std::any_of(others.begin(), others.end(), [&](const Entry* other) {
        return other->additions_in_any_orientation() < entry.additions_in_any_orientation() &&
               other->counts_over(ring) && submitted_.is_valid(*other);
    });
}

void Placing::require_improvement(Ruling& ruling, const Placement& placement, const Entry& entry) const {
    const std::optional<std::uint64_t>& margin = change_.policy.min_improvement;
    const auto& [standing, ring, best, records] = placement;
    if (!has_base_ || !best || !margin || entry.rank + *margin <= best->rank ||
        (standing != Standing::record && !records.empty()))
        return;
    ruling.reject(Reason::improvement,
                  fmt::format("the policy asks for {} the record for {} over {}, which is {} in {}",
                              *margin == 0 ? "no more products than" : fmt::format("{} fewer than", *margin),
                              entry.contest(), ring.name(), best->rank, best->title()));
}

std::optional<Ruling> Placing::place(Ruling& ruling, const Entry& entry) {
    find_original(ruling, entry);
    if (ruling.outcome == Outcome::accepted && change_.policy.duplicates == Duplicates::other_forms)
        compare_with_twins(ruling, entry);
    if (ruling.outcome != Outcome::accepted)
        return std::nullopt;
    const std::vector<Ring> rings = accepted_rings(entry, change_.policy);
    if (const std::optional<Entry>& old = ruling.same_as) {
        ruling.placement = {Standing::kept, rings.at(0)};
        ruling.message = old->is(entry) ? "the same scheme as before"
                                        : (stays(*old) ? "another form of " : "moved from ") + old->title();
        return std::nullopt;
    }
    Placement placement = placement_over(rings.at(0), entry);
    for (const Ring& other : std::span(rings).subspan(1))
        if (Placement there = placement_over(other, entry);
            std::pair(there.records.empty(), there.standing) <
            std::pair(placement.records.empty(), placement.standing))
            placement = std::move(there);
    require_improvement(ruling, placement, entry);
    if (ruling.outcome != Outcome::accepted)
        return std::nullopt;
    drop_beaten_records(placement, entry);
    std::optional<Ruling> warning;
    if (change_.policy.novelty)
        warning = look_for_equivalent(ruling, entry, placement);
    if (ruling.outcome != Outcome::accepted)
        return warning;
    ruling.message = describe(placement, entry, has_base_);
    for (const auto& [kind, words] : placement.records)
        ruling.message += kind == "rank" ? "" : (has_base_ ? "; new record: " : "; record: ") + words;
    ruling.placement = placement;
    return warning;
}

std::optional<Entry> Placing::best_afterwards(const Target& target, const Ring& ring) {
    const std::optional<Entry> left = base_.best(target, ring, [&](const Entry& old) { return stays(old); });
    const std::optional<Entry> arrived = submitted_.best(target, ring);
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
        const std::optional<Entry> before = base_.best(old.target, ring);
        if ((before && before->rank < old.rank) || !base_.is_valid(old))
            continue;
        const std::optional<Entry> after = best_afterwards(old.target, ring);
        const std::string held = fmt::format("the record for {} over {}, {} in {},", old.contest(),
                                             ring.name(), old.rank, old.title());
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
