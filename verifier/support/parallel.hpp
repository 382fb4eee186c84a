#pragma once

#include <cstddef>
#include <functional>

namespace verifier {

// The number of cores that this process may use.
[[nodiscard]] unsigned available_cores();

// Runs task(0) ... task(count - 1), starting them in order, on at most `jobs` threads with the caller's.
// The tasks draw on the caller's budget. If a task throws, no more are started and the exception reaches the
// caller.
void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task);

} // namespace verifier
