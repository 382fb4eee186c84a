#include "verifier/support/budget.hpp"

#include <utility>

namespace verifier {
namespace {

thread_local Budget* innermost = nullptr;

} // namespace

Budget::Budget(std::uint64_t steps)
    : steps_(steps), outer_(std::exchange(innermost, this)), thread_(&innermost) {}

Budget::~Budget() {
    innermost = outer_;
}

std::uint64_t Budget::for_bytes(std::uint64_t bytes) {
    return limits::work_for_any_file + limits::work_for_each_byte * bytes;
}

void Budget::add_bytes(std::uint64_t bytes) {
    steps_ += limits::work_for_each_byte * bytes;
}

void Budget::spend(std::uint64_t steps) {
    for (const Budget* budget = innermost; budget != nullptr; budget = budget->outer_) {
        if (steps > budget->steps_ || budget->spent_ > budget->steps_ - steps)
            throw OverBudget(limits::Limit{budget->steps_, limits::work.what}.refusal());
    }
    poll();
    for (Budget* budget = innermost; budget != nullptr; budget = budget->outer_)
        budget->spent_.fetch_add(steps, std::memory_order_relaxed);
}

void Budget::poll() {
    for (const Budget* budget = innermost; budget != nullptr; budget = budget->outer_)
        if (budget->interrupt && budget->thread_ == &innermost)
            budget->interrupt();
}

Budget::Shared::Shared(Budget* budget) : before_(std::exchange(innermost, budget)) {}

Budget::Shared::~Shared() {
    innermost = before_;
}

Budget* Budget::in_force() {
    return innermost;
}

} // namespace verifier
