// From a matching of products to the changes of basis that bring it about.
#pragma once

#include "verifier/compare/profile.hpp"
#include "verifier/compare/witness.hpp"

namespace verifier {

struct Pairing {
    const Profile& first;
    const Profile& second;
    Symmetry symmetry; // of the first
    const Field& field;
    const Reduction& reduction;
};

using Matching = std::vector<std::pair<std::size_t, std::size_t>>; // of some products, or of all

// With no witness, `is_complete` says that none exists for this matching.
struct Attempt {
    std::optional<Witness> witness;
    bool is_complete = true;
};

// Where the equations leave freedom, it tries a few solutions only if it `may_guess`.
[[nodiscard]] Attempt find_bases(const Pairing& pairing, const Matching& matching, bool may_guess);

} // namespace verifier
