// The reference that both engines are tested against: every equation, every product, in fractions.
#pragma once

#include "tests/common/schemes.hpp"
#include "verifier/check/brent/brent.hpp"
#include "verifier/check/brent/kernel.hpp"

#include <boost/test/unit_test.hpp>

namespace verifier::testing {

inline Residual naive_residual(const Scheme& scheme, const Ring& ring) {
    const auto [n, m, p] = scheme.shape;
    Residual residual(scheme, CheckOptions().equations_to_list);
    for (std::uint32_t u = 0; u < n * m; ++u)
        for (std::uint32_t v = 0; v < m * p; ++v)
            for (std::uint32_t w = 0; w < n * p; ++w) {
                std::map<int, Rational> error;
                if (u % m == v / p && u / m == w / p && v % p == w % p)
                    error[0] = -1;
                for (const Product& product : scheme.products)
                    for (const Term& a : product[0].at(u))
                        for (const Term& b : product[1].at(v))
                            for (const Term& c : product[2].at(w))
                                error[a.power + b.power + c.power] +=
                                    a.coefficient * b.coefficient * c.coefficient;
                std::vector<Term> terms;
                terms.reserve(error.size());
                for (const auto& [power, coefficient] : error)
                    terms.push_back({0, power, coefficient});
                const Scalar in_ring = reduced(Scalar(terms), ring);
                if (in_ring.empty())
                    continue;
                residual.add({u, v, w});
                residual.lowest_power = std::min(residual.lowest_power, in_ring.begin()->power);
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
