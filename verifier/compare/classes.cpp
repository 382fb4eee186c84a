#include "verifier/compare/classes.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/parallel.hpp"

#include <map>

namespace verifier {
namespace {

using Indices = std::vector<std::size_t>;

class Classifier {
public:
    Classifier(const std::vector<Compared>& schemes, const ClassOptions& options)
        : schemes_(schemes), options_(options), is_classed_(schemes.size()) {
        classes_.members.resize(schemes.size());
    }

    Classes run() && {
        std::map<std::pair<Shape, std::size_t>, Indices> by_size;
        for (std::size_t k = 0; k < schemes_.size(); ++k)
            by_size[{sorted(schemes_[k].scheme->shape), schemes_[k].scheme->rank()}].push_back(k);
        for (const auto& [size, group] : by_size) {
            if (const std::optional<Ring> field = common_field(among(group))) {
                sort_out(group, *field);
                continue;
            }
            classes_.has_incomparable = true;
            std::map<std::string, std::pair<Ring, Indices>> by_field;
            for (const std::size_t k : group) {
                const Ring field = common_field({schemes_[k]}).value_or(Ring());
                by_field.try_emplace(field.name(), field, Indices()).first->second.second.push_back(k);
            }
            for (const auto& [name, part] : by_field)
                sort_out(part.second, part.first);
        }
        for (std::size_t k = 0; k < schemes_.size(); ++k)
            if (Membership& member = classes_.members[k]; is_classed_[k] != 0)
                member.number = member.first == k ? ++classes_.count : classes_.members[member.first].number;
        return std::move(classes_);
    }

private:
    [[nodiscard]] std::vector<Compared> among(const Indices& group) const {
        std::vector<Compared> some;
        for (const std::size_t k : group)
            some.push_back(schemes_[k]);
        return some;
    }

    // Past a limit there is none, and the scheme is undecided.
    std::optional<Profile> profile_of(std::size_t k, const Field& field, const Reduction& reduction) {
        try {
            const Budget budget(options_.budget);
            return Profile(*schemes_[k].scheme, field, reduction);
        } catch (const LimitError& limit) {
            classes_.members[k].with_first = {Answer::undecided, limit.what()};
            return std::nullopt;
        }
    }

    void sort_out(const Indices& group, const Ring& ring) {
        for (const std::size_t k : group)
            classes_.members[k] = {.first = k, .field = ring};
        if (group.size() == 1)
            return start_class(group[0]);
        const Field field(ring);
        const Reduction reduction = reduction_for(among(group), ring);
        std::vector<std::optional<Hash>> prints(group.size());
        parallel_for(group.size(), options_.jobs, [&](std::size_t at) {
            if (const std::optional<Profile> profile = profile_of(group[at], field, reduction))
                prints[at] = fingerprint(*profile);
        });
        std::map<Hash, Indices> alike;
        for (std::size_t at = 0; at < group.size(); ++at)
            if (const std::optional<Hash>& print = prints[at])
                alike[*print].push_back(group[at]);
        for (auto& [print, waiting] : alike)
            while (!waiting.empty())
                take_a_class(waiting, field, reduction);
    }

    void start_class(std::size_t k) {
        is_classed_[k] = 1;
        classes_.members[k].with_first = {Answer::equivalent};
        report_progress(1);
    }

    // One that was undecided against an earlier class may still join a later one, but it cannot start one.
    void take_a_class(Indices& waiting, const Field& field, const Reduction& reduction) {
        const auto starts = std::find_if(waiting.begin(), waiting.end(), [&](std::size_t k) {
            return classes_.members[k].with_first.reason.empty();
        });
        if (starts == waiting.end())
            return waiting.clear();
        const std::size_t first = *starts;
        const std::optional<Profile> its_profile =
            waiting.size() == 1 ? std::nullopt : profile_of(first, field, reduction);
        waiting.erase(starts);
        start_class(first);
        parallel_for(waiting.size(), options_.jobs, [&](std::size_t at) {
            const std::optional<Profile> profile = profile_of(waiting[at], field, reduction);
            Comparison comparison =
                compare(its_profile.value(), profile.value(), field, reduction, options_.budget);
            if (comparison.answer == Answer::not_equivalent)
                return;
            is_classed_[waiting[at]] = comparison.answer == Answer::equivalent ? 1 : 0;
            classes_.members[waiting[at]].first = first;
            classes_.members[waiting[at]].with_first = std::move(comparison);
        });
        report_progress(std::erase_if(waiting, [&](std::size_t k) { return is_classed_[k] != 0; }));
    }

    void report_progress(std::size_t more) {
        done_ += more;
        if (options_.progress)
            options_.progress(done_, schemes_.size());
    }

    const std::vector<Compared>& schemes_;
    const ClassOptions& options_;
    Classes classes_;
    std::vector<char> is_classed_;
    std::size_t done_ = 0;
};

} // namespace

Classes classify(const std::vector<Compared>& schemes, const ClassOptions& options) {
    if (const std::optional<Ring> field = schemes.size() == 2 ? common_field(schemes) : std::nullopt) {
        // Two need no fingerprints, and can be told how they differ.
        Comparison comparison =
            compare(*schemes[0].scheme, *schemes[1].scheme, *field, options.budget, options.jobs);
        const Answer answer = comparison.answer;
        const std::size_t count = answer == Answer::not_equivalent ? 2 : 1;
        return {{{1, 0, *field, {Answer::equivalent}},
                 {answer == Answer::undecided ? std::nullopt : std::optional(count), count - 1, *field,
                  std::move(comparison)}},
                count};
    }
    return Classifier(schemes, options).run();
}

} // namespace verifier
