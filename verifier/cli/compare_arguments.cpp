#include "verifier/cli/compare_arguments.hpp"

#include "verifier/cli/command_line.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/parallel.hpp"

namespace verifier {
namespace {

constexpr const char* compare_footer = R"(Exit codes:
  0   all the schemes are equivalent
  1   it is proved that they are not
  2   undecided, or a file is not a valid scheme

Examples:
  $ compare-schemes found.exp schemes/3x3x3-23.scheme
  $ compare-schemes strassen.txt winograd.txt --certificate same.json
  $ compare-schemes --report json finds/ > classes.jsonl)";

} // namespace

std::optional<CompareArguments> parse_compare_arguments(int count, const char* const* words) {
    CompareArguments arguments;
    arguments.verify.check.jobs = available_cores();
    std::string ring;

    CLI::App app("Decide whether matrix multiplication schemes are the same in other bases.",
                 "compare-schemes");
    app.footer(compare_footer);
    app.get_formatter()->column_width(26);
    app.set_version_flag("--version", "compare-schemes " FMM_VERSION, "Print the version and exit");
    app.add_option("PATH", arguments.paths, "Files, folders (recursively), or - for standard input")
        ->required()
        ->type_name("");
    const auto* const ring_option =
        app.add_option("--ring", ring, "Q, GF(p), Q(i) or Q[X]/(f); default: the least that holds them all")
            ->type_name("R");
    add_format_option(app, arguments.verify.read.format);
    app.add_flag("--transpose-c", arguments.verify.read.transpose_c,
                 "Read the third factor the other way round");
    app.add_option("--ignore", arguments.ignored,
                   "Leave out the files in folders that match; may be repeated")
        ->allow_extra_args(false)
        ->type_name("PATTERN");
    app.add_option("--budget", arguments.budget, "Steps after which a pair is undecided; default: 10^11")
        ->check(CLI::PositiveNumber.description(""))
        ->type_name("N");
    app.add_option("--report", arguments.report, "text (the default), json or html")
        ->check(CLI::IsMember({"text", "json", "html"}).description(""))
        ->type_name("KIND");
    app.add_option("--output", arguments.output, "Write the report to a file")->type_name("FILE");
    app.add_option("--certificate", arguments.certificate, "Write the proof that two are equivalent: .json")
        ->type_name("FILE");
    app.add_option("--jobs", arguments.verify.check.jobs, "Threads; default: one for each core")
        ->check(CLI::Range(1, 1024).description(""))
        ->type_name("N");
    if (!parse_words(app, count, words))
        return std::nullopt;
    if (ring_option->count() != 0)
        arguments.verify.read.ring = parse_ring(ring);
    if (!arguments.certificate.empty() && !arguments.certificate.ends_with(".json"))
        throw InputError("a certificate of equivalence is JSON, and its name must end in .json",
                         {arguments.certificate});
    return arguments;
}

} // namespace verifier
