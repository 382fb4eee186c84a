// From a scheme modulo a prime to one over Z or Q, by Hensel's method.
#pragma once

#include "verifier/check/options.hpp"
#include "verifier/scheme/obstruction.hpp"

namespace verifier {

struct LiftOptions {
    CheckOptions check; // its progress is that of the elimination
    // Each attempt leaves other coefficients as they are. The first lift with -1, 0 and 1 ends them.
    unsigned attempts = 8;
};

// At most one of the two is set. With neither, no lift was found, which proves nothing.
struct Lifting {
    std::optional<Scheme> scheme;           // verified, with canonical products in the same order
    std::optional<Obstruction> obstruction; // checked
    unsigned precision = 1;                 // the highest power of the prime modulo which it lifted
};

// For a bilinear scheme with no symbol that is valid modulo the prime. Throws LimitError.
[[nodiscard]] Lifting lift(const Scheme& scheme, const Integer& prime, const LiftOptions& options = {});

// What a lift is judged by: integers come before fractions, and then small coefficients before large ones.
struct Height {
    bool has_fractions = false;
    Integer largest; // numerator or denominator

    [[nodiscard]] bool is_ternary() const { return !has_fractions && largest <= 1; }
    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that this compares with
    friend auto operator<=>(const Height&, const Height&) = default;
};
[[nodiscard]] Height height(const Scheme& scheme);

} // namespace verifier
