#pragma once

#include "verifier/formats/reading.hpp"

namespace verifier {

struct RingChoice {
    Ring ring;
    std::string source; // for the report
    Place place;
};

// The user's ring, else the file's, else the one in its name, else what the coefficients need.
[[nodiscard]] RingChoice choose_ring(const std::string& path, const Reading& reading,
                                     const std::optional<Ring>& asked);

// Whether the ring has the root that the coefficients use: i is not in Q. Throws InputError where the
// meaning of the symbol in that ring is unclear.
[[nodiscard]] bool has_symbol_of(const Ring& ring, const Reading& reading);

} // namespace verifier
