// The rules that compare a submission with the catalogue.
#pragma once

#include "verifier/gate/catalogue.hpp"
#include "verifier/gate/change.hpp"

namespace verifier {

class Placing {
public:
    // `submitted` has the files of every shard. With no base revision, it is the catalogue as well.
    Placing(const Change& change, bool has_base, Catalogue& base, Catalogue& submitted);

    // For a scheme that is accepted so far: rejects it, or gives it its standing.
    void place(Ruling& ruling, const Entry& entry);

    // The schemes in the files that the submission changes, moves or deletes.
    [[nodiscard]] const std::vector<Entry>& retired() const { return retired_; }
    // A ruling if one of those held a record, and is gone with nothing better in its place.
    [[nodiscard]] std::optional<Ruling> loss_of(const Entry& old);

private:
    void find_original(Ruling& ruling, const Entry& entry);
    [[nodiscard]] Placement placement_over(const Ring& ring, const Entry& entry);
    [[nodiscard]] std::optional<Entry> best_afterwards(Shape shape, const Ring& ring);

    const Change& change_;
    bool has_base_;
    Catalogue& base_;
    Catalogue& submitted_;
    std::vector<Entry> retired_;
};

} // namespace verifier
