// Users store these files. docs/certificate.schema.json defines them, and any change needs a new version.
#include "verifier/support/json.hpp"
#include "verifier/certificate/writers.hpp"
#include "verifier/check/symbolic.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/family.hpp"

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

JsonObject statement_of(const Subject& subject, const char* verdict) {
    const Ring& ring = subject.ring;
    JsonObject statement;
    statement.add("verdict", verdict)
        .add(subject.scheme.tensor ? "target" : "shape",
             subject.scheme.tensor ? Json(subject.scheme.tensor->text) : shape_of(subject.scheme.shape))
        .add("rank", subject.scheme.rank())
        .add("ring", ring.is_number_field() ? "Q[X]/(f)" : ring.name());
    if (ring.is_number_field())
        statement.add("f", Json::list_of(ring.minimal_polynomial().coefficients(), exact));
    return statement;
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

// Another target's entries are given in one row.
Json unit_matrix(const Scheme& scheme, std::size_t factor, std::uint32_t index) {
    const std::uint32_t columns = scheme.tensor ? scheme.entries(factor) : scheme.shape.columns(factor);
    std::vector rows(scheme.entries(factor) / columns, std::vector<Rational>(columns));
    rows[index / columns][index % columns] = 1;
    return Json::list_of(
        rows, [](const auto& row) { return Json::list_of(row, exact); }, one_a_line);
}

// Equation (u, v, w) is entry w of the result, for the matrices whose only 1 is at u and at v.
Json refutation_of(const Subject& subject) {
    const std::set<Equation>& failing = subject.result.evidence->finding.residual.first;
    require(!failing.empty(), "a failing equation is listed");
    const Equation& equation = *failing.begin();
    return JsonObject()
        .add("equation", Json::list_of(equation))
        .add("a", unit_matrix(subject.scheme, factor_u, equation[factor_u]))
        .add("b", unit_matrix(subject.scheme, factor_v, equation[factor_v]))
        .block();
}

// The digest is that of the listed products, so a certificate that has other parts too has none.
JsonObject head_of(const Subject& subject, int version, const JsonObject& statement,
                   const std::string& digest = "") {
    return JsonObject()
        .add("certificate", "matrix multiplication scheme")
        .add("version", version)
        .add("statement", statement.block())
        .add_unless_empty("digest", digest)
        .add("provenance", provenance_of(subject));
}

std::string text_of(const JsonObject& certificate) {
    return certificate.block().text() + "\n";
}

// A sign or a number, or the coefficients of a polynomial in X. Only "1" and "-1" are no scalings.
Json weight_of(const Program& program, Program::Weight weight, const Ring& ring) {
    const Scalar scalar =
        ring.is_number_field() ? reduced(program.weights[weight], ring) : program.weights[weight];
    std::vector<Rational> coefficients(scalar.largest_power() + 1);
    for (const Term& term : scalar)
        coefficients[term.power] = term.coefficient;
    const bool is_sign = weight == Program::plus || weight == Program::minus;
    return coefficients.size() == 1 && is_sign == abs(coefficients[0]).is_one()
               ? exact(coefficients[0])
               : Json::list_of(coefficients, exact, Json::Layout::tight);
}

Json step_of(const Program& program, const Program::Step& step, const Ring& ring) {
    constexpr Json::Layout tight = Json::Layout::tight;
    const std::span operands = program.operands_of(step);
    if (step.kind == Program::Step::Kind::input)
        return Json::list({step.depends_on == Program::of_a ? "a" : "b", step.entry}, tight);
    if (step.kind == Program::Step::Kind::product)
        return Json::list({"product", operands[0].value, operands[1].value}, tight);
    const auto term = [&](const Program::Operand& operand) {
        return Json::list({operand.value, weight_of(program, operand.weight, ring)}, tight);
    };
    return Json::list({"sum", Json::list_of(operands, term, tight)}, tight);
}

Json polynomial_of(const Multivariate& polynomial) {
    const auto term = [](const auto& one) {
        return Json::list({exact(one.second), Json::list_of(one.first, Json::Layout::tight)},
                          Json::Layout::tight);
    };
    return Json::list_of(polynomial.terms(), term, Json::Layout::tight);
}

Json polynomial_form(const std::map<Exponents, LinearForm>& parts, const Multivariate& scale) {
    std::vector<Json> terms;
    for (const auto& [monomial, form] : parts)
        for (const auto& [exponents, number] : (scale * Multivariate(scale.variables(), monomial)).terms())
            for (const Term& term : form)
                terms.push_back(Json::list({term.index, exact(number * term.coefficient),
                                            Json::list_of(exponents, Json::Layout::tight)},
                                           Json::Layout::tight));
    return Json::list(terms, Json::Layout::tight);
}

} // namespace

std::string json_certificate(const Subject& subject) {
    const Result& result = subject.result;
    JsonObject statement = statement_of(subject, to_string(result.verdict));
    if (result.error_order)
        statement.add("order", *result.error_order);
    const bool is_plain =
        !subject.scheme.tensor && (result.verdict == Verdict::valid || result.verdict == Verdict::invalid);
    JsonObject certificate = head_of(subject, is_plain ? 1 : 2, statement, result.digest);
    if (result.verdict == Verdict::invalid)
        certificate.add("refutation", refutation_of(subject));
    return text_of(certificate.add("products", products_of(subject.scheme)));
}

std::string json_certificate_of_program(const Subject& subject, const Program& program,
                                        const ProgramCounts& counts) {
    std::vector<Json> steps;
    steps.reserve(program.steps.size() + 1);
    for (const Program::Step& step : program.steps)
        steps.push_back(step_of(program, step, subject.ring));
    std::vector<std::size_t> results(subject.scheme.entries(factor_w), steps.size());
    for (const auto& [entry, value] : program.outputs)
        results[entry] = value;
    if (program.outputs.size() != results.size()) // the others are zero
        steps.push_back(step_of(program, {Program::Step::Kind::sum}, subject.ring));
    const Operations total = counts.total();
    return text_of(head_of(subject, 2,
                           statement_of(subject, "program")
                               .add("additions", total.additions)
                               .add("scalings", total.scalings))
                       .add("steps", Json::list(steps, one_a_line))
                       .add("results", Json::list_of(results)));
}

std::string json_certificate_of_family(const Subject& subject) {
    const Family& family = *subject.scheme.family;
    const Multivariate one(family.parameters, Rational(1));
    std::vector<Multivariate> divisors;
    std::vector<Json> products;
    for (const auto& [t, product] : family.products) {
        const auto& [scale, factors] = cleared(product, family.parameters);
        const auto divisor =
            std::find(divisors.begin(), divisors.end(), scale.denominator()) - divisors.begin();
        if (divisor == std::ssize(divisors))
            divisors.push_back(scale.denominator());
        products.push_back(
            Json::list({polynomial_form(factors[factor_u], one), polynomial_form(factors[factor_v], one),
                        polynomial_form(factors[factor_w], scale.numerator()), divisor}));
    }
    JsonObject statement = statement_of(subject, "family");
    statement.add("parameters", Json::list_of(family.parameters.names()))
        .add("divisors", Json::list_of(divisors, polynomial_of, one_a_line));
    return text_of(head_of(subject, 2, statement)
                       .add("products", products_of(canonical_form(plain_part(subject.scheme), subject.ring)))
                       .add("family", Json::list(products, one_a_line)));
}

std::string json_certificate_of_no_lift(const Subject& subject, const Obstruction& obstruction) {
    const auto weighted = [](const auto& term) {
        const auto [u, v, w] = term.first;
        return Json::list({u, v, w, term.second}, Json::Layout::tight);
    };
    return text_of(head_of(subject, 2, statement_of(subject, "no lift"), digest(subject.scheme, subject.ring))
                       .add("obstruction", Json::list_of(obstruction, weighted, one_a_line))
                       .add("products", products_of(subject.scheme)));
}

std::string json_certificate_of_equivalence(const Subject& subject, const Scheme& other,
                                            const Witness& witness) {
    const auto json_matrix = [](const Matrix& matrix) { return json_form(form_of(matrix.entries)); };
    const auto json_scalars = [](const std::array<Element, 3>& scalars) {
        return json_form(form_of(scalars));
    };
    return text_of(
        head_of(subject, 2, statement_of(subject, "equivalent"), digest(subject.scheme, subject.ring))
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
                              .block()));
}

} // namespace verifier
