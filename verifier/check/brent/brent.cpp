#include "verifier/check/brent/brent.hpp"

#include "verifier/check/brent/dense/dense.hpp"
#include "verifier/check/brent/packed_tensor.hpp"
#include "verifier/check/brent/tally.hpp"
#include "verifier/support/budget.hpp"
#include "verifier/support/parallel.hpp"

#include <mutex>

namespace verifier {
namespace {

constexpr std::size_t tile_bytes = 256 << 10;              // stays in the second-level cache
constexpr std::size_t most_tiles = 64;                     // each tile reads all the slices' lists once more
constexpr std::uint64_t steps_worth_a_thread = 10'000'000; // a few milliseconds

std::uint32_t ceiling(std::size_t a, std::size_t b) {
    return static_cast<std::uint32_t>((a + b - 1) / b);
}

// Part `part` of an axis that is cut into parts of `lines` whole lines.
Range part_of(const Axis& axis, std::uint32_t lines, std::size_t part) {
    const std::size_t length = std::size_t{lines} * axis.line_length;
    return {static_cast<std::uint32_t>(part * length),
            static_cast<std::uint32_t>(std::min<std::size_t>((part + 1) * length, axis.size))};
}

// Sums the tensor box by box. A box is some whole lines of slices by some whole lines of rows, so no
// difference reaches from one box into another.
template <class Cell>
class Sweep {
public:
    Sweep(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor, const Plan& plan,
          VectorTarget target)
        : scheme_(scheme), ring_(ring), tensor_(tensor), plan_(plan), kernel_(kernel_for<Cell>(target)),
          packed_(tensor, plan, kernel_.lanes),
          // An odd length keeps the rows of one column from sharing a cache set.
          row_blocks_(ceiling(plan.lanes.size, kernel_.lanes) | 1), row_cells_(row_blocks_ * kernel_.lanes) {}

    [[nodiscard]] Residual run(const CheckOptions& options) const {
        const std::size_t cell_bytes = std::max<std::size_t>(sizeof(Cell), tensor_.bound.bits() / 8);
        const std::size_t line_bytes = row_cells_ * cell_bytes * plan_.rows.line_length;
        const std::uint32_t row_lines =
            std::min(plan_.rows.lines(),
                     std::max(ceiling(tile_bytes, line_bytes), ceiling(plan_.rows.lines(), most_tiles)));
        limits::brent_memory.enforce(row_lines * line_bytes);
        const std::uint32_t tiles = ceiling(plan_.rows.lines(), row_lines);
        const auto jobs = static_cast<unsigned>(std::min<std::uint64_t>(
            std::max(options.jobs, 1U), plan_.steps * weight_of_a_step(tensor_) / steps_worth_a_thread + 1));
        const std::uint32_t slice_lines =
            ceiling(plan_.slices.lines(), jobs == 1 ? 1 : ceiling(std::size_t{4} * jobs, tiles));
        const std::uint32_t stacks = ceiling(plan_.slices.lines(), slice_lines);

        Residual residual = tensor_.left_out;
        std::mutex lock;
        std::size_t done = 0;
        const std::size_t boxes = std::size_t{tiles} * stacks;
        parallel_for(boxes, jobs, [&](std::size_t box) {
            const std::optional<Residual> found =
                sum_box(part_of(plan_.slices, slice_lines, box % stacks),
                        part_of(plan_.rows, row_lines, box / stacks), options.work_limit);
            const std::lock_guard guard(lock);
            if (found)
                residual.merge(*found);
            hold_to(options.work_limit, static_cast<double>(residual.failing - tensor_.left_out.failing));
            ++done;
            if (options.progress)
                options.progress(done, boxes);
        });
        require(done == boxes, "every box is summed");
        return residual;
    }

private:
    [[nodiscard]] std::vector<Range> ranges_within(Range rows) const {
        std::vector<Range> ranges(tensor_.rank());
        const Nonzero<Cell>* const all = packed_.rows.nonzeros.data();
        for (std::size_t t = 0; t < ranges.size(); ++t) {
            const auto first_from = [&](std::uint32_t row) {
                return static_cast<std::uint32_t>(
                    std::partition_point(all + packed_.rows.starts[t], all + packed_.rows.starts[t + 1],
                                         [&](const Nonzero<Cell>& nonzero) { return nonzero.where < row; }) -
                    all);
            };
            ranges[t] = rows.end - rows.begin == plan_.rows.size
                            ? Range{packed_.rows.starts[t], packed_.rows.starts[t + 1]}
                            : Range{first_from(rows.begin), first_from(rows.end)};
        }
        return ranges;
    }

    [[nodiscard]] std::optional<Residual> sum_box(Range slices, Range rows, std::uint64_t work_limit) const {
        const std::vector<Range> ranges = ranges_within(rows);
        if (std::all_of(ranges.begin(), ranges.end(), [](Range range) { return range.begin == range.end; }))
            return std::nullopt;
        std::vector<std::uint8_t> live(rows.end - rows.begin);
        AlignedCells<Cell> sums(live.size() * row_cells_);
        SliceWork<Cell> work{{},
                             ranges.data(),
                             packed_.rows.nonzeros.data(),
                             packed_.block_starts.data(),
                             packed_.block_columns.data(),
                             packed_.block_cells.data(),
                             sums.data(),
                             rows.begin,
                             row_blocks_,
                             live};
        std::optional<Tally<Cell>> tally;
        for (std::uint32_t slice = slices.begin; slice < slices.end; ++slice) {
            // The sums are kept from one slice of a line to the next, which undoes the slices' differences.
            Budget::poll();
            work.tensors = packed_.slices[slice];
            if (!kernel_.add(work))
                continue;
            if (!tally)
                tally.emplace(scheme_, tensor_, plan_, ring_);
            tally->add_rows(slice, rows.begin, sums.data(), row_cells_, live);
            hold_to(work_limit, static_cast<double>(tally->failing()));
            if ((slice + 1) % plan_.slices.line_length == 0)
                for (std::size_t row = 0; row < live.size(); ++row)
                    if (std::exchange(live[row], 0) != 0)
                        std::fill_n(sums.data() + row * row_cells_, row_cells_, 0);
        }
        if (!tally)
            return std::nullopt;
        return std::move(*tally).finish();
    }

    const Scheme& scheme_;
    const Ring& ring_;
    const IntegerTensor& tensor_;
    const Plan& plan_;
    const Kernel<Cell> kernel_;
    const PackedTensor<Cell> packed_;
    const std::uint32_t row_blocks_;
    const std::size_t row_cells_;
};

void enforce_limits(const IntegerTensor& tensor, const Plan& plan, std::uint64_t work_limit) {
    const double steps = static_cast<double>(plan.steps) * static_cast<double>(weight_of_a_step(tensor));
    hold_to(work_limit, steps);
    Budget::spend(steps);
    limits::brent_memory.enforce(tensor.factors[plan.slices.factor].indices.size() *
                                 (tensor.bound.bits() / 64) * 8);
}

} // namespace

Residual brent_residual(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor, const Plan& plan,
                        const CheckOptions& options) {
    require(tensor.layers == 1 || plan.lanes.factor == factor_w, "layers lie along the lanes");
    require(ring.kind() != Ring::Kind::residues || ring.inverts(tensor.denominator),
            "the ring inverts the common denominator");
    enforce_limits(tensor, plan, options.work_limit);
    const VectorTarget target = options.target.value_or(available_targets().back());
    if (holds_every_integer_up_to<std::uint16_t>(tensor.bound))
        return Sweep<std::uint16_t>(scheme, ring, tensor, plan, target).run(options);
    if (holds_every_integer_up_to<std::uint32_t>(tensor.bound))
        return Sweep<std::uint32_t>(scheme, ring, tensor, plan, target).run(options);
    if (holds_every_integer_up_to<std::uint64_t>(tensor.bound))
        return Sweep<std::uint64_t>(scheme, ring, tensor, plan, target).run(options);
    if (holds_every_integer_up_to<Unsigned128>(tensor.bound))
        return Sweep<Unsigned128>(scheme, ring, tensor, plan, target).run(options);
    return Sweep<Integer>(scheme, ring, tensor, plan, target).run(options);
}

Residual brent_residual(const Scheme& scheme, const Ring& ring, const CheckOptions& options) {
    const IntegerTensor tensor(scheme, ring, options.equations_to_list);
    const Plan plan = choose_plan(scheme, tensor);
    if (const std::optional<DensePlan> dense = choose_dense_plan(scheme, ring, tensor, plan))
        return dense_residual(scheme, ring, tensor, *dense, options);
    return brent_residual(scheme, ring, tensor, plan, options);
}

} // namespace verifier
