#include "verifier/gate/reports.hpp"

#include "verifier/report/cutting.hpp"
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
                      "catalogue",
                      "twin",
                      "novelty"}
        .at(static_cast<std::size_t>(reason));
}

// "invalid: 2x2x2 in 7 products over Q; 2 of 64 equations fail"
std::string sentence_of(const Ruling& ruling) {
    if (!ruling.result || ruling.result->verdict == Verdict::error)
        return ruling.message;
    const Verdict verdict = ruling.result->verdict;
    return fmt::format("{}{}; {}", verdict == Verdict::valid ? "" : to_string(verdict) + std::string(": "),
                       statement_of(*ruling.result), ruling.message);
}

Item item_of(const Ruling& ruling, const ReportOptions& options) {
    Item item = ruling.result ? item_of(*ruling.result, options) : Item{ruling.place.file};
    item.place = ruling.place;
    item.word = word_for(ruling.outcome);
    item.sentence = sentence_of(ruling);
    item.exit_code = exit_code(ruling.outcome);
    item.tone = item.exit_code != 0                  ? Item::Tone::bad
                : ruling.outcome == Outcome::warning ? Item::Tone::warning
                                                     : Item::Tone::good;
    return item;
}

Json json_entry(const Entry& entry) {
    return JsonObject()
        .add("file", entry.file)
        .add_unless_empty("name", entry.name)
        .add("rank", entry.rank)
        .line();
}

Json json_gate(const Ruling& ruling) {
    JsonObject gate;
    gate.add("outcome", word_for(ruling.outcome))
        .add("message", ruling.message)
        .add_unless_empty("reason", word_for(ruling.reason));
    if (const std::optional<Placement>& placement = ruling.placement) {
        gate.add("standing", word_for(placement->standing)).add("ring", placement->ring.name());
        if (placement->best)
            gate.add("best", json_entry(*placement->best));
        gate.add("records",
                 Json::list_of(placement->records, [](const auto& record) { return record.first; }));
    }
    if (ruling.same_as)
        gate.add("same_as", json_entry(*ruling.same_as));
    return gate.add_unless_empty("certificate", ruling.certificate).line();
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
            std::string word =
                standing == Standing::record && rulings.has_base ? "**new record**" : word_for(standing);
            for (const auto& [kind, words] : ruling.placement->records)
                word += kind == "rank" ? "" : "; " + markdown_text(words);
            rows += fmt::format("| {} | {} | {} | {} | {} | {} |\n", markdown_text(ruling.entry->title()),
                                markdown_text(ruling.entry->target.to_string()),
                                markdown_text(ruling.placement->ring.name()), ruling.entry->rank, word,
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
        records += ruling.placement && !ruling.placement->records.empty() ? 1 : 0;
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
    for (const Ruling& ruling : rulings.all)
        text += text_report(item_of(ruling, options), options.colour);
    if (options.explain)
        for (const std::string& file : rulings.skipped)
            text += printable(file) + ": skipped: not a scheme\n";
    return text + printable(conclusion_of(rulings)) + "\n";
}

std::string json_report(const Rulings& rulings, const ReportOptions& options) {
    std::string text;
    for (const Ruling& ruling : rulings.all) {
        JsonObject object = ruling.result ? json_object(*ruling.result, options.explain)
                                          : JsonObject().add("file", ruling.place.file);
        text += object.add("gate", json_gate(ruling)).line().text() + "\n";
    }
    return text;
}

std::string github_report(const Rulings& rulings, const ReportOptions& options) {
    std::vector<Item> items;
    items.reserve(rulings.all.size());
    for (const Ruling& ruling : rulings.all)
        items.push_back(item_of(ruling, options));
    return github_report(items) + printable(conclusion_of(rulings)) + "\n";
}

std::string junit_report(const Rulings& rulings, const ReportOptions& options) {
    std::vector<Item> items;
    for (const Ruling& ruling : rulings.all)
        items.emplace_back(item_of(ruling, options)).title +=
            ruling.result ? "" : fmt::format(" ({})", word_for(ruling.reason));
    if (items.empty()) // some services take a suite with no test for a failure
        items.push_back({.title = "gate", .sentence = conclusion_of(rulings)});
    return junit_report("gate", items, rulings.skipped);
}

std::string markdown_report(const Rulings& rulings, const ReportOptions& options) {
    std::array<std::string, 2> failures_and_warnings;
    for (const Ruling& ruling : rulings.all) {
        const Item item = item_of(ruling, options);
        const auto is_untested = [](const std::string& line) { return line.starts_with("untested:"); };
        if (ruling.outcome == Outcome::accepted &&
            std::none_of(item.details.begin(), item.details.end(), is_untested))
            continue;
        std::string& text = failures_and_warnings[item.exit_code != 0 ? 0 : 1];
        text += fmt::format("- **{}** {}: {}\n", item.word, markdown_text(item.location()),
                            markdown_text(item.sentence));
        for (const std::string& line : item.details)
            text += "  - " + markdown_text(line) + "\n";
    }
    const std::string findings = failures_and_warnings[0] + failures_and_warnings[1];
    return cut_to_fit("**" + markdown_text(conclusion_of(rulings)) + "**\n" +
                      (findings.empty() ? "" : "\n" + findings) + records_table(rulings));
}

} // namespace verifier
