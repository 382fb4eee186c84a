#include "verifier/check/brent/dense/dense.hpp"

#include "verifier/check/brent/dense/residues.hpp"
#include "verifier/check/brent/tally.hpp"

#include <mutex>

namespace verifier {
namespace {

using Method = DensePlan::Method;

// The sums are the entries themselves, or their residues in a ring with this modulus, so one pass settles
// all.
//
// With no modulus, the tensor's bound is on the sum of the magnitudes of an entry's terms. So it bounds each
// partial sum, in any order, and each partial product, since the factors left out are nonzero integers.
template <class Arithmetic, class Cell>
Residual in_one_pass(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor, const Plan& plan,
                     std::int64_t modulus, const CheckOptions& options) {
    hold_to(options.work_limit, static_cast<double>(plan.steps));
    Budget::spend(plan.steps);
    const Slices<Arithmetic> slices = slices_of<Arithmetic>(tensor, plan, modulus, options);
    const double reciprocal = modulus == 0 ? 0 : 1 / static_cast<double>(modulus);
    const auto to_entry = [&](typename Arithmetic::Sum sum) {
        return static_cast<Cell>(modulus == 0 ? static_cast<std::int64_t>(sum)
                                              : residue_of(sum, modulus, reciprocal));
    };
    Residual residual = tensor.left_out;
    std::mutex lock;
    std::size_t done = 0;
    slices.for_each(options.jobs, [&](std::uint32_t slice, const typename Arithmetic::Sum* sums) {
        std::optional<Tally<Cell>> tally;
        std::vector<Cell> entries(plan.lanes.size);
        for (std::uint32_t row = 0; row < plan.rows.size; ++row, sums += slices.row_length()) {
            Cell any = 0;
            for (std::size_t lane = 0; lane < entries.size(); ++lane)
                any |= entries[lane] = to_entry(sums[lane]);
            if (any == 0)
                continue;
            if (!tally)
                tally.emplace(scheme, tensor, plan, ring);
            tally->add_rows(slice, row, entries.data(), entries.size(), std::array<std::uint8_t, 1>{1});
        }
        const std::lock_guard guard(lock);
        if (tally)
            residual.merge(std::move(*tally).finish());
        hold_to(options.work_limit, static_cast<double>(residual.failing - tensor.left_out.failing));
        if (options.progress)
            options.progress(++done, plan.slices.size);
    });
    return residual;
}

} // namespace

std::vector<Method> exact_methods(const IntegerTensor& tensor, const Ring& ring, const Axis& slices) {
    std::vector<Method> methods;
    if (holds_every_integer_up_to<InWords::Sum>(tensor.bound))
        methods.push_back(Method::words);
    if (tensor.bound.bits() <= 53)
        methods.push_back(Method::doubles);
    const std::int64_t largest = largest_modulus(tensor, slices);
    // The primes up to q multiply to more than 2^q, from q = 29 on.
    if (ring.characteristic().is_zero() && static_cast<std::int64_t>(tensor.bound.bits()) <= largest)
        methods.push_back(Method::primes);
    if (!ring.characteristic().is_zero() && ring.characteristic() <= largest)
        methods.push_back(Method::modulus);
    return methods;
}

Residual dense_residual(const Scheme& scheme, const Ring& ring, const IntegerTensor& tensor,
                        const DensePlan& dense, const CheckOptions& options) {
    const auto& [method, plan] = dense;
    const std::vector<Method> exact = exact_methods(tensor, ring, plan.slices);
    require(std::find(exact.begin(), exact.end(), method) != exact.end(),
            "the method is exact for this bound");
    require(plan.slices.line_length * plan.rows.line_length * plan.lanes.line_length == 1,
            "a dense plan takes no differences");
    require(tensor.layers == 1 || plan.lanes.factor == factor_w, "layers lie along the lanes");
    require(ring.kind() != Ring::Kind::residues || ring.inverts(tensor.denominator),
            "the ring inverts the common denominator");
    if (method == Method::primes)
        return residual_by_primes(tensor, plan, options);
    if (method == Method::words)
        return in_one_pass<InWords, std::uint32_t>(scheme, ring, tensor, plan, 0, options);
    return in_one_pass<InDoubles, std::uint64_t>(
        scheme, ring, tensor, plan, method == Method::modulus ? ring.characteristic().small() : 0, options);
}

} // namespace verifier
