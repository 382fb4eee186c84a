#include "verifier/gate/certify.hpp"

#include "verifier/certificate/certificate.hpp"
#include "verifier/support/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace verifier {
namespace {

// One file, checked anew: the first pass kept no evidence, since a whole catalogue's would not fit in memory.
struct Recheck {
    std::string file;
    std::vector<SourceFile> sources;
    std::vector<Result> results;
};

// The name has no part that a submitter chose, so it stays inside the folder.
std::string write_to(const std::filesystem::path& folder, const Entry& entry, const char* ending,
                     const std::string& text) {
    const std::filesystem::path path =
        folder / fmt::format("{}-{}-{}{}.json", entry.target.tensor ? "target" : entry.target.to_string(),
                             entry.rank, entry.digest.substr(entry.digest.find(':') + 1), ending);
    if (std::error_code missing; std::filesystem::is_symlink(path, missing))
        throw InputError(path.string() + " is a symbolic link, and the gate follows none");
    write_atomically(path.string(), text);
    return path.string();
}

std::string write_certificate(const Entry& entry, const Recheck& recheck,
                              const std::filesystem::path& folder) {
    const auto result = std::find_if(recheck.results.begin(), recheck.results.end(),
                                     [&](const Result& one) { return one.name == entry.name; });
    if (result != recheck.results.end() && result->verdict == Verdict::error)
        throw InputError(result->message);
    if (result == recheck.results.end() || result->verdict != Verdict::valid ||
        result->digest != entry.digest)
        throw InputError("the file changed while it was being judged");
    return write_to(
        folder, entry, "",
        certificate_text(CertificateKind::json, *result, recheck.sources, nullptr, Proves::products));
}

} // namespace

void keep_certificates(std::vector<Ruling>& rulings, const std::string& folder, const VerifyOptions& options,
                       const Loader& load) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure)
        throw InputError("cannot make this folder: " + failure.message(), {folder});
    Recheck recheck;
    for (Ruling& ruling : rulings) {
        if ((ruling.outcome != Outcome::accepted && ruling.witness.empty()) || !ruling.entry)
            continue;
        const Entry& entry = *ruling.entry;
        if (recheck.file != entry.file && ruling.witness.empty()) {
            recheck = {entry.file};
            recheck.results =
                verify_file(entry.file, certifying(options), recording_sources(load, recheck.sources));
        }
        try {
            ruling.certificate = ruling.witness.empty()
                                     ? write_certificate(entry, recheck, folder)
                                     : write_to(folder, entry, "-equivalent", ruling.witness);
        } catch (const InputError& error) {
            ruling.outcome = Outcome::error;
            ruling.reason = Reason::certificate;
            ruling.message = std::string("no certificate: ") + error.what();
            ruling.placement.reset();
        }
    }
}

} // namespace verifier
