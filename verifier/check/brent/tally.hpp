// Turns the rows of a slice that are not zero into failing equations.
#pragma once

#include "verifier/check/brent/cells.hpp"
#include "verifier/check/brent/plan.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>

namespace verifier {

template <class Cell>
class Tally {
public:
    Tally(const Scheme& scheme, const IntegerTensor& tensor, const Plan& plan, const Ring& ring)
        : tensor_(tensor), plan_(plan), ring_(ring), residual_(scheme, tensor.left_out.listed),
          running_(plan.lanes.size), entry_at_(plan.lanes.size) {
        for (std::uint32_t position = 0; position < plan.lanes.size; ++position)
            entry_at_[position] = plan.lanes.index_at(position) / tensor.layers;
    }

    // `sums` holds whole lines of rows from `first_row` on, with the slices' differences already undone.
    void add_rows(std::uint32_t slice, std::uint32_t first_row, const Cell* sums, std::size_t row_cells,
                  std::span<const std::uint8_t> live) {
        Equation equation{};
        equation[plan_.slices.factor] = plan_.slices.index_at(slice);
        for (std::size_t line = 0; line < live.size(); line += plan_.rows.line_length) {
            bool running_is_live = false;
            for (std::size_t row = line; row < line + plan_.rows.line_length; ++row) {
                if (live[row] != 0)
                    running_is_live = add_to_running(sums + row * row_cells);
                if (running_is_live) {
                    equation[plan_.rows.factor] = plan_.rows.index_at(first_row + row);
                    add_running_row(equation);
                }
            }
            if (running_is_live)
                std::fill(running_.begin(), running_.end(), 0);
        }
    }

    [[nodiscard]] std::uint64_t failing() const { return residual_.failing; }

    [[nodiscard]] Residual finish() && {
        residual_.content = Rational(common_, tensor_.denominator);
        return std::move(residual_);
    }

private:
    bool add_to_running(const Cell* row) {
        bool nonzero = false;
        for (std::size_t position = 0; position < running_.size(); ++position) {
            running_[position] += row[position];
            nonzero |= running_[position] != 0;
        }
        return nonzero;
    }

    void add_running_row(Equation equation) {
        // One product can fail far more equations than it takes steps.
        Budget::spend(plan_.lanes.size *
                      (200 + 10 * (tensor_.bound.bits() / 64) * (1 + ring_.characteristic().bits() / 64)));
        const std::uint32_t line_length = plan_.lanes.line_length;
        std::uint32_t counted = std::numeric_limits<std::uint32_t>::max();
        for (std::uint32_t line = 0; line < plan_.lanes.size; line += line_length) {
            Cell entry = 0;
            for (std::uint32_t position = line; position < line + line_length; ++position) {
                entry += running_[position];
                if (entry == 0 || !fails(entry) || entry_at_[position] == counted)
                    continue; // in the last case, a lower power has already failed this equation
                counted = equation[plan_.lanes.factor] = entry_at_[position];
                residual_.add(equation);
                const int layer = tensor_.layers == 1 ? 0 : static_cast<int>(position % tensor_.layers);
                residual_.lowest_power = std::min(residual_.lowest_power, tensor_.lowest_power + layer);
            }
        }
    }

    // The entry is D times an equation's error. The ring inverts D, so the two vanish together.
    bool fails(const Cell& entry) {
        if (common_.is_one() && ring_.characteristic().is_zero())
            return true;
        if (entry != last_entry_) {
            const Integer error = to_integer(entry);
            last_entry_ = entry;
            last_fails_ = !ring_.characteristic().divides(error);
            if (last_fails_ && !common_.divides(error))
                common_ = gcd(common_, error);
        }
        return last_fails_;
    }

    const IntegerTensor& tensor_;
    const Plan& plan_;
    const Ring& ring_;
    Residual residual_;
    std::vector<Cell> running_; // the sum of the rows so far in a line
    std::vector<std::uint32_t> entry_at_;
    Integer common_; // the gcd of the failing entries
    Cell last_entry_ = 0;
    bool last_fails_ = false;
};

} // namespace verifier
