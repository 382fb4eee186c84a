#include "verifier/cli/build_arguments.hpp"

#include "verifier/cli/command_line.hpp"
#include "verifier/cli/terminal.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/writers/write.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/support/strings.hpp"

namespace verifier {
namespace {

constexpr const char* footer = R"(Recipes, where A and B are recipes:
  7x7x7                      the best scheme that the planner finds
  FILE                       the scheme in a file; by itself, this converts it
  A + B, sum(A, B, n)        the sum along the dimension that differs, or along n, m or p
  A * B                      the Kronecker product
  divide(4,3)                Proposition 1 of Sedoglavic's paper, for 4 + 3
  divide(A, 2+3, 3+3, 1+4)   A on blocks of these sizes along n, m and p
  project(A, 9x9x9)          a smaller shape, in the bases that drop most products
  orient(A, 4x3x3)           the dimensions in another order; also rotate(A), transpose(A)
  round(FILE)                the exact scheme near a numerical solution
  lift(FILE)                 a scheme over Z or Q, from one modulo a prime
  substitute(FILE, s=2)      the member of a family with these values
  schoolbook(2x3x4)          also seed(3x3x6), hopcroft_kerr(2x7x8), strassen(1,1,1)

Exit codes:
  0   the scheme was built and verified
  1   a file is not valid or has no lift, or a row of the table is above the paper's rank
  2   the recipe cannot work or finds nothing, a file is unreadable, or a limit is passed

Examples:
  $ build-scheme 7x7x7 | verify-scheme -
  $ build-scheme --explain 'divide(4,3)'
  $ build-scheme '2x2x2 * 2x2x2' -o 4x4x4.json
  $ build-scheme 7x7x7 --using 4x4x4-48.mpl -o 7x7x7.scheme
  $ build-scheme found.exp -o found.mpl
  $ build-scheme --table --report markdown)";

void check_report(const BuildArguments& arguments) {
    const std::string& kind = arguments.report;
    if (arguments.table ? kind == "json" || kind == "html" : kind == "tsv" || kind == "markdown")
        throw InputError("--report " + kind + (arguments.table ? " is not for --table" : " needs --table"));
    if (arguments.explain && kind != "text")
        throw InputError("--explain is for the text report");
    for (const char* suffix : {".scheme", ".exp", ".m", ".mpl", ".json"})
        if (to_lower(arguments.output).ends_with(suffix) && suffix != "." + kind)
            throw InputError("--output is for the report; -o writes the scheme");
}

// Without -o the scheme goes to standard output, unless a report that was asked for goes there.
void choose_scheme_file(BuildArguments& arguments) {
    const bool taken = (arguments.explain || arguments.report != "text") && is_standard(arguments.output);
    if (arguments.scheme_file == "-" && taken)
        throw InputError("the scheme and the report cannot both go to standard output");
    if (arguments.scheme_file.empty() && !taken && arguments.output.empty() && arguments.certificate.empty())
        arguments.scheme_file = "-";
    if (!arguments.scheme_file.empty())
        check_output_suffix(arguments.scheme_file);
    if (same_file(arguments.certificate, arguments.scheme_file) ||
        same_file(arguments.certificate, arguments.output))
        throw InputError("the certificate needs a file of its own");
    if (same_file(arguments.output, arguments.scheme_file))
        throw InputError("the report needs a file of its own");
}

} // namespace

std::optional<BuildArguments> parse_build_arguments(int count, const char* const* words) {
    BuildArguments arguments;
    ConstructOptions& options = arguments.construct;
    options.check.jobs = available_cores();
    std::string ring;
    std::vector<std::string> allowed;

    CLI::App app("Construct or convert a fast matrix multiplication scheme, and verify it.", "build-scheme");
    app.footer(footer);
    app.get_formatter()->column_width(26);
    app.set_version_flag("--version", "build-scheme " FMM_VERSION, "Print the version and exit");
    const auto option = [&](const char* name, auto& value, const char* type, const std::string& help) {
        return app.add_option(name, value, help)->type_name(type);
    };
    auto* const recipe =
        option("RECIPE", arguments.recipe, "", "A shape, a file, or an expression: see below");
    auto* const scheme_file = option("-o", arguments.scheme_file, "FILE",
                                     "Write " + output_suffixes() + "; default: standard output");
    option("--using", options.offered, "FILE", "Offer these schemes as parts, in any orientation");
    const auto* const ring_option =
        option("--ring", ring, "R", "Use only parts that hold in Z, GF(p), Z/m, Q, Q(i) or Q[X]/(f)");
    auto* const explain = app.add_flag("--explain", arguments.explain,
                                       "Show the recipe tree, and check a division step by step");
    auto* const table =
        app.add_flag("--table", arguments.table, "Build and verify every row of the paper's table");
    option("--report", arguments.report, "KIND",
           "text (the default), json or html; for --table, tsv or markdown")
        ->check(CLI::IsMember({"text", "json", "html", "tsv", "markdown"}).description(""));
    option("--output", arguments.output, "FILE", "Write the report to a file");
    auto* const certificate =
        option("--certificate", arguments.certificate, "FILE", "Write a proof: .json, or .v for Coq");
    add_certify_option(app, arguments.proves, certificate);
    auto* const credit =
        option("--credit", arguments.credit, "TEXT", "Say in a .scheme file whose rank it is");
    add_format_option(app, options.read.format);
    add_target_option(app, options.read);
    app.add_flag("--transpose-c", options.read.transpose_c,
                 "Read the files' third factor the other way round");
    option("--allow", allowed, "VERDICTS", "Convert a file that is commutative and/or approximate")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember({"commutative", "approximate"}).description(""));
    option("--jobs", options.check.jobs, "N", "Threads; default: one for each core")
        ->check(CLI::Range(1, 1024).description(""));
    if (!parse_words(app, count, words))
        return std::nullopt;

    if (table->count() == 0 && recipe->count() == 0)
        throw InputError(options.offered.empty() ? "give a recipe, or --table (see --help)"
                                                 : "give the recipe before --using (see --help)");
    for (const CLI::Option* other :
         {recipe, scheme_file, explain, credit, app.get_option("--certify"), app.get_option("--target")})
        if (arguments.table && other->count() != 0)
            throw InputError("--table takes no " + other->get_name());
    if (arguments.table && !arguments.certificate.empty() &&
        certificate_kind(arguments.certificate) != CertificateKind::coq)
        throw InputError("the table's certificate is for Coq, so its name must end in .v");
    if (ring_option->count() != 0)
        options.ring = parse_ring(ring);
    options.allowed = allowed_by(allowed);
    check_report(arguments);
    choose_scheme_file(arguments);
    return arguments;
}

} // namespace verifier
