// The two kinds of certificate. certificate.cpp has already refused what they do not cover.
#pragma once

#include "verifier/certificate/certificate.hpp"

namespace verifier {

struct Subject {
    const Result& result;
    const Ring& ring;
    Scheme scheme;                   // in canonical form, and bilinear
    std::vector<SourceFile> sources; // by base name, in order
    std::optional<RecipeTree> recipe;
};

// A proof if the result is valid, and a refutation if not.
[[nodiscard]] std::string json_certificate(const Subject& subject);

[[nodiscard]] std::string json_certificate_of_no_lift(const Subject& subject, const Obstruction& obstruction);

[[nodiscard]] std::string json_certificate_of_equivalence(const Subject& subject, const Scheme& other,
                                                          const Witness& witness);

// For a valid scheme over Z, Q or Z/m.
[[nodiscard]] std::string coq_certificate(const Subject& subject);

} // namespace verifier
