#include "verifier/report/junit.hpp"

#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {

using Outcome = JunitCase::Outcome;

std::string junit_document(const std::string& suite, const std::vector<JunitCase>& cases) {
    const auto count = [&](Outcome outcome) {
        return std::count_if(cases.begin(), cases.end(),
                             [&](const JunitCase& one) { return one.outcome == outcome; });
    };
    std::string text =
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"{}\" "
                    "tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
                    xml_text(suite), cases.size(), count(Outcome::failure), count(Outcome::error),
                    count(Outcome::skipped));
    for (const JunitCase& one : cases) {
        std::string body = xml_text(one.message);
        for (const std::string& line : one.details)
            body += "\n" + xml_text(line);
        const char* const tag =
            std::array{"system-out", "failure", "error", "skipped"}.at(static_cast<std::size_t>(one.outcome));
        text += fmt::format(
            "  <testcase classname=\"{0}\" name=\"{1}\"><{2}{3}>{4}</{2}></testcase>\n", xml_text(suite),
            xml_text(one.name), tag,
            one.outcome == Outcome::passed ? "" : " message=\"" + xml_text(one.message) + "\"", body);
    }
    return text + "</testsuite>\n</testsuites>\n";
}

std::string junit_report(const std::vector<Result>& results, const Summary& summary,
                         const ReportOptions& options) {
    std::vector<JunitCase> cases;
    cases.reserve(results.size());
    for (const Result& result : results) {
        cases.push_back({result.title(), static_cast<Outcome>(exit_code(result.verdict, options.allowed)),
                         fmt::format("{}: {}: {}", result.place.to_string(), to_string(result.verdict),
                                     headline_of(result)),
                         details_of(result, options.explain)});
    }
    for (const std::string& file : summary.skipped)
        cases.push_back({file, Outcome::skipped, "not a scheme"});
    return junit_document("verify-scheme", cases);
}

} // namespace verifier
