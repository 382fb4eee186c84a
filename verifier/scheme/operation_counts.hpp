// The operations of a program as it is written. docs/additions.md has the rules.
#pragma once

#include "verifier/scheme/program.hpp"

#include <optional>

namespace verifier {

struct Operations {
    std::uint64_t additions = 0; // a sum of k terms takes k - 1, and its signs are free
    std::uint64_t scalings = 0;  // by a constant other than 1 and -1
    std::uint64_t negations = 0; // of a sum whose terms all have the weight -1

    Operations& operator+=(const Operations& other);
    friend bool operator==(const Operations&, const Operations&) = default;
};

struct OperationsByPart {
    std::array<Operations, 3> of_factor; // on A, on B and on the result
    Operations mixed;                    // on both A and B, in a program that is not bilinear

    [[nodiscard]] Operations total() const;
};

struct ProgramCounts {
    OperationsByPart core;
    std::optional<OperationsByPart> basis_change;
    std::vector<std::string> dead_steps; // on which no entry of the result depends; they are counted too
    Integer denominator = 1;             // what a ring must invert to run the steps
    // Of the running time of a square scheme that is applied recursively, leaving out the change of basis.
    std::optional<Rational> leading_coefficient;

    [[nodiscard]] Operations total() const {
        return core.total() += basis_change.value_or(OperationsByPart()).total();
    }
};

[[nodiscard]] ProgramCounts count_operations(const Program& program, Shape shape);

// With no sum shared: each factor and each entry of the result is summed by itself.
[[nodiscard]] std::uint64_t naive_additions(const Scheme& scheme);

} // namespace verifier
