#include "verifier/construct/planner/table.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// A code span shows its text as it is, unless a file's name brings in something that ends the span or the
// cell.
std::string markdown_code(const std::string& text) {
    const bool is_safe = printable(text) == text && text.find_first_of("`|\\<&") == std::string::npos;
    return is_safe ? "`" + text + "`" : markdown_text(text);
}

std::string line(TableFormat format, const std::array<std::string, 5>& cells) {
    const auto& [shape, paper, ours, ring, recipe] = cells;
    if (format == TableFormat::text)
        return fmt::format("{:<9} {:>5} {:>5}  {:<5} {}\n", shape, paper, ours, ring, printable(recipe));
    return fmt::format("| {} | {} | {} | {} | {} |\n", shape, paper, ours, markdown_text(ring),
                       markdown_code(recipe));
}

// One record a row and nothing else, so the audit is a column.
std::string tsv(const Table& table) {
    std::string text = "shape\tpaper\tours\tring\trecipe\tpaper_sum\n";
    for (const auto& [paper, rank, ring, recipe] : table.rows)
        text +=
            fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", paper.shape.to_string(), paper.rank, rank, ring.name(),
                        printable(recipe.text), paper.sum == 0 ? "" : std::to_string(paper.sum));
    return text;
}

} // namespace

std::string table_text(const Table& table, TableFormat format) {
    if (format == TableFormat::tsv)
        return tsv(table);
    const bool markdown = format == TableFormat::markdown;
    std::string text = line(format, {"shape", "paper", "ours", "ring", "recipe"});
    if (markdown)
        text += "|---|---:|---:|---|---|\n";
    std::vector<std::string> above;
    std::vector<std::string> misprints;
    std::size_t below = 0;
    for (const auto& [paper, rank, ring, recipe] : table.rows) {
        const std::string shape = paper.shape.to_string();
        text +=
            line(format, {shape, std::to_string(paper.rank), std::to_string(rank), ring.name(), recipe.text});
        below += rank < paper.rank ? 1 : 0;
        if (rank > paper.rank)
            above.push_back(
                fmt::format("{}: {} against {}, {} more", shape, rank, paper.rank, rank - paper.rank));
        if (paper.sum != 0 && paper.sum != paper.rank)
            misprints.push_back(
                fmt::format("{}: it states {}, and {} is {}", shape, paper.rank, paper.recipe, paper.sum));
    }
    const auto paragraph = [&](const std::string& heading, const std::vector<std::string>& items) {
        text += "\n" + heading + (items.empty() ? ".\n" : markdown ? ":\n\n" : ":\n");
        for (const std::string& item : items)
            text += markdown ? "- " + markdown_text(item) + "\n" : "  " + item + "\n";
    };
    paragraph(fmt::format("{} built and verified: {} below the paper's rank, {} equal, {} above",
                          counted(table.rows.size(), "scheme"), below,
                          table.rows.size() - below - above.size(), above.size()),
              above);
    paragraph(fmt::format("In {} of the paper, the recipe does not give the stated rank",
                          counted(misprints.size(), "row")),
              misprints);
    return text;
}

} // namespace verifier
