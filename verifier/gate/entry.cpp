#include "verifier/gate/entry.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/scheme/digest.hpp"

#include <algorithm>

namespace verifier {

bool Entry::counts_over(const Ring& other) const {
    const auto settles = [&](const Ring& known) {
        return known.is_number_field() && has_symbol
                   ? known == other
                   : carries_over(known, denominator, other); // a free parameter can be set to 1
    };
    return settles(ring) || std::any_of(claimed.begin(), claimed.end(), settles);
}

Entry entry_of(const std::string& path, const Reading& reading, const Ring& ring) {
    const Scheme& scheme = reading.scheme;
    Entry entry{path, reading.name, scheme.shape, scheme.rank(), ring, claims_in_name(path).rings};
    const auto add = [&](const Ring& other) {
        if (std::find(entry.claimed.begin(), entry.claimed.end(), other) == entry.claimed.end())
            entry.claimed.push_back(other);
    };
    if (entry.claimed.empty())
        add(ring);
    for (const Claim& claim : reading.claims)
        if (const auto* const holds = claim.as<claim::HoldsOver>())
            add(holds->ring);
    entry.denominator = common_denominator(scheme);
    entry.has_symbol = scheme.has_symbol();
    entry.digest = digest(scheme, ring);
    return entry;
}

} // namespace verifier
