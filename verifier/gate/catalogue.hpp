// The schemes in a set of files, read only as far as a question needs. A shape or rank in a name is believed
// where it rules a file out; a scheme is verified before it is called the best.
#pragma once

#include "verifier/formats/files/name_claims.hpp"
#include "verifier/gate/repository.hpp"
#include "verifier/gate/ruling.hpp"
#include "verifier/verify/verify.hpp"

#include <set>

namespace verifier {

// For one thread, though it uses more.
class Catalogue {
public:
    Catalogue(const Repository& repository, const Tree& tree, const std::vector<std::string>& paths,
              VerifyOptions options, limits::Limit file_size = limits::file_size);

    // The valid schemes of a file that has been verified already.
    void learn(const std::string& path, const std::vector<Entry>& valid);

    // All the schemes of these files, whatever their names say, valid or not.
    [[nodiscard]] std::vector<Entry> entries_in(const std::vector<std::string>& paths);
    // The schemes with the same digest, in order of path.
    [[nodiscard]] std::vector<Entry> copies_of(const Entry& entry);
    // Those of one shape, in any orientation, and one rank, with the fewest additions first.
    [[nodiscard]] const std::vector<const Entry*>& of_rank(const Target& target, std::uint64_t rank);
    // The other files whose paths differ from this one only in the suffix.
    [[nodiscard]] std::vector<std::string> twins_of(const std::string& path) const;

    // These two read the file anew, and may be called from any thread.
    [[nodiscard]] std::optional<Reading> reading_of(const Entry& entry) const;
    [[nodiscard]] Result result_of(const Entry& entry) const;
    [[nodiscard]] bool is_valid(const Entry& entry);

    // The valid scheme of least rank that counts over the ring, in any orientation of the shape.
    using Filter = std::function<bool(const Entry&)>;
    [[nodiscard]] std::optional<Entry> best(const Target& target, const Ring& ring,
                                            const Filter& takes_part = {}, bool is_ternary = false);

    // A warning on each file that was needed and is unreadable or wrong, and an error on each that git lacks.
    [[nodiscard]] std::vector<Ruling> faults() const;
    [[nodiscard]] bool is_missing(const std::string& path) const {
        return files_.contains(path) && files_.at(path).is_missing;
    }

private:
    struct File {
        std::string path;
        NameClaims claims;
        bool is_read = false;
        std::vector<Entry> entries;
        std::map<std::string, bool> valid; // by the scheme's name, once it is known
        std::string fault;
        bool is_missing = false;
    };

    // The files that may hold a shape, by the rank in their names. Those with none come first.
    [[nodiscard]] std::map<std::uint64_t, std::vector<File*>> candidates(const Target& target) const;
    [[nodiscard]] Loader load(const File& file) const;
    void read(File& file) const;
    void read(std::vector<File*> files);
    void index(const File& file);
    [[nodiscard]] std::optional<Entry> search(const Target& target, const Ring& ring,
                                              const Filter& takes_part);
    void verify(File& file, const Entry& entry) const;

    const Repository& repository_;
    const Tree& tree_;
    VerifyOptions options_;
    limits::Limit file_size_;
    std::map<std::string, File> files_;
    std::multimap<std::string, File*> by_named_shape_; // by contest; 0x0x0 where the name gives none

    // With these, thousands of schemes of one shape are not each compared with all the others.
    std::multimap<std::string, const Entry*> by_digest_; // of the files that are read
    std::multimap<std::string, std::string> by_stem_;
    std::map<std::pair<std::string, std::uint64_t>, std::vector<const Entry*>> by_rank_;
    std::map<std::pair<std::string, std::string>, std::optional<Entry>> best_; // by contest and ring
};

} // namespace verifier
