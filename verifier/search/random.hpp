#pragma once

#include <cstdint>

namespace verifier::search {

// SplitMix64. The standard distributions differ between libraries, so no draw goes through them.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    // A number in [0, bound), for a bound below 2^31.
    int below(std::uint64_t bound) { return static_cast<int>(((next() >> 32) * bound) >> 32); }

private:
    std::uint64_t state_;
};

} // namespace verifier::search
