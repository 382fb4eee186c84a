// One test for each kind of claim.
#pragma once

#include "verifier/verify/verify.hpp"

namespace verifier {

// Each of the file's claims, in order. A ring that the user chose replaces those that the file claims. Throws
// InputError for a claim that could change what the file means and cannot be tested.
[[nodiscard]] std::vector<TestedClaim> test_claims(const Evidence& evidence,
                                                   const std::optional<ProgramCounts>& program,
                                                   const VerifyOptions& options);

// The first coefficient, as written, that is not in the set: "product 3 has the coefficient '2'".
struct StrayCoefficient {
    std::string message;
    std::size_t line = 0;
};
[[nodiscard]] std::optional<StrayCoefficient> stray_coefficient(const Reading& reading,
                                                                const std::vector<Rational>& allowed);

} // namespace verifier
