// Formats that keep one scheme in several files.
#pragma once

#include "verifier/formats/reading.hpp"

namespace verifier {

// The files that hold one scheme with this one, in their order; or just this one.
//
//     NAME_L.sms, _R, _P, or the same in .slp      always
//     NAME-ALT_L, _R, _P and NAME-CoB_L, _R, _P    if there is a file of each half
//     NAME_u.npy, _v, _w                           always
//     NAME_a.csv, _b, _c, and the like             if all are there, and each is one table
[[nodiscard]] std::vector<std::string> group_of(const std::string& path, const Loader& load);

// All the files that could belong with this one, as far as names tell.
[[nodiscard]] std::vector<std::string> possible_group_of(const std::string& path);

// A name that all the files of any such group share.
[[nodiscard]] std::string group_name(const std::string& path);

// Whether a text is one table of numbers, perhaps under a heading.
[[nodiscard]] bool is_one_table(std::string_view text);

} // namespace verifier
