#include "verifier/check/check.hpp"

#include "verifier/check/brent/brent.hpp"
#include "verifier/check/family.hpp"
#include "verifier/check/symbolic.hpp"

namespace verifier {
namespace {

bool agree(const Residual& a, const Residual& b, const Ring& ring) {
    if (a.failing != b.failing || a.first != b.first || a.by_entry != b.by_entry)
        return false;
    if (ring.is_number_field()) // there the engines' errors differ by a power of the generator
        return true;
    if (const Integer& m = ring.characteristic(); !m.is_zero())
        return a.lowest_power == b.lowest_power &&
               gcd(a.content.numerator(), m) == gcd(b.content.numerator(), m);
    return a.lowest_power == b.lowest_power &&
           a.content == (b.content_is_of_a_sample ? gcd(a.content, b.content) : b.content);
}

Residual find_residual(const Scheme& scheme, const Ring& ring, Engine engine, const CheckOptions& options,
                       const Engines& engines) {
    if (engine == Engine::brent)
        return engines.brent(scheme, ring, options);
    Residual residual = engines.symbolic(scheme, ring, options);
    if (engine == Engine::both && !agree(residual, engines.brent(scheme, ring, options), ring))
        throw InternalError("the two engines disagree on this scheme; please report it");
    return residual;
}

} // namespace

const char* to_string(Verdict verdict) {
    constexpr std::array names{"valid", "invalid", "commutative", "approximate", "error"};
    return names.at(static_cast<std::size_t>(verdict));
}

const char* to_string(Engine engine) {
    constexpr std::array names{"brent", "symbolic", "both"};
    return names.at(static_cast<std::size_t>(engine));
}

const Engines& real_engines() {
    static const Engines engines{symbolic_residual,
                                 [](const Scheme& scheme, const Ring& ring, const CheckOptions& options) {
                                     return brent_residual(scheme, ring, options);
                                 }};
    return engines;
}

Finding check(const Scheme& scheme, const Ring& ring, const CheckOptions& options, const Engines& engines) {
    scheme.validate();

    Finding finding;
    if (scheme.tensor && !ring.inverts(finding.denominator = scheme.tensor->denominator()))
        throw InputError("the target needs 1/" + finding.denominator.to_string() + ", which is not in " +
                         ring.name());
    if (scheme.family && (ring != Ring::rationals() || !scheme.bilinear))
        throw InputError(
            "a family is checked over Q, and with bilinear products; for a member over another ring, give "
            "its parameters values with build-scheme 'substitute(FILE, ...)'");
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        const Integer needed = denominator_of(scheme, t);
        if (needed.divides(finding.denominator))
            continue;
        if (!ring.inverts(needed)) {
            finding.product_outside_ring = t;
            finding.verdict = Verdict::invalid;
            return finding;
        }
        finding.denominator = lcm(finding.denominator, needed);
        enforce_denominator_limit(finding.denominator);
    }
    // Only the symbolic engine can let entries commute. That cannot mend too few terms to make the target.
    const bool may_commute = !scheme.bilinear && scheme.triples() >= scheme.target().terms();
    finding.engine = may_commute && options.engine == Engine::brent ? Engine::both : options.engine;
    const auto residual_of = [&](const Scheme& plain) {
        return find_residual(plain, ring, finding.engine, options, engines);
    };
    finding.residual = scheme.family ? family_residual(scheme, residual_of) : residual_of(scheme);

    if (finding.residual.failing == 0)
        finding.verdict = Verdict::valid;
    else if (!ring.is_number_field() && finding.residual.lowest_power > 0)
        finding.verdict = Verdict::approximate;
    else if (may_commute && holds_if_entries_commute(scheme, ring))
        finding.verdict = Verdict::commutative;
    else
        finding.verdict = Verdict::invalid;
    return finding;
}

} // namespace verifier
