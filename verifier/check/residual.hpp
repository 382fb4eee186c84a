// What an engine finds: where the sum of the products differs from the target.
#pragma once

#include "verifier/scheme/scheme.hpp"

#include <limits>
#include <set>

namespace verifier {

struct Residual {
    Residual() = default;
    Residual(const Scheme& scheme, std::size_t equations_to_list);

    std::uint64_t failing = 0; // the exact number of failing equations
    std::set<Equation> first;  // the first `listed` of them
    std::size_t listed = 0;
    std::array<std::vector<std::uint64_t>, 3> by_entry; // how many of them each entry is in
    int lowest_power = std::numeric_limits<int>::max(); // of the symbol, in any of their errors
    // The gcd of their errors. Modulo m, only what it shares with m counts.
    Rational content;
    bool content_is_of_a_sample = false; // then it is a multiple of that

    // Counts an equation, which must not have been counted before.
    void add(const Equation& equation) {
        ++failing;
        for (const std::size_t factor : all_factors)
            ++by_entry[factor][equation[factor]];
        if (first.size() < listed || (listed != 0 && equation < last_listed_))
            list(equation);
    }
    // Adds the findings for a disjoint set of equations.
    void merge(const Residual& other);

private:
    void list(const Equation& equation);
    Equation last_listed_{};
};

} // namespace verifier
