#include "verifier/report/item.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier {

std::string junit_report(const std::string& suite, const std::vector<Item>& items,
                         const std::vector<std::string>& skipped) {
    std::string cases;
    const auto add = [&](const std::string& name, std::string_view tag, const std::string& message,
                         const std::vector<std::string>& details) {
        std::string body = xml_text(message);
        for (const std::string& line : details)
            body += "\n" + xml_text(line);
        cases += fmt::format("  <testcase classname=\"{0}\" name=\"{1}\"><{2}{3}>{4}</{2}></testcase>\n",
                             xml_text(suite), xml_text(name), tag,
                             tag == "system-out" ? "" : " message=\"" + xml_text(message) + "\"", body);
    };
    std::array<std::size_t, 3> by_code{};
    for (const Item& item : items) {
        ++by_code.at(item.exit_code);
        add(item.title, std::array{"system-out", "failure", "error"}.at(item.exit_code),
            item.word.empty() ? item.sentence : item.location() + ": " + item.word + ": " + item.sentence,
            item.details);
    }
    for (const std::string& file : skipped)
        add(file, "skipped", "not a scheme", {});
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"{}\" tests=\"{}\" "
        "failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n{}</testsuite>\n</testsuites>\n",
        xml_text(suite), items.size() + skipped.size(), by_code[1], by_code[2], skipped.size(), cases);
}

} // namespace verifier
