#pragma once

#include "verifier/support/limits.hpp"

#include <functional>
#include <optional>

namespace verifier {

enum class Engine { brent, symbolic, both };

// The width of the brent engine's vectors. vector128 is SSE2 on x86-64 and NEON on ARM, and vnni is AVX-512
// with one more instruction for dense factors.
enum class VectorTarget { scalar, vector128, avx2, avx512, vnni };

// None of these changes a verdict.
struct CheckOptions {
    Engine engine = Engine::brent;
    unsigned jobs = 1;
    std::size_t equations_to_list = 5;
    std::uint64_t work_limit =
        limits::work.most;              // on the brent engine's steps, and on the equations that it counts
    std::optional<VectorTarget> target; // default: the widest that runs here
    std::function<void(std::size_t done, std::size_t total)> progress; // called by one thread at a time
};

} // namespace verifier
