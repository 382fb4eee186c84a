// What every report says of a result.
#include "verifier/report/cutting.hpp"
#include "verifier/report/report.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <numeric>

namespace verifier {
namespace {

std::string first_of(std::vector<std::string> items, std::size_t most, bool explain) {
    const std::size_t count = items.size();
    if (explain || count <= most)
        return join(items, ", ");
    items.resize(most);
    return fmt::format("{} and {} more", join(items, ", "), count - most);
}

std::string describe(const FailingEquation& equation, bool explain) {
    std::vector<std::string> parts;
    for (const auto& [product, line, value] : equation.parts)
        parts.push_back(fmt::format("{}{}{}", product, line == 0 ? "" : fmt::format(" (line {})", line),
                                    explain ? " gives " + value : ""));
    constexpr std::size_t longest = 100;
    const std::string found = explain || equation.found.size() <= longest
                                  ? equation.found
                                  : equation.found.substr(0, longest) + "...";
    const char* const noun = parts.size() == 1 ? "product " : "products ";
    return fmt::format("{}: expected {}, found {}; {}", equation.entries, equation.expected, found,
                       parts.empty() ? "no product has it"
                                     : (explain ? "" : "from ") + (noun + first_of(parts, 6, explain)));
}

void add_statistics(std::vector<std::string>& lines, const Statistics& figures, bool explain) {
    lines.push_back(fmt::format("naive additions: {}", figures.additions));
    lines.push_back("coefficients: " + first_of(figures.coefficients, 24, explain));
    if (figures.exponent)
        lines.push_back(fmt::format("exponent: {:.5f}", *figures.exponent));
    if (!figures.type.empty())
        lines.push_back("type: " + figures.type);
    lines.push_back(fmt::format("nonzeros: {}", figures.nonzeros));
    if (const std::optional<Stability>& stability = figures.stability) {
        lines.push_back(fmt::format("gamma2: about {:.7g}", stability->gamma2));
        lines.push_back(fmt::format("prefactor: {}", stability->prefactor));
        lines.push_back(fmt::format("stability factor: about {:.7g}", stability->factor));
    }
}

std::string additions_of(const ProgramCounts& program) {
    const std::string core = counted(program.core.total().additions, "addition");
    return program.basis_change ? fmt::format("{} in the core and {} in the change of basis", core,
                                              program.basis_change->total().additions)
                                : core;
}

std::string describe(const OperationsByPart& parts) {
    std::vector<std::string> texts;
    for (const auto& [count, noun] : {std::pair{&Operations::additions, "addition"},
                                      {&Operations::scalings, "scaling"},
                                      {&Operations::negations, "negation"}}) {
        const auto& [a, b, result] = parts.of_factor;
        texts.push_back(counted(parts.total().*count, noun));
        if (parts.total().*count != 0)
            texts.back() +=
                fmt::format(" ({} on A, {} on B, {}{} on the result)", a.*count, b.*count,
                            parts.mixed.*count == 0 ? "" : fmt::format("{} on both, ", parts.mixed.*count),
                            result.*count);
    }
    return join(texts, ", ");
}

void add_program(std::vector<std::string>& lines, const ProgramCounts& program, const std::string& digest) {
    lines.push_back("program: " + describe(program.core));
    if (program.basis_change)
        lines.push_back("change of basis: " + describe(*program.basis_change));
    if (program.leading_coefficient)
        lines.push_back("leading coefficient: " + program.leading_coefficient->to_string());
    lines.push_back("digest of the program: " + digest);
}

// A verdict of invalid has no need of the other claims.
void add_untested(std::vector<std::string>& lines, const Result& result, bool explain) {
    std::vector<std::string> untested;
    for (const TestedClaim& claim : result.claims)
        if (claim.truth == TestedClaim::Truth::untested && result.verdict != Verdict::invalid)
            untested.push_back(claim.why.empty() ? claim.what
                                                 : "the claim " + claim.what + " (" + claim.why + ")");
    if (!untested.empty())
        lines.push_back("untested: " + first_of(untested, 24, explain));
    std::vector<std::string> unread;
    for (const Unread& part : result.unread)
        if (!part.is_routine && result.verdict != Verdict::invalid)
            unread.push_back(part.what);
    if (!unread.empty())
        lines.push_back("unread: " + first_of(unread, 4, explain));
}

} // namespace

std::size_t Summary::schemes() const {
    return std::accumulate(by_verdict.begin(), by_verdict.end(), std::size_t{0});
}

std::string Summary::to_string() const {
    std::vector<std::string> counts;
    for (std::size_t verdict = 0; verdict < by_verdict.size(); ++verdict)
        if (const std::size_t count = by_verdict[verdict]; count != 0)
            counts.push_back(
                static_cast<Verdict>(verdict) == Verdict::error
                    ? counted(count, "error")
                    : fmt::format("{} {}", count, verifier::to_string(static_cast<Verdict>(verdict))));
    return counted(schemes(), "scheme") + (counts.empty() ? "" : ": " + join(counts, ", ")) +
           (skipped.empty() ? "" : "; " + counted(skipped.size(), "other file") + " skipped");
}

std::string ring_of(const Result& result) {
    const std::string& source = result.ring_source;
    return result.ring_name + (source == "default"  ? ""
                               : source == "option" ? " (as asked)"
                               : source == "file"   ? " (as declared)"
                                                    : " (from the " + source + ")");
}

std::string statement_of(const Result& result) {
    if (!result.target || result.verdict == Verdict::error)
        return "";
    return fmt::format("{} in {} over {}{}", result.target->to_string(), counted(result.rank, "product"),
                       ring_of(result), result.program ? ", with " + additions_of(*result.program) : "");
}

std::string headline_of(const Result& result) {
    const std::string statement = statement_of(result);
    return statement.empty() ? result.message : statement + "; " + result.message;
}

std::vector<std::string> notes_of(const Result& result) {
    std::vector<std::string> notes = result.notes;
    if (!result.remark.empty())
        notes.push_back(result.remark);
    return notes;
}

std::vector<std::string> details_of(const Result& result, bool explain) {
    std::vector<std::string> lines;
    const Diagnosis& diagnosis = result.diagnosis;
    // A commutative or approximate scheme fails its equations by design.
    if (!diagnosis.equations.empty() && (explain || result.verdict == Verdict::invalid)) {
        for (const FailingEquation& equation : diagnosis.equations)
            lines.push_back(describe(equation, explain));
        const std::uint64_t more =
            result.failing_equations ? *result.failing_equations - diagnosis.equations.size() : 0;
        if (more != 0)
            lines.push_back(fmt::format("and {} more{}", more, explain ? "" : " (--explain lists them)"));
        if (explain)
            lines.push_back("residual: " + diagnosis.residual_form + (more == 0 ? "" : " + ..."));
        lines.push_back("wrong entries of the result: " + first_of(diagnosis.wrong_entries, 16, explain));
        // A few whole errors speak for themselves.
        if (const std::optional<ErrorSizes>& sizes = diagnosis.error_sizes;
            sizes && (more != 0 || sizes->largest < 1))
            lines.push_back(fmt::format(
                "largest error: about {:.3g}, at {}; root mean square: about {:.3g}; largest "
                "coefficient: about {:.3g}",
                sizes->largest, sizes->entries, sizes->root_mean_square, sizes->largest_coefficient));
    }
    for (const std::string& hint : diagnosis.hints)
        lines.push_back("hint: " + hint);
    for (const std::string& note : notes_of(result))
        lines.push_back("note: " + note);
    if (result.program && !result.program->dead_steps.empty())
        lines.push_back("dead steps, on which no result depends: " +
                        first_of(result.program->dead_steps, 8, explain));
    add_untested(lines, result, explain);
    if (result.statistics)
        add_statistics(lines, *result.statistics, explain);
    if (result.statistics && result.program)
        add_program(lines, *result.program, result.program_digest);
    if (result.statistics && result.best_known)
        lines.push_back("best listed rank: " + result.best_known->to_string());
    return lines;
}

Item item_of(const Result& result, const ReportOptions& options) {
    const Item::Tone tone = result.verdict == Verdict::valid               ? Item::Tone::good
                            : exit_code(result.verdict, {true, true}) == 0 ? Item::Tone::doubtful
                                                                           : Item::Tone::bad;
    return {result.title(),
            result.place,
            result.name,
            to_string(result.verdict),
            headline_of(result),
            details_of(result, options.explain),
            tone,
            exit_code(result.verdict, options.allowed)};
}

std::string text_report(const Result& result, const ReportOptions& options) {
    return text_report(item_of(result, options), options.colour) + understood_report(result);
}

namespace {

std::vector<Item> items_of(const std::vector<Result>& results, const ReportOptions& options) {
    std::vector<Item> items;
    items.reserve(results.size());
    for (const Result& result : results)
        items.push_back(item_of(result, options));
    return items;
}

} // namespace

std::string github_report(const std::vector<Result>& results, const ReportOptions& options) {
    return github_report(items_of(results, options));
}

std::string junit_report(const std::vector<Result>& results, const Summary& summary,
                         const ReportOptions& options) {
    return junit_report("verify-scheme", items_of(results, options), summary.skipped);
}

} // namespace verifier
