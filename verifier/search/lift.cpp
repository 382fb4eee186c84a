#include "verifier/search/lift.hpp"

#include "verifier/check/check.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/search/bit_span.hpp"

#include <algorithm>
#include <utility>

namespace verifier::search {
namespace {

constexpr int precision = 20; // bits; enough for numerators and denominators below 512

// The coefficients of each factor, by rows. They wrap modulo 2^64, which leaves the low bits right.
using Residues = std::array<std::vector<std::uint64_t>, 3>;

struct Unknown {
    int product;
    int factor;
    int index;
};

int entry_of(Shape shape, int factor, int index) {
    const int columns = side(shape, after(factor));
    return entry(index / columns, index % columns);
}

int equation(Shape shape, int a, int b, int c) {
    return (a * side(shape, 1) * side(shape, 2) + b) * side(shape, 2) * side(shape, 0) + c;
}

int equation_count(Shape shape) {
    return equation(shape, side(shape, 0) * side(shape, 1), 0, 0);
}

std::vector<Residues> residues_of(const BitScheme& scheme) {
    std::vector<Residues> result(scheme.products.size());
    for (std::size_t t = 0; t < result.size(); ++t)
        for (int k = 0; k < 3; ++k)
            for (int i = 0; i < side(scheme.shape, k) * side(scheme.shape, after(k)); ++i)
                result[t][k].push_back(scheme.products[t][k] >> entry_of(scheme.shape, k, i) & 1);
    return result;
}

// Calls visit(equation, value) for each nonzero term of a product.
template <class Visit>
void expand(Shape shape, const Residues& x, Visit visit) {
    for (int a = 0; a < std::ssize(x[0]); ++a)
        for (int b = 0; x[0][a] != 0 && b < std::ssize(x[1]); ++b)
            for (int c = 0; x[1][b] != 0 && c < std::ssize(x[2]); ++c)
                if (x[2][c] != 0)
                    visit(equation(shape, a, b, c), x[0][a] * x[1][b] * x[2][c]);
}

// Those that are 1 come first: correcting only them keeps the zeros, and often just chooses signs.
std::vector<Unknown> unknowns_of(const std::vector<Residues>& x) {
    std::vector<Unknown> unknowns;
    for (const std::uint64_t value : {1, 0})
        for (int k = 2; k >= 0; --k)
            for (int t = 0; t < std::ssize(x); ++t)
                for (int i = 0; i < std::ssize(x[t][k]); ++i)
                    if (x[t][k][i] == value)
                        unknowns.push_back({t, k, i});
    return unknowns;
}

BitSpan jacobian(Shape shape, const std::vector<Residues>& x, const std::vector<Unknown>& unknowns) {
    BitSpan span(equation_count(shape), static_cast<int>(unknowns.size()));
    for (const Unknown& unknown : unknowns) {
        Residues derivative = x[unknown.product];
        std::vector<std::uint64_t>& factor = derivative[unknown.factor];
        std::fill(factor.begin(), factor.end(), 0);
        factor[unknown.index] = 1;
        std::vector<int> ones;
        expand(shape, derivative, [&](int e, std::uint64_t) { ones.push_back(e); });
        span.add(ones);
    }
    return span;
}

// The equations whose residual has this bit set.
std::vector<int> failing_at(Shape shape, const std::vector<Residues>& x, int bit) {
    std::vector<std::uint64_t> residual(equation_count(shape));
    for (const Residues& product : x)
        expand(shape, product, [&](int e, std::uint64_t value) { residual[e] += value; });
    for (int i = 0; i < side(shape, 0); ++i)
        for (int j = 0; j < side(shape, 1); ++j)
            for (int k = 0; k < side(shape, 2); ++k)
                --residual[equation(shape, i * side(shape, 1) + j, j * side(shape, 2) + k,
                                    k * side(shape, 0) + i)];
    std::vector<int> failing;
    for (int e = 0; e < std::ssize(residual); ++e)
        if (residual[e] >> bit & 1)
            failing.push_back(e);
    return failing;
}

std::optional<Scheme> rational_scheme(Shape shape, const std::vector<Residues>& x) {
    Scheme scheme{shape, {}};
    for (const Residues& residues : x) {
        Product& product = scheme.products.emplace_back();
        for (int k = 0; k < 3; ++k) {
            std::vector<Term> terms;
            for (int i = 0; i < std::ssize(residues[k]); ++i) {
                const std::optional<Rational> value = reconstruct(residues[k][i], precision);
                if (!value)
                    return std::nullopt;
                terms.push_back({static_cast<std::uint32_t>(i), 0, *value});
            }
            product[k] = LinearForm(std::move(terms));
        }
    }
    transpose_factor(scheme, factor_w);
    for (Product& product : scheme.products)
        product = canonical_product(product, Ring::rationals());
    if (check(scheme, Ring::rationals()).verdict != Verdict::valid)
        return std::nullopt;
    return scheme;
}

} // namespace

std::optional<Rational> reconstruct(std::uint64_t residue, int bits) {
    const long modulus = 1L << bits;
    const long bound = 1L << ((bits - 1) / 2);
    // Euclid's algorithm, keeping numerator = denominator * residue modulo 2^bits.
    long numerator = static_cast<long>(residue % modulus);
    long denominator = 1;
    for (long last_numerator = modulus, last_denominator = 0; numerator >= bound;) {
        const long quotient = last_numerator / numerator;
        last_numerator = std::exchange(numerator, last_numerator - quotient * numerator);
        last_denominator = std::exchange(denominator, last_denominator - quotient * denominator);
    }
    if (denominator % 2 == 0 || std::abs(denominator) >= bound)
        return std::nullopt;
    return Rational(numerator, denominator);
}

std::optional<Scheme> lift(const BitScheme& scheme) {
    std::vector<Residues> x = residues_of(scheme);
    const std::vector<Unknown> unknowns = unknowns_of(x);
    // Corrections are even, so one Jacobian modulo 2 serves for every bit.
    const BitSpan span = jacobian(scheme.shape, x, unknowns);
    for (int bit = 1; bit < precision; ++bit) {
        const auto correction = span.express(failing_at(scheme.shape, x, bit));
        if (!correction)
            return std::nullopt;
        for (const int u : *correction)
            x[unknowns[u].product][unknowns[u].factor][unknowns[u].index] += std::uint64_t{1} << bit;
    }
    return rational_scheme(scheme.shape, x);
}

} // namespace verifier::search
