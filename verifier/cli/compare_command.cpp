#include "verifier/certificate/certificate.hpp"
#include "verifier/cli/commands.hpp"
#include "verifier/cli/compare_arguments.hpp"
#include "verifier/cli/inputs.hpp"
#include "verifier/cli/terminal.hpp"
#include "verifier/report/classes.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/batch.hpp"

#include <set>

namespace verifier {
namespace {

Compared compared(const Result& result) {
    return {&result.evidence->reading.scheme, result.evidence->ring};
}

void take(Result result, Classed& classed) {
    try {
        if (result.verdict == Verdict::valid)
            static_cast<void>(common_field({compared(result)}));
    } catch (const InputError&) {
        const std::string name = result.name;
        result = current_error(result.file);
        result.name = name;
    }
    (result.verdict == Verdict::valid ? classed.results : classed.refused).push_back(std::move(result));
}

void certify(const Classed& classed, const std::string& path, const std::vector<SourceFile>& sources) {
    if (classed.results.size() != 2 || !classed.refused.empty())
        throw InputError("no certificate: one is for two valid schemes", {path});
    const auto& [number, first, field, comparison] = classed.classes.members[1];
    if (!comparison.witness)
        return tell("no certificate: one covers only schemes that are equivalent\n");
    write_certificate(path, certificate_of_equivalence(classed.results[0], classed.results[1], field,
                                                       *comparison.witness, sources));
}

int compare_files(const CompareArguments& arguments) {
    refuse_to_overwrite(arguments.paths, arguments.output, arguments.certificate);
    const Inputs inputs = find_inputs(arguments.paths, arguments.ignored);
    VerifyOptions options = arguments.verify;
    options.evidence = true;
    Loader load = remembering_streams(inputs.files);
    std::vector<SourceFile> sources;
    if (!arguments.certificate.empty()) {
        load = recording_sources(load, sources);
        options.check.jobs = 1;
    }
    Classed classed;
    Progress progress("schemes");
    std::set<std::string> barren;
    for (const Input& input : inputs.files)
        if (!input.folder.empty())
            barren.insert(input.folder);
    verify_inputs(inputs.files, options, load, [&](const Input& input, std::vector<Result> results) {
        for (Result& result : results) {
            barren.erase(input.folder);
            take(std::move(result), classed);
        }
        progress.show(classed.results.size(), inputs.files.size());
    });
    for (const std::string& folder : barren)
        classed.refused.push_back({folder, "", Verdict::error, "no scheme found", {folder}});
    if (classed.results.size() < 2 && classed.refused.empty())
        throw InputError("there is " + counted(classed.results.size(), "scheme") +
                         ", and nothing to compare it with");

    std::vector<Compared> schemes;
    for (const Result& result : classed.results)
        schemes.push_back(compared(result));
    classed.classes =
        classify(schemes, {arguments.budget, arguments.verify.check.jobs,
                           [&](std::size_t done, std::size_t total) { progress.show(done, total); }});
    progress.clear();
    Output output(arguments.output);
    output.write(arguments.report == "json"   ? json_report(classed)
                 : arguments.report == "html" ? html_report(classed)
                                              : text_report(classed, {.colour = output.takes_colour()}));
    output.finish();
    if (!arguments.certificate.empty())
        certify(classed, arguments.certificate, sources);
    return exit_code(classed);
}

} // namespace

int compare_command(int count, const char* const* words) {
    return run_command("compare-schemes", [&] {
        const std::optional<CompareArguments> arguments = parse_compare_arguments(count, words);
        return arguments ? compare_files(*arguments) : 0;
    });
}

} // namespace verifier
