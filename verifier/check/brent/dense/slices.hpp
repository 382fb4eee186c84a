// A sum of rank-one tensors, one whole slice at a time. Each tensor that reaches a slice adds a rank-one
// matrix to it: by the dense kernel, or entry by entry if that is quicker.
#pragma once

#include "verifier/check/brent/cells.hpp"
#include "verifier/check/brent/dense/kernel.hpp"
#include "verifier/check/brent/integer_tensor.hpp"
#include "verifier/support/budget.hpp"
#include "verifier/support/parallel.hpp"

#include <algorithm>

namespace verifier {

[[nodiscard]] constexpr std::size_t padded(std::size_t size) {
    return (size + dense_padding - 1) / dense_padding * dense_padding;
}

// Rough costs of adding one matrix, in a processor's cycles. They choose between ways to the same sums.
template <class Arithmetic>
[[nodiscard]] double cycles_if_dense(std::size_t rows, std::size_t lanes) {
    return static_cast<double>(padded(rows) * padded(lanes)) / (12 * Arithmetic::operands_in_a_sum) + 100;
}
[[nodiscard]] inline double cycles_if_sparse(std::size_t nonzero_rows, std::size_t nonzero_lanes) {
    return static_cast<double>(nonzero_rows * (3 * nonzero_lanes + 10));
}

// Whether a tensor's matrix in a slice can go to the kernel, given the largest magnitudes in its factors.
[[nodiscard]] inline bool fits_words(std::int64_t scale, std::int64_t in_rows, std::int64_t in_lanes) {
    return std::abs(scale) * in_rows <= InWords::largest_operand && in_lanes <= InWords::largest_operand;
}

template <class Arithmetic>
class Slices {
public:
    using Value = typename Arithmetic::Value;
    using Sum = typename Arithmetic::Sum;

    struct Factor {
        const Pattern* pattern = nullptr;
        std::uint32_t size = 0;
        std::vector<Value> values; // in the pattern's order
    };

    // The factors along the slices, the rows and the lanes. With a modulus, the sums are only congruent to
    // the entries, and each of their terms is at most twice the modulus times a value of the lanes.
    Slices(std::array<Factor, 3> factors, double modulus, VectorTarget target)
        : rows_(std::move(factors[1])), lanes_(std::move(factors[2])), modulus_(modulus), target_(target),
          reaching_(factors[0].size) {
        const Pattern& pattern = *factors[0].pattern;
        for (std::uint32_t t = 0; t + 1 < pattern.starts.size(); ++t) {
            for (std::uint32_t at = pattern.starts[t]; at < pattern.starts[t + 1]; ++at)
                reaching_[pattern.indices[at]].emplace_back(t, factors[0].values[at]);
            dense_.push_back(cycles_if_dense<Arithmetic>(rows_.size, lanes_.size) <
                                     cycles_if_sparse(rows_.pattern->size(t), lanes_.pattern->size(t))
                                 ? spread_out(t)
                                 : Dense{});
        }
    }

    [[nodiscard]] std::size_t row_length() const { return padded(lanes_.size); }

    // Calls visit(slice, its sums by rows), from any thread, for each slice that some tensor reaches.
    template <class Visit>
    void for_each(unsigned jobs, Visit visit) const {
        const std::size_t rows = padded(rows_.size);
        limits::brent_memory.enforce(rows * row_length() * sizeof(Sum));
        std::atomic<std::size_t> next = 0;
        parallel_for(std::max(jobs, 1U), jobs, [&](std::size_t) {
            AlignedCells<Sum> sums(rows * row_length());
            AlignedCells<Sum> left(dense_depth * rows);
            AlignedCells<Sum> right(dense_depth * row_length());
            std::vector<DenseMatrix<Arithmetic>> matrices;
            for (std::size_t slice = next++; slice < reaching_.size(); slice = next++) {
                if (reaching_[slice].empty())
                    continue;
                Budget::poll();
                std::fill_n(sums.data(), rows * row_length(), 0);
                matrices.clear();
                for (const auto& [t, scale] : reaching_[slice])
                    if (const Dense& dense = dense_[t]; dense.takes(scale))
                        matrices.push_back({static_cast<Operand>(scale), dense.operands.data(),
                                            dense.operands.data() + rows});
                    else
                        add_entry_by_entry(t, scale, sums.data());
                add_dense_matrices<Arithmetic>(
                    {matrices, rows, row_length(), modulus_, sums.data(), left.data(), right.data()},
                    target_);
                visit(static_cast<std::uint32_t>(slice), sums.data());
            }
        });
    }

private:
    using Operand = typename Arithmetic::Operand;

    struct Dense {
        std::vector<Operand> operands; // the rows and then the lanes, with their zeros
        std::array<Value, 2> largest{};

        [[nodiscard]] bool takes([[maybe_unused]] Value scale) const {
            if constexpr (std::is_same_v<Arithmetic, InWords>)
                return !operands.empty() && fits_words(scale, largest[0], largest[1]);
            return !operands.empty();
        }
    };

    [[nodiscard]] Dense spread_out(std::uint32_t t) {
        Dense dense{std::vector<Operand>(padded(rows_.size) + row_length())};
        limits::brent_memory.enforce(dense_bytes_ += dense.operands.size() * sizeof(Operand));
        for (const std::size_t side : {0, 1}) {
            const auto& [pattern, size, values] = side == 0 ? rows_ : lanes_;
            for (std::uint32_t at = pattern->starts[t]; at < pattern->starts[t + 1]; ++at) {
                dense.operands[side * padded(rows_.size) + pattern->indices[at]] =
                    static_cast<Operand>(values[at]);
                dense.largest[side] = std::max(dense.largest[side], std::abs(values[at]));
            }
        }
        return dense;
    }

    void add_entry_by_entry(std::uint32_t t, Value scale, Sum* sums) const {
        const Pattern& rows = *rows_.pattern;
        const Pattern& lanes = *lanes_.pattern;
        for (std::uint32_t i = rows.starts[t]; i < rows.starts[t + 1]; ++i) {
            Sum weight = static_cast<Sum>(scale) * static_cast<Sum>(rows_.values[i]);
            if constexpr (std::is_same_v<Arithmetic, InDoubles>)
                weight = modulus_ == 0 ? weight : nearly_reduced(weight, modulus_, 1 / modulus_);
            Sum* const row = sums + rows.indices[i] * row_length();
            for (std::uint32_t j = lanes.starts[t], end = lanes.starts[t + 1]; j < end; ++j)
                row[lanes.indices[j]] += weight * static_cast<Sum>(lanes_.values[j]);
        }
    }

    Factor rows_;
    Factor lanes_;
    double modulus_;
    VectorTarget target_;
    std::vector<std::vector<std::pair<std::uint32_t, Value>>>
        reaching_;             // each slice's tensors, with their values
    std::vector<Dense> dense_; // empty for a sparse tensor
    std::size_t dense_bytes_ = 0;
};

} // namespace verifier
