#include "verifier/cli/verify_reporter.hpp"

#include "verifier/report/html.hpp"
#include "verifier/support/escape.hpp"

#include <algorithm>

namespace verifier {

Reporter::Reporter(const VerifyArguments& arguments)
    : kind_(arguments.report), options_(arguments.report_options), output_(arguments.output) {
    options_.colour = output_.takes_colour();
}

void Reporter::add(Result result) {
    summary.add(result);
    exit_code_ = std::max(exit_code_, exit_code(result.verdict, options_.allowed));
    if (kind_ == "text")
        output_.write(text_report(result, options_));
    else if (kind_ == "json")
        output_.write(json_report(result, options_));
    else
        results_.push_back(std::move(result));
}

int Reporter::finish() {
    std::sort(summary.skipped.begin(), summary.skipped.end());
    if (kind_ == "text" && options_.explain)
        for (const std::string& file : summary.skipped)
            output_.write(printable(file) + ": skipped: not a scheme\n");
    if (kind_ == "github")
        output_.write(github_report(results_, options_));
    const bool needs_summary = summary.schemes() != 1 || !summary.skipped.empty();
    if ((kind_ == "text" || kind_ == "github") && needs_summary)
        output_.write(summary.to_string() + "\n");
    else if (kind_ == "junit")
        output_.write(junit_report(results_, summary, options_));
    else if (kind_ == "markdown")
        output_.write(markdown_report(results_, summary, options_));
    else if (kind_ == "html")
        output_.write(needs_summary ? html_report(results_, summary) : html_report(results_[0], nullptr));
    output_.finish();
    return exit_code_;
}

} // namespace verifier
