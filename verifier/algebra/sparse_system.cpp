#include "verifier/algebra/sparse_system.hpp"

#include "verifier/support/budget.hpp"

#include <algorithm>
#include <queue>

namespace verifier {

// Gaussian elimination. Within an equation, the pivot is the unknown that the fewest others have.
class SparseSystem::Elimination {
public:
    Elimination(SparseSystem& system, std::vector<SparseVector> equations, Basis basis)
        : pivots_(system.pivots_), prime_(system.prime_), basis_(basis), equations_(std::move(equations)),
          subtracted_(equations_.size()), having_(system.unknowns_), counts_(system.unknowns_) {
        for (std::uint32_t e = 0; e < equations_.size(); ++e) {
            for (const SparseEntry& entry : equations_[e])
                note(e, entry.index);
            enqueue(e);
        }
    }

    void run(const Progress& progress) {
        for (; !queue_.empty() && unknowns_left_ != 0;) {
            const auto [priority, e] = queue_.top();
            queue_.pop();
            if (equations_[e].empty() || priority != priority_of(e))
                continue;
            if (basis_ == Basis::shortest && equations_[e].size() > 16 + unknowns_left_ / 16)
                return finish_densely();
            pivot_on(e);
            if (progress)
                progress(pivots_.size(), pivots_.size() + unknowns_left_);
        }
    }

private:
    [[nodiscard]] std::size_t priority_of(std::uint32_t e) const {
        return basis_ == Basis::shortest ? equations_[e].size() : 0;
    }
    void enqueue(std::uint32_t e) {
        if (!equations_[e].empty())
            queue_.emplace(priority_of(e), e);
    }
    void note(std::uint32_t e, std::uint32_t unknown) {
        having_[unknown].push_back(e);
        unknowns_left_ += counts_[unknown]++ == 0 ? 1 : 0;
        ++entries_;
    }
    void forget(std::uint32_t unknown) {
        unknowns_left_ -= --counts_[unknown] == 0 ? 1 : 0;
        --entries_;
    }

    void pivot_on(std::uint32_t e) {
        SparseVector equation = std::exchange(equations_[e], {});
        const auto chosen = std::min_element(
            equation.begin(), equation.end(),
            [&](const SparseEntry& a, const SparseEntry& b) { return counts_[a.index] < counts_[b.index]; });
        const std::uint32_t unknown = chosen->index;
        const Residue inverse = prime_.inverse(chosen->value);
        for (const SparseEntry& entry : equation)
            forget(entry.index);
        std::uint64_t work = 0;
        for (const std::uint32_t other : std::exchange(having_[unknown], {})) {
            const SparseVector& target = equations_[other];
            const auto at = std::partition_point(target.begin(), target.end(), [&](const SparseEntry& entry) {
                return entry.index < unknown;
            });
            if (at == target.end() || at->index != unknown)
                continue;
            work += target.size() + equation.size();
            subtract(other, prime_.product(at->value, inverse), equation);
        }
        Budget::spend(20 * work);
        limits::matrix_memory.enforce(2 * entries_ * sizeof(SparseEntry));
        equation.erase(chosen);
        pivots_.push_back({e, unknown, inverse, std::move(subtracted_[e]), std::move(equation)});
    }

    void subtract(std::uint32_t e, Residue multiple, const SparseVector& pivot) {
        SparseVector& target = equations_[e];
        merged_.clear();
        auto at = target.begin();
        for (const auto& [unknown, value] : pivot) {
            for (; at != target.end() && at->index < unknown; ++at)
                merged_.push_back(*at);
            const bool had_it = at != target.end() && at->index == unknown;
            const Residue left = prime_.difference(had_it ? at++->value : 0, prime_.product(multiple, value));
            if (left != 0)
                merged_.push_back({unknown, left});
            if (!had_it)
                note(e, unknown);
            else if (left == 0)
                forget(unknown);
        }
        merged_.insert(merged_.end(), at, target.end());
        const std::size_t priority = priority_of(e);
        target.assign(merged_.begin(), merged_.end());
        subtracted_[e].push_back({static_cast<std::uint32_t>(pivots_.size()), multiple});
        if (target.empty())
            subtracted_[e] = SparseVector();
        if (priority_of(e) != priority)
            enqueue(e);
    }

    void finish_densely() {
        std::vector<std::uint32_t> rows;
        for (std::uint32_t e = 0; e < equations_.size(); ++e)
            if (!equations_[e].empty())
                rows.push_back(e);
        std::vector<std::uint32_t> columns;
        std::vector<std::size_t> column_of(counts_.size());
        for (std::uint32_t unknown = 0; unknown < counts_.size(); ++unknown)
            if (column_of[unknown] = columns.size(); counts_[unknown] != 0)
                columns.push_back(unknown);
        having_ = {};
        ModularMatrix matrix(rows.size(), columns.size(), prime_);
        for (std::size_t row = 0; row < rows.size(); ++row)
            for (const auto& [unknown, value] : std::exchange(equations_[rows[row]], {}))
                matrix(row, column_of[unknown]) = value;
        const std::vector<std::size_t> basis = matrix.factor();
        const std::size_t first = pivots_.size();
        for (std::size_t k = 0; k < basis.size(); ++k) {
            Pivot& pivot =
                pivots_.emplace_back(Pivot{rows[basis[k]], 0, 0, std::move(subtracted_[rows[basis[k]]])});
            for (std::size_t column = 0; column < columns.size(); ++column) {
                const Residue value = matrix(k, column);
                if (value != 0 && column < k)
                    pivot.subtracted.push_back({static_cast<std::uint32_t>(first + column), value});
                else if (value != 0 && pivot.inverse != 0)
                    pivot.rest.push_back({columns[column], value});
                else if (value != 0)
                    std::tie(pivot.unknown, pivot.inverse) =
                        std::pair(columns[column], prime_.inverse(value));
            }
        }
    }

    using Queued = std::pair<std::size_t, std::uint32_t>;

    std::vector<Pivot>& pivots_;
    const Modulus& prime_;
    Basis basis_;
    std::vector<SparseVector> equations_; // empty once it is a pivot, or has vanished
    std::vector<SparseVector> subtracted_;
    std::vector<std::vector<std::uint32_t>> having_; // for each unknown, the equations that have ever had it
    std::vector<std::uint32_t> counts_;              // and how many have it now
    std::size_t unknowns_left_ = 0;
    std::size_t entries_ = 0;
    std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
    SparseVector merged_;
};

SparseSystem::SparseSystem(std::vector<SparseVector> equations, std::uint32_t unknowns, const Modulus& prime,
                           Basis basis, const Progress& progress)
    : prime_(prime), unknowns_(unknowns) {
    Elimination(*this, std::move(equations), basis).run(progress);
}

std::vector<Residue> SparseSystem::solve(const std::function<Residue(std::uint32_t)>& right) const {
    const auto less = [&](Residue value, const SparseVector& multiples, const std::vector<Residue>& of) {
        for (const auto& [index, multiple] : multiples)
            if (of[index] != 0)
                value = prime_.difference(value, prime_.product(multiple, of[index]));
        return value;
    };
    std::vector<Residue> sides;
    sides.reserve(pivots_.size());
    for (const Pivot& pivot : pivots_)
        sides.push_back(less(right(pivot.equation), pivot.subtracted, sides));
    std::vector<Residue> solution(unknowns_);
    for (std::size_t k = pivots_.size(); k-- > 0;)
        solution[pivots_[k].unknown] =
            prime_.product(less(sides[k], pivots_[k].rest, solution), pivots_[k].inverse);
    return solution;
}

std::vector<SparseVector> SparseSystem::kernel() const {
    std::vector<SparseVector> values(unknowns_);
    std::vector<char> is_pivot(unknowns_);
    for (const Pivot& pivot : pivots_)
        is_pivot[pivot.unknown] = 1;
    for (std::uint32_t unknown = 0, free = 0; unknown < unknowns_; ++unknown)
        if (is_pivot[unknown] == 0)
            values[unknown] = {{free++, 1}};
    std::vector<Residue> sum(free_unknowns());
    for (std::size_t at = pivots_.size(); at-- != 0;) {
        const Pivot& pivot = pivots_[at];
        std::uint64_t work = 0;
        for (const auto& [unknown, coefficient] : pivot.rest) {
            for (const auto& [free, value] : values[unknown])
                sum[free] = prime_.difference(sum[free], prime_.product(coefficient, value));
            work += values[unknown].size();
        }
        for (std::uint32_t free = 0; work != 0 && free < sum.size(); ++free)
            if (sum[free] != 0)
                values[pivot.unknown].push_back(
                    {free, prime_.product(std::exchange(sum[free], 0), pivot.inverse)});
        Budget::spend(20 * work + sum.size());
    }
    return values;
}

SparseVector SparseSystem::weights_of(const SparseVector& equation) const {
    const auto subtract = [&](std::vector<Residue>& from, Residue multiple, const SparseVector& vector) {
        for (const auto& [index, value] : vector)
            from[index] = prime_.difference(from[index], prime_.product(multiple, value));
    };
    std::vector<Residue> left(unknowns_);
    for (const auto& [unknown, value] : equation)
        left[unknown] = value;
    std::vector<Residue> multiples;
    for (const Pivot& pivot : pivots_)
        subtract(left, multiples.emplace_back(prime_.product(left[pivot.unknown], pivot.inverse)),
                 pivot.rest);
    SparseVector weights;
    for (std::size_t k = pivots_.size(); k-- > 0;)
        if (multiples[k] != 0) {
            weights.push_back({pivots_[k].equation, multiples[k]});
            subtract(multiples, multiples[k], pivots_[k].subtracted);
        }
    return weights;
}

} // namespace verifier
