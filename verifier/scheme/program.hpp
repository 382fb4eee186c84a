// A scheme as it is computed: a straight-line program of sums and products. It stays beside the Scheme that
// it flattens to, because the same products can be had with more additions or fewer.
#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier {

class Program {
public:
    using Value = std::uint32_t;  // the number of the step that makes it
    using Weight = std::uint32_t; // a position in `weights`
    static constexpr Weight plus = 0, minus = 1;

    // What a value depends on. Zero depends on nothing.
    static constexpr std::uint8_t of_a = 1U << factor_u, of_b = 1U << factor_v, of_products = 1U << factor_w;

    struct Operand {
        Value value;
        Weight weight = plus;
    };

    struct Step {
        enum class Kind : std::uint8_t { input, sum, product };
        Kind kind;
        std::uint8_t depends_on = 0;
        bool changes_basis = false; // it is outside the core of a scheme in an alternative basis
        std::uint32_t entry = 0;    // of an input, within its matrix
        std::uint32_t first = 0;    // its part of `operands`
        std::uint32_t end = 0;
        std::uint32_t line = 0; // 0 if it has none
    };

    struct Output {
        std::uint32_t entry; // of the result
        Value value;
    };

    std::vector<Step> steps; // each uses only those before it
    std::vector<Operand> operands;
    std::vector<Scalar> weights{Scalar::entry(0), Scalar::entry(0, -1)};
    std::vector<Output> outputs;
    std::vector<std::pair<Value, std::string>> names; // as the file has them

    [[nodiscard]] Weight weight(Scalar scalar);
    Value input(std::size_t factor, std::uint32_t entry);
    Value sum(std::span<const Operand> terms, std::uint32_t line = 0);
    Value product(Value left, Value right, std::uint32_t line = 0);

    [[nodiscard]] std::span<const Operand> operands_of(const Step& step) const {
        return {operands.data() + step.first, operands.data() + step.end};
    }
    // Whether a product is a form in A times a form in B, in that order.
    [[nodiscard]] bool is_bilinear(const Step& product) const;
};

// One product of the scheme for each of the program's, in order. In a number field, powers are reduced as
// they arise. Throws LimitError if the forms grow past a limit.
[[nodiscard]] Scheme flatten(const Program& program, const Target& target,
                             const Ring& ring = Ring::rationals());

// The program that shares no sum.
[[nodiscard]] Program naive_program(const Scheme& scheme);

// Holds computed terms to the limits on digits and powers, and returns the words that they take.
[[nodiscard]] std::uint64_t words_in_computed(std::span<const Term> terms);
[[nodiscard]] std::uint64_t words_in(std::span<const Term> terms);

} // namespace verifier
