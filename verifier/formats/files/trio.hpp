// Formats that keep a scheme's three factors in three files.
#pragma once

#include "verifier/formats/readers/readers.hpp"

namespace verifier {

// For NAME_L.sms, _R or _P (or .slp), and for NAME_u.npy, _v or _w: the three paths, in that order.
[[nodiscard]] std::optional<std::array<std::string, 3>> trio_of(const std::string& path);

// One file of PLinOpt's: a matrix as a form for each row.
struct LinearMap {
    Forms rows;
    std::uint64_t columns = 0;
    bool states_columns = false; // a program need not mention its last inputs
};

// Reads the three files, of which the scanner holds one. L and R have a row for each product, and P a column.
[[nodiscard]] Readings read_trio(Scanner& scanner, Context& context,
                                 LinearMap (*read_map)(Scanner&, Context&));

} // namespace verifier
