// One finding, in the terms that the text, GitHub and JUnit reports share. The plain run and the gate both
// make these. Nothing in one is escaped yet; each format escapes what it prints.
#pragma once

#include "verifier/support/error.hpp"

#include <vector>

namespace verifier {

struct Item {
    enum class Tone { good, doubtful, warning, bad };

    std::string title;
    Place place;
    std::string name; // within a file of many schemes
    std::string word; // "valid", "rejected"
    std::string sentence;
    std::vector<std::string> details;
    Tone tone = Tone::good;
    int exit_code = 0;

    // "file:line:column[name]"
    [[nodiscard]] std::string location() const {
        return place.to_string() + (name.empty() ? "" : "[" + name + "]");
    }
};

[[nodiscard]] std::string text_report(const Item& item, bool colour);
[[nodiscard]] std::string github_report(const Item& item);
[[nodiscard]] std::string junit_report(const std::string& suite, const std::vector<Item>& items,
                                       const std::vector<std::string>& skipped);

} // namespace verifier
