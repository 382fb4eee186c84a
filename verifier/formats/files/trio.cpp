#include "verifier/formats/files/trio.hpp"

#include "verifier/formats/syntax/title.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {

std::optional<std::array<std::string, 3>> trio_of(const std::string& path) {
    const std::string lower = to_lower(path);
    const bool arrays = lower.ends_with(".npy");
    if (path.size() < 5 || (!arrays && !lower.ends_with(".sms") && !lower.ends_with(".slp")))
        return std::nullopt;
    const std::size_t at = path.size() - 5;
    const std::string_view letters = arrays ? "uvw" : "lrp";
    if (letters.find(lower[at]) == std::string_view::npos ||
        (at != 0 && (is_letter(path[at - 1]) || is_digit(path[at - 1]))))
        return std::nullopt;
    std::array<std::string, 3> paths{path, path, path};
    for (const std::size_t factor : all_factors)
        paths[factor][at] = static_cast<char>(letters[factor] + (path[at] - lower[at]));
    return paths;
}

Readings read_trio(Scanner& scanner, Context& context, LinearMap (*read_map)(Scanner&, Context&)) {
    const auto paths = trio_of(context.file);
    if (!paths)
        throw InputError(
            "this is one matrix of three: name the files NAME_L, NAME_R and NAME_P, all .sms or all .slp",
            {context.file});
    std::array<LinearMap, 3> maps;
    for (const std::size_t factor : all_factors) {
        const std::string& path = (*paths)[factor];
        if (path == context.file) {
            maps[factor] = read_map(scanner, context);
            continue;
        }
        const Text text(path, context.load(path));
        Scanner other(text);
        maps[factor] = placing_errors(other, [&] {
            read_preamble(other, context);
            return read_map(other, context);
        });
    }
    auto& [left, right, post] = maps;
    const std::size_t rank = left.rows.size();
    try {
        if (right.rows.size() != rank || post.columns > rank || (post.columns < rank && post.states_columns))
            throw InputError(
                fmt::format("L has {} rows, R has {} and P has {} columns: each should be the rank", rank,
                            right.rows.size(), post.columns));
        const Shape shape = shape_from_entries({left.columns, right.columns, post.rows.size()});
        return only(assemble(shape,
                             {std::move(left.rows), std::move(right.rows), by_product(post.rows, rank)},
                             context.third_transposed(false)));
    } catch (InputError& error) {
        error.place = {context.file}; // the fault is in no one line
        throw;
    }
}

} // namespace verifier
