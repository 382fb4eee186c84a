#include "verifier/report/html_pictures.hpp"

#include "verifier/scheme/family.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace verifier::html {
namespace {

// Bits, so that a cell that stands for several coefficients of both signs becomes `other`.
enum Sign : std::uint8_t { zero = 0, plus = 1, minus = 2, other = 3 };
constexpr std::array sign_classes{"block", "plus", "minus", "other"};

Sign sign_of(const Term& term) {
    return term.power != 0 ? other : term.coefficient.sign() > 0 ? plus : minus;
}

std::size_t ceiling(std::size_t a, std::size_t b) {
    return (a + b - 1) / b;
}

std::string svg(std::size_t columns, std::size_t rows, std::size_t pixels, const std::string& label,
                const std::string& body) {
    return fmt::format(
        R"(<svg role="img" aria-label="{}" viewBox="0 0 {} {}" width="{}" height="{}">{}</svg>)", label,
        columns, rows, columns * pixels, rows * pixels, body);
}

// Lines between cells that are large enough to show them.
std::string grid(std::size_t columns, std::size_t rows, std::size_t pixels) {
    if (pixels < 8)
        return "";
    std::string path;
    for (std::size_t row = 1; row < rows; ++row)
        path += fmt::format("M0 {}h{}", row, columns);
    for (std::size_t column = 1; column < columns; ++column)
        path += fmt::format("M{} 0v{}", column, rows);
    return R"(<path class="grid" d=")" + path + "\"/>";
}

// One path for all the cells of a sign, with runs merged: an element for each cell would stall a browser.
std::string cells_of(Sign sign, const std::vector<std::uint8_t>& cells, std::size_t columns) {
    std::string path;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        if (cells[at] != sign)
            continue;
        const std::size_t start = at;
        while ((at + 1) % columns != 0 && cells[at + 1] == sign)
            ++at;
        path +=
            fmt::format("M{} {}h{}v1H{}z", start % columns, start / columns, at - start + 1, start % columns);
    }
    return path.empty() ? "" : fmt::format(R"(<path class="{}" d="{}"/>)", sign_classes[sign], path);
}

} // namespace

std::string sign_pattern(const Scheme& scheme, std::size_t factor, const std::vector<std::size_t>& suspects) {
    constexpr std::size_t page_width = 1160;
    constexpr std::size_t most_rows = 256;
    const std::size_t products_a_cell = std::max<std::size_t>(ceiling(scheme.rank(), page_width), 1);
    const std::size_t entries_a_cell = ceiling(scheme.entries(factor), most_rows);
    const std::size_t columns = ceiling(scheme.rank(), products_a_cell);
    const std::size_t rows = ceiling(scheme.entries(factor), entries_a_cell);
    std::vector<std::uint8_t> cells(columns * rows);
    for (std::size_t t = 0; t < scheme.rank(); ++t)
        for (const Term& term : scheme.products[t][factor])
            cells[term.index / entries_a_cell * columns + t / products_a_cell] |=
                scheme.family && scheme.family->products.contains(t) ? other : sign_of(term);

    const std::size_t pixels = std::clamp<std::size_t>(page_width / std::max<std::size_t>(columns, 1), 1, 20);
    std::string body;
    for (const Sign sign : {plus, minus, other})
        body += cells_of(sign, cells, columns);
    body += grid(columns, rows, pixels);
    std::set<std::size_t> marked;
    for (const std::size_t t : suspects)
        if (marked.insert(t / products_a_cell).second)
            body += fmt::format(R"(<rect class="suspect" x="{}" width="1" height="{}"/>)",
                                t / products_a_cell, rows);
    std::string caption =
        fmt::format("{}: {} &times; {}",
                    std::array{"U, of the first matrix", "V, of the second", "W, of the result"}[factor],
                    scheme.entries(factor), scheme.rank());
    if (products_a_cell * entries_a_cell > 1)
        caption += fmt::format("; a cell is {} &times; {} of them", entries_a_cell, products_a_cell);
    return fmt::format("<figure><figcaption>{}</figcaption><div class=\"scroll\">{}</div></figure>\n",
                       caption,
                       svg(columns, rows, pixels, std::string("The signs of ") + "UVW"[factor], body));
}

std::string wrong_entry_map(const Evidence& evidence) {
    const Scheme& scheme = evidence.reading.scheme;
    const std::vector<std::uint64_t>& failing = evidence.finding.residual.by_entry[factor_w];
    const Shape shape = scheme.tensor ? Shape{1, 1, scheme.entries(factor_w)} : scheme.shape;
    std::string body;
    for (std::uint32_t entry = 0; entry < failing.size(); ++entry)
        if (failing[entry] != 0)
            body += fmt::format(
                R"(<rect class="wrong" x="{}" y="{}" width="1" height="1"><title>{}: {} failing</title></rect>)",
                entry % shape.p, entry / shape.p,
                xml_text(evidence.reading.notation.entry(scheme, factor_w, entry)), failing[entry]);
    const std::size_t pixels = std::clamp<std::size_t>(320 / std::max(shape.n, shape.p), 3, 32);
    return "<figure>" +
           svg(shape.p, shape.n, pixels, "The wrong entries of the result",
               body + grid(shape.p, shape.n, pixels)) +
           "<figcaption>The result, with its <span class=\"wrong\">wrong "
           "entries</span></figcaption></figure>\n";
}

std::string block_pattern(const Division& division, std::size_t summand, std::size_t factor) {
    const std::vector<std::uint32_t>& heights = division.cuts[factor == factor_v ? 1 : 0];
    const std::vector<std::uint32_t>& widths = division.cuts[factor == factor_u ? 1 : 2];
    const LinearForm& form = division.outer.products.at(summand)[factor];
    std::string body;
    std::uint32_t index = 0;
    std::size_t y = 0;
    for (const std::uint32_t height : heights) {
        std::size_t x = 0;
        for (const std::uint32_t width : widths) {
            const std::span<const Term> terms = form.at(index++);
            body += fmt::format(R"(<rect class="{0}" {1}/><rect class="grid" {1}/>)",
                                sign_classes[terms.empty() ? zero : sign_of(terms[0])],
                                fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", x, y, width, height));
            x += width;
        }
        y += height;
    }
    std::size_t longest = 1;
    for (const std::vector<std::uint32_t>& cut : division.cuts)
        longest = std::max<std::size_t>(longest, std::accumulate(cut.begin(), cut.end(), std::size_t{0}));
    return svg(std::accumulate(widths.begin(), widths.end(), std::size_t{0}), y,
               std::max<std::size_t>(42 / longest, 1), std::string("Blocks of ") + "NMP"[factor], body);
}

} // namespace verifier::html
