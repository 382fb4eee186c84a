#include "verifier/gate/entry.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/operation_counts.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {

namespace {

std::vector<Rational> coefficients_of(const Scheme& scheme) {
    if (scheme.family)
        return {};
    std::vector<Rational> seen;
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form) {
                if (std::find(seen.begin(), seen.end(), term.coefficient) == seen.end())
                    seen.push_back(term.coefficient);
                if (term.power != 0 || seen.size() > most_coefficients_listed)
                    return {};
            }
    std::sort(seen.begin(), seen.end());
    return seen;
}

} // namespace

std::string without_suffix(const std::string& path) {
    const std::string plain = without_compression_suffix(path);
    const std::string suffix = suffix_of(plain);
    return plain.substr(0, plain.size() - (suffix.empty() ? 0 : suffix.size() + 1));
}

bool Entry::is_twin_of(const Entry& other) const {
    return file == other.file ? name == other.name : without_suffix(file) == without_suffix(other.file);
}

bool Entry::is_ternary() const {
    return is_integral() && !coefficients.empty() &&
           std::all_of(coefficients.begin(), coefficients.end(),
                       [](const Rational& c) { return abs(c).is_one(); });
}

bool Entry::counts_over(const Ring& other) const {
    if (is_family) // a finite ring may have no value that avoids its poles
        return other == Ring::rationals() || other.is_number_field();
    const auto settles = [&](const Ring& known) {
        return known.is_number_field() && has_symbol
                   ? known == other
                   : carries_over(known, denominator, other); // a free parameter can be set to 1
    };
    return settles(ring) || std::any_of(claimed.begin(), claimed.end(), settles);
}

Entry entry_of(const std::string& path, const Reading& reading, const Ring& ring) {
    const Scheme& scheme = reading.scheme;
    const NameClaims named = claims_in_name(path);
    Entry entry{path, reading.name, scheme.target(), scheme.rank(), ring};
    entry.is_family = scheme.family != nullptr; // whose claims on other rings are not tested
    const auto add = [&](const Ring& other) {
        if (std::find(entry.claimed.begin(), entry.claimed.end(), other) == entry.claimed.end())
            entry.claimed.push_back(other);
    };
    if (named.rings.empty())
        add(ring);
    for (const Ring& other : named.rings_for(ring))
        add(other);
    for (const Claim& claim : reading.claims)
        if (const auto* const holds = claim.as<claim::HoldsOver>();
            holds != nullptr && (!entry.is_family || entry.counts_over(holds->ring)))
            add(holds->ring);
    entry.denominator = common_denominator(scheme);
    entry.has_symbol = scheme.has_symbol();
    entry.digest = digest(scheme, ring);
    entry.coefficients = coefficients_of(scheme);
    entry.additions = naive_additions(scheme);
    if (reading.program) {
        const ProgramCounts counts = count_operations(*reading.program, scheme.shape);
        entry.additions = counts.total().additions;
        entry.program_digest = digest(*reading.program, scheme.target(), ring);
    }
    return entry;
}

} // namespace verifier
