#include "verifier/report/html.hpp"
#include "verifier/report/html_page.hpp"
#include "verifier/report/html_pictures.hpp"
#include "verifier/scheme/family.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

std::string facts(const Result& result) {
    std::string text;
    const auto add = [&](const char* name, const std::string& value) {
        if (!value.empty())
            text += fmt::format("<dt>{}</dt><dd><code>{}</code></dd>\n", name, xml_text(value));
    };
    add("Place", result.place.line == 0 ? "" : result.place.to_string());
    add("Format", result.format);
    add("Engine", result.engine ? to_string(*result.engine) : "");
    add("Digest", result.digest);
    return "<dl>\n" + text + "</dl>\n";
}

std::string suspects(const Result& result, const Reading& reading) {
    constexpr std::size_t most = 12;
    constexpr std::size_t longest = 600;
    const std::vector<std::size_t>& products = result.diagnosis.suspects;
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < std::min(products.size(), most); ++i) {
        const std::size_t t = products[i];
        const std::string product = text_of_product(reading.scheme, t, reading.notation);
        lines.push_back(fmt::format("{}: {}{}", reading.describe_product(t), product.substr(0, longest),
                                    product.size() > longest ? " ..." : ""));
    }
    if (products.size() > most)
        lines.push_back(fmt::format("and {} more", products.size() - most));
    return lines.empty() ? "" : "<h2>Suspect products</h2>\n" + html::list(lines);
}

std::string block_diagram(const RecipeTree& step, const Division& division) {
    std::vector<std::string> cuts;
    for (const std::vector<std::uint32_t>& cut : division.cuts) {
        std::vector<std::string> sizes(cut.size());
        std::transform(cut.begin(), cut.end(), sizes.begin(),
                       [](std::uint32_t size) { return std::to_string(size); });
        cuts.push_back("(" + join(sizes, " + ") + ")");
    }
    constexpr std::size_t most = 64;
    std::string text = "<p class=\"faint\">Cut as " + join(cuts, " &times; ") +
                       ". Each summand takes these blocks of N, M and P, and peels to a smaller "
                       "shape.</p>\n<div class=\"row\">\n";
    for (std::size_t t = 0; t < std::min(division.peeled.size(), most); ++t) {
        text += "<figure class=\"summand\"><div>";
        for (const std::size_t factor : all_factors)
            text += html::block_pattern(division, t, factor);
        text += fmt::format("</div><figcaption>{}. {}{}</figcaption></figure>\n", t + 1,
                            division.peeled[t].to_string(),
                            t < step.parts.size() ? fmt::format(" in {}", step.parts[t].rank) : "");
    }
    if (division.peeled.size() > most)
        text += fmt::format("<p class=\"faint\">and {} more</p>", division.peeled.size() - most);
    return text + "</div>\n";
}

// Neighbouring or not, parts that are made alike are shown once, with their count.
std::string recipe_steps(const RecipeTree& step, std::size_t copies, std::size_t depth) {
    const std::string label = fmt::format("{}<b>{} in {}</b> <span class=\"faint\">{}</span>",
                                          copies == 1 ? "" : fmt::format("{} &times; ", copies),
                                          step.shape.to_string(), step.rank, xml_text(step.text));
    if (step.parts.empty())
        return "<div class=\"step\">" + label + "</div>\n";
    std::string text =
        fmt::format("<details class=\"step\"{}><summary>{}</summary>\n", depth == 0 ? " open" : "", label);
    if (step.division)
        text += block_diagram(step, *step.division);
    for (auto part = step.parts.begin(); part != step.parts.end(); ++part) {
        const auto alike = [&](const RecipeTree& other) {
            return other.shape == part->shape && other.rank == part->rank && other.text == part->text;
        };
        if (std::none_of(step.parts.begin(), part, alike))
            text += recipe_steps(
                *part, static_cast<std::size_t>(std::count_if(part, step.parts.end(), alike)), depth + 1);
    }
    return text + "</details>\n";
}

} // namespace

std::string html_report(const Result& result, const RecipeTree* recipe) {
    std::string body = fmt::format("<h1>{} {}</h1>\n<p>{}</p>\n", html::badge(result.verdict),
                                   xml_text(result.title()), xml_text(headline_of(result)));
    body += facts(result) + html::list(details_of(result, false));
    const bool is_wrong = result.verdict == Verdict::invalid;
    if (result.evidence && is_wrong) {
        if (result.failing_equations.value_or(0) != 0)
            body += "<h2>Where it goes wrong</h2>\n" + html::wrong_entry_map(*result.evidence);
        body += suspects(result, result.evidence->reading);
    }
    if (recipe != nullptr && recipe->shape != Shape{})
        body += "<h2>Recipe</h2>\n" + recipe_steps(*recipe, 1, 0);
    if (result.evidence) {
        const std::vector<std::size_t> marked =
            is_wrong ? result.diagnosis.suspects : std::vector<std::size_t>();
        body += fmt::format(
            "<h2>Coefficients</h2>\n<p class=\"faint\">A row for each entry and a column for each product: "
            "<span class=\"plus\">&#9632; positive</span>, <span class=\"minus\">&#9632; negative</span>, "
            "<span class=\"other\">&#9632; both, or symbolic</span>{}.</p>\n<div class=\"row\">\n",
            marked.empty() ? "" : "; <span class=\"wrong\">suspect products are outlined</span>");
        for (const std::size_t factor : all_factors)
            body += html::sign_pattern(result.evidence->reading.scheme, factor, marked);
        body += "</div>\n";
    }
    return html::page(result.title() + ": " + to_string(result.verdict), body);
}

} // namespace verifier
