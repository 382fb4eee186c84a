#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {

std::string github_annotation(std::string_view level, const Place& place, std::string_view title,
                              const std::vector<std::string>& lines) {
    std::string text = fmt::format("::{} ", level);
    if (!place.file.empty())
        text += "file=" + github_property(place.file) + ",";
    if (place.line != 0)
        text += fmt::format("line={},", place.line);
    if (place.column != 0)
        text += fmt::format("col={},", place.column);
    return text + "title=" + github_property(title) + "::" + github_message(join(lines, "\n")) + "\n";
}

std::string github_report(const Result& result, const ReportOptions& options) {
    std::vector<std::string> lines = details_of(result, options.explain);
    lines.insert(lines.begin(), result.title() + ": " + headline_of(result));
    return github_annotation(exit_code(result.verdict, options.allowed) == 0 ? "notice" : "error",
                             result.place, to_string(result.verdict), lines);
}

} // namespace verifier
