#include "verifier/gate/gate.hpp"

#include "verifier/gate/certify.hpp"
#include "verifier/gate/examine.hpp"
#include "verifier/gate/placing.hpp"
#include "verifier/gate/suggest.hpp"
#include "verifier/support/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

class Gate {
public:
    explicit Gate(const GateOptions& options)
        : options_(options), change_(find_change(repository_, options.scope)),
          base_(repository_, change_.base, change_.catalogue, options.verify),
          submitted_(repository_, change_.proposed, change_.submitted, under_policy(),
                     change_.policy.file_size),
          placing_(change_, options.scope.since.has_value(), base_, submitted_, options.verify.check.jobs) {}

    Rulings judge() {
        std::vector<std::string> targets = options_.outputs;
        targets.push_back(options_.certificates);
        for (const std::string& target : targets)
            if (!target.empty())
                repository_.refuse_links(target);
        const std::optional<std::uint64_t>& most = change_.policy.max_files;
        if (options_.scope.since && most && change_.submitted.size() > *most)
            throw LimitError(fmt::format("the change has {} files, past the policy's limit of {}: split it",
                                         change_.submitted.size(), *most));
        Rulings rulings{.skipped = mine(change_.skipped),
                        .subject = subject(),
                        .has_base = options_.scope.since.has_value()};
        examine_files(rulings);
        if (!options_.scope.since)
            refuse_folders_with_no_scheme(rulings);
        if (options_.suggests_policy) {
            rulings.suggested_policy =
                suggested_policy(rulings, options_.scope.ignored, [&](const Policy& policy, Ruling& ruling) {
                    change_.policy = policy;
                    placing_.place(ruling, ruling.entry.value());
                });
            return rulings;
        }
        place_schemes(rulings);
        if (!options_.certificates.empty())
            keep_certificates(rulings.all, options_.certificates, options_.verify, loader());

        for (const Entry& old : placing_.retired())
            if (options_.shard.holds(old.file))
                if (std::optional<Ruling> loss = placing_.loss_of(old))
                    rulings.all.push_back(std::move(*loss));
        if (change_.on_policy)
            rulings.all.push_back(*change_.on_policy);
        add_faults_of_the_base(rulings);
        return rulings;
    }

private:
    void place_schemes(Rulings& rulings) {
        std::vector<Ruling> warnings;
        for (Ruling& ruling : rulings.all) {
            if (ruling.outcome != Outcome::accepted || !ruling.entry)
                continue;
            if (std::optional<Ruling> warning = placing_.place(ruling, *ruling.entry))
                warnings.push_back(std::move(*warning));
            if (options_.verify.records && ruling.placement && ruling.result && ruling.result->best_known)
                ruling.message += "; the best listed rank is " + ruling.result->best_known->to_string();
        }
        rulings.all.insert(rulings.all.end(), warnings.begin(), warnings.end());
    }

    // A wrong file that the submission replaces needs no word. If its old version cannot be had, only the
    // loss of a record could go unseen.
    void add_faults_of_the_base(Rulings& rulings) const {
        for (Ruling& fault : base_.faults()) {
            const bool is_retired = change_.retired.contains(fault.place.file);
            if (is_retired && fault.outcome == Outcome::warning)
                continue;
            if (is_retired && !change_.policy.keep_records)
                fault.outcome = Outcome::warning;
            rulings.all.push_back(std::move(fault));
        }
    }

    [[nodiscard]] VerifyOptions under_policy() const {
        VerifyOptions options = options_.verify;
        options.check.work_limit = change_.policy.work;
        options.evidence = true;
        return options;
    }

    [[nodiscard]] Loader loader() const {
        return [this](const std::string& path) {
            return repository_.read(change_.proposed, path, change_.policy.file_size);
        };
    }

    [[nodiscard]] std::vector<std::string> mine(std::vector<std::string> paths) const {
        std::erase_if(paths, [&](const std::string& path) { return !options_.shard.holds(path); });
        return paths;
    }

    [[nodiscard]] std::string subject() const {
        const auto& [folders, since, policy, staged, ignored] = options_.scope;
        const Shard& shard = options_.shard;
        return (shard.count == 1 ? "" : fmt::format("share {} of {} of ", shard.index, shard.count)) +
               (staged ? "the staged " : "the ") + (since ? "change since " + *since : "catalogue");
    }

    void refuse_folders_with_no_scheme(const Rulings& rulings) const {
        for (const auto& [typed, folder] : change_.folders) {
            const std::vector<std::string> named = possible_group_of(folder);
            const auto may_hold_one = [&, &inside = folder](const std::string& path) {
                return (inside == "." || path.starts_with(inside + "/") ||
                        std::count(named.begin(), named.end(), path) != 0) &&
                       !std::binary_search(rulings.skipped.begin(), rulings.skipped.end(), path);
            };
            if (std::none_of(change_.submitted.begin(), change_.submitted.end(), may_hold_one))
                throw InputError("no scheme found", {typed});
        }
    }

    // A file may be something else only if neither its name nor its past says that it is a scheme.
    [[nodiscard]] bool may_be_skipped(const std::string& path) const {
        const std::vector<Entry>& retired = placing_.retired();
        return what_name_says(path) == NameSays::nothing && !base_.is_missing(path) &&
               std::none_of(retired.begin(), retired.end(),
                            [&](const Entry& old) { return old.file == path; });
    }

    // Empty for a file that is plainly not a scheme.
    [[nodiscard]] std::vector<Ruling> examine_file(const std::string& path,
                                                   const VerifyOptions& options) const {
        FileBudget budget(loader()); // it outlasts that of verify_file, to hold the tests of the name too
        std::vector<Result> results = verify_file(path, options, budget.loader());
        std::vector<Ruling> rulings;
        if (has_no_scheme(results)) {
            if (may_be_skipped(path) && is_something_else(path, loader()))
                return rulings;
            results[0].diagnosis.hints = advice_to_ignore(path);
        }
        std::set<std::string> names;
        for (Result& result : results) {
            if (!names.insert(result.name).second) // the catalogue tells a file's schemes apart by name
                result = {
                    path, result.name, Verdict::error, "two schemes in this file have this name", {path}};
            rulings.push_back(examine(std::move(result), change_.policy, options.check));
        }
        return rulings;
    }

    void examine_files(Rulings& rulings) {
        const std::vector<std::string> paths = mine(change_.submitted);
        VerifyOptions each = under_policy();
        if (paths.size() >= std::size_t{8} * each.check.jobs)
            each.check.jobs = 1;
        std::vector<std::vector<Ruling>> by_file(paths.size());
        std::mutex lock;
        std::size_t done = 0;
        parallel_for(paths.size(), options_.verify.check.jobs, [&](std::size_t index) {
            by_file[index] = examine_file(paths[index], each);
            if (const std::lock_guard guard(lock); options_.progress)
                options_.progress(++done, paths.size());
        });
        for (std::size_t index = 0; index < paths.size(); ++index) {
            if (by_file[index].empty())
                rulings.skipped.push_back(paths[index]);
            std::vector<Entry> valid;
            for (Ruling& ruling : by_file[index]) {
                if (ruling.entry)
                    valid.push_back(*ruling.entry);
                rulings.all.push_back(std::move(ruling));
            }
            submitted_.learn(paths[index], valid);
        }
        std::sort(rulings.skipped.begin(), rulings.skipped.end());
    }

    const GateOptions& options_;
    Repository repository_;
    Change change_;
    Catalogue base_;
    Catalogue submitted_;
    Placing placing_;
};

} // namespace

Rulings judge_submissions(const GateOptions& options) {
    return Gate(options).judge();
}

} // namespace verifier
