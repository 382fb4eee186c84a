#include "verifier/search/seed_file.hpp"

#include "verifier/formats/writers/write.hpp"
#include "verifier/search/credit.hpp"
#include "verifier/support/files.hpp"
#include "verifier/verify/verify.hpp"

#include <fmt/format.h>

namespace verifier::search {

Scheme read_seed(const std::string& path) {
    VerifyOptions options;
    options.read.ring = Ring::rationals();
    options.evidence = true;
    const std::vector<Result> results = verify_file(path, options, read_bytes);
    const Result& result = results.front();
    if (result.verdict != Verdict::valid)
        throw InputError(result.message, result.place);
    const Scheme& scheme = result.evidence->reading.scheme;
    if (results.size() != 1 || !scheme.bilinear || scheme.has_symbol())
        throw InputError("a seed is one bilinear scheme with rational coefficients", {path});
    return scheme;
}

std::filesystem::path write_seed(const std::filesystem::path& folder, const Scheme& scheme,
                                 const std::string& command) {
    const std::string shape = scheme.shape.to_string();
    std::filesystem::path path = folder / fmt::format("{}-{}.scheme", shape, scheme.rank());
    const Finding finding = check(scheme, Ring::rationals(), {.engine = Engine::both});
    if (finding.verdict != Verdict::valid)
        throw InputError("the scheme is not valid, so it is not written", {path.string()});
    const std::vector<std::string> comments{fmt::format("{} in {} products.", shape, scheme.rank()),
                                            "Rank: " + credit(scheme.shape, scheme.rank()) + ".",
                                            "Made by: " + command};
    const Ring ring = finding.denominator.is_one() ? Ring::integers() : Ring::rationals();
    write_atomically(path.string(), scheme_text(scheme, ring, path.string(), {comments}));
    return path;
}

} // namespace verifier::search
