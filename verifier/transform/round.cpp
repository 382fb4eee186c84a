// A search leaves each factor with a scale of its own, so only the ratios within a factor can be simple, and
// the product of the three scales. The size of the noise is unknown, so wider and wider tolerances are tried.
#include "verifier/transform/round.hpp"

#include "verifier/check/check.hpp"
#include "verifier/scheme/numerical.hpp"
#include "verifier/support/budget.hpp"
#include "verifier/transform/solve.hpp"

#include <algorithm>
#include <cmath>

namespace verifier {
namespace {

constexpr int most_exact_bits = 46, fewest_exact_bits = 4; // the tolerance is 2 to minus this

// A factor as its largest coefficient times the ratios to that.
struct Ratios {
    Complex largest;
    NumericalForm ratios;
};

Ratios ratios_of(const LinearForm& form) {
    Ratios factor{0, numerical(form, {0, 1})};
    for (const auto& [entry, value] : factor.ratios)
        if (std::norm(value) > std::norm(factor.largest))
            factor.largest = value;
    for (auto& [entry, value] : factor.ratios)
        value *= 1.0 / factor.largest;
    return factor;
}

Complex nearest_whole(Complex value) {
    return {std::nearbyint(value.real()), std::nearbyint(value.imag())};
}

// The least q for which each value is within the tolerance of a multiple of 1/q. Past the limit on q, any
// number would be.
std::optional<std::int64_t> common_denominator_of(const NumericalForm& values, double tolerance) {
    const auto most = static_cast<std::int64_t>(std::clamp(std::sqrt(0.25 / tolerance), 1.0, 4096.0));
    Budget::spend(100 * (static_cast<std::uint64_t>(most) + values.size()));
    std::size_t doubtful = 0; // the value that refused the last q is likely to refuse the next
    for (std::int64_t q = 1; q <= most; ++q) {
        const auto fits = [&](std::size_t at) {
            const Complex multiple = values[at].second * static_cast<double>(q);
            doubtful = at;
            return std::norm(multiple - nearest_whole(multiple)) <=
                   std::pow(tolerance * static_cast<double>(q), 2);
        };
        std::size_t at = 0;
        if (values.empty() || fits(doubtful))
            while (at < values.size() && fits(at))
                ++at;
        if (at == values.size())
            return q;
    }
    return std::nullopt;
}

// Each value times q, to the nearest Gaussian integer.
LinearForm multiples(const NumericalForm& values, double q) {
    std::vector<Term> terms;
    for (const auto& [entry, value] : values) {
        const Complex whole = nearest_whole(value * q);
        for (const int power : {0, 1})
            if (const double part = power == 0 ? whole.real() : whole.imag();
                part != 0 && std::abs(part) < 0x1p60)
                terms.push_back({entry, power, static_cast<std::int64_t>(part)});
    }
    return LinearForm(std::move(terms));
}

// Within a tolerance that is relative to the number.
std::optional<Scalar> simple_number(Complex value, double tolerance) {
    const bool is_small = std::abs(value) < 1; // then its inverse has the larger numerator
    const Complex large = is_small ? 1.0 / value : value;
    const std::optional<std::int64_t> q = common_denominator_of({{0, large}}, tolerance * std::abs(large));
    const Scalar number = q ? Rational(1, *q) * multiples({{0, large}}, static_cast<double>(*q)) : Scalar();
    if (number.empty())
        return std::nullopt;
    return is_small ? inverse_in(Ring::gaussian_rationals(), number) : number;
}

class Rounder {
public:
    Rounder(const Scheme& scheme, CheckOptions options)
        : target_(scheme.target()), options_(std::move(options)) {
        options_.equations_to_list = 0;
        options_.progress = {};
        for (const auto& [u, v, w] : scheme.products)
            products_.push_back({ratios_of(u), ratios_of(v), ratios_of(w)});
    }

    Rounding run() {
        for (const std::optional<std::size_t> open :
             {std::optional<std::size_t>(), {factor_w}, {factor_u}, {factor_v}}) {
            std::optional<Scheme> tried;
            for (int bits = most_exact_bits; bits >= fewest_exact_bits; bits -= 2) {
                std::optional<Scheme> candidate = rounded(std::ldexp(1.0, -bits), open);
                if (!candidate || (tried && differ_only_in(open, *candidate, *tried)))
                    continue;
                tried = candidate;
                if (open)
                    candidate = solved_for(*open, *candidate);
                if (candidate && check(*candidate, field_, options_).verdict == Verdict::valid)
                    return {std::move(candidate), open};
            }
        }
        return {.far = far_coefficients()};
    }

private:
    static bool differ_only_in(std::optional<std::size_t> open, const Scheme& a, const Scheme& b) {
        return std::equal(a.products.begin(), a.products.end(), b.products.begin(),
                          [&](const Product& left, const Product& right) {
                              return std::all_of(all_factors.begin(), all_factors.end(),
                                                 [&](std::size_t factor) {
                                                     return factor == open || left[factor] == right[factor];
                                                 });
                          });
    }

    // The open factor takes the scale of the product, and is only a first guess.
    [[nodiscard]] std::optional<Scheme> rounded(double tolerance, std::optional<std::size_t> open) const {
        Scheme scheme = Scheme::for_target(target_);
        for (const std::array<Ratios, 3>& factors : products_) {
            std::optional<Product> product = rounded(factors, tolerance, open);
            if (!product)
                return std::nullopt;
            scheme.products.push_back(std::move(*product));
        }
        return scheme;
    }

    [[nodiscard]] std::optional<Product> rounded(const std::array<Ratios, 3>& factors, double tolerance,
                                                 std::optional<std::size_t> open) const {
        Product product;
        Complex scale = factors[0].largest * factors[1].largest * factors[2].largest;
        if (std::abs(scale) < std::min(tolerance, 1e-4)) // all that is left of it is noise
            return product;
        const std::size_t last = open.value_or(factor_w);
        for (const std::size_t factor : all_factors) {
            if (factor == open)
                continue;
            const auto& [largest, ratios] = factors[factor];
            const std::optional<std::int64_t> q = common_denominator_of(ratios, tolerance);
            if (!q)
                return std::nullopt;
            product[factor] = multiples(ratios, static_cast<double>(*q));
            scale /= static_cast<double>(*q);
            // A scale that is simple already stays where it is.
            const std::optional<Scalar> own = simple_number(largest / static_cast<double>(*q), tolerance);
            if (factor != last && own && std::all_of(own->begin(), own->end(), is_short)) {
                product[factor] = times(product[factor], *own);
                scale /= numerical(*own, {0, 1})[0].second;
            }
        }
        if (open) {
            NumericalForm values = factors[last].ratios;
            for (auto& [entry, value] : values)
                value *= scale;
            product[last] = Rational(1, 16) * multiples(values, 16);
            return product;
        }
        const std::optional<Scalar> rest = simple_number(scale, 2 * tolerance);
        if (!rest)
            return std::nullopt;
        product[last] = times(product[last], *rest);
        return product;
    }

    static bool is_short(const Term& term) {
        return abs(term.coefficient.numerator()) * term.coefficient.denominator() <= 16;
    }

    [[nodiscard]] LinearForm times(const LinearForm& form, const Scalar& number) const {
        return reduced(scaled(form, number), field_);
    }

    [[nodiscard]] std::vector<FarCoefficient> far_coefficients() const {
        std::vector<FarCoefficient> far;
        for (std::size_t t = 0; t < products_.size(); ++t)
            for (const std::size_t factor : all_factors)
                for (const auto& [entry, ratio] : products_[t][factor].ratios) {
                    double distance = 1;
                    for (int q = 1; q <= simple_denominator; ++q)
                        distance = std::min(distance,
                                            std::abs(ratio - nearest_whole(ratio * (1.0 * q)) / (1.0 * q)));
                    if (distance > far_from_simple)
                        far.push_back({t, factor, entry, ratio, distance});
                }
        std::stable_sort(far.begin(), far.end(), [](const FarCoefficient& a, const FarCoefficient& b) {
            return a.distance > b.distance;
        });
        return far;
    }

    Target target_;
    CheckOptions options_;
    Ring field_ = Ring::gaussian_rationals();
    std::vector<std::array<Ratios, 3>> products_;
};

} // namespace

Rounding round_to_exact(const Scheme& scheme, const CheckOptions& options) {
    require(scheme.bilinear, "only a bilinear scheme is rounded");
    return Rounder(scheme, options).run();
}

} // namespace verifier
