#include "verifier/verify/false_claims.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/choose_ring.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// Whether validity over one ring, with these denominators, settles it over another.
bool implies(const Ring& ring, const Integer& denominator, const Ring& other) {
    if (ring.is_number_field() || other.is_number_field())
        return ring == other;
    return carries_over(ring, denominator, other);
}

} // namespace

std::optional<FalseClaim> first_false_claim(const Evidence& evidence, const VerifyOptions& options) {
    const auto& [reading, ring, finding] = evidence;
    const Claims& claims = reading.claims;
    if (claims.shape && claims.shape->value != reading.scheme.shape)
        return FalseClaim{fmt::format("it claims the shape {}, and its entries are those of {}",
                                      claims.shape->value.to_string(), reading.scheme.shape.to_string()),
                          claims.shape->place};
    if (claims.rank && claims.rank->value != reading.scheme.rank())
        return FalseClaim{fmt::format("it claims {}, and holds {}", counted(claims.rank->value, "product"),
                                      reading.scheme.rank()),
                          claims.rank->place};
    if (options.read.ring || finding.verdict == Verdict::invalid)
        return std::nullopt;
    for (const auto& [claimed, place] : claims.rings) {
        if (claimed == ring ||
            (finding.verdict == Verdict::valid && implies(ring, finding.denominator, claimed)))
            continue;
        if (!has_symbol_of(claimed, reading))
            return FalseClaim{
                "it claims to hold over " + claimed.name() + ", which lacks " + reading.symbol.name, place};
        CheckOptions quick = options.check;
        quick.engine = finding.engine;
        if (const Verdict there = check(reading.scheme, claimed, quick).verdict;
            there != Verdict::valid && there != finding.verdict)
            return FalseClaim{"it claims to hold over " + claimed.name() + ", and does not", place};
    }
    return std::nullopt;
}

} // namespace verifier
