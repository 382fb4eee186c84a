// All that the gate asks of git. No command here runs a filter, a diff driver or a hook.
#pragma once

#include "verifier/gate/process.hpp"
#include "verifier/support/limits.hpp"

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>

namespace verifier {

struct TreeFile {
    enum class Kind { regular, link, submodule, special };

    Kind kind = Kind::regular;
    std::string blob; // its id in git; empty if git does not have these bytes, and they are on disk

    friend bool operator==(const TreeFile&, const TreeFile&) = default;
};

// By path from the root of the repository.
using Tree = std::map<std::string, TreeFile>;

// Every function throws InputError, with what to do about it.
class Repository {
public:
    // The one that holds the current folder. Outside any, the files on disk are all that there is.
    Repository();

    // The path from the root, or nothing if it lies outside. No link inside the repository is resolved.
    [[nodiscard]] std::optional<std::string> path_of(const std::string& typed) const;
    // For a path that is to be opened as typed: inside the repository, a submission may have put a link
    // there.
    void refuse_links(const std::string& typed) const;
    [[nodiscard]] bool is_behind_a_link(const std::string& path) const;

    [[nodiscard]] std::string commit(const std::string& revision) const;
    // Where HEAD left the history of a revision.
    [[nodiscard]] std::string merge_base(const std::string& revision) const;

    // The files at or under some paths.
    [[nodiscard]] Tree tree_of(const std::string& commit, const std::vector<std::string>& paths) const;
    [[nodiscard]] Tree staged_tree(const std::vector<std::string>& paths) const;
    // With the untracked files, unless git ignores them.
    [[nodiscard]] Tree working_tree(const std::vector<std::string>& paths) const;

    // The bytes of a regular file, from any thread. Throws LimitError rather than read a larger one.
    [[nodiscard]] std::string read(const Tree& tree, const std::string& path,
                                   limits::Limit size = limits::file_size) const;

private:
    [[nodiscard]] std::vector<std::string> command(const std::vector<std::string>& arguments) const;
    [[nodiscard]] Process::Ending attempt(const std::vector<std::string>& arguments) const;
    [[nodiscard]] std::string run(std::vector<std::string> arguments,
                                  const std::vector<std::string>& paths = {}) const;
    [[nodiscard]] std::string advice_if_shallow() const;
    void look_on_disk(Tree& tree, const std::string& path) const;
    [[nodiscard]] std::string read_blob(const std::string& blob, limits::Limit size) const;
    [[nodiscard]] bool is_checked_out_from_lfs(const TreeFile& staged, const std::string& path) const;
    [[nodiscard]] std::optional<std::string> large_file_at(const std::string& path, const std::string& hash,
                                                           limits::Limit size) const;
    [[nodiscard]] std::string read_large_file(const std::string& path, const std::string& hash,
                                              limits::Limit size) const;
    [[nodiscard]] std::string read_on_disk(const std::string& path, limits::Limit size) const;

    bool has_git_ = false;
    std::filesystem::path root_;
    std::vector<std::string> git_; // how each command starts
    mutable std::mutex lock_;
    mutable std::vector<std::unique_ptr<Process>> idle_readers_;
};

} // namespace verifier
