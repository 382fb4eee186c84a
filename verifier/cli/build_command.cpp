#include "verifier/certificate/certificate.hpp"
#include "verifier/cli/build_arguments.hpp"
#include "verifier/cli/commands.hpp"
#include "verifier/cli/terminal.hpp"
#include "verifier/construct/planner/table.hpp"
#include "verifier/construct/recipe/explain.hpp"
#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/construct/written.hpp"
#include "verifier/report/html.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/files.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

namespace verifier {
namespace {

void tell_notes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes)
        tell("note: " + printable(note) + "\n");
}

void write_all(const std::string& path, const std::string& text) {
    Output output(path);
    output.write(text);
    output.finish();
}

std::string shell_word(const std::string& word) {
    const auto is_plain = [](char c) { return is_name_character(c) || c == '/' || c == '.' || c == '-'; };
    if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain))
        return word;
    std::string text = "'";
    for (const char c : word)
        text += c == '\'' ? "'\\''" : std::string(1, c);
    return text + "'";
}

// The command that writes the same scheme again.
std::string command_for(const BuildArguments& arguments) {
    const ConstructOptions& options = arguments.construct;
    std::string command = "build-scheme " + shell_word(arguments.recipe);
    const auto add = [&](const char* option, const std::string& value) {
        if (!value.empty())
            command += fmt::format(" {} {}", option, shell_word(value));
    };
    for (const std::string& path : options.offered)
        add("--using", path);
    add("--ring", options.ring ? options.ring->name() : "");
    add("--target", options.read.target ? options.read.target->to_string() : "");
    add("--from", options.read.format);
    command += options.read.transpose_c ? " --transpose-c" : "";
    add("--allow", options.allowed.commutative ? "commutative" : "");
    add("--allow", options.allowed.approximate ? "approximate" : "");
    add("--credit", arguments.credit);
    return command;
}

std::vector<std::string> comments_for(const BuildArguments& arguments, const Scheme& scheme) {
    std::vector<std::string> lines{
        fmt::format("{} in {}.", scheme.target().to_string(), counted(scheme.rank(), "product"))};
    if (!arguments.credit.empty())
        lines.push_back("Rank: " + arguments.credit + ".");
    lines.push_back("Made by: " + command_for(arguments));
    return lines;
}

// A file's name by itself needs no quotes, whatever it holds. A shape is a shape even if a file has its name.
std::string recipe_text(const std::string& argument) {
    std::error_code missing;
    return !is_numeric(argument) && std::filesystem::exists(argument, missing) ? file_recipe(argument)
                                                                               : argument;
}

int make_table(BuildArguments arguments) {
    Progress progress("rows");
    arguments.construct.check.progress = [&](std::size_t done, std::size_t all) { progress.show(done, all); };
    const Table table = build_table(arguments.construct);
    progress.clear();
    tell_notes(table.notes);
    if (!arguments.certificate.empty()) {
        std::vector<RecipeInRing> rows;
        rows.reserve(table.rows.size());
        for (const TableRow& row : table.rows)
            rows.push_back({row.recipe, row.ring});
        write_certificate(arguments.certificate, certificate_of_table(rows));
    }
    write_all(arguments.output, table_text(table, arguments.report == "tsv"        ? TableFormat::tsv
                                                  : arguments.report == "markdown" ? TableFormat::markdown
                                                                                   : TableFormat::text));
    return table.rows_above_the_paper() == 0 ? 0 : 1;
}

Construction constructed(const BuildArguments& arguments) {
    Progress progress("steps");
    ConstructOptions options = arguments.construct;
    options.check.progress = [&](std::size_t done, std::size_t total) { progress.show(done, total); };
    return construct(recipe_text(arguments.recipe), options);
}

int refute(const BuildArguments& arguments, const NoLift& refusal, const std::vector<SourceFile>& sources) {
    tell(printable(refusal.place.to_string() + ": no lift: " + refusal.what()) + "\n");
    const auto& [result, scheme, obstruction] = *refusal.proof;
    if (!arguments.certificate.empty())
        write_certificate(arguments.certificate,
                          certificate_of_no_lift(certificate_kind(arguments.certificate), result, scheme,
                                                 obstruction, sources));
    return 1;
}

Written verified_text(const BuildArguments& arguments, const Construction& construction) {
    Progress progress("parts of the equations");
    VerifyOptions options{{}, arguments.construct.check};
    options.check.progress = [&](std::size_t done, std::size_t total) { progress.show(done, total); };
    options.evidence = options.statistics = arguments.report == "html";
    return written(construction, is_standard(arguments.scheme_file) ? "-" : arguments.scheme_file,
                   comments_for(arguments, construction.scheme),
                   arguments.certificate.empty() ? options : certifying(options));
}

std::string report_on(const Result& result, const Construction& construction, const BuildArguments& arguments,
                      bool colour) {
    const ReportOptions options{false, colour, arguments.construct.allowed};
    if (arguments.report == "html")
        return html_report(result, &construction.recipe);
    if (arguments.report == "json")
        return json_report(result, options);
    return (arguments.explain ? explanation(construction) + "\n" : "") + text_report(result, options);
}

int make_scheme(BuildArguments arguments) {
    std::optional<CertificateKind> kind;
    if (!arguments.certificate.empty())
        kind = certificate_kind(arguments.certificate);
    arguments.construct.verify = false; // the written text is verified instead
    const Construction construction = constructed(arguments);
    if (const std::optional<Target>& asked = arguments.construct.read.target;
        asked && *asked != construction.scheme.target())
        throw InputError("this recipe gives " + construction.scheme.target().to_string() +
                         ", and not the target that --target asks for");
    if (arguments.explain && construction.scheme.tensor)
        throw InputError("--explain covers the general matrix product");
    tell_notes(construction.notes);
    Written file = verified_text(arguments, construction);
    tell_notes(file.warnings);
    std::vector<SourceFile> sources;
    if (is_standard(arguments.scheme_file))
        file.result.file = file.result.place.file = arguments.recipe;
    else if (kind)
        for (const OutputFile& one : file.files)
            sources.push_back({one.path, sha256(one.bytes)});

    // Nothing is written until all of it is ready.
    const bool beside_scheme = arguments.scheme_file == "-" && is_standard(arguments.output);
    const std::string report = report_on(file.result, construction, arguments,
                                         !beside_scheme && Output(arguments.output).takes_colour());
    const std::string proof =
        kind ? certificate_text(*kind, file.result, sources, &construction.recipe, arguments.proves) : "";
    if (!arguments.scheme_file.empty())
        for (const OutputFile& one : file.files)
            write_all(one.path, one.bytes);
    if (kind)
        write_certificate(arguments.certificate, proof);
    if (beside_scheme)
        tell(report);
    else
        write_all(arguments.output, report);
    return 0;
}

int build(BuildArguments arguments) {
    std::vector<SourceFile> sources;
    arguments.construct.load =
        arguments.certificate.empty() ? Loader(read_bytes) : recording_sources(read_bytes, sources);
    try {
        return arguments.table ? make_table(arguments) : make_scheme(arguments);
    } catch (const NoLift& refusal) {
        return refute(arguments, refusal, sources);
    } catch (const WrongPart& wrong) {
        const Verdict verdict = wrong.result->verdict;
        tell(text_report(*wrong.result, {}));
        if (verdict != Verdict::invalid)
            tell(fmt::format("  note: it cannot be a part; by itself, --allow {} converts it\n",
                             to_string(verdict)));
        return exit_code(verdict);
    }
}

} // namespace

int build_command(int count, const char* const* words) {
    return run_command("build-scheme", [&] {
        const std::optional<BuildArguments> arguments = parse_build_arguments(count, words);
        return arguments ? build(*arguments) : 0;
    });
}

} // namespace verifier
