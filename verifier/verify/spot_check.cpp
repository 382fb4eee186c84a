#include "verifier/verify/spot_check.hpp"

#include "verifier/diagnose/equations.hpp"

#include <algorithm>

namespace verifier {

std::optional<Finding> refute_by_spot_check(const Scheme& scheme, const Ring& ring) {
    if (!scheme.bilinear) // it may be right if entries commute
        return std::nullopt;
    // Terms of the target, and their neighbours.
    std::set<Equation> equations;
    std::uint64_t turn = 0;
    for_each_target(scheme, [&, step = scheme.target().terms() / 8 + 1](Equation term, const Rational&) {
        if (turn++ % step != 0)
            return;
        equations.insert(term);
        term[factor_w] = (term[factor_w] + 1) % scheme.entries(factor_w);
        equations.insert(term);
    });
    for (const EquationValue& value : evaluate(scheme, ring, equations)) {
        const Scalar error = simplified(value.error(), ring);
        // An error that vanishes with the symbol leaves room for a border-rank scheme.
        if (std::any_of(error.begin(), error.end(),
                        [&](const Term& term) { return ring.is_number_field() || term.power <= 0; })) {
            Finding finding{.verdict = Verdict::invalid, .residual = Residual(scheme, 1)};
            finding.residual.add(value.equation);
            return finding;
        }
    }
    return std::nullopt;
}

} // namespace verifier
