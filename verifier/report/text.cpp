#include "verifier/report/item.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier {

std::string text_report(const Item& item, bool colour) {
    const int code = std::array{32, 33, 33, 31}.at(static_cast<std::size_t>(item.tone));
    std::string text = fmt::format("{}: {}: {}\n", printable(item.location()),
                                   colour ? fmt::format("\x1B[1;{}m{}\x1B[0m", code, item.word) : item.word,
                                   printable(item.sentence));
    for (const std::string& line : item.details)
        text += "  " + printable(line) + "\n";
    return text;
}

} // namespace verifier
