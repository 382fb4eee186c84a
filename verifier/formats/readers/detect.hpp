// The table of text formats, and how each is told from its content.
#pragma once

#include "verifier/formats/readers/readers.hpp"

namespace verifier {

struct TextFormat {
    std::string_view name;     // for --from and the report
    std::string_view suffixes; // they decide only when the content does not
    bool (*recognises)(Scanner start);
    Schemes (*read)(Scanner&, Context&);
};

// In the order in which they are tried.
[[nodiscard]] std::span<const TextFormat> text_formats();

[[nodiscard]] const TextFormat* detect_text_format(const Scanner& start); // or null
[[nodiscard]] bool is_numpy(std::string_view bytes);                      // or a pickle
[[nodiscard]] bool is_json_text(Scanner scanner);

// For a file that is in no known format: what it seems to be, and the nearest thing that works. The first is
// empty unless the file is a binary one of a known kind.
[[nodiscard]] std::string what_bytes_look_like(std::string_view bytes, const std::string& path);
[[nodiscard]] std::string what_text_looks_like(std::string_view text);

} // namespace verifier
