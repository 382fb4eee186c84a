// Nested data, whatever wrapped it: JSON, a literal in a program, an archive of arrays or a MATLAB file.
#pragma once

#include "verifier/formats/context.hpp"

namespace verifier {

// An array of stated coefficients, with its axes.
struct Array {
    std::vector<std::uint64_t> axes;
    Forms rows; // one for each position of the first axis, over the others by rows; with one axis, just one
    std::vector<std::uint32_t> lines; // of the rows, if they have any
    bool is_sparse = false;           // then the last axis is only as long as its entries show

    bool is_one_number = false; // it has one axis only so as to hold a complex number

    // The part at one position of the first axis or the second.
    [[nodiscard]] Array part(std::size_t axis, std::uint64_t position) const;
    // The same entries in other axes. Throws InputError unless they are as many.
    [[nodiscard]] Array reshaped(std::vector<std::uint64_t> new_axes) const;
    [[nodiscard]] LinearForm flattened() const;
    [[nodiscard]] std::uint64_t size() const;
};

struct Datum {
    enum class Kind : std::uint8_t { nothing, truth, number, text, list, map, array, unreadable };

    Kind kind = Kind::nothing;
    const char* start = nullptr; // null outside a text
    std::string_view key;        // within a map
    std::string_view text;       // of a text; or why it is unreadable
    Coefficient value;           // of a number; 1 or 0 for a truth
    std::vector<Datum> items;    // of a list or a map
    std::shared_ptr<Array> array;

    [[nodiscard]] static Datum of(Array array, const char* start = nullptr);
    [[nodiscard]] bool is_sequence() const { return kind == Kind::list || kind == Kind::array; }
    [[nodiscard]] std::size_t length() const { return array ? array->axes[0] : items.size(); }
    // A whole number that is not negative, as a number, as its digits, or as an array of just one.
    [[nodiscard]] std::optional<std::uint64_t> natural() const;
    [[nodiscard]] const Datum* member(std::string_view name) const; // in either case; null if it is absent
};

// Items in the order of the rows, as lists with these axes. With none, it is the one item.
[[nodiscard]] Datum nested(std::vector<Datum> items, std::vector<std::uint64_t> axes);

// These throw InputError, with the place, if the datum is something else.

// The items of a list, or the parts of an array, which are made in `parts`.
[[nodiscard]] const std::vector<Datum>& items_of(const Datum& datum, std::vector<Datum>& parts,
                                                 Context& context);
[[nodiscard]] std::uint32_t position_in(const Datum& datum, Context& context); // in a sparse row
// A number; a formula in a text, such as "1/8"; or [real, imaginary].
void append_entry(const Datum& datum, std::uint32_t index, std::vector<Term>& terms, Context& context);
// Lists that are nested evenly. It may take the datum's own array.
[[nodiscard]] Array take_array(Datum& datum, Context& context);
[[nodiscard]] Array array_of(const Datum& datum, Context& context);
// An array whose last axis has a real and an imaginary part.
[[nodiscard]] Array with_complex_entries(const Array& array, Context& context);

} // namespace verifier
