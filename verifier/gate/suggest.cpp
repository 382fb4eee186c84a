#include "verifier/gate/suggest.hpp"

#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace verifier {
namespace {

class Suggestion {
public:
    Suggestion(const Rulings& examined, const std::function<void(const Policy&, Ruling&)>& place)
        : place_(place) {
        for (const Ruling& ruling : examined.all)
            (ruling.outcome == Outcome::accepted && ruling.entry ? valid_ : faulty_).push_back(&ruling);
    }

    std::string text(const std::vector<std::string>& ignored) && {
        say(fmt::format("The strictest policy that these {} pass.", counted(valid_.size(), "valid scheme")));
        if (!faulty_.empty())
            say("No policy excuses these. Mend or remove each; if one is no scheme, give its name to "
                "--ignore.");
        for (const Ruling* ruling : faulty_)
            say("  " + ruling->place.to_string() + ": " + ruling->message);
        text_ += "version = 1\n";
        choose_ignored(ignored);
        choose_rings();
        choose_coefficients();
        choose_duplicates();
        choose_improvement();
        choose_novelty();
        set("A change may not remove the best scheme of a shape.", "keep_records = true");
        return std::move(text_);
    }

private:
    void say(const std::string& comment) { text_ += "# " + printable(comment) + "\n"; }
    void set(const std::string& comment, const std::string& line) {
        text_ += "\n";
        say(comment);
        text_ += line + "\n";
    }

    // The first scheme that does not stand well enough under the policy, with its ruling.
    [[nodiscard]] std::optional<Ruling> first_where(const std::function<bool(const Ruling&)>& fails) const {
        for (const Ruling* examined : valid_) {
            Ruling ruling{.place = examined->place, .entry = examined->entry};
            place_(policy_, ruling);
            if (fails(ruling))
                return ruling;
        }
        return std::nullopt;
    }
    [[nodiscard]] std::optional<Ruling> first_rejected() const {
        return first_where([](const Ruling& ruling) { return ruling.outcome != Outcome::accepted; });
    }

    void choose_ignored(const std::vector<std::string>& ignored) {
        std::vector<std::string> patterns;
        for (std::string pattern : ignored) {
            while (pattern.starts_with("./") || pattern.starts_with('/'))
                pattern.erase(0, pattern.find('/') + 1);
            patterns.push_back(json_string((pattern.starts_with('!') ? "\\" : "") + pattern));
            patterns.push_back(json_string("*/" + pattern));
        }
        if (!patterns.empty())
            set("What --ignore left out, in any folder.", "ignore = [" + join(patterns, ", ") + "]");
    }

    void choose_rings() {
        std::vector<std::string> names;
        for (const Ruling* ruling : valid_) {
            const Entry& entry = ruling->entry.value();
            const Ring ring = entry.counts_over(Ring::integers()) ? Ring::integers() : entry.ring;
            if (std::find(policy_.rings.begin(), policy_.rings.end(), ring) == policy_.rings.end()) {
                policy_.rings.push_back(ring);
                names.push_back(json_string(ring.name()));
            }
        }
        if (!names.empty())
            set("Each scheme holds over one of these.", "rings = [" + join(names, ", ") + "]");
    }

    void choose_coefficients() {
        std::set<Rational> all;
        for (const Ruling* ruling : valid_) {
            const Entry& entry = ruling->entry.value();
            all.insert(entry.coefficients.begin(), entry.coefficients.end());
            if (entry.coefficients.empty() || all.size() > most_coefficients_listed)
                return set(fmt::format("With {}, the coefficients are too many to list, or hold a symbol.",
                                       entry.title()),
                           "# coefficients = [-1, 1]");
        }
        std::vector<std::string> texts;
        texts.reserve(all.size());
        for (const Rational& value : all)
            texts.push_back(value.is_integer() && value.is_small() ? value.to_string()
                                                                   : json_string(value.to_string()));
        if (!texts.empty())
            set("The schemes have no others.", "coefficients = [" + join(texts, ", ") + "]");
    }

    void choose_duplicates() {
        std::string why = "No scheme is there twice.";
        for (const Duplicates rule : {Duplicates::reject, Duplicates::other_forms, Duplicates::allow}) {
            policy_.duplicates = rule;
            const std::optional<Ruling> rejected = first_rejected();
            if (!rejected)
                break;
            why = fmt::format("\"{}\" would reject {}: {}", to_string(rule), rejected->place.file,
                              rejected->message.substr(0, rejected->message.rfind("; ")));
        }
        set(why, fmt::format("duplicates = \"{}\"", to_string(policy_.duplicates)));
    }

    // This key judges only changes, so it follows what the catalogue has taken so far.
    void choose_improvement() {
        const auto first_at = [&](Standing standing) {
            return first_where([&](const Ruling& ruling) {
                return ruling.placement && ruling.placement->standing >= standing &&
                       ruling.placement->records.empty();
            });
        };
        if (const std::optional<Ruling> behind = first_at(Standing::behind))
            set(behind->place.file + " is behind the best of its shape, so a submission may be too.",
                "# min_improvement = 0");
        else if (const std::optional<Ruling> tie = first_at(Standing::tie))
            set(tie->place.file + " only ties the best of its shape, so a submission may too.",
                "min_improvement = 0");
        else
            set("Each scheme holds a record, so a submission must set one.", "min_improvement = 1");
    }

    void choose_novelty() {
        policy_.novelty = true;
        if (const std::optional<Ruling> rejected = first_rejected())
            set(fmt::format("{} is equivalent to {}.", rejected->place.file,
                            rejected->same_as.value_or(Entry()).title()),
                "novelty = false");
        else
            set("No scheme is just another in other bases.", "novelty = true");
    }

    const std::function<void(const Policy&, Ruling&)>& place_;
    std::vector<const Ruling*> valid_;
    std::vector<const Ruling*> faulty_;
    Policy policy_;
    std::string text_;
};

} // namespace

std::string suggested_policy(const Rulings& examined, const std::vector<std::string>& ignored,
                             const std::function<void(const Policy&, Ruling&)>& place) {
    return Suggestion(examined, place).text(ignored);
}

} // namespace verifier
