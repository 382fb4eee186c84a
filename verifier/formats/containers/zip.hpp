// ZIP archives. libzip reads and writes the directory; libdeflate, which is faster than its own, inflates.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace verifier {

struct ZipMember {
    std::string name;
    std::string stored;
    std::uint64_t size = 0;
    std::uint32_t checksum = 0;
    bool deflated = false;

    [[nodiscard]] std::string contents() const; // checked against size and checksum
};

// In the archive's order. Throws InputError for a damaged archive or a name that comes twice.
[[nodiscard]] std::vector<ZipMember> zip_members(std::string_view archive);

// The same bytes for the same names and contents.
[[nodiscard]] std::string zip_archive(const std::vector<std::pair<std::string, std::string>>& members);

} // namespace verifier
