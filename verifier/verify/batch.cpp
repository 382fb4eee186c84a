#include "verifier/verify/batch.hpp"

#include "verifier/formats/files/groups.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <map>
#include <mutex>

namespace verifier {
namespace {

std::vector<Result> verify_input(const Input& input, const VerifyOptions& options, const Loader& load) {
    if (!input.error.empty())
        return {{input.path, "", Verdict::error, input.error, {input.path}}};
    std::vector<Result> results = verify_file(input.path, options, load);
    if (input.folder.empty() || !has_no_scheme(results))
        return results;
    if (input.may_be_skipped && is_something_else(input.path, load))
        return {};
    results[0].diagnosis.hints = advice_to_ignore(input.path);
    return results;
}

} // namespace

bool has_no_scheme(const std::vector<Result>& results) {
    return results.size() == 1 && results[0].verdict == Verdict::error && !results[0].target;
}

bool is_something_else(const std::string& path, const Loader& load) {
    try {
        FileBudget budget(load);
        return group_of(path, load).size() == 1 && is_plainly_not_a_scheme(path, budget.loader()(path));
    } catch (const std::exception&) {
        return false;
    }
}

Shard Shard::parse(const std::string& text) {
    const std::size_t slash = text.find('/');
    if (slash != std::string::npos && text.size() < 16 && all_digits(text.substr(0, slash)) &&
        all_digits(text.substr(slash + 1))) {
        const Shard shard{std::stoull(text.substr(0, slash)), std::stoull(text.substr(slash + 1))};
        if (shard.index >= 1 && shard.index <= shard.count)
            return shard;
    }
    throw InputError("--shard takes I/N with I from 1 to N, not " + in_quotes(text));
}

bool Shard::holds(const std::string& path) const {
    if (count == 1)
        return true;
    return std::stoull(sha256(group_name(path)).substr(0, 12), nullptr, 16) % count == index - 1;
}

void verify_inputs(const std::vector<Input>& inputs, const VerifyOptions& options, const Loader& load,
                   const std::function<void(const Input&, std::vector<Result>)>& report) {
    // With plenty of files, a thread for each does better than threads within each.
    VerifyOptions each = options;
    if (inputs.size() >= std::size_t{8} * options.check.jobs)
        each.check.jobs = 1;
    std::mutex lock;
    std::map<std::size_t, std::vector<Result>> waiting;
    std::size_t reported = 0;
    parallel_for(inputs.size(), options.check.jobs, [&](std::size_t index) {
        std::vector<Result> results = verify_input(inputs[index], each, load);
        const std::lock_guard guard(lock);
        waiting.emplace(index, std::move(results));
        while (!waiting.empty() && waiting.begin()->first == reported)
            report(inputs[reported++], std::move(waiting.extract(waiting.begin()).mapped()));
    });
    require(reported == inputs.size(), "every input is reported");
}

} // namespace verifier
