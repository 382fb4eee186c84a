// A scheme as a catalogue lists it.
#pragma once

#include "verifier/formats/reading.hpp"

namespace verifier {

struct Entry {
    std::string file;
    std::string name; // within a file of many schemes
    Target target;
    std::uint64_t rank = 0;
    Ring ring;                 // of its verdict
    std::vector<Ring> claimed; // by its file's name and then by the file; or else just that of its verdict
    Integer denominator = 1;   // what a ring must invert to hold its products
    bool has_symbol = false;
    bool is_family = false;
    std::string digest;
    std::string program_digest;  // empty if it has no program
    std::uint64_t additions = 0; // as it is written, with any change of basis
    std::vector<Rational>
        coefficients; // the different ones, in order; empty if they are many, or hold a symbol

    [[nodiscard]] std::string title() const { return name.empty() ? file : file + "[" + name + "]"; }
    // "2x3x4" for that shape in any orientation, or another target's name.
    [[nodiscard]] std::string contest() const {
        return target.tensor ? target.to_string() : target.contest();
    }
    [[nodiscard]] bool is(const Entry& other) const { return file == other.file && name == other.name; }
    // Itself, or a scheme of a file whose path differs only in its suffix.
    [[nodiscard]] bool is_twin_of(const Entry& other) const;

    // Whether being valid over its own rings makes it valid over this one, so that it competes there.
    [[nodiscard]] bool counts_over(const Ring& other) const;
    [[nodiscard]] bool is_integral() const { return !has_symbol && counts_over(Ring::integers()); }
    [[nodiscard]] bool is_ternary() const;
    // Rotating a scheme changes its additions by the change in the size of the result, and so does not change
    // this.
    [[nodiscard]] std::uint64_t additions_in_any_orientation() const {
        return additions + target.entries(factor_w);
    }
};

inline constexpr std::size_t most_coefficients_listed = 40;

[[nodiscard]] std::string without_suffix(const std::string& path);

// For a scheme whose verdict is, or would be, over `ring`. Nothing is checked.
[[nodiscard]] Entry entry_of(const std::string& path, const Reading& reading, const Ring& ring);

} // namespace verifier
