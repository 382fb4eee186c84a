// Sparse linear equations modulo a prime, eliminated once and then solved for many right-hand sides.
#pragma once

#include "verifier/algebra/modular.hpp"

#include <functional>
#include <span>

namespace verifier {

struct SparseEntry {
    std::uint32_t index;
    Residue value;
};
using SparseVector = std::vector<SparseEntry>; // with no zero

class SparseSystem {
public:
    // Which equations become the basis of them all. The shortest keep the others sparse, and what still fills
    // in goes to FLINT.
    enum class Basis { shortest, earliest };
    using Progress = std::function<void(std::size_t done, std::size_t total)>;

    // Each equation has its unknowns in increasing order. Throws LimitError if they fill in too far.
    SparseSystem(std::vector<SparseVector> equations, std::uint32_t unknowns, const Modulus& prime,
                 Basis basis, const Progress& progress = {});

    // A solution of the basis, whose free unknowns are 0. If there is any solution of all the equations, this
    // is one. right(e) is the right-hand side of equation e.
    [[nodiscard]] std::vector<Residue> solve(const std::function<Residue(std::uint32_t)>& right) const;

    // The homogeneous solutions: each unknown as a combination of the free ones, which are numbered from 0.
    [[nodiscard]] std::vector<SparseVector> kernel() const;
    [[nodiscard]] std::uint32_t free_unknowns() const {
        return unknowns_ - static_cast<std::uint32_t>(pivots_.size());
    }

    // The weights with which the equations of the basis add up to the left-hand side of another.
    [[nodiscard]] SparseVector weights_of(const SparseVector& equation) const;

private:
    struct Pivot {
        std::uint32_t equation;
        std::uint32_t unknown;
        Residue inverse;         // of the unknown's coefficient
        SparseVector subtracted; // the multiples of earlier pivots that were taken from the equation
        SparseVector rest;       // what was left, but for the unknown; none of it is an earlier pivot's
    };
    class Elimination;

    Modulus prime_;
    std::uint32_t unknowns_;
    std::vector<Pivot> pivots_;
};

} // namespace verifier
