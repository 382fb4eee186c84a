// Long coefficients, by their residues modulo small primes.
//
// An entry that one prime does not divide is not zero, which settles nearly all of a wrong scheme in one
// pass. An entry that distinct primes divide, whose product is past the tensor's bound, is zero. So the
// passes grow with the length of the coefficients. When few entries are left open, each is computed in full
// instead.
#include "verifier/check/brent/dense/residues.hpp"

#include <numeric>

namespace verifier {
namespace {

class NonzeroEntries {
public:
    NonzeroEntries(const IntegerTensor& tensor, const Plan& plan)
        : tensor_(tensor), plan_(plan), cells_(std::size_t{plan.rows.size} * plan.lanes.size),
          found_(plan.slices.size), counts_(plan.slices.size) {
        limits::brent_memory.enforce(cells_ * plan.slices.size / 8);
    }

    [[nodiscard]] std::uint64_t open() const {
        return cells_ * found_.size() - std::accumulate(counts_.begin(), counts_.end(), std::uint64_t{0});
    }

    void try_modulo(std::int64_t prime, const CheckOptions& options) {
        const Slices<InDoubles> slices = slices_of<InDoubles>(tensor_, plan_, prime, options);
        const double reciprocal = 1 / static_cast<double>(prime);
        slices.for_each(options.jobs, [&](std::uint32_t slice, const double* sums) {
            for (std::size_t row = 0; row < plan_.rows.size; ++row, sums += slices.row_length())
                for (std::size_t lane = 0; lane < plan_.lanes.size; ++lane)
                    if (residue_of(sums[lane], prime, reciprocal) != 0)
                        mark(slice, row * plan_.lanes.size + lane);
        });
    }

    void compute_the_open_ones() {
        for (std::uint32_t slice = 0; slice < found_.size(); ++slice)
            for (std::size_t cell = 0; cell < cells_; ++cell)
                if ((found_[slice].empty() || !found_[slice][cell]) &&
                    !entry_at(place(slice, cell)).is_zero())
                    mark(slice, cell);
    }

    [[nodiscard]] Residual residual() const {
        Residual residual = tensor_.left_out;
        Integer common; // of a sample, which is spread out so that it seldom shares a factor by chance
        std::uint64_t next_sample = 1;
        std::optional<Equation> counted;
        for (std::uint32_t slice = 0; slice < found_.size(); ++slice) {
            Budget::spend(20 * found_[slice].size());
            for (std::size_t cell = 0; cell < found_[slice].size(); ++cell) {
                if (!found_[slice][cell])
                    continue;
                const Equation indices = place(slice, cell);
                const Equation equation{indices[0], indices[1], indices[factor_w] / tensor_.layers};
                if (std::exchange(counted, equation) == equation)
                    continue; // a lower power has already failed this equation
                residual.add(equation);
                residual.lowest_power =
                    std::min(residual.lowest_power,
                             tensor_.lowest_power + static_cast<int>(indices[factor_w] % tensor_.layers));
                if (residual.failing - tensor_.left_out.failing == next_sample) {
                    common = gcd(common, entry_at(indices));
                    next_sample += next_sample / 2 + 1;
                }
            }
        }
        residual.content = gcd(residual.content, Rational(common, tensor_.denominator));
        residual.content_is_of_a_sample = !common.is_zero();
        return residual;
    }

private:
    void mark(std::uint32_t slice, std::size_t cell) {
        if (found_[slice].empty())
            found_[slice].resize(cells_);
        counts_[slice] += found_[slice][cell] ? 0 : 1;
        found_[slice][cell] = true;
    }

    // The index along each factor.
    [[nodiscard]] Equation place(std::uint32_t slice, std::size_t cell) const {
        Equation indices{};
        indices[plan_.slices.factor] = slice;
        indices[plan_.rows.factor] = static_cast<std::uint32_t>(cell) / plan_.lanes.size;
        indices[plan_.lanes.factor] = static_cast<std::uint32_t>(cell) % plan_.lanes.size;
        return indices;
    }

    [[nodiscard]] Integer entry_at(const Equation& indices) const {
        Integer entry;
        for (std::size_t t = 0; t < tensor_.rank(); ++t) {
            Integer term = tensor_.scales[t];
            for (const std::size_t factor : all_factors) {
                const SparseRows& rows = tensor_.factors[factor];
                const auto end = rows.indices.begin() + rows.starts[t + 1];
                const auto at = std::lower_bound(rows.indices.begin() + rows.starts[t], end, indices[factor]);
                term =
                    at != end && *at == indices[factor] ? term * rows.values[at - rows.indices.begin()] : 0;
            }
            entry += term;
        }
        return entry;
    }

    const IntegerTensor& tensor_;
    const Plan& plan_;
    std::size_t cells_;                    // in a slice
    std::vector<std::vector<bool>> found_; // for each slice; empty while it has none
    std::vector<std::uint64_t> counts_;
};

} // namespace

Residual residual_by_primes(const IntegerTensor& tensor, const Plan& plan, const CheckOptions& options) {
    NonzeroEntries entries(tensor, plan);
    const double steps_for_an_entry =
        static_cast<double>(tensor.rank()) * (1000 + 10.0 * tensor.bound.bits());
    Integer product = 1;
    double steps = 0;
    for (std::int64_t prime = largest_modulus(tensor, plan.slices); product <= tensor.bound; --prime) {
        require(prime >= 2, "there are primes enough for the bound");
        if (!Integer(prime).is_prime())
            continue;
        hold_to(options.work_limit, steps += static_cast<double>(plan.steps));
        Budget::spend(plan.steps);
        entries.try_modulo(prime, options);
        product *= prime;
        if (options.progress)
            options.progress(std::min(product.bits(), tensor.bound.bits()), tensor.bound.bits());
        if (static_cast<double>(entries.open()) * steps_for_an_entry < static_cast<double>(plan.steps)) {
            entries.compute_the_open_ones();
            break;
        }
    }
    Residual residual = entries.residual();
    hold_to(options.work_limit, static_cast<double>(residual.failing - tensor.left_out.failing));
    return residual;
}

} // namespace verifier
