// If the coefficients x are right modulo p^k, then x + p^k·d is right modulo p^(k+1) exactly when J·d is
// minus the errors over p^k, modulo p. The Jacobian J is the same at every step, so it is eliminated once.
//
// Many d will do. Leaving the same coefficients alone at every step makes the others converge, and with luck
// to fractions. A failure at the first step proves that there is no lift. A later one proves nothing, because
// another d at an earlier step might have passed.
#include "verifier/transform/lift.hpp"

#include "verifier/check/check.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/parallel.hpp"
#include "verifier/transform/brent_system.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <numeric>
#include <random>

namespace verifier {
namespace {

using Point = BrentSystem::Point;

// The small fraction with this residue, or else the integer nearest to zero.
Rational smallest_with(const Rational& coefficient, const Integer& prime) {
    const Integer value = residue(coefficient, prime);
    return reconstruct(value, prime).value_or(Rational(2 * value > prime ? value - prime : value));
}

Scheme with_smallest_coefficients(Scheme scheme, const Integer& prime) {
    for (Product& product : scheme.products) {
        if (std::any_of(product.begin(), product.end(), [&](const LinearForm& form) {
                return !gcd(form.content().denominator(), prime).is_one();
            }))
            product = canonical_product(product, Ring::residues(prime));
        for (LinearForm& form : product) {
            std::vector<Term> terms = std::move(form).terms();
            for (Term& term : terms)
                term.coefficient = smallest_with(term.coefficient, prime);
            form = LinearForm(std::move(terms));
        }
    }
    return scheme;
}

std::optional<Scheme> if_valid(Scheme scheme, CheckOptions options) {
    options.progress = {};
    options.equations_to_list = 0;
    if (check(scheme, Ring::rationals(), options).verdict != Verdict::valid)
        return std::nullopt;
    for (Product& product : scheme.products)
        product = canonical_product(product, Ring::rationals());
    return scheme;
}

Modulus highest_power_in_a_word(std::uint64_t prime) {
    std::uint64_t power = prime;
    while (power <= Modulus::largest / prime)
        power *= prime;
    return Modulus(power);
}

class Lifter {
public:
    Lifter(const Scheme& scheme, std::uint64_t prime, const LiftOptions& options)
        : scheme_(scheme), options_(options), prime_(prime), full_(highest_power_in_a_word(prime)),
          system_(scheme), start_(system_.coefficients()) {
        for (std::size_t t = 0; t < scheme.rank(); ++t)
            for (const std::size_t factor : all_factors)
                for (const Term& term : scheme.products[t][factor])
                    start_[system_.position(t, factor, term.index)] = full_.of(term.coefficient);
    }

    // Changing only the coefficients that are not zero keeps the scheme sparse, often just chooses signs, and
    // is far less work.
    Lifting run() {
        add_unknowns(false);
        try_these_unknowns();
        if (!found_.scheme) {
            add_unknowns(true);
            try_these_unknowns();
        }
        return std::move(found_);
    }

private:
    // The shipped seeds were lifted in this order, with W by columns.
    void add_unknowns(bool zeros) {
        nonzeros_ = unknowns_.size();
        const Shape& shape = scheme_.shape;
        for (const std::size_t factor : {factor_w, factor_v, factor_u})
            for (std::size_t t = 0; t < scheme_.rank(); ++t)
                for (std::uint32_t k = 0; k < scheme_.entries(factor); ++k) {
                    const std::uint32_t entry =
                        factor == factor_w && !scheme_.tensor ? k % shape.n * shape.p + k / shape.n : k;
                    if (const std::uint32_t at = system_.position(t, factor, entry);
                        (start_[at] == 0) == zeros)
                        unknowns_.push_back(at);
                }
    }

    void try_these_unknowns() {
        const auto count = static_cast<std::uint32_t>(unknowns_.size());
        jacobian_.emplace(system_.jacobian(start_, unknowns_, prime_), count, prime_,
                          SparseSystem::Basis::shortest, options_.check.progress);
        if (const std::optional<std::uint32_t> unsolved = unsolved_at_the_first_step()) {
            if (count == system_.coefficients())
                found_.obstruction = obstruction_through(*unsolved);
            return;
        }
        kernel_ = jacobian_->kernel();
        // Side by side, with the same outcome as one after another.
        std::vector<Lifting> attempts(options_.attempts);
        std::atomic<bool> has_ternary = false;
        parallel_for(attempts.size(), options_.check.jobs, [&](std::size_t k) {
            if (has_ternary)
                return;
            attempts[k] = converge(order_for(k));
            if (const std::optional<Scheme>& lifted = attempts[k].scheme;
                lifted && height(*lifted).is_ternary())
                has_ternary = true;
        });
        for (Lifting& attempt : attempts) {
            found_.precision = std::max(found_.precision, attempt.precision);
            if (attempt.scheme && (!found_.scheme || height(*attempt.scheme) < height(*found_.scheme)))
                found_.scheme = std::move(attempt.scheme);
        }
    }

    // The unknowns, with those that should be left alone first: the zeros, and after one attempt in any
    // order.
    [[nodiscard]] std::vector<std::uint32_t> order_for(std::size_t attempt) const {
        std::vector<std::uint32_t> order(unknowns_.size());
        std::iota(order.rbegin(), order.rend(), 0);
        std::mt19937_64 random(attempt);
        const std::size_t zeros = nonzeros_ == 0 ? 0 : order.size() - nonzeros_;
        for (std::size_t k = 1; attempt != 0 && k < order.size(); ++k)
            std::swap(order[k], order[k - random() % (k + 1 - (k < zeros ? 0 : zeros))]);
        return order;
    }

    [[nodiscard]] std::vector<Residue> correction(const std::vector<Residue>& errors,
                                                  std::uint64_t power) const {
        return jacobian_->solve([&](std::uint32_t e) {
            return errors[e] == 0 ? 0 : prime_.negative(errors[e] / power % prime_.value());
        });
    }

    void apply(const std::vector<Residue>& correction, std::uint64_t power, Point& point) const {
        for (std::size_t k = 0; k < correction.size(); ++k)
            point[unknowns_[k]] = full_.sum(point[unknowns_[k]], correction[k] * power);
    }

    [[nodiscard]] static std::optional<std::uint32_t> first_failing(const std::vector<Residue>& errors,
                                                                    std::uint64_t power) {
        const auto at = std::find_if(errors.begin(), errors.end(),
                                     [&](Residue error) { return error != 0 && error % power != 0; });
        return at == errors.end() ? std::nullopt
                                  : std::optional(static_cast<std::uint32_t>(at - errors.begin()));
    }

    [[nodiscard]] std::optional<std::uint32_t> unsolved_at_the_first_step() const {
        const std::uint64_t p = prime_.value();
        const std::vector<Residue> errors = system_.errors(start_, full_);
        require(!first_failing(errors, p), "only a valid scheme is lifted");
        Point point = start_;
        apply(correction(errors, p), p, point);
        return first_failing(system_.errors(point, full_), p * p);
    }

    // The equation less the sum of others that has the same derivatives.
    [[nodiscard]] Obstruction obstruction_through(std::uint32_t unsolved) const {
        const std::vector<SparseVector> rows = system_.jacobian(start_, unknowns_, prime_);
        SparseVector weights = jacobian_->weights_of(rows[unsolved]);
        weights.push_back({unsolved, prime_.negative(1)});

        const std::vector<Residue> errors = system_.errors(start_, full_);
        std::vector<Residue> derivatives(unknowns_.size());
        Residue error = 0;
        Obstruction obstruction;
        for (const auto& [e, weight] : weights) {
            for (const auto& [unknown, value] : rows[e])
                derivatives[unknown] = prime_.sum(derivatives[unknown], prime_.product(weight, value));
            error = prime_.sum(error, prime_.product(weight, errors[e] / prime_.value() % prime_.value()));
            obstruction.emplace_back(system_.equation(e), weight);
        }
        require(error != 0 &&
                    std::all_of(derivatives.begin(), derivatives.end(), [](Residue d) { return d == 0; }),
                "an obstruction has an error and no derivative");
        std::sort(obstruction.begin(), obstruction.end());
        return obstruction;
    }

    // Leaves alone as many unknowns as it can, taking them in this order.
    [[nodiscard]] Lifting converge(const std::vector<std::uint32_t>& order) const {
        Lifting outcome;
        std::vector<SparseVector> rows;
        rows.reserve(order.size());
        for (const std::uint32_t unknown : order)
            rows.push_back(kernel_[unknown]);
        const SparseSystem left_alone(std::move(rows), jacobian_->free_unknowns(), prime_,
                                      SparseSystem::Basis::earliest);
        Point point = start_;
        std::vector<Residue> errors = system_.errors(point, full_);
        for (unsigned k = 1; const std::uint64_t power = next_power(k); ++k) {
            std::vector<Residue> change = correction(errors, power);
            const std::vector<Residue> excess =
                left_alone.solve([&](std::uint32_t row) { return change[order[row]]; });
            for (std::size_t unknown = 0; unknown < change.size(); ++unknown)
                for (const auto& [free, value] : kernel_[unknown])
                    change[unknown] = prime_.difference(change[unknown], prime_.product(value, excess[free]));
            apply(change, power, point);
            errors = system_.errors(point, full_);
            if (first_failing(errors, power * prime_.value()))
                break;
            outcome = {as_fractions(point, power * prime_.value()), std::nullopt, k + 1};
            if (outcome.scheme)
                break;
        }
        return outcome;
    }

    // p^k, or 0 if the step from it would pass a word.
    [[nodiscard]] std::uint64_t next_power(unsigned k) const {
        const auto value =
            static_cast<std::uint64_t>(power(static_cast<std::int64_t>(prime_.value()), k).small());
        return value < full_.value() ? value : 0;
    }

    [[nodiscard]] std::optional<Scheme> as_fractions(const Point& point, std::uint64_t modulus) const {
        Scheme lifted = scheme_.with(std::vector<Product>(scheme_.rank()));
        std::map<Residue, std::optional<Rational>> fractions;
        for (std::size_t t = 0; t < lifted.rank(); ++t)
            for (const std::size_t factor : all_factors) {
                std::vector<Term> terms;
                for (std::uint32_t entry = 0; entry < lifted.entries(factor); ++entry) {
                    const Residue value = point[system_.position(t, factor, entry)];
                    if (value == 0)
                        continue;
                    const auto [known, is_new] = fractions.try_emplace(value);
                    if (is_new)
                        known->second = reconstruct(static_cast<std::int64_t>(value % modulus),
                                                    static_cast<std::int64_t>(modulus));
                    const std::optional<Rational>& fraction = known->second;
                    if (!fraction)
                        return std::nullopt;
                    terms.push_back({entry, 0, *fraction});
                }
                lifted.products[t][factor] = LinearForm(std::move(terms));
            }
        return if_valid(std::move(lifted), options_.check);
    }

    const Scheme& scheme_;
    const LiftOptions& options_;
    Modulus prime_;
    Modulus full_; // the power of the prime that the arithmetic is modulo
    BrentSystem system_;
    Point start_;
    std::vector<std::uint32_t> unknowns_; // the positions that may change
    std::size_t nonzeros_ = 0;            // how many of them come before the zeros, once those are there
    std::optional<SparseSystem> jacobian_;
    std::vector<SparseVector> kernel_;
    Lifting found_;
};

} // namespace

Height height(const Scheme& scheme) {
    Height height{!common_denominator(scheme).is_one()};
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form)
                height.largest = std::max(
                    {height.largest, abs(term.coefficient.numerator()), term.coefficient.denominator()});
    return height;
}

Lifting lift(const Scheme& scheme, const Integer& prime, const LiftOptions& options) {
    require(scheme.bilinear && !scheme.has_symbol() && prime.is_prime(), "a lift starts from a prime field");
    const Scheme start = with_smallest_coefficients(scheme, prime);
    if (std::optional<Scheme> same = if_valid(start, options.check))
        return {std::move(same)};
    if (prime * prime > static_cast<std::int64_t>(Modulus::largest))
        return {};
    return Lifter(start, static_cast<std::uint64_t>(prime.small()), options).run();
}

} // namespace verifier
