#include "verifier/certificate/certificate.hpp"

#include "verifier/certificate/writers.hpp"
#include "verifier/check/symbolic.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/family.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <functional>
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
    const Scheme& scheme = reading.scheme;
    const bool has_parameter = scheme.has_symbol() && !ring.is_number_field();
    if (result.verdict == Verdict::invalid && finding.verdict != Verdict::invalid &&
        finding.verdict != Verdict::valid)
        return "the fault here is no equation, but that " + result.message;
    if (result.verdict == Verdict::invalid && finding.residual.failing == 0)
        return "a refutation needs a failing equation, and the fault here is that " + result.message;
    if (!result.failing_equations || result.digest.empty())
        return "the check or the digest is past the limit on work";
    if (result.verdict == Verdict::invalid && (has_parameter || !scheme.bilinear))
        return "a refutation covers only bilinear products with no free parameter";
    if (has_parameter && !scheme.bilinear)
        return "certificates do not cover a free parameter in products that are not bilinear";
    if (has_parameter && result.verdict == Verdict::valid && !ring.characteristic().is_zero())
        return "certificates cover a family over Q, and this one is over " + ring.name();
    if (kind == CertificateKind::json)
        return "";
    if (result.verdict != Verdict::valid)
        return std::string("a Coq certificate covers only a valid scheme; a .json one ") +
               (result.verdict == Verdict::invalid ? "gives a refutation" : "covers this verdict");
    if (scheme.tensor)
        return "a Coq certificate covers the general matrix product; a .json one covers " +
               scheme.tensor->name;
    return has_parameter ? "a Coq certificate covers no free parameter; a .json one covers a family" : "";
}

// The same for a program's steps.
std::string obstacle_to_steps(CertificateKind kind, const Result& result, const Program& program,
                              const ProgramCounts& counts) {
    const Ring& ring = result.evidence->ring;
    if (result.verdict != Verdict::valid)
        return "only a valid program is certified with its steps";
    if (!ring.inverts(counts.denominator))
        return "the program's steps need 1/" + counts.denominator.to_string() + ", which is not in " +
               ring.name();
    const bool has_symbol =
        result.evidence->reading.scheme.family ||
        std::any_of(program.weights.begin(), program.weights.end(), std::mem_fn(&Scalar::has_symbol));
    if (has_symbol && (kind == CertificateKind::coq || !ring.is_number_field()))
        return "this kind of certificate covers no program with " +
               in_quotes(result.evidence->reading.symbol.name) + " in its steps";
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
    Subject subject{result, ring, scheme.family ? scheme : canonical_form(scheme, ring), sources};
    // A certificate must not depend on where its files were kept, or on which of them was named.
    if (recipe != nullptr && !scheme.tensor)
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
                             const std::vector<SourceFile>& sources, const RecipeTree* recipe,
                             Proves proves) {
    if (const std::string why = obstacle(kind, result); !why.empty())
        throw InputError("no certificate: " + why, {result.file});
    const Evidence& evidence = *result.evidence;

    require(result.engine == Engine::both ||
                (result.engine == Engine::brent && !symbolic_engine_takes(evidence.reading.scheme)),
            "both engines check a certified scheme, as far as the symbolic one goes");

    const auto& [reading, ring, finding] = evidence;
    const Scheme& scheme = reading.scheme;
    const bool is_json = kind == CertificateKind::json;
    Subject subject = subject_of(result, scheme, ring, sources, recipe);
    const bool needs_steps =
        proves == Proves::program || (!scheme.bilinear && result.verdict == Verdict::valid);
    if (needs_steps || (proves == Proves::usual && result.program &&
                        result.program->total().additions != naive_additions(scheme))) {
        const Program program = reading.program ? *reading.program : naive_program(scheme);
        const ProgramCounts counts = count_operations(program, scheme.shape);
        const std::string why = obstacle_to_steps(kind, result, program, counts);
        if (why.empty())
            return is_json ? json_certificate_of_program(subject, program, counts)
                           : coq_certificate_of_program(subject, program, counts);
        if (needs_steps)
            throw InputError("no certificate: " + why, {result.file});
    }
    if (result.verdict == Verdict::valid && scheme.has_symbol() && !ring.is_number_field()) {
        subject.scheme = scheme.family ? scheme : as_family(scheme, reading.symbol.name);
        return json_certificate_of_family(subject);
    }
    if (is_json)
        return json_certificate(subject);
    const bool follows =
        proves == Proves::usual && recipe != nullptr && !recipe->listed && is_rational(*recipe);
    return follows ? coq_certificate_by_recipe(subject, *recipe) : coq_certificate(subject);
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
