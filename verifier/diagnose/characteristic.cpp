#include "verifier/diagnose/hints.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {

// The scheme holds modulo m exactly when m divides the gcd of all the errors, and is prime to its
// denominators.
Moduli moduli_of(const Scheme& scheme, const Ring& ring, const Finding& finding,
                 const CheckOptions& options) {
    if (ring.is_number_field() || finding.residual.failing == 0)
        return {};
    Integer modulus = finding.residual.content.numerator();
    if (ring.kind() == Ring::Kind::residues)
        modulus = gcd(modulus, ring.characteristic());
    modulus = coprime_part(modulus, finding.denominator);
    Moduli moduli{small_factors(modulus).primes, modulus};
    if (!finding.residual.content_is_of_a_sample)
        return moduli;
    // The other errors need not share these primes. A small one takes one more pass to try.
    std::erase_if(moduli.primes, [&](const Integer& prime) {
        return prime.bits() > 16 || !is_valid(scheme, Ring::residues(prime), options);
    });
    moduli.largest = 1;
    for (const Integer& prime : moduli.primes)
        moduli.largest *= prime;
    return moduli;
}

void hint_at_characteristic(const Failure& failure, Diagnosis& diagnosis) {
    const Scheme& scheme = failure.reading.scheme;
    const Moduli moduli = moduli_of(scheme, failure.ring, failure.finding, failure.options);
    std::vector<std::string> primes;
    for (const Integer& prime : moduli.primes)
        primes.push_back(prime.to_string());
    const std::string digits = moduli.largest.to_string();
    const bool can_be_named = digits.size() <= limits::modulus_digits.most;
    // Where one slip explains it, that is the likelier story.
    const bool may_lift = diagnosis.hints.empty() && scheme.bilinear && !scheme.has_symbol();
    if (!primes.empty())
        diagnosis.hints.push_back(fmt::format(
            "it holds in characteristic {} (--ring 'GF({})'){}{}", join(primes, " or "), primes[0],
            digits != primes[0] && can_be_named ? ", and modulo " + digits : "",
            may_lift ? "; build-scheme 'lift(FILE)' looks for a scheme over Z or Q from it" : ""));
    else if (!moduli.largest.is_one() && can_be_named)
        diagnosis.hints.push_back(fmt::format("it holds modulo {0} (--ring Z/{0})", digits));
}

} // namespace verifier
