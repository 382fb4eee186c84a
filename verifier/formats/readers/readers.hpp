// One reader for each format. detect.cpp has the table of those that are text.
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/language.hpp"
#include "verifier/formats/syntax/scanner.hpp"

namespace verifier {

using Schemes = std::vector<Stated>;

// A text reader starts after any title, and reads to the end of the text.
[[nodiscard]] Schemes read_summands(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_code(Scanner& scanner, Context& context); // listings, and arrays in a script
[[nodiscard]] Schemes read_code_in(Language language, Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_json(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_mathematica(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_maple(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_flat(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_bini(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_uvw(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_tables(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_sms(Scanner& scanner, Context& context);
[[nodiscard]] Schemes read_slp(Scanner& scanner, Context& context);

[[nodiscard]] Schemes read_numpy(std::string_view bytes, Context& context); // and pickles
[[nodiscard]] Schemes read_matlab(std::string_view bytes, Context& context);

bool skip_mathematica_label(Scanner& scanner); // false if one starts and does not end

// Its first line would otherwise pass for a title.
[[nodiscard]] bool at_bini_header(Scanner scanner);

// A scanner at the start of another file of the same scheme, after its title.
[[nodiscard]] Scanner open_part(const std::string& path, Context& context);

[[nodiscard]] inline Schemes only(Stated stated) {
    Schemes schemes;
    schemes.push_back(std::move(stated));
    return schemes;
}

[[nodiscard]] inline Stated stated_as(Body body, Place place) {
    Stated stated;
    stated.bodies.push_back(std::move(body));
    stated.place = std::move(place);
    return stated;
}

// The layouts of rows of these lengths, each a matrix by rows but for the third.
[[nodiscard]] inline std::array<Layout, 3> flat_layouts(std::array<std::uint64_t, 3> entries,
                                                        Layout::Order third,
                                                        Layout::Kind kind = Layout::Kind::flat) {
    return {Layout{kind, 1, entries[0]}, Layout{kind, 1, entries[1]}, Layout{kind, 1, entries[2], third}};
}

[[nodiscard]] inline std::array<Layout, 3> flat_layouts(Shape shape, Layout::Order third) {
    return flat_layouts(std::array<std::uint64_t, 3>{shape.entries(factor_u), shape.entries(factor_v),
                                                     shape.entries(factor_w)},
                        third);
}

} // namespace verifier
