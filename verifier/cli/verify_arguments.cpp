#include "verifier/cli/verify_arguments.hpp"

#include "verifier/cli/command_line.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/files.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/support/strings.hpp"

#include <filesystem>

namespace verifier {
namespace {

constexpr const char* verify_footer = R"(Verdicts and exit codes:
  valid         0   the identity holds over the ring, and the file's claims are true
  invalid       1   it does not hold, or a claim is false
  commutative   1   right only if entries commute
  approximate   1   right only in the limit x -> 0
  error         2   no verdict: unreadable, ambiguous, past a limit, or no scheme found

Examples:
  $ verify-scheme schemes/7x7x7-250.scheme
  $ verify-scheme --ring 'GF(2)' --explain found.exp
  $ verify-scheme --report json catalogue/ > results.jsonl
  $ verify-scheme schemes/9x9x9-520.scheme --certificate proof.v
  $ verify-scheme --gate --since origin/main schemes)";

constexpr std::size_t equations_to_explain = 10'000;

} // namespace

std::optional<VerifyArguments> parse_verify_arguments(int count, const char* const* words) {
    VerifyArguments arguments;
    std::string ring;
    std::string engine = "brent";
    std::string shard = "1/1";
    std::string since;
    std::vector<std::string> allowed;
    std::vector<std::string> records;
    unsigned jobs = available_cores();

    CLI::App app("Decide exactly whether fast matrix multiplication schemes are right.", "verify-scheme");
    app.footer(verify_footer);
    app.get_formatter()->column_width(26);
    // Not CLI11's own list of choices, which is too wide for the help's first column.
    const auto one_of = [](const std::vector<std::string>& choices) {
        return CLI::IsMember(choices).description("");
    };
    app.set_version_flag("--version", "verify-scheme " FMM_VERSION, "Print the version and exit");
    app.add_option("PATH", arguments.paths, "Files, folders (recursively), or - for standard input")
        ->required()
        ->type_name("");
    const auto* const ring_option =
        app.add_option("--ring", ring,
                       "Q, Z, GF(p), Z/m, Q(i) or Q[X]/(f); default: from the file or its name")
            ->type_name("R");
    add_target_option(app, arguments.verify.read);
    app.add_option("--engine", engine, "brent (the default), symbolic or both")
        ->check(one_of({"brent", "symbolic", "both"}))
        ->type_name("ENGINE");
    add_format_option(app, arguments.verify.read.format);
    app.add_flag("--transpose-c", arguments.verify.read.transpose_c,
                 "Read the third factor the other way round");
    app.add_option("--allow", allowed, "Let commutative and/or approximate exit 0")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(one_of({"commutative", "approximate"}))
        ->type_name("VERDICTS");
    app.add_flag("--explain", arguments.report_options.explain,
                 "List the failing equations in full, and the residual form");
    app.add_flag("--stats", arguments.verify.statistics,
                 "Add operations, coefficients, exponent, type and stability");
    app.add_flag("--show", arguments.verify.show, "Print what was understood, and what was left unread");
    app.add_option("--ignore", arguments.ignored,
                   "Leave out the files in folders that match; may be repeated")
        ->allow_extra_args(false)
        ->type_name("PATTERN");
    app.add_option("--report", arguments.report, "text (the default), json, junit, github, markdown or html")
        ->check(one_of({"text", "json", "junit", "github", "markdown", "html"}))
        ->type_name("KIND");
    app.add_option("--output", arguments.output, "Write the report to a file")->type_name("FILE");
    auto* const certificate =
        app.add_option("--certificate", arguments.certificate, "Write a proof: .json, or .v for Coq")
            ->type_name("FILE");
    add_certify_option(app, arguments.proves, certificate);
    auto* const gate =
        app.add_flag("--gate", arguments.gate, "Judge the submissions in a git repository's folder");
    gate->excludes(certificate);
    const auto* const since_option =
        app.add_option("--since", since, "Judge only what changed since the merge base with REV")
            ->needs(gate)
            ->type_name("REV");
    app.add_option("--policy", arguments.policy, "The gate's rules, in TOML")->needs(gate)->type_name("FILE");
    app.add_option("--certificates", arguments.certificates, "Keep a certificate for each accepted scheme")
        ->needs(gate)
        ->type_name("DIR");
    auto* const staged =
        app.add_flag("--staged", arguments.staged, "Judge git's index, and not the working tree")
            ->needs(gate);
    app.add_option("--summary", arguments.summary, "Also add the gate's Markdown report to the end of a file")
        ->needs(gate)
        ->type_name("FILE");
    app.add_option("--junit", arguments.junit, "Also write the gate's JUnit report")
        ->needs(gate)
        ->type_name("FILE");
    app.add_flag("--suggest-policy", arguments.suggests_policy,
                 "Print the strictest policy that the folder passes")
        ->needs(gate)
        ->excludes("--since", "--policy", "--certificates", "--report", "--summary", "--junit")
        ->excludes(staged);
    app.add_option("--records", records, "Compare with this table of best known ranks; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    app.add_option("--jobs", jobs, "Threads; default: one for each core")
        ->check(CLI::Range(1, 1024).description(""))
        ->type_name("N");
    app.add_option("--shard", shard, "Take share I of N of the files, counting from 1")->type_name("I/N");
    if (!parse_words(app, count, words))
        return std::nullopt;

    // FILE[NAME] is one scheme of a file of many.
    if (std::error_code missing; arguments.paths.size() == 1 && !arguments.gate &&
                                 !std::filesystem::exists(arguments.paths[0], missing)) {
        std::string& path = arguments.paths[0];
        if (const std::size_t open = path.rfind('[');
            open != std::string::npos && path.ends_with(']') &&
            std::filesystem::is_regular_file(path.substr(0, open), missing)) {
            arguments.verify.only = path.substr(open + 1, path.size() - open - 2);
            path.resize(open);
        }
    }
    if (ring_option->count() != 0)
        arguments.verify.read.ring = parse_ring(ring);
    if (since_option->count() != 0)
        arguments.since = since;
    if (arguments.verify.show && arguments.report != "text" && arguments.report != "json")
        throw InputError("--show is for the text and json reports");
    if (!records.empty()) {
        const auto tables = std::make_shared<Records>();
        for (const std::string& path : records)
            tables->add_file(path, read_bytes(path));
        arguments.verify.records = tables;
    }
    if (arguments.suggests_policy && shard != "1/1")
        throw InputError("--suggest-policy needs the whole folder, and not a share of it");
    arguments.verify.remarks_on_name = !arguments.gate;
    arguments.shard = Shard::parse(shard);
    CheckOptions& check = arguments.verify.check;
    check.engine = engine == "brent" ? Engine::brent : engine == "symbolic" ? Engine::symbolic : Engine::both;
    check.jobs = jobs;
    if (arguments.report_options.explain)
        check.equations_to_list = equations_to_explain;
    arguments.report_options.allowed = allowed_by(allowed);
    return arguments;
}

} // namespace verifier
