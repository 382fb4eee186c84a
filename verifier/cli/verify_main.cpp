#include "verifier/certificate/certificate.hpp"
#include "verifier/cli/verify_gate.hpp"
#include "verifier/cli/verify_reporter.hpp"
#include "verifier/support/files.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

namespace verifier {
namespace {

// Standard input and pipes can be read only once, and a hint may read a file again.
Loader remembering_streams(const std::vector<Input>& inputs) {
    auto streams = std::make_shared<std::map<std::string, std::string>>();
    for (const Input& input : inputs) {
        std::error_code missing;
        if (input.error.empty() && !streams->contains(input.path) &&
            (input.path == "-" || std::filesystem::is_other(input.path, missing)))
            streams->emplace(input.path, read_bytes(input.path));
    }
    return [streams](const std::string& path) {
        const auto stream = streams->find(path);
        return stream == streams->end() ? read_bytes(path) : stream->second;
    };
}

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
                             std::to_string(results.size()),
                         {inputs[0].path});
    if (results[0].verdict == Verdict::error)
        return code;
    write_certificate(arguments.certificate, certificate_text(kind, results[0], sources));
    return code;
}

// A report or a certificate must not replace the scheme that it is about, or the other.
void refuse_to_overwrite(const VerifyArguments& arguments) {
    std::error_code missing;
    for (const std::string& output : {arguments.output, arguments.certificate})
        for (const std::string& path : arguments.paths)
            if (std::filesystem::is_regular_file(output, missing) &&
                std::filesystem::equivalent(output, path, missing))
                throw InputError("this is also an input, and would be overwritten", {output});
    if (same_file(arguments.output, arguments.certificate))
        throw InputError("the report and the certificate need a file each", {arguments.output});
}

int verify(const VerifyArguments& arguments) {
    refuse_to_overwrite(arguments);
    Inputs inputs = find_inputs(arguments.paths);
    const std::size_t found = inputs.files.size();
    std::erase_if(inputs.files, [&](const Input& input) { return !arguments.shard.holds(input.path); });
    const bool others_have_files = inputs.files.size() != found;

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
                      for (Result& result : results)
                          reporter.add(std::move(result));
                      if (!one_file)
                          progress.show(++files_done, inputs.files.size());
                  });
    progress.clear();
    if (reporter.summary.schemes() == 0 && !others_have_files) {
        const std::string& path = arguments.paths.front();
        reporter.add({path, "", Verdict::error, "no scheme found", {path}});
    }
    return reporter.finish();
}

} // namespace
} // namespace verifier

int main(int count, char** words) {
    using namespace verifier;
    return run_command("verify-scheme", [&] {
        const std::optional<VerifyArguments> arguments = parse_verify_arguments(count, words);
        if (!arguments)
            return 0;
        return arguments->gate ? run_gate(*arguments) : verify(*arguments);
    });
}
