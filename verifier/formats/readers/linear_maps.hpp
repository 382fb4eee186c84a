// Programs that are given as linear maps: one on each matrix before the products, and one after them.
#pragma once

#include "verifier/formats/context.hpp"

namespace verifier {

// A program of sums alone. Its inputs and outputs are numbered from 0, and its outputs are in order.
struct LinearMap {
    Program program;
    std::uint64_t inputs = 0;
    bool states_inputs = true; // or else it may have more than it mentions
    bool changes_basis = false;

    [[nodiscard]] std::size_t outputs() const { return program.outputs.size(); }
};

// A sum as it is written: each term's position, and its weight.
using Sum = std::vector<std::pair<std::uint32_t, Scalar>>;
[[nodiscard]] std::vector<Sum> sums_of(const Forms& forms);

// Positions from `inputs` on stand for the definitions, each of which may use those before it. Throws
// InputError.
[[nodiscard]] LinearMap linear_map(std::uint64_t inputs, const std::vector<Sum>& definitions,
                                   const std::vector<Sum>& outputs);

// The maps of each factor are applied in turn: to A, to B, and to the products. Throws InputError unless they
// fit.
[[nodiscard]] Body composed(const std::array<std::vector<LinearMap>, 3>& maps, Layout::Order third);

// The same for PLinOpt's files: L, R and P, and then any changes of basis. Errors name the file.
[[nodiscard]] Body composed_parts(std::vector<LinearMap> parts, const std::string& file);

} // namespace verifier
