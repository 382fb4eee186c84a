// The way in which large schemes are usually checked, to be timed beside ours. It counts the failing
// equations of a rational scheme, on `jobs` threads, and does not guard against overflow.
#pragma once

#include "verifier/scheme/scheme.hpp"

namespace verifier::baseline {

// Every nonzero triple, slice by slice, in 128-bit sums over a common denominator.
[[nodiscard]] std::uint64_t sparse_loop(const Scheme& scheme, unsigned jobs);

} // namespace verifier::baseline
