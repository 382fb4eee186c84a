// The files that embed.cmake compiles into the library, so that an installed copy needs no data folder.
#pragma once

#include <span>
#include <string_view>

namespace verifier {

struct EmbeddedFile {
    std::string_view name;
    std::string_view text;
};

[[nodiscard]] std::span<const EmbeddedFile> embedded_seeds(); // each named "NxMxP-RANK.scheme"
[[nodiscard]] std::string_view embedded_paper_table();

} // namespace verifier
