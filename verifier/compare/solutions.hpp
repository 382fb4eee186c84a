// The matrices that satisfy some homogeneous linear equations in their entries.
#pragma once

#include "verifier/algebra/reduction.hpp"

namespace verifier {

// Most equations follow from earlier ones, so a prime picks out those that are new, and only they are solved.
// If it errs, it leaves one out, and the space is too large: it never loses a solution.
class Solutions {
public:
    using Equation = std::vector<std::pair<std::size_t, Element>>; // entries, by rows, and their coefficients

    Solutions(std::size_t size, const Field& field, const Reduction& reduction);

    void add(const Equation& equation);
    [[nodiscard]] std::size_t dimension() const { return kernel_.size(); } // of basis(), or more
    [[nodiscard]] std::vector<Matrix> basis() const;

private:
    std::size_t size_;
    const Field* field_;
    const Reduction* reduction_;
    std::vector<Equation> equations_;
    std::vector<std::vector<Residue>> kernel_;
};

} // namespace verifier
