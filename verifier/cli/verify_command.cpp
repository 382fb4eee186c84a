#include "verifier/certificate/certificate.hpp"
#include "verifier/cli/commands.hpp"
#include "verifier/cli/inputs.hpp"
#include "verifier/cli/verify_gate.hpp"
#include "verifier/cli/verify_reporter.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

// The result is reported first, so that a refusal to certify it comes with the verdict.
int certify(const VerifyArguments& arguments, const std::vector<Input>& inputs, const VerifyOptions& options,
            Progress& progress) {
    const CertificateKind kind = certificate_kind(arguments.certificate);
    if (inputs.size() != 1)
        throw InputError("a certificate is for one scheme, and there are " + counted(inputs.size(), "file"));
    std::vector<SourceFile> sources;
    const std::vector<Result> results = verify_file(inputs[0].path, certifying(options),
                                                    recording_sources(remembering_streams(inputs), sources));
    progress.clear();
    Reporter reporter(arguments);
    for (const Result& result : results)
        reporter.add(result);
    const int code = reporter.finish();
    if (results.size() != 1)
        throw InputError("a certificate is for one scheme, and this file has " +
                             std::to_string(results.size()) + "; name one, as in " + results[0].title(),
                         {inputs[0].path});
    if (results[0].verdict == Verdict::error)
        return code;
    write_certificate(arguments.certificate,
                      certificate_text(kind, results[0], sources, nullptr, arguments.proves));
    return code;
}

int verify(const VerifyArguments& arguments) {
    refuse_to_overwrite(arguments.paths, arguments.output, arguments.certificate);
    Inputs inputs = find_inputs(arguments.paths, arguments.ignored);
    // The named folders in which no scheme has been found so far. One with files in another share is left to
    // that.
    std::set<std::string> barren;
    for (const Input& input : inputs.files)
        if (!input.folder.empty())
            barren.insert(input.folder);
    for (const Input& input : inputs.files)
        if (!arguments.shard.holds(input.path))
            barren.erase(input.folder);
    std::erase_if(inputs.files, [&](const Input& input) { return !arguments.shard.holds(input.path); });

    const bool one_file = inputs.files.size() == 1;
    Progress progress(one_file ? "parts of the equations" : "files");
    VerifyOptions options = arguments.verify;
    options.digest = arguments.report == "json" || (arguments.report == "html" && one_file);
    options.evidence = one_file && arguments.report == "html";
    if (one_file)
        options.check.progress = [&](std::size_t done, std::size_t total) { progress.show(done, total); };

    if (!arguments.certificate.empty())
        return certify(arguments, inputs.files, options, progress);

    Reporter reporter(arguments);
    reporter.summary.skipped = std::move(inputs.skipped);
    std::size_t files_done = 0;
    verify_inputs(inputs.files, options, remembering_streams(inputs.files),
                  [&](const Input& input, std::vector<Result> results) {
                      progress.clear();
                      if (results.empty())
                          reporter.summary.skipped.push_back(input.path);
                      else
                          barren.erase(input.folder);
                      for (Result& result : results)
                          reporter.add(std::move(result));
                      if (!one_file)
                          progress.show(++files_done, inputs.files.size());
                  });
    progress.clear();
    for (const std::string& folder : barren)
        reporter.add({folder, "", Verdict::error, "no scheme found", {folder}});
    return reporter.finish();
}

} // namespace

int verify_command(int count, const char* const* words) {
    return run_command("verify-scheme", [&] {
        const std::optional<VerifyArguments> arguments = parse_verify_arguments(count, words);
        if (!arguments)
            return 0;
        return arguments->gate ? run_gate(*arguments) : verify(*arguments);
    });
}

} // namespace verifier
