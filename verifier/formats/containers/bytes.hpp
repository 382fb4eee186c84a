#pragma once

#include "verifier/support/error.hpp"

#include <cstdint>
#include <string_view>

namespace verifier {

// A cursor over binary data that never reads past its end.
class ByteReader {
public:
    ByteReader(std::string_view bytes, const char* what) : rest_(bytes), what_(what) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }

    std::string_view take(std::uint64_t count) {
        if (count > rest_.size())
            throw InputError(std::string(what_) + " is damaged or cut short");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::uint64_t little_endian(std::size_t count) {
        const std::string_view bytes = take(count);
        std::uint64_t value = 0;
        for (std::size_t i = count; i-- > 0;)
            value = value << 8 | static_cast<unsigned char>(bytes[i]);
        return value;
    }

private:
    std::string_view rest_;
    const char* what_;
};

} // namespace verifier
