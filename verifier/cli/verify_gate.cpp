#include "verifier/cli/verify_gate.hpp"

#include "verifier/cli/terminal.hpp"
#include "verifier/gate/gate.hpp"
#include "verifier/gate/reports.hpp"
#include "verifier/support/escape.hpp"

#include <cstdio>
#include <cstdlib>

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
    const bool staged = std::getenv("GIT_INDEX_FILE") != nullptr;
    Progress progress("files");
    const Rulings rulings =
        judge_submissions({{arguments.paths, arguments.since, arguments.policy, staged, arguments.ignored},
                           arguments.verify,
                           arguments.shard,
                           arguments.certificates,
                           arguments.output,
                           [&](std::size_t done, std::size_t total) { progress.show(done, total); }});
    progress.clear();

    Output output(arguments.output);
    ReportOptions options = arguments.report_options;
    options.colour = output.takes_colour();
    output.write(report_of(arguments.report, rulings, options));
    output.finish();
    if (arguments.report == "json" && rulings.all.empty()) // the report is empty, so say why
        std::fputs((printable(conclusion_of(rulings)) + "\n").c_str(), stderr);
    return exit_code(rulings);
}

} // namespace verifier
