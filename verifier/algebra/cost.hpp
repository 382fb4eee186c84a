// What FLINT's arithmetic draws from the budget. Numbers that fit a word draw nothing.
#pragma once

#include "verifier/algebra/allocation.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>
#include <cmath>

namespace verifier {

// The steps of one multiplication of numbers of these lengths. Past 32 words GMP beats the schoolbook method.
[[nodiscard]] inline double cost_of_product(std::uint64_t a_bits, std::uint64_t b_bits) {
    const double shorter = static_cast<double>(std::min(a_bits, b_bits)) / 64 + 1;
    const double longer = static_cast<double>(std::max(a_bits, b_bits)) / 64 + 1;
    return 400 + 10 * longer * (shorter <= 32 ? shorter : std::sqrt(32 * shorter));
}

inline constexpr double products_in_a_gcd = 8;

// Every call into FLINT that can make a long number comes after this.
inline void before_flint(double steps) {
    free_flint_caches_at_thread_exit();
    Budget::spend(steps);
}

} // namespace verifier
