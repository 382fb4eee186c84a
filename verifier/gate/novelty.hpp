// The search of a catalogue for a scheme that is another in other bases.
#pragma once

#include "verifier/compare/compare.hpp"
#include "verifier/gate/catalogue.hpp"

namespace verifier {

// The schemes of one shape and rank are indexed once, by invariants, so that few of them are compared.
class Lookalikes {
public:
    Lookalikes(Catalogue& catalogue, unsigned jobs) : catalogue_(catalogue), jobs_(jobs) {}

    struct Found {
        Answer answer = Answer::not_equivalent;
        std::optional<Entry> other;
        std::string text; // the certificate of the witness, or why it is undecided
    };
    // `result` is that of `entry`, with its evidence. Only valid schemes that `takes_part` admits are
    // compared.
    [[nodiscard]] Found find(const Entry& entry, const Result& result, const Ring& field,
                             const Catalogue::Filter& takes_part);

private:
    using Entries = std::vector<const Entry*>;
    using Index = std::map<std::optional<Hash>, Entries>; // with no hash, a scheme could be like any

    [[nodiscard]] Index index_of(const Entries& entries,
                                 const std::function<std::optional<Hash>(const Scheme&)>& hash);

    Catalogue& catalogue_;
    unsigned jobs_;
    std::map<std::string, Index> by_traces_;
    std::map<std::string, Index> by_fingerprint_;
};

} // namespace verifier
