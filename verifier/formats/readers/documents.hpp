// Finding the schemes in nested data, whatever wrapped it: three arrays under the usual keys, a list of three
// arrays, a list of triples, or a list or a map of any of these.
#pragma once

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/datum.hpp"

namespace verifier {

enum class Wrapper {
    json,    // its third factor is usually transposed
    archive, // .npz: a key that is a shape holds AlphaTensor's layout, and each array must be accounted for
    data,    // any other file that is all data
    script,  // it may hold arrays that have nothing to do with schemes
};

// A key or a name such as "3x3x3_rank23" claims what a file's name would.
void claim_as_named(Stated& stated, const std::string& name);

// Only a script may have none. It takes the datum's arrays. Throws InputError.
[[nodiscard]] Schemes schemes_in(Datum& datum, Wrapper wrapper, Context& context);

} // namespace verifier
