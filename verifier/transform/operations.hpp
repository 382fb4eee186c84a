// Schemes from schemes. Each takes valid bilinear schemes to a valid one, over the same ring, and throws
// LimitError rather than outgrow a limit. divide.hpp and projection.hpp have the other two operations.
#pragma once

#include "verifier/scheme/scheme.hpp"
#include "verifier/transform/dimensions.hpp"

namespace verifier {

// One product for each term of the trace.
[[nodiscard]] Scheme schoolbook(Shape shape);

// The paper's lemma: <u,v,w> does not depend on the order of u, v and w.
[[nodiscard]] Scheme permuted(const Scheme& scheme, const Symmetry& order);
// The scheme for another order of its dimensions.
[[nodiscard]] Scheme oriented(const Scheme& scheme, Shape shape);

// Side by side along one dimension; the other two must agree. The ranks add.
[[nodiscard]] Scheme sum(const Scheme& first, const Scheme& second, std::size_t dimension);

// The outer scheme on blocks, which the inner one multiplies. Shapes and ranks multiply.
[[nodiscard]] Scheme kronecker(const Scheme& outer, const Scheme& inner);

// For each of the two factors along a dimension, the image of each old position as a form in the new ones.
// The sum of first[i] ⊗ second[i] must be the identity matrix of the new size.
using Substitution = std::array<std::vector<LinearForm>, 2>;

// A change of basis along one dimension, or a projection if the new size is smaller.
[[nodiscard]] Scheme substituted(const Scheme& scheme, std::size_t dimension, std::uint32_t size,
                                 const Substitution& images);

void drop_vanished(Scheme& scheme);

} // namespace verifier
