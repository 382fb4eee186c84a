#include "verifier/gate/change.hpp"

#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/files/inputs.hpp"
#include "verifier/support/files.hpp"

#include <algorithm>

namespace verifier {
namespace {

bool differs(const Tree& before, const Tree& after, const std::string& path) {
    const auto old = before.find(path);
    const auto now = after.find(path);
    return old == before.end() || now == after.end() ? (old == before.end()) != (now == after.end())
                                                     : old->second != now->second;
}

// Each file that the policy does not ignore, with the files of one scheme counted once.
std::set<std::string> files_of(const Repository& repository, const Tree& tree, const Policy& policy) {
    const Loader load = [&](const std::string& path) {
        return repository.read(tree, path, policy.file_size);
    };
    std::set<std::string> paths;
    for (const auto& [path, file] : tree)
        if (!policy.ignores(path)) {
            const std::vector<std::string> together = group_of(path, load);
            paths.insert(*std::find_if(together.begin(), together.end(),
                                       [&](const std::string& one) { return tree.contains(one); }));
        }
    return paths;
}

std::vector<std::string> paths_of(const Repository& repository, const std::vector<std::string>& folders) {
    std::vector<std::string> paths;
    for (const std::string& folder : folders) {
        const std::optional<std::string> path = repository.path_of(folder);
        if (folder.empty() || folder == "-")
            throw InputError("the gate takes the name of a folder");
        if (!path)
            throw InputError("this is outside the repository: run the gate from inside the one that holds it",
                             {folder});
        if (repository.is_behind_a_link(*path))
            throw InputError("this lies behind a symbolic link, and the gate follows none", {folder});
        const std::vector<std::string> together = possible_group_of(*path);
        paths.insert(paths.end(), together.begin(), together.end());
    }
    return paths;
}

bool has_files_at(const Tree& tree, const std::string& path) {
    const auto next = tree.lower_bound(path + "/");
    return path == "." || tree.contains(path) || (next != tree.end() && next->first.starts_with(path + "/"));
}

// The three versions of some files.
struct Versions {
    Tree base;
    Tree fork; // at the merge base
    Tree proposed;
};

// A file that is named is judged against the catalogue in its folder, and not against itself alone.
std::vector<std::string> with_folders_of_files(const std::vector<std::string>& paths,
                                               const Versions& versions) {
    std::vector<std::string> wider = paths;
    for (const std::string& path : paths)
        if (const std::size_t slash = path.rfind('/');
            versions.base.contains(path) || versions.proposed.contains(path))
            wider.push_back(slash == std::string::npos ? "." : path.substr(0, slash));
    return wider;
}

class Finder {
public:
    Finder(const Repository& repository, const Scope& scope) : repository_(repository), scope_(scope) {
        if (scope.since) {
            base_ = repository.commit(*scope.since);
            fork_ = repository.merge_base(*scope.since);
        }
    }

    [[nodiscard]] Versions versions(const std::vector<std::string>& paths) const {
        Versions found;
        if (scope_.since) {
            found.base = repository_.tree_of(base_, paths);
            found.fork = fork_ == base_ ? found.base : repository_.tree_of(fork_, paths);
        }
        found.proposed = scope_.staged ? repository_.staged_tree(paths) : repository_.working_tree(paths);
        return found;
    }

    // The rules are those of the revision, not of the merge base: a submission could pick that by
    // branching from a commit with looser ones.
    void find_policy(Change& change) const {
        const std::optional<std::string> path = repository_.path_of(scope_.policy);
        if (!path || !scope_.since) {
            repository_.refuse_links(scope_.policy);
            change.policy = parse_policy(scope_.policy, read_bytes(scope_.policy));
            return;
        }
        auto [base, fork, proposed] = versions({*path});
        const auto policy_in = [&](const Tree& tree) {
            return parse_policy(*path, repository_.read(tree, *path, policy_size));
        };
        const auto warn = [&](const std::string& message) {
            change.on_policy = {Outcome::warning, Reason::policy_changed, message, {*path}};
        };
        if (base.contains(*path)) {
            change.policy = policy_in(base);
            if (!differs(fork, proposed, *path))
                return;
            if (!proposed.contains(*path))
                return warn("the policy is deleted or moved; that of the base revision still applies");
            warn("the policy is changed; that of the base revision still applies");
            try {
                static_cast<void>(policy_in(proposed)); // once merged, a broken one would stop every check
            } catch (const InputError& error) {
                change.on_policy = {Outcome::error, Reason::policy_changed, error.what(), error.place};
            }
        } else if (proposed.contains(*path)) {
            change.policy = policy_in(proposed);
            change.policy.ignore.clear();
            change.policy.duplicates = Duplicates::reject;
            warn("the base revision has no such policy, so this one applies, but without its `ignore` and "
                 "`duplicates`");
        } else {
            throw InputError("git has no such policy, in the base revision or here", {scope_.policy});
        }
    }

private:
    const Repository& repository_;
    const Scope& scope_;
    std::string base_;
    std::string fork_;
};

} // namespace

Change find_change(const Repository& repository, const Scope& scope) {
    const Finder finder(repository, scope);
    const std::vector<std::string> named = paths_of(repository, scope.folders);
    Versions versions = finder.versions(named);
    for (const std::string& folder : scope.folders)
        if (const std::string path = repository.path_of(folder).value_or(folder);
            !has_files_at(versions.base, path) && !has_files_at(versions.proposed, path))
            throw InputError("no scheme found: there is no file here, or git ignores them all", {folder});
    if (const std::vector<std::string> wider = with_folders_of_files(named, versions);
        scope.since && wider != named)
        versions = finder.versions(wider);
    Change change;
    if (!scope.policy.empty())
        finder.find_policy(change);
    change.policy.ignored_by_option = scope.ignored;

    const auto is_named = [&](const std::string& path) {
        return std::any_of(named.begin(), named.end(), [&](const std::string& one) {
            return one == "." || path == one || path.starts_with(one + "/");
        });
    };
    const auto is_touched = [&](const std::string& path) {
        const std::vector<std::string> together = possible_group_of(path);
        return std::any_of(together.begin(), together.end(), [&](const std::string& one) {
            return differs(versions.fork, versions.proposed, one);
        });
    };
    for (const std::string& path : files_of(repository, versions.base, change.policy)) {
        if (what_name_says(path) == NameSays::not_a_scheme)
            continue;
        change.catalogue.push_back(path);
        if (is_touched(path) && (is_named(path) || !versions.proposed.contains(path)))
            change.retired.insert(path);
    }
    for (const std::string& path : files_of(repository, versions.proposed, change.policy))
        if (is_touched(path) && is_named(path))
            (what_name_says(path) == NameSays::not_a_scheme ? change.skipped : change.submitted)
                .push_back(path);
    for (const std::string& folder : scope.folders)
        change.folders.emplace_back(folder, repository.path_of(folder).value_or(folder));
    change.base = std::move(versions.base);
    change.proposed = std::move(versions.proposed);
    return change;
}

} // namespace verifier
