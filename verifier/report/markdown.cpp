#include "verifier/report/cutting.hpp"
#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {

std::string markdown_report(const std::vector<Result>& results, const Summary& summary,
                            const ReportOptions& options) {
    std::string text = "**" + summary.to_string() +
                       "**\n\n"
                       "| File | Verdict | Shape | Rank | Ring | Message |\n|---|---|---|--:|---|---|\n";
    std::string sections;
    for (const Result& result : results) {
        const std::string where = result.place.line == 0 ? "" : fmt::format("line {}: ", result.place.line);
        text += fmt::format("| {} | {} | {} | {} | {} | {} |\n", markdown_text(result.title()),
                            to_string(result.verdict),
                            result.target ? markdown_text(result.target->to_string()) : "",
                            result.target ? std::to_string(result.rank) : "", markdown_text(result.ring_name),
                            markdown_text(where + result.message));
        const std::vector<std::string> details = details_of(result, options.explain);
        if (!details.empty())
            sections += "\n### " + markdown_text(result.title()) + "\n\n";
        for (const std::string& line : details)
            sections += "- " + markdown_text(line) + "\n";
    }
    text += sections;
    const auto fails = [&](const Result& result) { return exit_code(result.verdict, options.allowed) != 0; };
    if (text.size() <= markdown_size || std::is_partitioned(results.begin(), results.end(), fails))
        return cut_to_fit(std::move(text));
    std::vector<Result> failures_first = results;
    std::stable_partition(failures_first.begin(), failures_first.end(), fails);
    return markdown_report(failures_first, summary, options);
}

} // namespace verifier
