#include "verifier/cli/inputs.hpp"

#include "verifier/cli/terminal.hpp"
#include "verifier/support/files.hpp"

#include <filesystem>
#include <future>
#include <map>

namespace verifier {

Loader remembering_streams(const std::vector<Input>& inputs) {
    auto streams = std::make_shared<std::map<std::string, std::shared_future<std::string>>>();
    for (const Input& input : inputs)
        if (std::error_code missing; input.path == "-" || std::filesystem::is_other(input.path, missing))
            streams->emplace(input.path, std::async(std::launch::deferred,
                                                    [path = input.path] { return read_bytes(path); }));
    return [streams](const std::string& path) {
        const auto stream = streams->find(path);
        return stream == streams->end() ? read_bytes(path) : std::shared_future(stream->second).get();
    };
}

void refuse_to_overwrite(const std::vector<std::string>& paths, const std::string& report,
                         const std::string& certificate) {
    std::error_code missing;
    for (const std::string& output : {report, certificate})
        for (const std::string& path : paths)
            if (std::filesystem::is_regular_file(output, missing) &&
                std::filesystem::equivalent(output, path, missing))
                throw InputError("this is also an input, and would be overwritten", {output});
    if (same_file(report, certificate))
        throw InputError("the report and the certificate need a file each", {report});
}

} // namespace verifier
