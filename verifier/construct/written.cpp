#include "verifier/construct/written.hpp"

#include "verifier/formats/writers/write.hpp"
#include "verifier/scheme/digest.hpp"

namespace verifier {

Written written(const Construction& construction, const std::string& path,
                const std::vector<std::string>& comments, VerifyOptions options) {
    construction.scheme.validate();
    const WriteOptions writing{comments, construction.symbol, construction.program};
    Written file{scheme_files(construction.scheme, construction.ring, path, writing)};
    // Code that recurses is not read, so its steps are verified as a .scheme file has them.
    const std::vector<OutputFile> readable =
        file.is_code ? scheme_files(construction.scheme, construction.ring, "-", writing).files : file.files;
    for (const OutputFile& one : readable)
        limits::file_size.enforce(one.bytes.size());
    const Loader load = [&](const std::string& name) {
        for (const OutputFile& one : readable)
            if (one.path == name)
                return one.bytes;
        throw InputError("there is no such file", {name});
    };
    options.read = {};              // the text must speak for itself
    if (construction.scheme.tensor) // which not every format keeps
        options.read.target = construction.scheme.target();
    options.digest = true;
    Result& result = file.result = verify_file(readable.front().path, options, load).front();
    result.file = result.place.file = file.files.front().path;
    if (result.verdict == Verdict::error)
        throw InputError("what would be written cannot be verified: " + result.message, {path});
    if (result.verdict != construction.verdict)
        throw InternalError(std::string("what would be written is ") + to_string(result.verdict) + ": " +
                            result.message);
    if (result.digest != digest(construction.scheme, construction.ring))
        throw InternalError("what would be written reads back as another scheme");
    return file;
}

} // namespace verifier
