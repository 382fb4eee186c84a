// One object a line. Programs read these fields, so none is ever removed or changed in meaning.
#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

std::string json_list(std::vector<std::string> texts) {
    for (std::string& text : texts)
        text = json_string(text);
    return "[" + join(texts, ", ") + "]";
}

std::string json_equations(const std::vector<FailingEquation>& equations) {
    std::vector<std::string> objects;
    for (const FailingEquation& equation : equations) {
        std::vector<std::string> parts;
        for (const auto& [product, line, value] : equation.parts)
            parts.push_back(fmt::format(R"({{"product": {}, "line": {}, "value": {}}})", product,
                                        line == 0 ? "null" : std::to_string(line), json_string(value)));
        objects.push_back(fmt::format(R"({{"entries": {}, "expected": {}, "found": {}, "products": [{}]}})",
                                      json_string(equation.entries), json_string(equation.expected),
                                      json_string(equation.found), join(parts, ", ")));
    }
    return "[" + join(objects, ", ") + "]";
}

std::string json_statistics(const Statistics& figures) {
    return fmt::format(R"({{"additions": {}, "coefficients": {}, "exponent": {}, "type": {}}})",
                       figures.additions, json_list(figures.coefficients),
                       figures.exponent ? fmt::format("{:.5f}", *figures.exponent) : "null",
                       figures.type.empty() ? "null" : json_string(figures.type));
}

} // namespace

std::string json_members(const Result& result, bool explain) {
    std::string text = "\"file\": " + json_string(result.file);
    const auto add = [&](const char* key, const std::string& value) {
        text += fmt::format(", \"{}\": {}", key, value);
    };
    const auto add_text = [&](const char* key, const std::string& value) {
        if (!value.empty())
            add(key, json_string(value));
    };
    add_text("name", result.name);
    add_text("verdict", to_string(result.verdict));
    const std::optional<Shape>& shape = result.shape;
    add("shape", shape ? fmt::format("[{}, {}, {}]", shape->n, shape->m, shape->p) : "null");
    add("rank", shape ? std::to_string(result.rank) : "null");
    add("ring", shape ? json_string(result.ring_name) : "null");
    add("failing_equations", result.failing_equations ? std::to_string(*result.failing_equations) : "null");
    add("digest", result.digest.empty() ? "null" : json_string(result.digest));
    add("message", json_string(result.message));
    add("hints", json_list(result.diagnosis.hints));

    add_text("location",
             result.place.line != 0 || result.place.file != result.file ? result.place.to_string() : "");
    if (result.place.line != 0)
        add("line", std::to_string(result.place.line));
    if (result.place.column != 0)
        add("column", std::to_string(result.place.column));
    add_text("format", result.format);
    add_text("convention", !shape ? "" : result.third_transposed ? "C^T" : "C");
    add_text("ring_source", result.ring_source);
    add_text("engine", result.engine ? to_string(*result.engine) : "");
    add_text("holds_in", result.holds_in);
    if (result.error_order)
        add("error_order", std::to_string(*result.error_order));
    if (!result.diagnosis.equations.empty()) {
        add("equations", json_equations(result.diagnosis.equations));
        add("wrong_entries", json_list(result.diagnosis.wrong_entries));
        add_text("residual", explain ? result.diagnosis.residual_form : "");
    }
    if (!result.notes.empty())
        add("notes", json_list(result.notes));
    if (result.statistics)
        add("stats", json_statistics(*result.statistics));
    return text;
}

std::string json_report(const Result& result, const ReportOptions& options) {
    return "{" + json_members(result, options.explain) + "}\n";
}

} // namespace verifier
