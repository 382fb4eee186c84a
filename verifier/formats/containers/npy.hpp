// NumPy's arrays, with each element as the exact number that it is.
#pragma once

#include "verifier/formats/syntax/datum.hpp"

namespace verifier {

struct DataType {
    char kind = 0; // b, i, u, f, c; S and U for text; O for objects
    std::size_t size = 0;
    bool big_endian = false;

    // From NumPy's description, such as "<i8". Throws InputError.
    [[nodiscard]] static DataType parse(std::string_view description);
};

// Elements as they lie in memory, which is not its own.
struct RawArray {
    DataType type;
    std::vector<std::uint64_t> shape;
    bool fortran_order = false;
    std::string_view data; // or the pickle of an array of objects

    [[nodiscard]] std::uint64_t count() const;                 // of elements; throws if it is past the limits
    [[nodiscard]] Integer integer(std::uint64_t offset) const; // the element there, which must be whole
    // The offset of each element, in the order of the rows.
    [[nodiscard]] std::vector<std::uint64_t> offsets(std::size_t first_axis = 0) const;

    // An array, or with no axes a number, or a text. Throws InputError.
    [[nodiscard]] Datum datum(Context& context) const;
};

// The array in a .npy file, which must outlive it. Throws InputError.
[[nodiscard]] RawArray parse_npy(std::string_view bytes);

// A .npy file of these elements, in C order.
[[nodiscard]] std::string npy_file(std::string_view description, const std::vector<std::uint64_t>& shape,
                                   std::string_view data);

// An IEEE 754 number of 2, 4 or 8 bytes. Throws InputError for NaN and infinity.
[[nodiscard]] Rational exact_value(std::uint64_t bits, std::size_t size);

// Lists, dictionaries, numbers, fractions and arrays. The pickle is read as data; nothing in it is run.
[[nodiscard]] Datum unpickle(std::string_view pickle, Context& context);

} // namespace verifier
