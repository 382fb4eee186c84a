// One reader for each format. detect.cpp has their table.
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

using Readings = std::vector<Reading>;

// A text reader starts after any title, and reads to the end of the text.
[[nodiscard]] Readings read_summands(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_program(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_json(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_mathematica(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_maple(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_flat(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_bini(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_uvw(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_sms(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_slp(Scanner& scanner, Context& context);
[[nodiscard]] Readings read_numpy(std::string_view bytes, Context& context);

// Its first line would otherwise pass for a title.
[[nodiscard]] bool at_bini_header(Scanner scanner);

[[nodiscard]] inline Readings only(Reading reading) {
    Readings readings;
    readings.push_back(std::move(reading));
    return readings;
}

} // namespace verifier
