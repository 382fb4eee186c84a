#include "verifier/report/cutting.hpp"

#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {

std::string cut_to_fit(std::string markdown) {
    if (markdown.size() <= markdown_size)
        return markdown;
    const std::size_t end = markdown.rfind('\n', markdown_size - 200) + 1;
    const auto left_out =
        std::count(markdown.begin() + static_cast<std::ptrdiff_t>(end), markdown.end(), '\n');
    markdown.resize(end);
    return markdown +
           fmt::format("\n{} more lines are left out, to fit a job's summary. The JSON report has all.\n",
                       left_out);
}

std::string github_report(const std::vector<Item>& items) {
    constexpr std::size_t most = 10;
    constexpr std::size_t most_named = 50;
    std::array<std::vector<const Item*>, 3> by_level;
    for (const Item& item : items)
        by_level[item.exit_code != 0 ? 0 : item.tone == Item::Tone::warning ? 1 : 2].push_back(&item);
    std::string text;
    if (std::all_of(by_level.begin(), by_level.end(),
                    [](const auto& level) { return level.size() <= most; })) {
        for (const Item& item : items)
            text += github_report(item);
        return text;
    }
    for (const std::vector<const Item*>& level : by_level) {
        const std::size_t shown = level.size() <= most ? level.size() : most - 1;
        for (std::size_t k = 0; k < shown; ++k)
            text += github_report(*level[k]);
        if (shown == level.size())
            continue;
        Item rest{.title = fmt::format("and {} more", level.size() - shown),
                  .word = "more",
                  .sentence = "the other reports have each in full",
                  .tone = level[shown]->tone,
                  .exit_code = level[shown]->exit_code};
        for (std::size_t k = shown; k < std::min(level.size(), shown + most_named); ++k)
            rest.details.push_back(level[k]->location() + ": " + level[k]->word);
        text += github_report(rest);
    }
    return text;
}

} // namespace verifier
