// A listing for a paper, in a document that compiles by itself.
#include "verifier/formats/writers/steps.hpp"
#include "verifier/formats/writers/writers.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// With its sign, and nothing for 1.
std::string latex_factor(const Term& term, const std::string& symbol) {
    const Rational size = abs(term.coefficient);
    std::string text = term.coefficient.sign() < 0 ? "-" : "";
    if (!size.is_one())
        text += size.is_integer() ? size.to_string()
                                  : fmt::format("\\frac{{{}}}{{{}}}", size.numerator().to_string(),
                                                size.denominator().to_string());
    if (term.power != 0)
        text +=
            (size.is_one() ? "" : " ") + symbol + (term.power == 1 ? "" : fmt::format("^{{{}}}", term.power));
    return text;
}

std::string latex_term(const Scalar& weight, const std::string& name, const std::string& symbol) {
    if (weight.size() == 1) {
        const std::string factor = latex_factor(*weight.begin(), symbol);
        return factor + (factor.empty() || factor == "-" ? "" : " ") + name;
    }
    std::string sum;
    for (const Term& term : weight) {
        const std::string factor = latex_factor(term, symbol);
        sum += (sum.empty() || factor.starts_with('-') ? "" : "+") + factor +
               (factor.empty() || factor == "-" ? "1" : "");
    }
    return "(" + (sum.empty() ? "0" : sum) + ") " + name;
}

} // namespace

void write_latex(Writing& out) {
    constexpr std::size_t terms_in_a_line = 8;
    const std::string line_break = " \\\\\n    &\\quad";
    out.spell_root("\\sqrt{", "}");
    const Shape& shape = out.scheme.shape;
    const auto bracketed = [](const std::string& factor) {
        return factor.find_first_of(" -") == std::string::npos ? factor : "(" + factor + ")";
    };
    const Spelling spelling{
        [&](std::size_t factor, std::uint32_t entry) {
            return fmt::format("{}_{{{},{}}}", "abc"[factor], entry / shape.columns(factor) + 1,
                               entry % shape.columns(factor) + 1);
        },
        [](char letter, std::size_t number) { return fmt::format("{}_{{{}}}", letter, number); },
        [&](const Scalar& weight, const std::string& name) {
            return latex_term(weight, name, out.notation.symbol);
        },
        [&](const std::string& left, const std::string& right) {
            return bracketed(left) + (left.size() + right.size() > 12 * terms_in_a_line ? line_break : "") +
                   " \\cdot " + bracketed(right);
        },
        terms_in_a_line,
        line_break};
    std::string rows;
    for (const Assignment& line : assignments_of(out.program(), spelling))
        rows += fmt::format("{}{} &= {}", rows.empty() ? "" : " \\\\\n", line.name, line.formula);
    out.add(out.comment_lines("%") + out.ring_line("% ") +
            "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}"
            "\n\\begin{align*}\n" +
            rows + "\n\\end{align*}\n\\end{document}\n");
}

} // namespace verifier
