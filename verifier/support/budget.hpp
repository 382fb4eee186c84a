// The one budget on work. The engines, long arithmetic and every other step whose cost can outgrow its input
// draw on it, so that no small file runs for long. A step is about one multiplication of the brent engine.
#pragma once

#include "verifier/support/limits.hpp"

#include <atomic>
#include <functional>

namespace verifier {

class OverBudget : public LimitError {
public:
    using LimitError::LimitError;
};

inline void hold_to(std::uint64_t most_steps, double steps) {
    if (steps > static_cast<double>(most_steps))
        throw OverBudget(limits::Limit{most_steps, limits::work.what}.refusal());
}

// While it lives, this thread's work draws on it, and on any budget that was already in force.
class Budget {
public:
    explicit Budget(std::uint64_t steps);
    Budget(const Budget&) = delete;
    Budget& operator=(const Budget&) = delete;
    ~Budget();

    // What a file of this size may draw, for all its schemes together.
    [[nodiscard]] static std::uint64_t for_bytes(std::uint64_t bytes);
    void add_bytes(std::uint64_t bytes); // of a further file that holds a part of the scheme

    // Called before the work is done. If a budget lacks the steps, it takes none and throws OverBudget.
    static void spend(std::uint64_t steps);
    static void spend(double steps) {
        spend(steps < 1e18 ? static_cast<std::uint64_t>(steps) : ~std::uint64_t{0});
    }

    // Long work calls this now and then, as spend() does. On the thread that made a budget, it calls that
    // budget's `interrupt`, which may throw to end the work.
    static void poll();
    std::function<void()> interrupt;

    // Puts another thread's budget in force on this one.
    class Shared {
    public:
        explicit Shared(Budget* budget);
        Shared(const Shared&) = delete;
        Shared& operator=(const Shared&) = delete;
        ~Shared();

    private:
        Budget* before_;
    };
    [[nodiscard]] static Budget* in_force();

private:
    std::atomic<std::uint64_t> steps_;
    std::atomic<std::uint64_t> spent_ = 0;
    Budget* outer_;
    const void* thread_;
};

} // namespace verifier
