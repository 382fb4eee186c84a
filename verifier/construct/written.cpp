#include "verifier/construct/written.hpp"

#include "verifier/formats/writers/write.hpp"
#include "verifier/scheme/digest.hpp"

namespace verifier {

Written written(const Construction& construction, const std::string& path,
                const std::vector<std::string>& comments, VerifyOptions options) {
    construction.scheme.validate();
    Written file{scheme_text(construction.scheme, construction.ring, path, {comments, construction.symbol})};
    limits::file_size.enforce(file.text.size());
    options.read = {}; // the text must speak for itself
    options.digest = true;
    const Result& result = file.result =
        verify_file(path, options, [&](const std::string&) { return file.text; }).front();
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
