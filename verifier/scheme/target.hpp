// The tensor that a scheme is to compute.
#pragma once

#include "verifier/algebra/rational.hpp"
#include "verifier/scheme/shape.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace verifier {

// A Brent equation: one entry for each of U, V and W.
using Equation = std::array<std::uint32_t, 3>;

// Any target but the general matrix product, by its terms.
struct Tensor {
    using Terms = std::vector<std::pair<Equation, Rational>>;
    // Where a factor's entries stand, if they are those of a matrix.
    struct Grid {
        std::uint32_t rows = 0;
        std::uint32_t columns = 0;
        std::vector<std::optional<std::uint32_t>>
            entry_at; // by rows; none where the structure fixes the value
    };

    std::string text; // the one way to write it, as docs/targets.md has it
    std::string name; // the same, or a short stand-in with a hash of it
    std::array<std::uint32_t, 3> entries{};
    std::array<Grid, 3> grids;
    Terms terms; // in order, with none repeated and none zero

    [[nodiscard]] Rational at(const Equation& equation) const;
    [[nodiscard]] Integer denominator() const;
};

// The matrix product of a shape, which stays implicit, or else a tensor. Then the shape is 0x0x0.
struct Target {
    Target() = default;
    Target(Shape of_matrices, std::shared_ptr<const Tensor> other = nullptr)
        : shape(of_matrices), tensor(std::move(other)) {}
    explicit Target(Tensor other) : tensor(std::make_shared<const Tensor>(std::move(other))) {}

    Shape shape;
    std::shared_ptr<const Tensor> tensor;

    [[nodiscard]] std::uint32_t entries(std::size_t factor) const {
        return tensor ? tensor->entries[factor] : shape.entries(factor);
    }
    [[nodiscard]] std::uint64_t terms() const { return tensor ? tensor->terms.size() : shape.volume(); }
    [[nodiscard]] std::string to_string() const { return tensor ? tensor->name : shape.to_string(); }
    // The same for two targets whose ranks are rivals: a shape in any orientation, or one tensor.
    [[nodiscard]] std::string contest() const;

    friend bool operator==(const Target& a, const Target& b) {
        return a.tensor && b.tensor ? a.tensor->text == b.tensor->text : a.shape == b.shape;
    }
};

} // namespace verifier
