// Users store these files. docs/certificate.schema.json defines version 1, and any change needs a new one.
#include "verifier/certificate/writers.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

using Items = std::vector<std::string>;

template <class Range, class Write>
Items each(const Range& values, Write write) {
    Items items;
    for (const auto& value : values)
        items.push_back(write(value));
    return items;
}

std::string member(std::string_view key, const std::string& value) {
    return json_string(key) + ": " + value;
}

std::string in_line(const Items& items) {
    return "[" + join(items, ", ") + "]";
}

// An item a line, between two brackets. A JSON string holds no line break, so each one here is layout.
std::string block(std::string_view brackets, const Items& items) {
    if (items.empty())
        return std::string(brackets);
    std::string text(1, brackets[0]);
    for (const char c : "\n" + join(items, ",\n")) {
        text += c;
        if (c == '\n')
            text += "  ";
    }
    return text + '\n' + brackets[1];
}

template <class Range>
std::string integers(const Range& values) {
    return in_line(each(values, [](std::uint32_t value) { return std::to_string(value); }));
}

std::string exact(const Rational& number) {
    return '"' + number.to_string() + '"';
}

std::string shape_of(const Shape& shape) {
    return integers(std::array{shape.n, shape.m, shape.p});
}

std::string json_form(const LinearForm& form) {
    std::string text;
    for (const Term& term : form) {
        text += (text.empty() ? "[" : ",[") + std::to_string(term.index) + "," + exact(term.coefficient);
        text += term.power == 0 ? "]" : "," + std::to_string(term.power) + "]";
    }
    return "[" + text + "]";
}

std::string products_of(const Scheme& scheme) {
    return block("[]", each(scheme.products,
                            [](const Product& product) { return in_line(each(product, json_form)); }));
}

std::string statement_of(const Subject& subject) {
    const Ring& ring = subject.ring;
    Items members{member("verdict", json_string(to_string(subject.result.verdict))),
                  member("shape", shape_of(subject.scheme.shape)),
                  member("rank", std::to_string(subject.scheme.rank())),
                  member("ring", json_string(ring.is_number_field() ? "Q[X]/(f)" : ring.name()))};
    if (ring.is_number_field())
        members.push_back(member("f", in_line(each(ring.minimal_polynomial().coefficients(), exact))));
    return block("{}", members);
}

std::string recipe_of(const RecipeTree& step) {
    Items members{member("operation", json_string(step.operation)), member("text", json_string(step.text)),
                  member("shape", shape_of(step.shape)), member("rank", std::to_string(step.rank))};
    if (step.division) {
        const auto& [cuts, outer, peeled] = *step.division;
        members.push_back(member("cuts", in_line(each(cuts, integers<std::vector<std::uint32_t>>))));
        members.push_back(member("outer", products_of(outer)));
        members.push_back(member("peeled", in_line(each(peeled, shape_of))));
    }
    if (!step.parts.empty())
        members.push_back(member("parts", block("[]", each(step.parts, recipe_of))));
    return block("{}", members);
}

std::string source_of(const SourceFile& source) {
    return fmt::format(R"({{"name": {}, "sha256": {}}})", json_string(source.path),
                       json_string(source.sha256));
}

std::string provenance_of(const Subject& subject) {
    const Result& result = subject.result;
    Items members{
        member("engines", result.engine == Engine::both ? R"(["brent", "symbolic"])" : R"(["brent"])"),
        member("sources", block("[]", each(subject.sources, source_of)))};
    if (!result.name.empty())
        members.push_back(member("name", json_string(result.name)));
    if (!result.format.empty()) {
        members.push_back(member("format", json_string(result.format)));
        members.push_back(
            member("third_factor", result.third_transposed ? R"("transposed")" : R"("direct")"));
    }
    Items notes = result.notes;
    if (result.engine != Engine::both)
        notes.emplace_back("only the brent engine ran: the scheme is past the symbolic engine's limit");
    if (!notes.empty())
        members.push_back(member("notes", block("[]", each(notes, json_string))));
    if (subject.recipe)
        members.push_back(member("recipe", recipe_of(*subject.recipe)));
    return block("{}", members);
}

std::string unit_matrix(const Shape& shape, std::size_t factor, std::uint32_t index) {
    std::vector<Items> rows(shape.rows(factor), Items(shape.columns(factor), exact(0)));
    rows[index / shape.columns(factor)][index % shape.columns(factor)] = exact(1);
    return block("[]", each(rows, in_line));
}

// Equation (u, v, w) is entry w of the result, for the matrices whose only 1 is at u and at v.
std::string refutation_of(const Subject& subject) {
    const std::set<Equation>& failing = subject.result.evidence->finding.residual.first;
    require(!failing.empty(), "a failing equation is listed");
    const Equation& equation = *failing.begin();
    const Shape& shape = subject.scheme.shape;
    return block("{}", {member("equation", integers(equation)),
                        member("a", unit_matrix(shape, factor_u, equation[factor_u])),
                        member("b", unit_matrix(shape, factor_v, equation[factor_v]))});
}

} // namespace

std::string json_certificate(const Subject& subject) {
    Items members{member("certificate", R"("matrix multiplication scheme")"), member("version", "1"),
                  member("statement", statement_of(subject)),
                  member("digest", json_string(subject.result.digest)),
                  member("provenance", provenance_of(subject))};
    if (subject.result.verdict == Verdict::invalid)
        members.push_back(member("refutation", refutation_of(subject)));
    members.push_back(member("products", products_of(subject.scheme)));
    return block("{}", members) + "\n";
}

} // namespace verifier
