// A text file as its author meant it, however it was saved. Every text format is read through this.
#pragma once

#include "verifier/support/error.hpp"

#include <string_view>
#include <vector>

namespace verifier {

// UTF-8 with "\n" line ends and no NUL. Signs pasted from a PDF are their ASCII forms, and continued lines
// are joined. Bytes of a legacy code page are kept: a comment may hold them, and a formula may not.
class Text {
public:
    Text(std::string file, std::string bytes); // throws InputError if the bytes are not text

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] std::string_view view() const { return characters_; } // a NUL follows it

    // Other characters in the same places, and no more. Each of `joins` follows a line break that is now a
    // blank.
    [[nodiscard]] Text with(std::string characters, const std::vector<std::size_t>& joins = {}) const;

    // These count lines as the file has them. They are fast when they are called in order.
    [[nodiscard]] std::size_t line_at(const char* position) const;
    [[nodiscard]] Place place_at(const char* position) const;

private:
    Text() = default;
    void normalise();

    std::string file_;
    std::string characters_;
    std::vector<std::size_t> joins_; // where a continued line was joined to the one before
    mutable std::vector<std::size_t> newlines_before_{0}; // each block of the text, as far as is known
    mutable std::size_t counted_to_ = 0;
    mutable std::size_t newlines_counted_ = 0;
    mutable std::size_t placed_ = 0; // the last offset that was given a column
    mutable std::size_t column_ = 0;
};

} // namespace verifier
