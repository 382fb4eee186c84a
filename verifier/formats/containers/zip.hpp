// The part of ZIP that NumPy writes. libdeflate inflates; the directory is read here, because libzip loads
// OpenSSL, which would add a third to the time of every small check.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace verifier {

struct ZipMember {
    std::string name;
    std::string_view stored; // within the archive
    std::uint64_t size = 0;
    std::uint32_t checksum = 0;
    bool deflated = false;

    [[nodiscard]] std::string contents() const; // checked against size and checksum
};

// In the archive's order. Throws InputError for a damaged archive or a name that comes twice.
[[nodiscard]] std::vector<ZipMember> zip_members(std::string_view archive);

} // namespace verifier
