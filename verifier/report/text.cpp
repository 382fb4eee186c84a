#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"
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

std::string statement_of(const Result& result) {
    if (!result.shape || result.verdict == Verdict::error)
        return "";
    const std::string& source = result.ring_source;
    return fmt::format("{} in {} over {}{}", result.shape->to_string(), counted(result.rank, "product"),
                       result.ring_name,
                       source == "default"  ? ""
                       : source == "option" ? " (as asked)"
                       : source == "file"   ? " (as declared)"
                                            : " (from the " + source + ")");
}

std::string headline_of(const Result& result) {
    const std::string statement = statement_of(result);
    return statement.empty() ? result.message : statement + "; " + result.message;
}

std::vector<std::string> details_of(const Result& result, bool explain) {
    std::vector<std::string> lines;
    const Diagnosis& diagnosis = result.diagnosis;
    // A commutative or approximate scheme fails its equations by design.
    if (!diagnosis.equations.empty() && (explain || result.verdict == Verdict::invalid)) {
        for (const FailingEquation& equation : diagnosis.equations)
            lines.push_back(describe(equation, explain));
        const std::uint64_t more = result.failing_equations.value_or(0) - diagnosis.equations.size();
        if (more != 0)
            lines.push_back(fmt::format("and {} more{}", more, explain ? "" : " (--explain lists them)"));
        if (explain)
            lines.push_back("residual: " + diagnosis.residual_form + (more == 0 ? "" : " + ..."));
        lines.push_back("wrong entries of the result: " + first_of(diagnosis.wrong_entries, 16, explain));
    }
    for (const std::string& hint : diagnosis.hints)
        lines.push_back("hint: " + hint);
    for (const std::string& note : result.notes)
        lines.push_back("note: " + note);
    if (result.statistics)
        add_statistics(lines, *result.statistics, explain);
    return lines;
}

std::string text_report(const Result& result, const ReportOptions& options) {
    std::string verdict = to_string(result.verdict);
    if (options.colour)
        verdict = fmt::format("\x1B[1;{}m{}\x1B[0m",
                              result.verdict == Verdict::valid                                         ? 32
                              : result.verdict == Verdict::invalid || result.verdict == Verdict::error ? 31
                                                                                                       : 33,
                              verdict);
    std::string text = fmt::format(
        "{}: {}: {}\n",
        printable(result.place.to_string() + (result.name.empty() ? "" : "[" + result.name + "]")), verdict,
        printable(headline_of(result)));
    for (const std::string& line : details_of(result, options.explain))
        text += "  " + printable(line) + "\n";
    return text;
}

} // namespace verifier
