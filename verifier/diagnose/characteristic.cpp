#include "verifier/diagnose/hints.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {

// The engine gives the gcd of all the errors, so this needs no further check: the scheme holds modulo m
// exactly when m divides that gcd and is prime to the scheme's denominators.
void hint_at_characteristic(const Failure& failure, Diagnosis& diagnosis) {
    if (failure.ring.is_number_field())
        return;
    Integer modulus = failure.finding.residual.content.numerator();
    if (failure.ring.kind() == Ring::Kind::residues)
        modulus = gcd(modulus, failure.ring.characteristic());
    modulus = coprime_part(modulus, failure.finding.denominator);
    const Factors factors = small_factors(modulus);
    std::vector<std::string> primes;
    for (const Integer& prime : factors.primes)
        primes.push_back(prime.to_string());
    const std::string digits = modulus.to_string();
    const bool can_be_named = digits.size() <= limits::modulus_digits.most;
    if (!primes.empty())
        diagnosis.hints.push_back(
            fmt::format("it holds in characteristic {} (--ring 'GF({})'){}", join(primes, " or "), primes[0],
                        digits != primes[0] && can_be_named ? ", and modulo " + digits : ""));
    else if (!modulus.is_one() && can_be_named)
        diagnosis.hints.push_back(fmt::format("it holds modulo {0} (--ring Z/{0})", digits));
}

} // namespace verifier
