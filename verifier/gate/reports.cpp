#include "verifier/gate/reports.hpp"

#include "verifier/report/junit.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

// Programs read these words in the JSON report, so none is ever changed.
const char* word_for(Outcome outcome) {
    return std::array{"accepted", "warning", "rejected", "error"}.at(static_cast<std::size_t>(outcome));
}
const char* word_for(Standing standing) {
    return std::array{"record", "tie", "behind", "kept"}.at(static_cast<std::size_t>(standing));
}
const char* word_for(Reason reason) {
    return std::array{"",
                      "verdict",
                      "name",
                      "duplicate",
                      "ring",
                      "coefficients",
                      "improvement",
                      "certificate",
                      "record-lost",
                      "holder-removed",
                      "policy-changed",
                      "catalogue"}
        .at(static_cast<std::size_t>(reason));
}

std::string title_of(const Ruling& ruling) {
    return ruling.result ? ruling.result->title() : ruling.place.file;
}

// "file:line:column", and the scheme's name if it has one.
std::string location_of(const Ruling& ruling) {
    return ruling.place.to_string() +
           (ruling.result && !ruling.result->name.empty() ? "[" + ruling.result->name + "]" : "");
}

// "invalid: 2x2x2 in 7 products over Q; 2 of 64 equations fail"
std::string sentence_of(const Ruling& ruling) {
    if (!ruling.result || ruling.result->verdict == Verdict::error)
        return ruling.message;
    const Verdict verdict = ruling.result->verdict;
    return fmt::format("{}{}; {}", verdict == Verdict::valid ? "" : to_string(verdict) + std::string(": "),
                       statement_of(*ruling.result), ruling.message);
}

std::string line_of(const Ruling& ruling) {
    return fmt::format("{}: {}: {}", location_of(ruling), word_for(ruling.outcome), sentence_of(ruling));
}

std::vector<std::string> details_of(const Ruling& ruling, const ReportOptions& options) {
    return ruling.result ? details_of(*ruling.result, options.explain) : std::vector<std::string>();
}

std::string json_entry(const Entry& entry) {
    return fmt::format(R"({{"file": {}{}, "rank": {}}})", json_string(entry.file),
                       entry.name.empty() ? "" : ", \"name\": " + json_string(entry.name), entry.rank);
}

std::string json_gate(const Ruling& ruling) {
    std::string text = fmt::format(R"("outcome": "{}", "message": {})", word_for(ruling.outcome),
                                   json_string(ruling.message));
    if (ruling.reason != Reason::none)
        text += fmt::format(R"(, "reason": "{}")", word_for(ruling.reason));
    if (const std::optional<Placement>& placement = ruling.placement) {
        text += fmt::format(R"(, "standing": "{}", "ring": {})", word_for(placement->standing),
                            json_string(placement->ring.name()));
        if (placement->best)
            text += ", \"best\": " + json_entry(*placement->best);
    }
    if (ruling.same_as)
        text += ", \"same_as\": " + json_entry(*ruling.same_as);
    if (!ruling.certificate.empty())
        text += ", \"certificate\": " + json_string(ruling.certificate);
    return "{" + text + "}";
}

std::string records_table(const Rulings& rulings) {
    std::string rows;
    for (const Standing standing : {Standing::record, Standing::tie, Standing::behind, Standing::kept})
        for (const Ruling& ruling : rulings.all) {
            if (!ruling.entry || !ruling.placement || ruling.placement->standing != standing)
                continue;
            const std::optional<Entry>& best = ruling.placement->best;
            const std::string against = best ? fmt::format("{} in {}", best->rank, best->title())
                                        : standing == Standing::kept ? ruling.message
                                                                     : "none";
            rows += fmt::format("| {} | {} | {} | {} | {} | {} |\n", markdown_text(ruling.entry->title()),
                                ruling.entry->shape.to_string(), markdown_text(ruling.placement->ring.name()),
                                ruling.entry->rank,
                                standing == Standing::record && rulings.has_base ? "**new record**"
                                                                                 : word_for(standing),
                                markdown_text(against));
        }
    return rows.empty() ? ""
                        : "\n### Records\n\n| File | Shape | Ring | Rank | Standing | Against |\n"
                          "|---|---|---|--:|---|---|\n" +
                              rows;
}

} // namespace

int exit_code(const Rulings& rulings) {
    int code = 0;
    for (const Ruling& ruling : rulings.all)
        code = std::max(code, exit_code(ruling.outcome));
    return code;
}

std::string conclusion_of(const Rulings& rulings) {
    std::array<std::size_t, 4> by_outcome{};
    std::size_t schemes = 0;
    std::size_t records = 0;
    for (const Ruling& ruling : rulings.all) {
        ++by_outcome.at(static_cast<std::size_t>(ruling.outcome));
        schemes += ruling.result ? 1 : 0;
        records += ruling.placement && ruling.placement->standing == Standing::record ? 1 : 0;
    }
    const auto [accepted, warnings, rejected, errors] = by_outcome;
    std::vector<std::string> counts;
    const auto add = [&](std::size_t count, const std::string& text) {
        if (count != 0)
            counts.push_back(text);
    };
    add(accepted, fmt::format("{} accepted", accepted));
    add(records, counted(records, "record"));
    add(rejected, fmt::format("{} rejected", rejected));
    add(errors, counted(errors, "error"));
    add(warnings, counted(warnings, "warning"));
    add(rulings.skipped.size(), counted(rulings.skipped.size(), "other file") + " skipped");
    return fmt::format("gate {}: {} in {}{}{}", exit_code(rulings) == 0 ? "passed" : "failed",
                       schemes == 0 ? "no scheme" : counted(schemes, "scheme"), rulings.subject,
                       counts.empty() ? "" : "; ", join(counts, ", "));
}

std::string text_report(const Rulings& rulings, const ReportOptions& options) {
    std::string text;
    for (const Ruling& ruling : rulings.all) {
        std::string outcome = word_for(ruling.outcome);
        if (options.colour)
            outcome =
                fmt::format("\x1B[1;{}m{}\x1B[0m",
                            std::array{32, 33, 31, 31}.at(static_cast<std::size_t>(ruling.outcome)), outcome);
        text += fmt::format("{}: {}: {}\n", printable(location_of(ruling)), outcome,
                            printable(sentence_of(ruling)));
        for (const std::string& line : details_of(ruling, options))
            text += "  " + printable(line) + "\n";
    }
    if (options.explain)
        for (const std::string& file : rulings.skipped)
            text += printable(file) + ": skipped: not a scheme\n";
    return text + printable(conclusion_of(rulings)) + "\n";
}

std::string json_report(const Rulings& rulings, const ReportOptions& options) {
    std::string text;
    for (const Ruling& ruling : rulings.all)
        text += fmt::format("{{{}, \"gate\": {}}}\n",
                            ruling.result ? json_members(*ruling.result, options.explain)
                                          : "\"file\": " + json_string(ruling.place.file),
                            json_gate(ruling));
    return text;
}

std::string github_report(const Rulings& rulings, const ReportOptions& options) {
    std::string text;
    for (const Ruling& ruling : rulings.all) {
        std::vector<std::string> lines = details_of(ruling, options);
        // Escaped here as well, so that a line break in a name does not become one in the annotation.
        lines.insert(lines.begin(), title_of(ruling) + ": " + sentence_of(ruling));
        std::transform(lines.begin(), lines.end(), lines.begin(), printable);
        const char* const level =
            std::array{"notice", "warning", "error", "error"}.at(static_cast<std::size_t>(ruling.outcome));
        text += github_annotation(level, ruling.place, word_for(ruling.outcome), lines);
    }
    return text + printable(conclusion_of(rulings)) + "\n";
}

std::string junit_report(const Rulings& rulings, const ReportOptions& options) {
    std::vector<JunitCase> cases;
    cases.reserve(rulings.all.size() + rulings.skipped.size() + 1);
    for (const Ruling& ruling : rulings.all)
        cases.push_back(
            {title_of(ruling) + (ruling.result ? "" : fmt::format(" ({})", word_for(ruling.reason))),
             static_cast<JunitCase::Outcome>(exit_code(ruling.outcome)), line_of(ruling),
             details_of(ruling, options)});
    if (cases.empty()) // some services take a suite with no test for a failure
        cases.push_back({"gate", JunitCase::Outcome::passed, conclusion_of(rulings)});
    for (const std::string& file : rulings.skipped)
        cases.push_back({file, JunitCase::Outcome::skipped, "not a scheme"});
    return junit_document("gate", cases);
}

std::string markdown_report(const Rulings& rulings, const ReportOptions& options) {
    std::string findings;
    for (const Ruling& ruling : rulings.all) {
        if (ruling.outcome == Outcome::accepted)
            continue;
        findings += fmt::format("- **{}** {}: {}\n", word_for(ruling.outcome),
                                markdown_text(location_of(ruling)), markdown_text(sentence_of(ruling)));
        for (const std::string& line : details_of(ruling, options))
            findings += "  - " + markdown_text(line) + "\n";
    }
    return "**" + markdown_text(conclusion_of(rulings)) + "**\n" + (findings.empty() ? "" : "\n" + findings) +
           records_table(rulings);
}

} // namespace verifier
