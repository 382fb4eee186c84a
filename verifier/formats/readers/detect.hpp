// The table of text formats, and how each is told from its content.
#pragma once

#include "verifier/formats/readers/readers.hpp"

namespace verifier {

struct TextFormat {
    std::string_view name;   // for --from and the report
    std::string_view suffix; // decides only when the content does not
    bool (*recognises)(Scanner start);
    Readings (*read)(Scanner&, Context&);
};

// In the order in which they are tried.
[[nodiscard]] std::span<const TextFormat> text_formats();

[[nodiscard]] const TextFormat* detect_text_format(const Scanner& start); // or null
[[nodiscard]] bool is_numpy(std::string_view bytes);

} // namespace verifier
