// NumPy's arrays, with each element as the exact number that it is.
#pragma once

#include "verifier/formats/context.hpp"

#include <memory>

namespace verifier {

struct DataType {
    char kind = 0; // b, i, u, f, c; S and U for text; O for objects
    std::size_t size = 0;
    bool big_endian = false;

    // From NumPy's description, such as "<i8". Throws InputError.
    [[nodiscard]] static DataType parse(std::string_view description);
};

struct Array {
    DataType type;
    std::vector<std::uint64_t> shape;
    bool fortran_order = false;
    std::string_view data; // within `storage`
    std::shared_ptr<const std::string> storage;
    std::vector<Array> items; // of an array of objects, which has no data

    [[nodiscard]] std::uint64_t count() const; // of elements; throws if it is past the limits
    [[nodiscard]] std::uint64_t stride(std::size_t axis) const; // in elements
    void check_size() const;

    // The element at an offset into the data: as terms of entry `index`, or as a whole number.
    void append(std::uint64_t offset, std::uint32_t index, std::vector<Term>& terms, Context& context) const;
    [[nodiscard]] Integer integer(std::uint64_t offset) const;
    [[nodiscard]] std::string text() const; // of one string
};

// The array in a .npy file. Throws InputError.
[[nodiscard]] Array parse_npy(std::string bytes);

// The arrays in a pickled array of objects. The pickle is read as data; nothing in it is run.
[[nodiscard]] std::vector<Array> unpickle_arrays(std::string_view pickle,
                                                 const std::shared_ptr<const std::string>& storage);

} // namespace verifier
