#include "verifier/certificate/certificate.hpp"

#include "verifier/certificate/writers.hpp"
#include "verifier/check/symbolic.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace verifier {
namespace {

// Why this kind of certificate cannot state the result, or nothing if it can.
std::string obstacle(CertificateKind kind, const Result& result) {
    if (result.verdict == Verdict::error)
        return "there is no verdict: " + result.message;
    require(result.evidence != nullptr, "a certified result has its evidence");
    const auto& [reading, ring, finding] = *result.evidence;
    if (result.verdict == Verdict::commutative || result.verdict == Verdict::approximate)
        return std::string("certificates do not cover the verdict '") + to_string(result.verdict) + "'";
    if (result.verdict == Verdict::invalid && finding.residual.failing == 0)
        return "a refutation needs a failing equation, and the fault here is that " + result.message;
    if (!result.failing_equations || result.digest.empty())
        return "the check or the digest is past the limit on work";
    if (!reading.scheme.bilinear)
        return "certificates do not cover a program whose products are not bilinear";
    if (reading.scheme.has_symbol() && !ring.is_number_field())
        return "certificates do not cover coefficients with a free parameter, here " +
               in_quotes(reading.symbol.name);
    if (kind == CertificateKind::coq && result.verdict == Verdict::invalid)
        return "a Coq certificate covers only a valid scheme; a .json one gives a refutation";
    if (kind == CertificateKind::coq && ring.is_number_field())
        return "a Coq certificate covers Z, Q, GF(p) and Z/m; a .json one covers " + ring.name();
    return "";
}

template <class Visit>
void for_each_step(RecipeTree& step, const Visit& visit) {
    visit(step);
    for (RecipeTree& part : step.parts)
        for_each_step(part, visit);
}

// The text of a "file" step is a path, perhaps in quotes, and the steps above it repeat that text.
RecipeTree without_directories(RecipeTree recipe) {
    std::set<std::pair<std::size_t, std::string>, std::greater<>> paths; // one may end in a shorter one
    for_each_step(recipe, [&](const RecipeTree& step) {
        if (step.operation == "file" && step.text.find('/') != std::string::npos)
            paths.emplace(step.text.size(), step.text);
    });
    for_each_step(recipe, [&](RecipeTree& step) {
        for (const auto& [length, path] : paths) {
            const std::string name = (path.starts_with('"') ? "\"" : "") + base_name(path);
            for (std::size_t at = step.text.find(path); at != std::string::npos;
                 at = step.text.find(path, at + name.size()))
                step.text.replace(at, length, name);
        }
    });
    return recipe;
}

Subject subject_of(const Result& result, const Scheme& scheme, const Ring& ring,
                   const std::vector<SourceFile>& sources, const RecipeTree* recipe) {
    Subject subject{result, ring, canonical_form(scheme, ring), sources};
    // A certificate must not depend on where its files were kept, or on which of them was named.
    if (recipe != nullptr)
        subject.recipe = without_directories(*recipe);
    for (SourceFile& source : subject.sources)
        source.path = base_name(source.path);
    std::sort(subject.sources.begin(), subject.sources.end(), [](const SourceFile& a, const SourceFile& b) {
        return std::tie(a.path, a.sha256) < std::tie(b.path, b.sha256);
    });
    return subject;
}

} // namespace

CertificateKind certificate_kind(const std::string& path) {
    if (path.ends_with(".json"))
        return CertificateKind::json;
    if (path.ends_with(".v"))
        return CertificateKind::coq;
    throw InputError("a certificate's name must end in .json, or in .v for Coq", {path});
}

std::string certificate_advice(const std::string& path) {
    if (certificate_kind(path) != CertificateKind::coq)
        return "";
    std::string module = base_name(path);
    module.resize(module.size() - 2);
    if (!module.empty() && is_letter(module[0]) &&
        std::all_of(module.begin(), module.end(), is_name_character))
        return "";
    return "coqc wants a file name of letters, digits and _ that starts with a letter: "
           "copy this one to scheme.v, and run coqc scheme.v";
}

VerifyOptions certifying(VerifyOptions options) {
    options.check.engine = Engine::both;
    options.check.equations_to_list = std::max<std::size_t>(options.check.equations_to_list, 1);
    options.symbolic_may_decline = options.digest = options.evidence = true;
    return options;
}

Loader recording_sources(Loader load, std::vector<SourceFile>& sources) {
    return [load = std::move(load), &sources](const std::string& path) {
        std::string bytes = load(path);
        if (std::none_of(sources.begin(), sources.end(),
                         [&](const SourceFile& source) { return source.path == path; }))
            sources.push_back({path, sha256(bytes)});
        return bytes;
    };
}

std::string certificate_text(CertificateKind kind, const Result& result,
                             const std::vector<SourceFile>& sources, const RecipeTree* recipe) {
    if (const std::string why = obstacle(kind, result); !why.empty())
        throw InputError("no certificate: " + why, {result.file});
    const Evidence& evidence = *result.evidence;

    require(result.engine == Engine::both ||
                (result.engine == Engine::brent && !symbolic_engine_takes(evidence.reading.scheme)),
            "both engines check a certified scheme, as far as the symbolic one goes");

    const Subject subject = subject_of(result, evidence.reading.scheme, evidence.ring, sources, recipe);
    return kind == CertificateKind::json ? json_certificate(subject) : coq_certificate(subject);
}

std::string certificate_of_no_lift(CertificateKind kind, const Result& result, const Scheme& scheme,
                                   const Obstruction& obstruction, const std::vector<SourceFile>& sources) {
    if (kind == CertificateKind::coq)
        throw InputError("no certificate: only a .json one proves that there is no lift", {result.file});
    // Moving units between factors, or reordering products, leaves an obstruction one.
    return json_certificate_of_no_lift(subject_of(result, scheme, result.evidence->ring, sources, nullptr),
                                       obstruction);
}

std::string certificate_of_equivalence(const Result& first, const Result& second, const Ring& ring,
                                       const Witness& witness, const std::vector<SourceFile>& sources) {
    const Subject subject = subject_of(first, first.evidence->reading.scheme, ring, sources, nullptr);
    const Scheme other = canonical_form(second.evidence->reading.scheme, ring);
    // The same bases serve for the canonical products, with another matching and other scalars.
    const Field field(ring);
    const std::optional<Witness> canonical = witness_from(
        triples_of(subject.scheme, field), triples_of(other, field), field, witness.symmetry, witness.bases);
    if (!canonical)
        throw InternalError("a witness holds for the canonical forms too");
    return json_certificate_of_equivalence(subject, other, *canonical);
}

} // namespace verifier
