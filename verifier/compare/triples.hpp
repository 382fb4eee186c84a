// A scheme as matrices over a field, in a form that treats the three dimensions alike.
#pragma once

#include "verifier/algebra/field.hpp"
#include "verifier/scheme/scheme.hpp"
#include "verifier/transform/dimensions.hpp"

namespace verifier {

[[nodiscard]] constexpr std::size_t next(std::size_t dimension) {
    return (dimension + 1) % 3;
}
[[nodiscard]] constexpr std::size_t previous(std::size_t dimension) {
    return (dimension + 2) % 3;
}

// One product: scale · U ⊗ V ⊗ ᵀW. Factor d has its rows along dimension d, and its columns along the next. A
// change of basis T takes it to T[d]·factor·T[next(d)]⁻¹.
struct Triple {
    Element scale; // 0 for a product that is zero
    std::array<Matrix, 3> factors;

    // With rows along d and columns along e.
    [[nodiscard]] Matrix between(std::size_t d, std::size_t e) const {
        return e == next(d) ? factors[d] : factors[e].transposed();
    }
    // Normalises the factors, and returns what each was divided by. Then equal products have equal keys.
    std::array<Element, 3> normalise(const Field& field);
    [[nodiscard]] std::string key() const;
};

// Each product as it is written, with the scale 1, unless it is zero in the field.
[[nodiscard]] std::vector<Triple> triples_of(const Scheme& scheme, const Field& field);

} // namespace verifier
