#include "verifier/transform/brent_system.hpp"

#include "verifier/support/budget.hpp"

namespace verifier {

BrentSystem::BrentSystem(const Scheme& scheme) : rank_(scheme.rank()) {
    for (const std::size_t factor : all_factors) {
        entries_[factor] = scheme.entries(factor);
        first_[factor + 1] = first_[factor] + entries_[factor];
    }
    limits::equations_to_lift.enforce(std::uint64_t{entries_[0]} * entries_[1] * entries_[2]);
    limits::nonzeros.enforce(rank_ * first_[3]);
    for_each_target(scheme, [&](const Equation& at, const Rational& value) {
        target_.emplace_back(number(at[0], at[1], at[2]), value);
    });
}

Equation BrentSystem::equation(std::uint32_t number) const {
    const auto [u, v, w] = entries_;
    return {number / w / v, number / w % v, number % w};
}

BrentSystem::SparseProduct BrentSystem::product_at(const Point& point, std::size_t t,
                                                   const Modulus& modulus) const {
    SparseProduct product;
    for (const std::size_t factor : all_factors)
        for (std::uint32_t entry = 0; entry < entries_[factor]; ++entry)
            if (const Residue value = point[position(t, factor, entry)];
                value != 0 && value % modulus.value() != 0)
                product[factor].push_back({entry, value % modulus.value()});
    return product;
}

// Calls visit(equation, value) for each term.
template <class Visit>
void BrentSystem::expand(const SparseProduct& product, const Modulus& modulus, Visit visit) const {
    Budget::spend(20 * product[0].size() * product[1].size() * product[2].size());
    for (const auto& [u, a] : product[factor_u])
        for (const auto& [v, b] : product[factor_v]) {
            const Residue both = modulus.product(a, b);
            for (const auto& [w, c] : product[factor_w])
                visit(number(u, v, w), modulus.product(both, c));
        }
}

std::vector<Residue> BrentSystem::errors(const Point& point, const Modulus& modulus) const {
    std::vector<Residue> errors(number(entries_[factor_u], 0, 0));
    for (const auto& [e, value] : target_)
        errors[e] = modulus.negative(modulus.of(value));
    for (std::size_t t = 0; t < rank_; ++t)
        expand(product_at(point, t, modulus), modulus,
               [&](std::uint32_t e, Residue term) { errors[e] = modulus.sum(errors[e], term); });
    return errors;
}

std::vector<SparseVector> BrentSystem::jacobian(const Point& point, std::span<const std::uint32_t> unknowns,
                                                const Modulus& prime) const {
    std::vector<SparseProduct> products;
    for (std::size_t t = 0; t < rank_; ++t)
        products.push_back(product_at(point, t, prime));
    std::vector<SparseVector> rows(number(entries_[factor_u], 0, 0));
    std::uint64_t nonzeros = 0;
    for (std::uint32_t unknown = 0; unknown < unknowns.size(); ++unknown) {
        const std::uint32_t within = unknowns[unknown] % first_[3];
        const std::size_t factor = within < first_[1] ? factor_u : within < first_[2] ? factor_v : factor_w;
        SparseProduct derivative = products[unknowns[unknown] / first_[3]];
        derivative[factor] = {{within - first_[factor], 1}};
        nonzeros += derivative[0].size() * derivative[1].size() * derivative[2].size();
        limits::matrix_memory.enforce(2 * nonzeros * sizeof(SparseEntry));
        expand(derivative, prime, [&](std::uint32_t e, Residue term) { rows[e].push_back({unknown, term}); });
    }
    return rows;
}

} // namespace verifier
