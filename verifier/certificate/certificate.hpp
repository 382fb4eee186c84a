// Proofs that can be checked without trusting us: JSON for check-certificate, and Coq.
#pragma once

#include "verifier/compare/witness.hpp"
#include "verifier/scheme/obstruction.hpp"
#include "verifier/scheme/recipe_tree.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

enum class CertificateKind { json, coq };

// From the suffix, .json or .v. Throws InputError for any other.
[[nodiscard]] CertificateKind certificate_kind(const std::string& path);

// What a user must know to check a certificate saved at this path, or nothing: coqc takes a file's name
// for a module's, and refuses one like 7x7x7-250.v.
[[nodiscard]] std::string certificate_advice(const std::string& path);

// The options under which a result can be certified: both engines, as far as the symbolic one goes, with
// the digest and the evidence kept.
[[nodiscard]] VerifyOptions certifying(VerifyOptions options);

struct SourceFile {
    std::string path;
    std::string sha256;
};

// A loader that also notes each file that it gives, once, in `sources`. It is for one thread.
[[nodiscard]] Loader recording_sources(Loader load, std::vector<SourceFile>& sources);

// What a certificate is about. Usually that is the program if the additions that it takes are not the naive
// count, and otherwise the products. A valid scheme that is not bilinear has only its program.
enum class Proves { usual, products, program };

// The certificate of a result that was found under certifying() options. One for Coq follows the recipe, as
// far as its steps have lemmas. Throws InputError, with the reason, for a verdict or ring that this kind does
// not cover.
[[nodiscard]] std::string certificate_text(CertificateKind kind, const Result& result,
                                           const std::vector<SourceFile>& sources,
                                           const RecipeTree* recipe = nullptr, Proves proves = Proves::usual);

// One Coq file that proves the rank of each of these recipes.
struct RecipeInRing {
    RecipeTree recipe;
    Ring ring;
};
[[nodiscard]] std::string certificate_of_table(const std::vector<RecipeInRing>& rows);

// The refutation of every lift of a scheme that is valid modulo a prime. The result is that of its file.
[[nodiscard]] std::string certificate_of_no_lift(CertificateKind kind, const Result& result,
                                                 const Scheme& scheme, const Obstruction& obstruction,
                                                 const std::vector<SourceFile>& sources);

// That two valid schemes are equivalent over a field. Their results have their evidence.
[[nodiscard]] std::string certificate_of_equivalence(const Result& first, const Result& second,
                                                     const Ring& field, const Witness& witness,
                                                     const std::vector<SourceFile>& sources);

} // namespace verifier
