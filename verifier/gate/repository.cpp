#include "verifier/gate/repository.hpp"

#include "verifier/support/files.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <cstdlib>

namespace verifier {
namespace {

namespace fs = std::filesystem;
using Kind = TreeFile::Kind;

std::vector<std::string> split(std::string_view text, char end) {
    std::vector<std::string> parts;
    while (!text.empty())
        text.remove_prefix(
            std::min(parts.emplace_back(text.substr(0, text.find(end))).size() + 1, text.size()));
    return parts;
}

std::string without_line_end(std::string line) {
    if (line.ends_with('\n'))
        line.pop_back();
    return line;
}

// With no "./" at its start and no "/" at its end.
std::string tidy(const fs::path& path) {
    std::string text = path.lexically_normal().string();
    if (text.size() > 1 && text.ends_with('/'))
        text.pop_back();
    return text.empty() ? "." : text;
}

[[noreturn]] void fail(const Process::Ending& ending) {
    throw InputError("git failed: " + join(split(trimmed(ending.complaint), '\n'), " "));
}

bool is_in_a_repository(fs::path folder) {
    std::error_code unreadable;
    while (!fs::exists(folder / ".git", unreadable) && folder.has_relative_path())
        folder = folder.parent_path();
    return fs::exists(folder / ".git", unreadable) || std::getenv("GIT_DIR") != nullptr;
}

// Reads records of three fields, a tab and a path. The first field is the mode.
Tree parse_listing(const std::string& listing, std::size_t field_of_id) {
    Tree tree;
    for (const std::string& record : split(listing, '\0')) {
        const std::size_t tab = record.find('\t');
        const std::vector<std::string> fields = split(record.substr(0, tab), ' ');
        require(tab != std::string::npos && fields.size() == 3, "git lists files as its manual says");
        const Kind kind = fields[0].starts_with("100") ? Kind::regular
                          : fields[0] == "120000"      ? Kind::link
                                                       : Kind::submodule;
        tree[record.substr(tab + 1)] = {kind, fields[field_of_id]};
    }
    return tree;
}

// The SHA-256 of the file that a pointer of Git LFS stands for.
std::optional<std::string> large_file_hash(const std::string& bytes) {
    constexpr std::string_view key = "\noid sha256:";
    if (!bytes.starts_with("version https://git-lfs.") || bytes.find(key) == std::string::npos)
        return std::nullopt;
    return bytes.substr(bytes.find(key) + key.size(), 64);
}

} // namespace

Repository::Repository() : has_git_(is_in_a_repository(fs::current_path())), root_(fs::current_path()) {
    if (!has_git_)
        return;
    git_ = {"git", "--literal-pathspecs", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null"};
    root_ = without_line_end(run({"rev-parse", "--show-toplevel"}));
    git_.insert(git_.end(), {"-C", root_.string()});
    // A submission's .gitattributes could pick any filter that the user has set up.
    for (const std::string& key :
         split(attempt({"config", "-z", "--name-only", "--get-regexp", "^filter\\."}).output, '\0'))
        git_.insert(git_.end(), {"-c", key + "="});
}

std::vector<std::string> Repository::command(const std::vector<std::string>& arguments) const {
    if (!has_git_)
        throw InputError("this is not a git repository: run the gate inside one, or without --since");
    std::vector<std::string> words = git_;
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
}

Process::Ending Repository::attempt(const std::vector<std::string>& arguments) const {
    return Process(command(arguments)).finish();
}

std::string Repository::run(std::vector<std::string> arguments, const std::vector<std::string>& paths) const {
    if (!paths.empty())
        arguments.emplace_back("--");
    arguments.insert(arguments.end(), paths.begin(), paths.end());
    Process::Ending ending = attempt(arguments);
    if (ending.code != 0)
        fail(ending);
    return std::move(ending.output);
}

std::optional<std::string> Repository::path_of(const std::string& typed) const {
    if (!has_git_)
        return tidy(typed);
    const fs::path whole = (fs::current_path() / typed).lexically_normal();
    fs::path start;
    for (const fs::path& part : whole)
        if (std::error_code missing; fs::equivalent(start /= part, root_, missing))
            return tidy(whole.lexically_relative(start));
    return std::nullopt;
}

bool Repository::is_behind_a_link(const std::string& path) const {
    std::error_code missing;
    for (fs::path folder = fs::path(path).parent_path(); has_git_ && !folder.empty();
         folder = folder.parent_path())
        if (fs::is_symlink(root_ / folder, missing))
            return true;
    return false;
}

void Repository::refuse_links(const std::string& typed) const {
    if (const std::optional<std::string> path = path_of(typed); path && is_behind_a_link(*path + "/."))
        throw InputError("this is a symbolic link or lies behind one, and the gate follows none", {typed});
}

std::string Repository::advice_if_shallow() const {
    if (run({"rev-parse", "--is-shallow-repository"}) != "true\n")
        return "";
    return "; this clone is shallow, so run `git fetch --unshallow`, or set `fetch-depth: 0` on GitHub or "
           "`GIT_DEPTH: 0` on GitLab";
}

std::string Repository::commit(const std::string& revision) const {
    if (revision.empty() || revision.starts_with('-') || revision.starts_with('^'))
        throw InputError("--since takes a revision, such as origin/main, not " + in_quotes(revision));
    // In two steps, because a suffix would change the meaning of a revision such as ":/words".
    Process::Ending found = attempt({"rev-parse", "--verify", "--quiet", revision});
    if (found.code == 0)
        found = attempt({"rev-parse", "--verify", "--quiet", without_line_end(found.output) + "^{commit}"});
    if (found.code != 0)
        throw InputError("the revision " + in_quotes(revision) +
                         " is unknown here: check its spelling, or get it with `git fetch`" +
                         advice_if_shallow());
    return without_line_end(found.output);
}

std::string Repository::merge_base(const std::string& revision) const {
    const Process::Ending found = attempt({"merge-base", commit(revision), "HEAD"});
    if (found.code == 1) {
        const std::string advice = advice_if_shallow();
        throw InputError("HEAD and " + in_quotes(revision) + " have no commit in common" +
                         (advice.empty() ? ": name the branch that this one is to join" : advice));
    }
    if (found.code != 0)
        fail(found);
    return without_line_end(found.output);
}

Tree Repository::tree_of(const std::string& commit, const std::vector<std::string>& paths) const {
    return parse_listing(run({"ls-tree", "-r", "-z", commit}, paths), 2);
}

Tree Repository::staged_tree(const std::vector<std::string>& paths) const {
    return tree_of(without_line_end(run({"write-tree"})), paths);
}

void Repository::look_on_disk(Tree& tree, const std::string& path) const {
    std::error_code unreadable; // reading the file will report it
    const fs::file_type type = fs::symlink_status(root_ / path, unreadable).type();
    tree.erase(path);
    if (type == fs::file_type::not_found || is_behind_a_link(path))
        return;
    if (type == fs::file_type::symlink)
        tree[path] = {Kind::link};
    else if (type != fs::file_type::directory)
        tree[path] = {type == fs::file_type::regular || unreadable ? Kind::regular : Kind::special};
    else if (has_git_ && fs::exists(root_ / path / ".git", unreadable))
        tree[path] = {Kind::submodule};
    else if (!has_git_) // or else git lists what is in the folder
        for (const fs::directory_entry& entry : fs::directory_iterator(root_ / path))
            look_on_disk(tree, tidy(path / entry.path().filename()));
}

// With its filter turned off, git takes such a file for changed.
bool Repository::is_checked_out_from_lfs(const TreeFile& staged, const std::string& path) const {
    try {
        const std::optional<std::string> hash =
            staged.blob.empty() || staged.kind != Kind::regular
                ? std::nullopt
                : large_file_hash(read_blob(staged.blob, {1024, "bytes in a pointer"}));
        return hash && large_file_at(path, *hash, limits::file_size);
    } catch (const InputError&) {
        return false;
    }
}

std::optional<std::string> Repository::large_file_at(const std::string& path, const std::string& hash,
                                                     limits::Limit size) const {
    Tree checked_out;
    look_on_disk(checked_out, path);
    if (!checked_out.contains(path) || checked_out[path].kind != Kind::regular)
        return std::nullopt;
    std::string bytes = read_on_disk(path, size);
    return sha256(bytes) == hash ? std::optional(std::move(bytes)) : std::nullopt;
}

// From the working tree, or else from the versions that Git LFS has fetched.
std::string Repository::read_large_file(const std::string& path, const std::string& hash,
                                        limits::Limit size) const {
    if (std::optional<std::string> bytes = large_file_at(path, hash, size))
        return std::move(*bytes);
    if (has_git_ && hash.size() == 64 && hash.find_first_not_of("0123456789abcdef") == std::string::npos) {
        const fs::path kept = root_ / without_line_end(run({"rev-parse", "--git-common-dir"})) / "lfs" /
                              "objects" / hash.substr(0, 2) / hash.substr(2, 2) / hash;
        if (std::error_code missing; fs::is_regular_file(kept, missing))
            if (std::string bytes = read_on_disk(kept.string(), size); sha256(bytes) == hash)
                return bytes;
    }
    throw InputError(
        "Git LFS keeps this file, and the version that is needed is not here: run `git lfs fetch`, or on "
        "GitHub set `lfs: true`");
}

Tree Repository::working_tree(const std::vector<std::string>& paths) const {
    Tree tree;
    std::vector<std::string> on_disk = paths;
    if (has_git_) {
        tree = parse_listing(run({"ls-files", "-z", "--stage"}, paths), 1);
        on_disk = split(run({"ls-files", "-z", "--modified", "--others", "--exclude-standard"}, paths), '\0');
        for (const auto& [path, file] : parse_listing(run({"ls-files", "-z", "--unmerged"}, paths), 1))
            on_disk.push_back(path);
    }
    try {
        for (const std::string& path : on_disk) {
            const TreeFile staged = tree.contains(tidy(path)) ? tree[tidy(path)] : TreeFile();
            look_on_disk(tree, tidy(path));
            if (is_checked_out_from_lfs(staged, tidy(path)))
                tree[tidy(path)] = staged;
        }
    } catch (const fs::filesystem_error& error) {
        throw InputError("cannot read this folder: " + error.code().message(), {error.path1().string()});
    }
    return tree;
}

std::string Repository::read_blob(const std::string& blob, limits::Limit size) const {
    std::unique_ptr<Process> reader;
    if (const std::lock_guard guard(lock_); !idle_readers_.empty()) {
        reader = std::move(idle_readers_.back());
        idle_readers_.pop_back();
    }
    if (!reader)
        reader = std::make_unique<Process>(command({"cat-file", "--batch"}));
    reader->write(blob + "\n");
    const std::vector<std::string> header = split(reader->read_line(), ' '); // id, type, size
    if (header.size() != 3 || !all_digits(header[2]))
        throw InputError("git does not have the contents of this file: fetch them, or run `git fsck`");
    const std::uint64_t length = std::stoull(header[2]);
    size.enforce(length);
    std::string bytes = reader->read(length);
    if (bytes.size() != length || reader->read(1) != "\n")
        fail(reader->finish());
    const std::lock_guard guard(lock_);
    idle_readers_.push_back(std::move(reader));
    return bytes;
}

std::string Repository::read_on_disk(const std::string& path, limits::Limit size) const {
    std::error_code unreadable;
    if (const std::uintmax_t length = fs::file_size(root_ / path, unreadable); !unreadable)
        size.enforce(length);
    return read_bytes((root_ / path).string());
}

std::string Repository::read(const Tree& tree, const std::string& path, limits::Limit size) const {
    try {
        const auto found = tree.find(path);
        if (found == tree.end())
            throw InputError("cannot read: there is no such file");
        const auto& [kind, blob] = found->second;
        if (kind != Kind::regular)
            throw InputError(kind == Kind::link        ? "this is a symbolic link, and the gate follows none"
                             : kind == Kind::submodule ? "this is a submodule, and the gate enters none"
                                                       : "this is not a regular file");
        std::string bytes = blob.empty() ? read_on_disk(path, size) : read_blob(blob, size);
        if (const std::optional<std::string> hash = large_file_hash(bytes))
            return read_large_file(path, *hash, size);
        return bytes;
    } catch (InputError& error) {
        error.place = {path};
        throw;
    }
}

} // namespace verifier
