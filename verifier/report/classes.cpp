#include "verifier/report/classes.hpp"

#include "verifier/report/html_page.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

std::string letters_of(const Symmetry& symmetry) {
    return {dimension_letters[symmetry[0]], dimension_letters[symmetry[1]], dimension_letters[symmetry[2]]};
}

Json json_witness(const Witness& witness, const Ring& field) {
    JsonObject object;
    object.add("dimensions", letters_of(witness.symmetry));
    for (const std::size_t d : all_dimensions)
        object.add(std::array{"P", "Q", "R"}[d],
                   Json::list_of(witness.bases[d].as_text(field),
                                 [](const auto& row) { return Json::list_of(row); }));
    return object.add("matching", Json::list_of(witness.matching, [](std::size_t t) { return t + 1; }))
        .line();
}

bool is_a_pair(const Classed& classed) {
    return classed.results.size() == 2 && classed.refused.empty() && !classed.classes.has_incomparable;
}

std::size_t undecided_in(const Classed& classed) {
    const std::vector<Membership>& members = classed.classes.members;
    return static_cast<std::size_t>(std::count_if(members.begin(), members.end(),
                                                  [](const Membership& member) { return !member.number; }));
}

std::string conclusion_of(const Classed& classed) {
    if (is_a_pair(classed)) {
        const auto& [number, first, field, comparison] = classed.classes.members[1];
        return fmt::format("{} and {}: {} over {}{}", classed.results[0].title(), classed.results[1].title(),
                           to_string(comparison.answer), field.name(),
                           comparison.reason.empty() ? "" : ": " + comparison.reason);
    }
    const std::size_t count = classed.classes.count;
    return fmt::format(
        "{} in {} {}{}{}{}", counted(classed.results.size(), "scheme"), count,
        count == 1 ? "class" : "classes",
        undecided_in(classed) == 0 ? "" : fmt::format("; {} undecided", undecided_in(classed)),
        classed.refused.empty() ? "" : fmt::format("; {} not compared", classed.refused.size()),
        classed.classes.has_incomparable
            ? "; some of one shape and rank have no field in common, and are classed over each apart"
            : "");
}

struct Section {
    std::string heading;
    std::vector<std::string> lines;
};

std::vector<Section> sections_of(const Classed& classed) {
    const std::vector<Membership>& members = classed.classes.members;
    if (is_a_pair(classed)) {
        const std::optional<Witness>& witness = members[1].with_first.witness;
        return {{"", witness ? describe(*witness, members[1].field) : std::vector<std::string>()}};
    }
    std::vector<Section> sections(classed.classes.count);
    Section undecided{"undecided"};
    for (std::size_t k = 0; k < members.size(); ++k) {
        const Result& result = classed.results[k];
        const std::optional<std::size_t>& number = members[k].number;
        if (!number) {
            undecided.lines.push_back(result.title() + ": " + members[k].with_first.reason);
            continue;
        }
        Section& section = sections[*number - 1];
        section.lines.push_back(result.title());
        if (members[k].first == k)
            section.heading = fmt::format("class {}: {} in {} over {}", *number,
                                          result.target.value_or(Target()).shape.to_string(),
                                          counted(result.rank, "product"), members[k].field.name());
    }
    if (!undecided.lines.empty())
        sections.push_back(std::move(undecided));
    return sections;
}

} // namespace

int exit_code(const Classed& classed) {
    if (!classed.refused.empty() || undecided_in(classed) != 0 || classed.classes.has_incomparable)
        return 2;
    return classed.classes.count == 1 ? 0 : 1;
}

std::vector<std::string> describe(const Witness& witness, const Ring& field) {
    const Symmetry& symmetry = witness.symmetry;
    std::vector<std::string> lines{
        symmetry == all_symmetries[0]
            ? "dimensions: as they are"
            : fmt::format("dimensions: those of the first, in the order {} ({})", letters_of(symmetry),
                          symmetry[1] == next(symmetry[0]) ? "a rotation" : "a transposition")};
    for (const std::size_t d : all_dimensions) {
        std::vector<std::string> rows;
        for (const std::vector<std::string>& row : witness.bases[d].as_text(field))
            rows.push_back("[" + join(row, ", ") + "]");
        lines.push_back(fmt::format("{} = [{}]", "PQR"[d], join(rows, ", ")));
    }
    std::vector<std::string> matches;
    for (const std::size_t t : witness.matching)
        matches.push_back(std::to_string(t + 1));
    lines.push_back("the products of the first become, in order: " + join(matches, ", "));
    return lines;
}

std::string text_report(const Classed& classed, const ReportOptions& options) {
    std::string text;
    for (const Result& result : classed.refused)
        text += text_report(result, options);
    const std::string conclusion = printable(conclusion_of(classed)) + "\n";
    for (const auto& [heading, lines] : sections_of(classed)) {
        text += heading.empty() ? conclusion : printable(heading) + "\n";
        for (const std::string& line : lines)
            text += "  " + printable(line) + "\n";
    }
    return is_a_pair(classed) ? text : text + conclusion;
}

std::string json_report(const Classed& classed) {
    std::string text;
    for (std::size_t k = 0; k < classed.results.size(); ++k) {
        const Result& result = classed.results[k];
        const auto& [number, first, field, comparison] = classed.classes.members[k];
        const auto [n, m, p] = result.target.value_or(Target()).shape;
        JsonObject object;
        object.add("file", result.file)
            .add_unless_empty("name", result.name)
            .add("class", number)
            .add("shape", Json::list({n, m, p}))
            .add("rank", result.rank)
            .add("field", field.name())
            .add_unless_empty("message", comparison.reason);
        if (comparison.witness)
            object.add("equivalent_to", classed.results[first].title())
                .add("witness", json_witness(*comparison.witness, field));
        text += object.line().text() + "\n";
    }
    for (const Result& result : classed.refused)
        text += json_object(result, false).add("class", Json()).line().text() + "\n";
    return text;
}

std::string html_report(const Classed& classed) {
    std::string body = "<h1>" + xml_text(conclusion_of(classed)) + "</h1>\n";
    std::vector<Section> sections = sections_of(classed);
    if (!classed.refused.empty())
        sections.push_back({"not compared"});
    for (const Result& result : classed.refused)
        sections.back().lines.push_back(result.title() + ": " + to_string(result.verdict) + ": " +
                                        result.message);
    for (const auto& [heading, lines] : sections)
        body += (heading.empty() ? "" : "<h2>" + xml_text(heading) + "</h2>\n") + html::list(lines);
    return html::page(conclusion_of(classed), body);
}

} // namespace verifier
