#include "verifier/diagnose/error_sizes.hpp"

#include "verifier/check/brent/dense/slices.hpp"
#include "verifier/check/brent/kernel.hpp"
#include "verifier/diagnose/equations.hpp"
#include "verifier/scheme/numerical.hpp"
#include "verifier/scheme/statistics.hpp"

#include <cmath>

namespace verifier {
namespace {

constexpr double most_cycles = 2e10;

// The residual on the entries that some failing equation has, as a sum of real rank-one tensors. If it is
// complex, each entry of W has two lanes.
class NumericalResidual {
public:
    NumericalResidual(const Residual& residual, bool is_complex) : parts_(is_complex ? 2 : 1) {
        for (const std::size_t factor : all_factors) {
            for (std::uint32_t entry = 0; entry < residual.by_entry[factor].size(); ++entry) {
                const bool is_kept = residual.by_entry[factor][entry] != 0;
                position_[factor].push_back(is_kept ? static_cast<std::uint32_t>(entries_[factor].size())
                                                    : absent);
                if (is_kept)
                    entries_[factor].push_back(entry);
            }
            factors_[factor] = {&patterns_[factor], static_cast<std::uint32_t>(entries_[factor].size()) *
                                                        (factor == factor_w ? parts_ : 1)};
        }
        cycles_ = 5.0 * factors_[0].size * factors_[1].size * factors_[2].size;
    }

    [[nodiscard]] bool has(std::size_t factor, std::uint32_t entry) const {
        return position_[factor][entry] != absent;
    }
    [[nodiscard]] double cycles() const { return cycles_; }

    // (a + b·i)·(c + d·i)·W = a·c·W + a·d·(i·W) + b·c·(i·W) + b·d·(-W)
    void add(const std::array<NumericalForm, 3>& product) {
        for (std::uint32_t of_u = 0; of_u < parts_; ++of_u)
            for (std::uint32_t of_v = 0; of_v < parts_; ++of_v) {
                const Complex i(0, 1);
                const std::array<std::size_t, 3> sizes{
                    append(factor_u, product[0], of_u == 0 ? 1 : -i),
                    append(factor_v, product[1], of_v == 0 ? 1 : -i),
                    append(factor_w, product[2], std::array<Complex, 3>{1, i, -1}[of_u + of_v])};
                cycles_ += static_cast<double>(sizes[0]) *
                           std::min(cycles_if_sparse(sizes[1], sizes[2]),
                                    cycles_if_dense<InDoubles>(factors_[1].size, factors_[2].size));
            }
    }

    struct Sizes {
        double largest_square = 0;
        Equation equation{};
        double sum_of_squares = 0;
    };

    [[nodiscard]] Sizes sizes(unsigned jobs) && {
        const Slices<InDoubles> slices(std::move(factors_), 0, available_targets().back());
        std::vector<Sizes> by_slice(entries_[factor_u].size());
        slices.for_each(cycles_ < 1e7 ? 1 : jobs, [&](std::uint32_t slice, const double* sums) {
            Sizes found;
            for (std::size_t row = 0; row < entries_[factor_v].size(); ++row, sums += slices.row_length())
                for (std::size_t w = 0; w < entries_[factor_w].size(); ++w) {
                    const double square =
                        std::norm(parts_ == 1 ? sums[w] : Complex(sums[2 * w], sums[2 * w + 1]));
                    found.sum_of_squares += square;
                    if (square > found.largest_square)
                        found = {square,
                                 {entries_[0][slice], entries_[1][row], entries_[2][w]},
                                 found.sum_of_squares};
                }
            by_slice[slice] = found;
        });
        Sizes all;
        for (const Sizes& one : by_slice) {
            const double sum = all.sum_of_squares + one.sum_of_squares;
            all = one.largest_square > all.largest_square ? one : all;
            all.sum_of_squares = sum;
        }
        return all;
    }

private:
    static constexpr std::uint32_t absent = ~std::uint32_t{0};

    // The real part of the form times a unit, and for W its imaginary part too. Returns the number of
    // nonzeros.
    std::size_t append(std::size_t factor, const NumericalForm& form, Complex unit) {
        Pattern& pattern = patterns_[factor];
        const std::uint32_t parts = factor == factor_w ? parts_ : 1;
        for (const auto& [entry, value] : form)
            for (std::uint32_t part = 0; part < parts && has(factor, entry); ++part)
                if (const double x = part == 0 ? (value * unit).real() : (value * unit).imag(); x != 0) {
                    pattern.indices.push_back(position_[factor][entry] * parts + part);
                    factors_[factor].values.push_back(x);
                }
        pattern.starts.push_back(static_cast<std::uint32_t>(pattern.indices.size()));
        return pattern.size(pattern.starts.size() - 2);
    }

    std::uint32_t parts_;
    std::array<std::vector<std::uint32_t>, 3> position_;
    std::array<std::vector<std::uint32_t>, 3> entries_;
    std::array<Pattern, 3> patterns_;
    std::array<Slices<InDoubles>::Factor, 3> factors_;
    double cycles_ = 0;
};

} // namespace

std::optional<ErrorSizes> error_sizes(const Reading& reading, const Ring& ring, const Residual& residual,
                                      const CheckOptions& options) {
    const Scheme& scheme = reading.scheme;
    const std::optional<Complex> symbol = scheme.has_symbol() ? value_of_symbol(scheme, ring) : Complex();
    if (!ring.characteristic().is_zero() || !symbol || residual.first.empty())
        return std::nullopt;
    NumericalResidual tensor(residual, symbol->imag() != 0);
    if (tensor.cycles() > most_cycles)
        return std::nullopt;
    ErrorSizes sizes;
    for (const Product& product : scheme.products) {
        std::array<NumericalForm, 3> values;
        for (const std::size_t factor : all_factors)
            for (const auto& [entry, value] : values[factor] = numerical(product[factor], *symbol))
                sizes.largest_coefficient = std::max(
                    sizes.largest_coefficient, value.imag() == 0 ? std::abs(value.real()) : std::abs(value));
        tensor.add(values);
    }
    for_each_target(scheme, [&](const Equation& one, const Rational& value) {
        if (tensor.has(0, one[0]) && tensor.has(1, one[1]) && tensor.has(2, one[2]))
            tensor.add({NumericalForm{{one[0], 1}}, NumericalForm{{one[1], 1}},
                        NumericalForm{{one[2], -value.approximately()}}});
    });
    // Products of larger numbers could overflow.
    if (tensor.cycles() > most_cycles || !(sizes.largest_coefficient < 1e40))
        return std::nullopt;
    Budget::spend(4 * tensor.cycles());
    const NumericalResidual::Sizes found = std::move(tensor).sizes(options.jobs);

    // Floating point has errors of its own, so it only picks the equation, and the exact error is taken
    // there.
    std::set<Equation> candidates{found.equation, *residual.first.begin()};
    for (const EquationValue& value : evaluate(scheme, ring, candidates))
        for (const auto& [entry, error] : numerical(simplified(value.error(), ring), *symbol))
            if (std::abs(error) > sizes.largest || sizes.entries.empty()) {
                sizes.largest = std::abs(error);
                sizes.entries = entries_of(reading, value.equation);
            }
    const double equations = 1.0 * scheme.entries(0) * scheme.entries(1) * scheme.entries(2);
    const double square = sizes.largest * sizes.largest;
    sizes.root_mean_square = std::sqrt(
        std::clamp(found.sum_of_squares, square, square * static_cast<double>(residual.failing)) / equations);
    return sizes;
}

} // namespace verifier
