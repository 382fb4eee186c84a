#include "verifier/report/item.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier {

std::string github_report(const Item& item) {
    std::string text = item.exit_code != 0                ? "::error "
                       : item.tone == Item::Tone::warning ? "::warning "
                                                          : "::notice ";
    if (!item.place.file.empty())
        text += "file=" + github_property(item.place.file) + ",";
    if (item.place.line != 0)
        text += fmt::format("line={},", item.place.line);
    if (item.place.column != 0)
        text += fmt::format("col={},", item.place.column);
    // A line break in a name must not become one in the annotation.
    std::string message = printable(item.title + ": " + item.sentence);
    for (const std::string& line : item.details)
        message += "\n" + printable(line);
    return text + "title=" + github_property(item.word) + "::" + github_message(message) + "\n";
}

} // namespace verifier
