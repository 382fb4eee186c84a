#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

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
                            to_string(result.verdict), result.shape ? result.shape->to_string() : "",
                            result.shape ? std::to_string(result.rank) : "", markdown_text(result.ring_name),
                            markdown_text(where + result.message));
        const std::vector<std::string> details = details_of(result, options.explain);
        if (!details.empty())
            sections += "\n### " + markdown_text(result.title()) + "\n\n";
        for (const std::string& line : details)
            sections += "- " + markdown_text(line) + "\n";
    }
    return text + sections;
}

} // namespace verifier
