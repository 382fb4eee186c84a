// PLinOpt keeps a scheme in three files, L, R and P, or in an alternative basis in six.
#pragma once

#include "verifier/formats/readers/readers.hpp"

namespace verifier {

// Reads each file of the scheme, of which the scanner holds one: L, R and P, and then their changes of basis.
template <class Read>
[[nodiscard]] auto read_each_part(Scanner& scanner, Context& context, const std::vector<std::string>& paths,
                                  Read read) {
    if (paths.size() < 3)
        throw InputError(
            "this is one matrix of three: name the files NAME_L, NAME_R and NAME_P, all .sms or all .slp",
            {context.file});
    std::vector<decltype(read(scanner))> parts;
    for (const std::string& path : paths) {
        Scanner other = path == context.file ? scanner : open_part(path, context);
        parts.push_back(placing_errors(other, [&] { return read(other); }));
    }
    return parts;
}

} // namespace verifier
