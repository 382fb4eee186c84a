#include "verifier/gate/entry.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/scheme/digest.hpp"

namespace verifier {

bool Entry::counts_over(const Ring& other) const {
    if (ring.is_number_field() && has_symbol)
        return ring == other;
    return carries_over(ring, denominator, other); // a free parameter can be set to 1
}

Entry entry_of(const std::string& path, const Reading& reading, const Ring& ring) {
    const Scheme& scheme = reading.scheme;
    const std::vector<Ring> named = claims_in_name(path).rings;
    Entry entry{path, reading.name, scheme.shape, scheme.rank(), named.empty() ? ring : named.front()};
    entry.denominator = common_denominator(scheme);
    entry.has_symbol = scheme.has_symbol();
    entry.digest = digest(scheme, ring);
    return entry;
}

} // namespace verifier
