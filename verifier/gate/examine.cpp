#include "verifier/gate/examine.hpp"

#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/claims.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

using Objection = StrayCoefficient;

std::optional<Objection> false_claim_in_name(const Result& result, const Evidence& evidence,
                                             const CheckOptions& options) {
    const NameClaims claims = claims_in_name(result.file);
    const Scheme& scheme = evidence.reading.scheme;
    if (const std::optional<Target> named = claims.target(); named && *named != scheme.target())
        return Objection{fmt::format("its name claims the {} {}, and its entries are those of {}",
                                     named->tensor ? "target" : "shape", named->to_string(),
                                     scheme.target().to_string())};
    for (const std::optional<std::uint64_t>& rank : {claims.rank, claims.other_rank})
        if (rank && *rank != scheme.rank())
            return Objection{
                fmt::format("its name claims {}, and it holds {}", counted(*rank, "product"), scheme.rank())};
    const auto written = [&] {
        return result.program ? result.program->core.total().additions : naive_additions(scheme);
    };
    if (claims.naive_additions && *claims.naive_additions != naive_additions(scheme))
        return Objection{fmt::format("its name claims {}, and it takes {}",
                                     counted(*claims.naive_additions, "naive addition"),
                                     naive_additions(scheme))};
    if (claims.additions && *claims.additions != written())
        return Objection{fmt::format("its name claims {}, and it takes {}",
                                     counted(*claims.additions, "addition"), written())};
    if (claims.ternary)
        if (const std::optional<Objection> stray = stray_coefficient(evidence.reading, {-1, 1}))
            return Objection{"its name claims the coefficients -1, 0 and 1 (ZT), and " + stray->message,
                             stray->line};
    for (const Ring& ring : claims.rings_for(evidence.ring))
        if (!also_holds_over(ring, evidence, options))
            return Objection{"its name claims that it holds over " + ring.name() + ", and it does not"};
    return std::nullopt;
}

// If no set has them all, the objection is that of the last.
std::optional<Objection> forbidden_coefficient(const Reading& reading, const Policy& policy) {
    std::optional<Objection> stray;
    for (const CoefficientSet& allowed : policy.coefficients) {
        stray = stray_coefficient(reading, allowed);
        if (!stray)
            break;
    }
    return stray;
}

void apply_rules(Ruling& ruling, Result& result, const Evidence& evidence, const Policy& policy,
                 const CheckOptions& options) {
    const Entry entry = entry_of(result.file, evidence.reading, evidence.ring);
    result.digest = entry.digest;
    if (const std::optional<Objection> claim = false_claim_in_name(result, evidence, options)) {
        result.verdict = Verdict::invalid;
        result.holds_in.clear();
        result.message = claim->message;
        ruling.place.line = result.place.line = claim->line;
        return ruling.reject(Reason::name, claim->message);
    }
    ruling.entry = entry;
    if (accepted_rings(entry, policy).empty()) {
        std::vector<std::string> names(policy.rings.size());
        std::transform(policy.rings.begin(), policy.rings.end(), names.begin(),
                       [](const Ring& ring) { return ring.name(); });
        ruling.reject(Reason::ring, "the policy accepts only schemes that hold over " + join(names, " or "));
    } else if (const std::optional<Objection> stray = forbidden_coefficient(evidence.reading, policy)) {
        ruling.place.line = stray->line;
        ruling.reject(Reason::coefficients,
                      "no set of coefficients that the policy allows has all of its own: " + stray->message);
    }
}

} // namespace

bool also_holds_over(const Ring& other, const Evidence& evidence, const CheckOptions& options) {
    const auto& [reading, ring, finding] = evidence;
    const Entry proved{.ring = ring,
                       .denominator = finding.denominator,
                       .has_symbol = reading.scheme.has_symbol(),
                       .is_family = reading.scheme.family != nullptr};
    return proved.counts_over(other) || (!proved.is_family && has_symbol_of(other, reading) &&
                                         check(reading.scheme, other, options).verdict == Verdict::valid);
}

std::vector<Ring> accepted_rings(const Entry& entry, const Policy& policy) {
    const std::vector<Ring>& allowed = policy.rings;
    std::vector<Ring> rings = entry.claimed;
    std::erase_if(rings, [&](const Ring& ring) {
        return !allowed.empty() && std::find(allowed.begin(), allowed.end(), ring) == allowed.end();
    });
    for (const Ring& ring : allowed)
        if (rings.empty() && entry.counts_over(ring))
            rings.push_back(ring);
    return rings;
}

Ruling examine(Result result, const Policy& policy, const CheckOptions& options) {
    const std::shared_ptr<const Evidence> evidence = std::move(result.evidence);
    Ruling ruling{.place = result.place};
    if (result.verdict != Verdict::valid) {
        ruling.reject(Reason::verdict, result.message);
        if (result.verdict == Verdict::error)
            ruling.outcome = Outcome::error;
    } else {
        require(evidence != nullptr, "the gate asks for evidence");
        try {
            apply_rules(ruling, result, *evidence, policy, options);
        } catch (const std::exception&) {
            Result error = current_error(result.file);
            error.name = result.name;
            return examine(std::move(error), policy, options);
        }
    }
    ruling.result = std::move(result);
    return ruling;
}

} // namespace verifier
