#pragma once

#include "verifier/scheme/linear_form.hpp"
#include "verifier/scheme/shape.hpp"

namespace verifier {

// One multiplication: U(N)·V(M), added into the entries of the result that W weighs.
using Product = std::array<LinearForm, 3>;

// It is right when the sum of U(N)·V(M)·W(P) over its products is Trace(N·M·ᵀP).
struct Scheme {
    Shape shape;
    std::vector<Product> products;

    // A program may multiply anything linear, as in b·a or (a + b)·(a + b). Then this is false, and both
    // U and V are forms in all the inputs: first the entries of N, then those of M.
    bool bilinear = true;

    [[nodiscard]] std::size_t rank() const { return products.size(); }
    // The number of entries that a factor ranges over.
    [[nodiscard]] std::uint32_t entries(std::size_t factor) const {
        return bilinear || factor == factor_w ? shape.entries(factor)
                                              : shape.entries(factor_u) + shape.entries(factor_v);
    }
    // Where the entries of M begin in V.
    [[nodiscard]] std::uint32_t first_of_m() const { return bilinear ? 0 : shape.entries(factor_u); }
    [[nodiscard]] bool has_symbol() const;
    [[nodiscard]] std::uint64_t nonzeros() const;
    // The number of terms in the expansion before any cancel; it saturates.
    [[nodiscard]] std::uint64_t triples() const;

    // Throws InputError if an index is out of range, or LimitError.
    void validate() const;

    friend bool operator==(const Scheme&, const Scheme&) = default;
};

// The content of U·V·W. The product can be written in a ring, by moving numbers between its factors,
// exactly when the ring inverts this number's denominator (Gauss's lemma).
[[nodiscard]] Rational content(const Product& product);

// The least number that a ring must invert to hold all the products. Throws LimitError.
[[nodiscard]] Integer common_denominator(const Scheme& scheme);

// A product has vanished if one of its factors is zero.
[[nodiscard]] inline bool has_vanished(const Product& product) {
    return product[0].empty() || product[1].empty() || product[2].empty();
}

[[nodiscard]] inline bool has_symbol(const Product& product) {
    return product[0].has_symbol() || product[1].has_symbol() || product[2].has_symbol();
}

// Takes a factor as flattened by columns, and indexes it by rows. For W, that reads it as a p×n matrix.
void transpose_factor(Scheme& scheme, std::size_t factor);

} // namespace verifier
