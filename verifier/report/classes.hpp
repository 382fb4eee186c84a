// What compare-schemes prints.
#pragma once

#include "verifier/compare/classes.hpp"
#include "verifier/report/report.hpp"

namespace verifier {

struct Classed {
    std::vector<Result> results; // of the valid schemes, one for each member
    Classes classes;
    std::vector<Result> refused; // the others
};

[[nodiscard]] int exit_code(const Classed& classed);

// The symmetry, the three matrices and the matching, a line each.
[[nodiscard]] std::vector<std::string> describe(const Witness& witness, const Ring& field);

[[nodiscard]] std::string text_report(const Classed& classed, const ReportOptions& options);
[[nodiscard]] std::string json_report(const Classed& classed);
[[nodiscard]] std::string html_report(const Classed& classed);

} // namespace verifier
