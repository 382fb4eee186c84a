// Every limit on input, each well above published schemes. docs/limits.md lists them for users.
#pragma once

#include "verifier/support/error.hpp"

#include <cstdint>
#include <span>

namespace verifier::limits {

struct Limit {
    std::uint64_t most;
    const char* what;

    [[nodiscard]] std::string refusal() const;
    [[noreturn]] void refuse() const; // throws LimitError
    void enforce(std::uint64_t amount) const {
        if (amount > most)
            refuse();
    }
};

inline constexpr Limit file_size{512U << 20, "bytes on file size"};
inline constexpr Limit inflated_size{1U << 30, "bytes on an archive's inflated size"};
inline constexpr Limit dimension{128, "on a dimension"};
inline constexpr Limit rank{1'000'000, "products on the rank"};
inline constexpr Limit nonzeros{40'000'000, "words on a scheme's nonzero coefficients"};
inline constexpr Limit nesting{64, "levels on nesting"};
inline constexpr Limit digits{10'000, "digits in a number"};
inline constexpr Limit exponent{10'000, "on an exponent"};
inline constexpr Limit symbol_power{64, "on the power of a symbol"};
inline constexpr Limit modulus_digits{100, "digits in a modulus"};
inline constexpr Limit rings_claimed{16, "rings claimed by one file"};
inline constexpr Limit symbol_growth{1'000'000,
                                     "terms, past 64 for each given, on separating a symbol's powers"};
inline constexpr Limit target_entries{16'384, "entries in a factor of a target"};
inline constexpr Limit target_terms{4'000'000, "terms in a target"};
inline constexpr Limit parameters{500, "parameters in a family"};
inline constexpr Limit polynomial_terms{100'000, "terms in a polynomial of a family"};
inline constexpr Limit polynomial_degree{500, "on the degree of a polynomial of a family"};
inline constexpr Limit family_growth{10'000'000, "coefficients on multiplying out a family"};
inline constexpr Limit growth{50'000'000, "words on growth inside a program"};
inline constexpr Limit denominator_digits{100'000, "digits in the common denominator"};
inline constexpr Limit work{1'000'000'000'000, "steps on work"}; // for one scheme
inline constexpr std::uint64_t work_for_any_file = 20'000'000'000;
inline constexpr std::uint64_t work_for_each_byte = 2'000'000;
inline constexpr Limit brent_memory{1U << 30, "bytes on the brent engine's working memory"};
inline constexpr Limit matrix_memory{2ULL << 30, "bytes on a system of linear equations"};
inline constexpr Limit equations_to_lift{20'000'000, "equations in a scheme that is lifted"};
inline constexpr Limit symbolic_memory{2ULL << 30, "bytes on the symbolic engine's memory"};

// The entries of an array with these axes, which are held to the limit on inflated size.
inline std::uint64_t entries_with(std::span<const std::uint64_t> axes) {
    std::uint64_t count = 1;
    for (const std::uint64_t axis : axes) {
        inflated_size.enforce(axis);
        inflated_size.enforce(count *= axis);
    }
    return count;
}

// At least the number of bits in a number of so many decimal digits.
constexpr std::uint64_t bits_in(std::uint64_t decimal_digits) {
    return decimal_digits * 3322 / 1000 + 1;
}

} // namespace verifier::limits
