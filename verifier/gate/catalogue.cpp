#include "verifier/gate/catalogue.hpp"

#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/gate/change.hpp"
#include "verifier/gate/examine.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/verify/batch.hpp"

#include <algorithm>

namespace verifier {

Catalogue::Catalogue(const Repository& repository, const Tree& tree, const std::vector<std::string>& paths,
                     VerifyOptions options, limits::Limit file_size)
    : repository_(repository), tree_(tree), options_(std::move(options)), file_size_(file_size) {
    options_.evidence = true;
    options_.statistics = false;
    for (const std::string& path : paths) {
        File& file = files_[path] = {path, claims_in_name(path)};
        by_named_shape_.emplace(file.claims.target().value_or(Target()).contest(), &file);
        by_stem_.emplace(without_suffix(path), path);
    }
}

void Catalogue::learn(const std::string& path, const std::vector<Entry>& valid) {
    File& file = files_.at(path);
    require(!std::exchange(file.is_read, true), "a file is learnt before it is read");
    file.entries = valid;
    for (const Entry& entry : valid)
        file.valid[entry.name] = true;
    index(file);
}

void Catalogue::index(const File& file) {
    for (const Entry& entry : file.entries)
        by_digest_.emplace(entry.digest, &entry);
}

// The bytes are fetched first, so that git's failure is not taken for a fault of the file: a record would
// then be awarded against a holder that was never seen.
Loader Catalogue::load(const File& file) const {
    const auto fetched = std::make_shared<std::map<std::string, std::string>>();
    for (const std::string& path : possible_group_of(file.path)) {
        try {
            if (tree_.contains(path) && tree_.at(path).kind == TreeFile::Kind::regular)
                fetched->emplace(path, repository_.read(tree_, path, file_size_));
        } catch (const LimitError&) {
            break; // it is the file's fault, and the loader will say so again
        }
    }
    return [this, fetched](const std::string& path) {
        return fetched->contains(path) ? fetched->at(path) : repository_.read(tree_, path, file_size_);
    };
}

void Catalogue::read(File& file) const {
    file.is_read = true;
    Loader fetched;
    try {
        fetched = load(file);
    } catch (const InputError& error) {
        file.is_missing = true;
        file.fault = error.what();
        return;
    }
    FileBudget budget(fetched);
    const Loader& loader = budget.loader();
    try {
        for (const Reading& reading : read_schemes(file.path, loader(file.path), options_.read, loader)) {
            if (reading.error) {
                file.fault = reading.error->what();
            } else {
                reading.scheme.validate();
                file.entries.push_back(
                    entry_of(file.path, reading, choose_ring(file.path, reading, std::nullopt).ring));
            }
        }
    } catch (const InputError& error) {
        if (what_name_says(file.path) == NameSays::scheme || !is_something_else(file.path, fetched))
            file.fault = error.what();
    }
}

void Catalogue::read(std::vector<File*> files) {
    std::erase_if(files, [](const File* file) { return file->is_read; });
    parallel_for(files.size(), options_.check.jobs, [&](std::size_t at) { read(*files[at]); });
    for (const File* file : files)
        index(*file);
}

std::optional<Reading> Catalogue::reading_of(const Entry& entry) const {
    try {
        FileBudget budget(load(files_.at(entry.file)));
        for (Reading& reading :
             read_schemes(entry.file, budget.loader()(entry.file), options_.read, budget.loader()))
            if (reading.name == entry.name && !reading.error)
                return std::move(reading);
    } catch (const InputError&) {
        // It was read before, so it has changed since.
    }
    return std::nullopt;
}

Result Catalogue::result_of(const Entry& entry) const {
    std::optional<Reading> reading = reading_of(entry);
    if (!reading)
        return {entry.file, entry.name, Verdict::error, "the file changed while it was being judged"};
    return verify_reading(entry.file, std::move(*reading), options_);
}

void Catalogue::verify(File& file, const Entry& entry) const {
    const Result result = result_of(entry);
    bool& valid = file.valid[entry.name] = result.verdict == Verdict::valid;
    if (!valid)
        file.fault = std::string(to_string(result.verdict)) + ": " + result.message;
    try {
        for (const Ring& named : file.claims.rings_for(entry.ring))
            if (valid && !also_holds_over(named, *result.evidence, options_.check)) {
                valid = false;
                file.fault = "it does not hold over " + named.name() + ", as its name claims";
            }
    } catch (const InputError& error) {
        valid = false;
        file.fault = error.what();
    }
}

bool Catalogue::is_valid(const Entry& entry) {
    File& file = files_.at(entry.file);
    if (!file.valid.contains(entry.name))
        verify(file, entry);
    return file.valid.at(entry.name);
}

std::map<std::uint64_t, std::vector<Catalogue::File*>> Catalogue::candidates(const Target& target) const {
    std::map<std::uint64_t, std::vector<File*>> by_rank;
    for (const Target& named : {target, Target()})
        for (auto [at, end] = by_named_shape_.equal_range(named.contest()); at != end; ++at)
            by_rank[at->second->claims.rank.value_or(0)].push_back(at->second);
    return by_rank;
}

std::vector<Entry> Catalogue::entries_in(const std::vector<std::string>& paths) {
    std::vector<File*> files(paths.size());
    std::transform(paths.begin(), paths.end(), files.begin(),
                   [&](const std::string& path) { return &files_.at(path); });
    read(files);
    std::vector<Entry> entries;
    for (const File* file : files)
        entries.insert(entries.end(), file->entries.begin(), file->entries.end());
    return entries;
}

const std::vector<const Entry*>& Catalogue::of_rank(const Target& target, std::uint64_t rank) {
    const auto [known, is_new] = by_rank_.try_emplace({target.contest(), rank});
    std::vector<const Entry*>& entries = known->second;
    if (!is_new)
        return entries;
    for (const auto& [named, files] : candidates(target)) {
        if (named != 0 && named != rank)
            continue;
        read(files);
        for (const File* file : files)
            for (const Entry& entry : file->entries)
                if (entry.target.contest() == target.contest() && entry.rank == rank)
                    entries.push_back(&entry);
    }
    std::stable_sort(entries.begin(), entries.end(), [](const Entry* a, const Entry* b) {
        return a->additions_in_any_orientation() < b->additions_in_any_orientation();
    });
    return entries;
}

std::vector<std::string> Catalogue::twins_of(const std::string& path) const {
    std::vector<std::string> twins;
    for (auto [at, end] = by_stem_.equal_range(without_suffix(path)); at != end; ++at)
        if (at->second != path)
            twins.push_back(at->second);
    return twins;
}

std::vector<Entry> Catalogue::copies_of(const Entry& entry) {
    static_cast<void>(of_rank(entry.target, entry.rank)); // which reads the files that could hold one
    std::vector<Entry> copies;
    for (auto [at, end] = by_digest_.equal_range(entry.digest); at != end; ++at)
        copies.push_back(*at->second);
    std::stable_sort(copies.begin(), copies.end(),
                     [](const Entry& a, const Entry& b) { return a.file < b.file; });
    return copies;
}

std::optional<Entry> Catalogue::best(const Target& target, const Ring& ring, const Filter& takes_part,
                                     bool is_ternary) {
    const std::pair contest{target.contest(), is_ternary ? "ZT" : ring.name()};
    const auto competes = [&](const Entry& entry) { return !is_ternary || entry.is_ternary(); };
    if (!best_.contains(contest))
        best_[contest] = search(target, ring, competes);
    const std::optional<Entry>& holder = best_[contest];
    if (!holder || !takes_part || takes_part(*holder))
        return holder;
    return search(target, ring, [&](const Entry& entry) { return competes(entry) && takes_part(entry); });
}

std::optional<Entry> Catalogue::search(const Target& target, const Ring& ring, const Filter& takes_part) {
    // Lowest rank first. A file stands in the queue at the rank in its name until it is read.
    std::multimap<std::uint64_t, std::pair<File*, const Entry*>> queue;
    for (const auto& [rank, files] : candidates(target)) {
        if (rank == 0)
            read(files); // all will be needed, so read them in parallel
        for (File* file : files)
            queue.insert({rank, {file, nullptr}});
    }
    while (!queue.empty()) {
        const auto [file, entry] = queue.extract(queue.begin()).mapped();
        if (entry != nullptr) {
            if (is_valid(*entry))
                return *entry;
            continue;
        }
        read({file});
        for (const Entry& one : file->entries)
            if (one.target.contest() == target.contest() && one.counts_over(ring) &&
                (!takes_part || takes_part(one))) {
                // One that bears out its name goes before the unread files of that rank, which are then
                // spared.
                const bool as_named = one.rank == file->claims.rank;
                queue.insert(as_named ? queue.lower_bound(one.rank) : queue.upper_bound(one.rank),
                             {one.rank, {file, &one}});
            }
    }
    return std::nullopt;
}

std::vector<Ruling> Catalogue::faults() const {
    std::vector<Ruling> rulings;
    for (const auto& [path, file] : files_)
        if (!file.fault.empty())
            rulings.push_back(
                {file.is_missing ? Outcome::error : Outcome::warning,
                 Reason::catalogue,
                 (file.is_missing ? "duplicates and records were judged without the base revision's file: "
                                  : "in the base revision, this holds no record: ") +
                     file.fault,
                 {path}});
    return rulings;
}

} // namespace verifier
