// The reference that both engines are tested against: every term of every product, in fractions that are not
// ours.
#pragma once

#include "tests/common/fractions.hpp"
#include "tests/common/schemes.hpp"
#include "verifier/check/brent/brent.hpp"
#include "verifier/check/brent/kernel.hpp"

#include <boost/test/unit_test.hpp>

namespace verifier::testing {

// The error of one equation, by powers of the symbol, less each term that is zero in the ring.
inline std::map<int, Fraction> in_ring(std::map<int, Fraction> error, const Ring& ring) {
    if (ring.is_number_field() &&
        !error.empty()) { // long division; the symbol is a unit, so powers may be negative
        const std::vector<Rational> f = ring.minimal_polynomial().coefficients();
        const int degree = static_cast<int>(f.size()) - 1;
        for (int power = error.rbegin()->first, lowest = error.begin()->first; power >= lowest + degree;
             --power)
            for (int k = 0; k <= degree; ++k)
                error[power - degree + k] -= error[power] * fraction(f[k]);
    }
    const Whole modulus(ring.characteristic().to_string());
    std::erase_if(error, [&](const auto& term) {
        return term.second == 0 || (modulus != 0 && numerator(term.second) % modulus == 0);
    });
    return error;
}

inline Residual naive_residual(const Scheme& scheme, const Ring& ring) {
    const auto [n, m, p] = scheme.shape;
    std::map<Equation, std::map<int, Fraction>> errors;
    for (std::uint32_t i = 0; i < n; ++i)
        for (std::uint32_t j = 0; j < m; ++j)
            for (std::uint32_t k = 0; k < p; ++k)
                errors[{i * m + j, j * p + k, i * p + k}][0] = -1;
    for (const auto& [at, value] : scheme.tensor ? scheme.tensor->terms : Tensor::Terms())
        errors[at][0] = -fraction(value);
    for (const Product& product : scheme.products) {
        std::array<std::vector<std::tuple<std::uint32_t, int, Fraction>>, 3> terms;
        for (const std::size_t factor : all_factors)
            for (const Term& term : product[factor])
                terms[factor].emplace_back(term.index, term.power, fraction(term.coefficient));
        for (const auto& [u, of_u, a] : terms[0])
            for (const auto& [v, of_v, b] : terms[1])
                for (const auto& [w, of_w, c] : terms[2])
                    errors[{u, v, w}][of_u + of_v + of_w] += a * b * c;
    }
    Residual residual(scheme, CheckOptions().equations_to_list);
    for (const auto& [equation, sum] : errors)
        if (const std::map<int, Fraction> error = in_ring(sum, ring); !error.empty()) {
            ++residual.failing;
            for (const std::size_t factor : all_factors)
                ++residual.by_entry[factor][equation[factor]];
            if (residual.first.size() < residual.listed)
                residual.first.insert(equation);
            residual.lowest_power = std::min(residual.lowest_power, error.begin()->first);
        }
    return residual;
}

inline void require_same(const Residual& found, const Residual& expected) {
    BOOST_REQUIRE_EQUAL(found.failing, expected.failing);
    BOOST_REQUIRE(found.first == expected.first);
    BOOST_REQUIRE(found.by_entry == expected.by_entry);
}

// Each engine, and the brent engine with each vector target, against the reference.
inline Residual require_all_agree(const Scheme& scheme, const Ring& ring) {
    Residual expected = naive_residual(scheme, ring);
    CheckOptions options;
    for (const Engine engine : {Engine::symbolic, Engine::both}) {
        options.engine = engine;
        const Finding finding = check(scheme, ring, options);
        require_same(finding.residual, expected);
        BOOST_REQUIRE_EQUAL(finding.verdict == Verdict::valid, expected.failing == 0);
        if (!ring.is_number_field())
            BOOST_REQUIRE_EQUAL(finding.residual.lowest_power, expected.lowest_power);
    }
    for (const VectorTarget target : available_targets()) {
        options.target = target;
        require_same(brent_residual(scheme, ring, options), expected);
    }
    return expected;
}

} // namespace verifier::testing
