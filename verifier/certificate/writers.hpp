// The two kinds of certificate. certificate.cpp has already refused what they do not cover.
#pragma once

#include "verifier/certificate/certificate.hpp"

namespace verifier {

struct Subject {
    const Result& result;
    const Ring& ring;
    Scheme scheme;                   // in canonical form, unless it is a family
    std::vector<SourceFile> sources; // by base name, in order
    std::optional<RecipeTree> recipe;
};

// A refutation if the result is invalid, and otherwise a proof of its verdict.
[[nodiscard]] std::string json_certificate(const Subject& subject);

[[nodiscard]] std::string json_certificate_of_no_lift(const Subject& subject, const Obstruction& obstruction);

[[nodiscard]] std::string json_certificate_of_equivalence(const Subject& subject, const Scheme& other,
                                                          const Witness& witness);

[[nodiscard]] std::string json_certificate_of_program(const Subject& subject, const Program& program,
                                                      const ProgramCounts& counts);
[[nodiscard]] std::string json_certificate_of_family(const Subject& subject);

// For a valid scheme of the general matrix product. The last two take only rational coefficients.
[[nodiscard]] std::string coq_certificate(const Subject& subject);
[[nodiscard]] std::string coq_certificate_of_program(const Subject& subject, const Program& program,
                                                     const ProgramCounts& counts);
[[nodiscard]] std::string coq_certificate_by_recipe(const Subject& subject, const RecipeTree& recipe);

} // namespace verifier
