// One object a line. Programs read these fields, so none is ever removed or changed in meaning.
#include "verifier/report/report.hpp"
#include "verifier/scheme/family.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

Json json_line(std::size_t line) {
    return line == 0 ? Json() : Json(line);
}

Json json_equation(const FailingEquation& equation) {
    const auto part = [](const FailingEquation::Part& one) {
        return JsonObject()
            .add("product", one.product)
            .add("line", json_line(one.line))
            .add("value", one.value)
            .line();
    };
    return JsonObject()
        .add("entries", equation.entries)
        .add("expected", equation.expected)
        .add("found", equation.found)
        .add("products", Json::list_of(equation.parts, part))
        .line();
}

Json json_claim(const TestedClaim& claim) {
    return JsonObject()
        .add("claim", claim.what)
        .add("result", to_string(claim.truth))
        .add_unless_empty("why", claim.why)
        .add("line", json_line(claim.place.line))
        .line();
}

JsonObject json_operations(const Operations& operations) {
    return JsonObject()
        .add("additions", operations.additions)
        .add("scalings", operations.scalings)
        .add("negations", operations.negations);
}

JsonObject json_operations(const OperationsByPart& parts) {
    JsonObject object = json_operations(parts.total());
    for (const std::size_t factor : all_factors)
        object.add(std::array{"a", "b", "result"}[factor], json_operations(parts.of_factor[factor]).line());
    return object;
}

Json json_statistics(const Statistics& figures, const Result& result) {
    const std::optional<Stability>& stability = figures.stability;
    JsonObject object;
    object.add("additions", figures.additions)
        .add("coefficients", Json::list_of(figures.coefficients))
        .add("exponent", figures.exponent ? Json::number(fmt::format("{:.5f}", *figures.exponent)) : Json())
        .add("type", figures.type.empty() ? Json() : figures.type)
        .add("nonzeros", figures.nonzeros)
        .add("gamma2", stability ? Json::approximately(stability->gamma2) : Json())
        .add("prefactor", stability ? stability->prefactor : Json())
        .add("stability", stability ? Json::approximately(stability->factor) : Json())
        .add("approximate", Json::list({"exponent", "gamma2", "stability"}));
    if (const std::optional<ProgramCounts>& program = result.program) {
        object.add("program",
                   json_operations(program->core)
                       .add("leading_coefficient",
                            program->leading_coefficient ? program->leading_coefficient->to_string() : Json())
                       .add("dead_steps", Json::list_of(program->dead_steps))
                       .add("digest", result.program_digest)
                       .line());
        if (program->basis_change)
            object.add("basis_change", json_operations(*program->basis_change).line());
    }
    return object.line();
}

} // namespace

JsonObject json_object(const Result& result, bool explain) {
    const std::optional<Target>& target = result.target;
    JsonObject object;
    object.add("file", result.file)
        .add_unless_empty("name", result.name)
        .add("verdict", to_string(result.verdict))
        .add("shape", target && !target->tensor
                          ? Json::list({target->shape.n, target->shape.m, target->shape.p})
                          : Json())
        .add("rank", target ? result.rank : Json())
        .add("ring", target ? result.ring_name : Json())
        .add("failing_equations", result.failing_equations)
        .add("digest", result.digest.empty() ? Json() : result.digest)
        .add("message", result.message)
        .add("hints", Json::list_of(result.diagnosis.hints));
    if (target && target->tensor)
        object.add("target", target->to_string());
    if (result.family)
        object.add("parameters", Json::list_of(result.family->parameters.names()))
            .add("nonzero",
                 Json::list_of(result.family->nonzero, [](const Multivariate& f) { return f.to_string(); }));
    if (result.place.line != 0 || result.place.file != result.file)
        object.add_unless_empty("location", result.place.to_string());
    if (result.place.line != 0)
        object.add("line", result.place.line);
    if (result.place.column != 0)
        object.add("column", result.place.column);
    object.add_unless_empty("format", result.format)
        .add_unless_empty("convention", !target                   ? ""
                                        : result.third_transposed ? "C^T"
                                                                  : "C")
        .add_unless_empty("ring_source", result.ring_source)
        .add_unless_empty("engine", result.engine ? to_string(*result.engine) : "")
        .add_unless_empty("holds_in", result.holds_in);
    if (result.error_order)
        object.add("error_order", *result.error_order);
    if (!result.diagnosis.equations.empty())
        object.add("equations", Json::list_of(result.diagnosis.equations, json_equation))
            .add("wrong_entries", Json::list_of(result.diagnosis.wrong_entries))
            .add_unless_empty("residual", explain ? result.diagnosis.residual_form : "");
    if (const std::optional<ErrorSizes>& sizes = result.diagnosis.error_sizes)
        object.add("largest_error", Json::approximately(sizes->largest))
            .add("largest_error_at", sizes->entries)
            .add("rms_error", Json::approximately(sizes->root_mean_square))
            .add("largest_coefficient", Json::approximately(sizes->largest_coefficient));
    if (const std::vector<std::string> notes = notes_of(result); !notes.empty())
        object.add("notes", Json::list_of(notes));
    if (!result.claims.empty())
        object.add("claims", Json::list_of(result.claims, json_claim));
    if (!result.unread.empty())
        object.add(
            "unread", Json::list_of(result.unread, [](const Unread& part) {
                return JsonObject().add("what", part.what).add("line", json_line(part.place.line)).line();
            }));
    if (const std::optional<ListedRank>& listed = result.best_known)
        object.add("best_known", JsonObject()
                                     .add("rank", listed->rank)
                                     .add("source", listed->source)
                                     .add("date", listed->date.empty() ? Json() : listed->date)
                                     .add("ring", listed->ring.empty() ? Json() : listed->ring)
                                     .line());
    if (result.statistics)
        object.add("stats", json_statistics(*result.statistics, result));
    return object.add_unless_empty("scheme", result.understood);
}

std::string json_report(const Result& result, const ReportOptions& options) {
    return json_object(result, options.explain).line().text() + "\n";
}

} // namespace verifier
