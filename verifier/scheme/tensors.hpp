// The other products that the field publishes. Each function throws InputError for one that cannot exist.
#pragma once

#include "verifier/algebra/polynomial.hpp"
#include "verifier/scheme/target.hpp"

namespace verifier {

// `transposed` is for B alone: it is then the transpose of a matrix with the structure of A, as in X·Xᵀ.
enum class Structure { general, upper, lower, symmetric, skew, skew_plus_diagonal, transposed };
inline constexpr std::array structure_names{
    "general", "upper", "lower", "symmetric", "skew", "skew-plus-diagonal", "transposed"};

// Free entries are numbered by rows, but a lower triangle's by columns. Of a symmetric or skew matrix, they
// are those of the upper triangle. So is the result, if both are upper or B is transposed.
[[nodiscard]] Tensor structured_product(Shape shape, Structure a, Structure b);

// Of polynomials of these degrees, whole or modulo a monic one over Z. Entries start with the constant.
[[nodiscard]] Tensor polynomial_product(std::uint32_t first, std::uint32_t second,
                                        const std::optional<Polynomial>& modulus);

// The terms come in any order, and repeats add up.
[[nodiscard]] Tensor listed_tensor(std::array<std::uint32_t, 3> entries, Tensor::Terms terms);

// With these entries of the result set to zero.
[[nodiscard]] Tensor without_results(Tensor tensor, std::vector<std::uint32_t> results);

} // namespace verifier
