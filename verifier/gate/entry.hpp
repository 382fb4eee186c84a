// A scheme as a catalogue lists it.
#pragma once

#include "verifier/formats/reading.hpp"

namespace verifier {

struct Entry {
    std::string file;
    std::string name; // within a file of many schemes
    Shape shape;
    std::uint64_t rank = 0;
    Ring ring;                 // of its verdict
    std::vector<Ring> claimed; // by its file's name and then by the file; or else just that of its verdict
    Integer denominator = 1;   // what a ring must invert to hold its products
    bool has_symbol = false;
    std::string digest;

    [[nodiscard]] std::string title() const { return name.empty() ? file : file + "[" + name + "]"; }
    [[nodiscard]] bool is(const Entry& other) const { return file == other.file && name == other.name; }

    // Whether being valid over its own rings makes it valid over this one, so that it competes there.
    [[nodiscard]] bool counts_over(const Ring& other) const;
};

// For a scheme whose verdict is, or would be, over `ring`. Nothing is checked.
[[nodiscard]] Entry entry_of(const std::string& path, const Reading& reading, const Ring& ring);

} // namespace verifier
