#include "verifier/report/html.hpp"
#include "verifier/report/html_page.hpp"
#include "verifier/scheme/sorted_shape.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

#include <map>

namespace verifier {
namespace {

std::string table(std::initializer_list<const char*> headings, const std::string& rows) {
    std::string text = "<div class=\"scroll\"><table>\n<thead><tr>";
    for (const char* heading : headings)
        text += fmt::format("<th><button>{}</button></th>", heading);
    return text + "</tr></thead>\n<tbody>\n" + rows + "</tbody>\n</table></div>\n";
}

std::string short_cells(std::initializer_list<std::string> plain_texts) {
    std::string cells;
    for (const std::string& text : plain_texts)
        cells += "<td class=\"short\">" + xml_text(text) + "</td>";
    return cells;
}

// Ranks are compared for one shape in any orientation, and in one ring; Z and Q count as one.
std::string best_ranks(const std::vector<Result>& results) {
    std::map<std::pair<Shape, std::string>, const Result*> best;
    for (const Result& result : results) {
        if (result.verdict != Verdict::valid || !result.target || result.target->tensor)
            continue;
        const Result*& holder =
            best[{sorted(result.target->shape), result.ring_name == "Z" ? "Q" : result.ring_name}];
        if (holder == nullptr || result.rank < holder->rank)
            holder = &result;
    }
    std::string rows;
    for (const auto& [key, holder] : best) {
        const Shape shape = key.first;
        rows += "<tr>" +
                short_cells({shape.to_string(), key.second, std::to_string(holder->rank),
                             std::to_string(shape.volume())}) +
                "<td>" + xml_text(holder->title()) + "</td></tr>\n";
    }
    return rows.empty() ? ""
                        : "<h2>Best rank for each shape</h2>\n" +
                              table({"Shape", "Ring", "Best rank", "Schoolbook", "File"}, rows);
}

} // namespace

std::string html_report(const std::vector<Result>& results, const Summary& summary) {
    std::string rows;
    for (const Result& result : results) {
        const std::string message = xml_text(
            (result.place.line == 0 ? "" : fmt::format("line {}: ", result.place.line)) + result.message);
        const std::string details = html::list(details_of(result, false));
        rows += fmt::format("<tr><td class=\"file\">{}</td><td>{}</td>{}<td>{}</td></tr>\n",
                            xml_text(result.title()), html::badge(result.verdict),
                            short_cells({result.target ? result.target->to_string() : "",
                                         result.target ? std::to_string(result.rank) : "", result.ring_name}),
                            details.empty()
                                ? message
                                : "<details><summary>" + message + "</summary>" + details + "</details>");
    }
    std::string body = "<h1>" + summary.to_string() +
                       "</h1>\n<p class=\"faint\">Click a heading to sort by it.</p>\n" +
                       best_ranks(results) + "<h2>All schemes</h2>\n" +
                       table({"File", "Verdict", "Shape", "Rank", "Ring", "Message"}, rows);
    if (!summary.skipped.empty())
        body += "<h2>Skipped</h2>\n" + html::list(summary.skipped);
    return html::page(summary.to_string(), body);
}

} // namespace verifier
