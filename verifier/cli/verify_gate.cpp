#include "verifier/cli/verify_gate.hpp"

#include "verifier/cli/terminal.hpp"
#include "verifier/gate/gate.hpp"
#include "verifier/gate/reports.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/files.hpp"

#include <cstdlib>
#include <filesystem>

namespace verifier {
namespace {

void refuse_what_does_not_apply(const VerifyArguments& arguments) {
    const Allowed& allowed = arguments.report_options.allowed;
    if (allowed.commutative || allowed.approximate)
        throw InputError("--allow does not go with --gate, which accepts valid schemes only");
    if (arguments.verify.read.ring)
        throw InputError("--ring does not go with --gate, which tests the ring that each file claims: to "
                         "accept some rings only, list them in a policy");
    if (arguments.verify.show)
        throw InputError("--show does not go with --gate");
    if (arguments.report == "html")
        throw InputError("--gate has no html report: use markdown, text, json, junit or github");
}

void append_to(const std::string& path, const std::string& text) {
    std::error_code missing;
    write_atomically(path, (std::filesystem::is_regular_file(path, missing) ? read_bytes(path) : "") + text);
}

std::string report_of(const std::string& kind, const Rulings& rulings, const ReportOptions& options) {
    return kind == "json"       ? json_report(rulings, options)
           : kind == "github"   ? github_report(rulings, options)
           : kind == "junit"    ? junit_report(rulings, options)
           : kind == "markdown" ? markdown_report(rulings, options)
                                : text_report(rulings, options);
}

} // namespace

int run_gate(const VerifyArguments& arguments) {
    refuse_what_does_not_apply(arguments);
    // Git sets this for the hooks of a commit, and there it is the commit that is to be judged.
    const bool staged = arguments.staged || std::getenv("GIT_INDEX_FILE") != nullptr;
    Progress progress("files");
    const Rulings rulings =
        judge_submissions({{arguments.paths, arguments.since, arguments.policy, staged, arguments.ignored},
                           arguments.verify,
                           arguments.shard,
                           arguments.certificates,
                           {arguments.output, arguments.summary, arguments.junit},
                           arguments.suggests_policy,
                           [&](std::size_t done, std::size_t total) { progress.show(done, total); }});
    progress.clear();

    Output output(arguments.output);
    ReportOptions options = arguments.report_options;
    options.colour = output.takes_colour();
    output.write(arguments.suggests_policy ? rulings.suggested_policy
                                           : report_of(arguments.report, rulings, options));
    output.finish();
    if (!arguments.summary.empty())
        append_to(arguments.summary, markdown_report(rulings, arguments.report_options));
    if (!arguments.junit.empty())
        write_atomically(arguments.junit, junit_report(rulings, arguments.report_options));
    if (arguments.report == "json" && rulings.all.empty()) // the report is empty, so say why
        tell(printable(conclusion_of(rulings)) + "\n");
    return exit_code(rulings);
}

} // namespace verifier
