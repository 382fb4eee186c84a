#pragma once

#include "verifier/scheme/linear_form.hpp"
#include "verifier/scheme/target.hpp"

namespace verifier {

// One multiplication: U(N)·V(M), added into the entries of the result that W weighs.
using Product = std::array<LinearForm, 3>;

struct Family;

// It is right when the sum of U(N)·V(M)·W(P) over its products is its target. That is Trace(N·M·ᵀP) unless it
// has a tensor.
struct Scheme {
    Shape shape;
    std::vector<Product> products;

    // A program may multiply anything linear, as in b·a or (a + b)·(a + b). Then this is false, and both
    // U and V are forms in all the inputs: first the entries of N, then those of M.
    bool bilinear = true;
    std::shared_ptr<const Tensor> tensor{};
    std::shared_ptr<const Family> family{}; // if coefficients hold parameters; see family.hpp

    [[nodiscard]] static Scheme for_target(const Target& target) {
        return {target.shape, {}, true, target.tensor};
    }
    [[nodiscard]] Target target() const { return {shape, tensor}; }
    // Other products for the same target.
    [[nodiscard]] Scheme with(std::vector<Product> others) const {
        return {shape, std::move(others), bilinear, tensor};
    }

    [[nodiscard]] std::size_t rank() const { return products.size(); }
    // The number of entries that a factor ranges over.
    [[nodiscard]] std::uint32_t entries(std::size_t factor) const {
        return bilinear || factor == factor_w ? own_entries(factor)
                                              : own_entries(factor_u) + own_entries(factor_v);
    }
    // The number of entries of N, of M or of the result.
    [[nodiscard]] std::uint32_t own_entries(std::size_t factor) const {
        return tensor ? tensor->entries[factor] : shape.entries(factor);
    }
    // Where the entries of M begin in V.
    [[nodiscard]] std::uint32_t first_of_m() const { return bilinear ? 0 : own_entries(factor_u); }
    [[nodiscard]] bool has_symbol() const; // or parameters
    [[nodiscard]] std::uint64_t nonzeros() const;
    // The number of terms in the expansion before any cancel; it saturates.
    [[nodiscard]] std::uint64_t triples() const;

    // Throws InputError if an index is out of range, or LimitError.
    void validate() const;

    friend bool operator==(const Scheme&, const Scheme&) = default;
};

// Calls visit(equation, value) for each equation whose right-hand side is not 0.
template <class Visit>
void for_each_target(const Scheme& scheme, Visit visit) {
    const std::uint32_t first = scheme.first_of_m();
    if (scheme.tensor) {
        for (const auto& [at, value] : scheme.tensor->terms)
            visit(Equation{at[factor_u], first + at[factor_v], at[factor_w]}, value);
        return;
    }
    const Rational one = 1;
    const auto [n, m, p] = scheme.shape;
    for (std::uint32_t i = 0; i < n; ++i)
        for (std::uint32_t j = 0; j < m; ++j)
            for (std::uint32_t k = 0; k < p; ++k)
                visit(Equation{i * m + j, first + j * p + k, i * p + k}, one);
}

// The content of U·V·W. The product can be written in a ring, by moving numbers between its factors,
// exactly when the ring inverts this number's denominator (Gauss's lemma).
[[nodiscard]] Rational content(const Product& product);

// The least number that a ring must invert to hold product t, and to hold all of them and the target. The
// second throws LimitError.
[[nodiscard]] Integer denominator_of(const Scheme& scheme, std::size_t t);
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
