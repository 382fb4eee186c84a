// The name of a scheme, whatever file it came from. Users store digests, so this is a versioned format:
// docs/digest.md defines it, and a test pins its values.
#pragma once

#include "verifier/scheme/program.hpp"
#include "verifier/scheme/scheme.hpp"

namespace verifier {

// The one way to write a product among all that differ by scalars moved between its factors. U and V are
// normalised and W carries the scalar; a product that is zero has three empty factors.
[[nodiscard]] Product canonical_product(const Product& product, const Ring& ring);

// The scheme with canonical products, in the order of their lines in the canonical text.
[[nodiscard]] Scheme canonical_form(const Scheme& scheme, const Ring& ring);

[[nodiscard]] std::string canonical_text(const Scheme& scheme, const Ring& ring);

// Its line for the shape or the target.
[[nodiscard]] std::string canonical_line(const Target& target);

// "sha256:" and the hash of the canonical text.
[[nodiscard]] std::string digest(const Scheme& scheme, const Ring& ring);

// Of the steps, so it tells apart two programs with the same products.
[[nodiscard]] std::string digest(const Program& program, const Target& target, const Ring& ring);

} // namespace verifier
