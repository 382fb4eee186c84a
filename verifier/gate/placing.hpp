// The rules that compare a submission with the catalogue.
#pragma once

#include "verifier/gate/change.hpp"
#include "verifier/gate/novelty.hpp"

namespace verifier {

class Placing {
public:
    // `submitted` has the files of every shard. With no base revision, it is the catalogue as well.
    Placing(const Change& change, bool has_base, Catalogue& base, Catalogue& submitted, unsigned jobs);

    // For a scheme that is accepted so far: rejects it, or gives it its standing. Returns any warning on it.
    std::optional<Ruling> place(Ruling& ruling, const Entry& entry);

    // The schemes in the files that the submission changes, moves or deletes.
    [[nodiscard]] const std::vector<Entry>& retired() const { return retired_; }
    // A ruling if one of those held a record, and is gone with nothing better in its place.
    [[nodiscard]] std::optional<Ruling> loss_of(const Entry& old);

private:
    [[nodiscard]] bool are_rivals(const Entry& entry, const Entry& other) const;
    // duplicates.cpp
    void find_original(Ruling& ruling, const Entry& entry);
    void compare_with_twins(Ruling& ruling, const Entry& entry);
    [[nodiscard]] std::optional<Ruling> look_for_equivalent(Ruling& ruling, const Entry& entry,
                                                            const Placement& placement);

    [[nodiscard]] bool stays(const Entry& old) const { return !change_.retired.contains(old.file); }
    [[nodiscard]] Catalogue& rivals() { return has_base_ ? base_ : submitted_; }
    [[nodiscard]] Placement placement_over(const Ring& ring, const Entry& entry);
    void drop_beaten_records(Placement& placement, const Entry& entry);
    [[nodiscard]] bool has_fewer_additions_submitted(const Entry& entry, const Ring& ring);
    void add_other_records(Placement& placement, const Entry& entry);
    void require_improvement(Ruling& ruling, const Placement& placement, const Entry& entry) const;
    [[nodiscard]] std::optional<Entry> best_afterwards(const Target& target, const Ring& ring);

    const Change& change_;
    bool has_base_;
    Catalogue& base_;
    Catalogue& submitted_;
    Lookalikes in_base_;
    Lookalikes in_submission_;
    std::vector<Entry> retired_;
};

} // namespace verifier
