// Users store these files. docs/certificate.schema.json defines them, and any change needs a new version.
#include "verifier/support/json.hpp"
#include "verifier/certificate/writers.hpp"
#include "verifier/check/symbolic.hpp"
#include "verifier/scheme/digest.hpp"

namespace verifier {
namespace {

constexpr Json::Layout one_a_line = Json::Layout::block;

Json exact(const Rational& number) {
    return number.to_string();
}

Json shape_of(const Shape& shape) {
    return Json::list({shape.n, shape.m, shape.p});
}

Json json_form(const LinearForm& form) {
    const auto json_term = [](const Term& term) {
        std::vector<Json> parts{term.index, exact(term.coefficient)};
        if (term.power != 0)
            parts.emplace_back(term.power);
        return Json::list(parts, Json::Layout::tight);
    };
    return Json::list_of(form, json_term, Json::Layout::tight);
}

LinearForm form_of(std::span<const Element> elements) {
    std::vector<Term> terms;
    for (std::uint32_t at = 0; at < elements.size(); ++at)
        for (const Term& term : to_scalar(elements[at].polynomial()))
            terms.push_back({at, term.power, term.coefficient});
    return LinearForm(std::move(terms));
}

Json products_of(const Scheme& scheme) {
    return Json::list_of(
        scheme.products, [](const Product& product) { return Json::list_of(product, json_form); },
        one_a_line);
}

Json statement_of(const Subject& subject, const char* verdict) {
    const Ring& ring = subject.ring;
    JsonObject statement;
    statement.add("verdict", verdict)
        .add("shape", shape_of(subject.scheme.shape))
        .add("rank", subject.scheme.rank())
        .add("ring", ring.is_number_field() ? "Q[X]/(f)" : ring.name());
    if (ring.is_number_field())
        statement.add("f", Json::list_of(ring.minimal_polynomial().coefficients(), exact));
    return statement.block();
}

Json recipe_of(const RecipeTree& step) {
    JsonObject recipe;
    recipe.add("operation", step.operation)
        .add("text", step.text)
        .add("shape", shape_of(step.shape))
        .add("rank", step.rank);
    if (step.division) {
        const auto& [cuts, outer, peeled] = *step.division;
        recipe.add("cuts", Json::list_of(cuts, [](const auto& cut) { return Json::list_of(cut); }))
            .add("outer", products_of(outer))
            .add("peeled", Json::list_of(peeled, shape_of));
    }
    if (!step.parts.empty())
        recipe.add("parts", Json::list_of(step.parts, recipe_of, one_a_line));
    return recipe.block();
}

Json source_of(const SourceFile& source) {
    return JsonObject().add("name", source.path).add("sha256", source.sha256).line();
}

Json provenance_of(const Subject& subject) {
    const Result& result = subject.result;
    JsonObject provenance;
    provenance
        .add("engines", result.engine == Engine::both ? Json::list({Json("brent"), Json("symbolic")})
                                                      : Json::list({Json("brent")}))
        .add("sources", Json::list_of(subject.sources, source_of, one_a_line))
        .add_unless_empty("name", result.name);
    if (!result.format.empty())
        provenance.add("format", result.format)
            .add("third_factor", result.third_transposed ? "transposed" : "direct");
    std::vector<std::string> notes = result.notes;
    if (result.engine != Engine::both && !symbolic_engine_takes(result.evidence->reading.scheme))
        notes.emplace_back("only the brent engine ran: the scheme is past the symbolic engine's limit");
    if (!notes.empty())
        provenance.add("notes", Json::list_of(notes, one_a_line));
    if (subject.recipe)
        provenance.add("recipe", recipe_of(*subject.recipe));
    return provenance.block();
}

Json unit_matrix(const Shape& shape, std::size_t factor, std::uint32_t index) {
    std::vector rows(shape.rows(factor), std::vector<Rational>(shape.columns(factor)));
    rows[index / shape.columns(factor)][index % shape.columns(factor)] = 1;
    return Json::list_of(
        rows, [](const auto& row) { return Json::list_of(row, exact); }, one_a_line);
}

// Equation (u, v, w) is entry w of the result, for the matrices whose only 1 is at u and at v.
Json refutation_of(const Subject& subject) {
    const std::set<Equation>& failing = subject.result.evidence->finding.residual.first;
    require(!failing.empty(), "a failing equation is listed");
    const Equation& equation = *failing.begin();
    const Shape& shape = subject.scheme.shape;
    return JsonObject()
        .add("equation", Json::list_of(equation))
        .add("a", unit_matrix(shape, factor_u, equation[factor_u]))
        .add("b", unit_matrix(shape, factor_v, equation[factor_v]))
        .block();
}

JsonObject head_of(const Subject& subject, int version, const char* verdict, const std::string& digest) {
    return JsonObject()
        .add("certificate", "matrix multiplication scheme")
        .add("version", version)
        .add("statement", statement_of(subject, verdict))
        .add("digest", digest)
        .add("provenance", provenance_of(subject));
}

} // namespace

std::string json_certificate(const Subject& subject) {
    JsonObject certificate = head_of(subject, 1, to_string(subject.result.verdict), subject.result.digest);
    if (subject.result.verdict == Verdict::invalid)
        certificate.add("refutation", refutation_of(subject));
    return certificate.add("products", products_of(subject.scheme)).block().text() + "\n";
}

std::string json_certificate_of_no_lift(const Subject& subject, const Obstruction& obstruction) {
    const auto weighted = [](const auto& term) {
        const auto [u, v, w] = term.first;
        return Json::list({u, v, w, term.second}, Json::Layout::tight);
    };
    return head_of(subject, 2, "no lift", digest(subject.scheme, subject.ring))
               .add("obstruction", Json::list_of(obstruction, weighted, one_a_line))
               .add("products", products_of(subject.scheme))
               .block()
               .text() +
           "\n";
}

std::string json_certificate_of_equivalence(const Subject& subject, const Scheme& other,
                                            const Witness& witness) {
    const auto json_matrix = [](const Matrix& matrix) { return json_form(form_of(matrix.entries)); };
    const auto json_scalars = [](const std::array<Element, 3>& scalars) {
        return json_form(form_of(scalars));
    };
    return head_of(subject, 2, "equivalent", digest(subject.scheme, subject.ring))
               .add("witness", JsonObject()
                                   .add("dimensions", Json::list_of(witness.symmetry))
                                   .add("bases", Json::list_of(witness.bases, json_matrix, one_a_line))
                                   .add("inverses", Json::list_of(witness.inverses, json_matrix, one_a_line))
                                   .add("matching", Json::list_of(witness.matching))
                                   .add("scalars", Json::list_of(witness.scalars, json_scalars, one_a_line))
                                   .block())
               .add("products", products_of(subject.scheme))
               .add("other", JsonObject()
                                 .add("digest", digest(other, subject.ring))
                                 .add("products", products_of(other))
                                 .block())
               .block()
               .text() +
           "\n";
}

} // namespace verifier
