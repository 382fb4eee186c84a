// Results as text, JSON, JUnit XML, GitHub annotations or Markdown. Every function escapes what it prints.
#pragma once

#include "verifier/report/item.hpp"
#include "verifier/support/json.hpp"
#include "verifier/verify/result.hpp"

namespace verifier {

struct ReportOptions {
    bool explain = false;
    bool colour = false;
    Allowed allowed;
};

struct Summary {
    std::array<std::size_t, 5> by_verdict{};
    std::vector<std::string> skipped; // files that are plainly not schemes

    void add(const Result& result) { ++by_verdict.at(static_cast<std::size_t>(result.verdict)); }
    [[nodiscard]] std::size_t schemes() const;
    [[nodiscard]] std::string to_string() const; // "9 schemes: 8 valid, 1 invalid; 2 other files skipped"
};

// These two are printed result by result.
[[nodiscard]] std::string text_report(const Result& result, const ReportOptions& options);
[[nodiscard]] std::string json_report(const Result& result, const ReportOptions& options);

// What was understood of the file, if that was asked for.
[[nodiscard]] std::string understood_report(const Result& result);

// These are whole documents.
[[nodiscard]] std::string github_report(const std::vector<Result>& results, const ReportOptions& options);
[[nodiscard]] std::string junit_report(const std::vector<Result>& results, const Summary& summary,
                                       const ReportOptions& options);
[[nodiscard]] std::string markdown_report(const std::vector<Result>& results, const Summary& summary,
                                          const ReportOptions& options);

// The pieces that they share, not yet escaped.

// "2x2x2 in 7 products over Q", with the ring's source unless it is the default; empty if unread.
[[nodiscard]] std::string statement_of(const Result& result);
// The statement, if any, and then the message.
[[nodiscard]] std::string headline_of(const Result& result);
// The lines under the verdict: equations, wrong entries, hints, notes and statistics.
[[nodiscard]] std::vector<std::string> details_of(const Result& result, bool explain);
[[nodiscard]] std::vector<std::string> notes_of(const Result& result);
[[nodiscard]] std::string ring_of(const Result& result); // "GF(2) (as declared)"
[[nodiscard]] Item item_of(const Result& result, const ReportOptions& options);
[[nodiscard]] JsonObject json_object(const Result& result, bool explain);

} // namespace verifier
