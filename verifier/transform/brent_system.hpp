// The Brent equations as polynomials in a scheme's coefficients, with their values and derivatives modulo a
// word.
#pragma once

#include "verifier/algebra/sparse_system.hpp"
#include "verifier/scheme/scheme.hpp"

namespace verifier {

class BrentSystem {
public:
    using Point = std::vector<Residue>; // every coefficient, zeros too, product by product

    explicit BrentSystem(const Scheme& scheme); // throws LimitError

    [[nodiscard]] std::uint32_t coefficients() const { return static_cast<std::uint32_t>(rank_ * first_[3]); }
    [[nodiscard]] std::uint32_t position(std::size_t product, std::size_t factor, std::uint32_t entry) const {
        return static_cast<std::uint32_t>(product * first_[3] + first_[factor] + entry);
    }
    [[nodiscard]] Equation equation(std::uint32_t number) const;

    // Each equation's left-hand side less its right.
    [[nodiscard]] std::vector<Residue> errors(const Point& point, const Modulus& modulus) const;

    // Each equation's derivatives in the coefficients at these positions, which are numbered as they are
    // listed.
    [[nodiscard]] std::vector<SparseVector>
    jacobian(const Point& point, std::span<const std::uint32_t> unknowns, const Modulus& prime) const;

private:
    using SparseProduct = std::array<SparseVector, 3>;
    [[nodiscard]] SparseProduct product_at(const Point& point, std::size_t t, const Modulus& modulus) const;
    template <class Visit>
    void expand(const SparseProduct& product, const Modulus& modulus, Visit visit) const;
    [[nodiscard]] std::uint32_t number(std::uint32_t u, std::uint32_t v, std::uint32_t w) const {
        return (u * entries_[factor_v] + v) * entries_[factor_w] + w;
    }

    std::size_t rank_;
    std::array<std::uint32_t, 3> entries_{};
    std::array<std::uint32_t, 4> first_{}; // where each factor starts within a product, and where that ends
    std::vector<std::pair<std::uint32_t, Rational>> target_; // the equations whose right-hand side is not 0
};

} // namespace verifier
