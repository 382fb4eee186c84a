// What a file's name claims: 7x7x7-250, 7x7x7_m250_ZT, 444-47-mod2. docs/gate.md gives the grammar.
#pragma once

#include "verifier/algebra/ring.hpp"
#include "verifier/scheme/target.hpp"

#include <optional>

namespace verifier {

struct NameClaims {
    std::optional<Shape> shape;
    std::optional<Target> other_target; // in place of a shape
    std::optional<std::uint64_t> rank;
    std::optional<std::uint64_t> other_rank;      // if it gives two
    std::vector<Ring> rings;                      // those with a modulus first
    std::optional<std::uint64_t> additions;       // cr58
    std::optional<std::uint64_t> naive_additions; // cn119
    bool ternary = false;
    bool characteristic_zero = false;

    [[nodiscard]] std::optional<Target> target() const { return shape ? Target(*shape) : other_target; }
    // The rings that it claims for a scheme that was judged over `own`: mod0 claims Q of a modular one.
    [[nodiscard]] std::vector<Ring> rings_for(const Ring& own) const;
};

// Only the last part of the path counts.
[[nodiscard]] NameClaims claims_in_name(std::string_view path);

} // namespace verifier
