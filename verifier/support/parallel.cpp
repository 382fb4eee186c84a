#include "verifier/support/parallel.hpp"

#include "verifier/support/budget.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace verifier {

unsigned available_cores() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return static_cast<unsigned>(CPU_COUNT(&cores));
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

void parallel_for(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& task) {
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::mutex failure_lock;
    Budget* const budget = Budget::in_force();
    const auto work = [&] {
        const Budget::Shared shared(budget);
        try {
            for (std::size_t index = next++; index < count; index = next++)
                task(index);
        } catch (...) {
            next = count;
            const std::lock_guard lock(failure_lock);
            if (!failure)
                failure = std::current_exception();
        }
    };
    {
        std::vector<std::thread> threads;
        threads.reserve(std::min<std::size_t>(jobs, count));
        try {
            while (threads.size() + 1 < std::min<std::size_t>(jobs, count))
                threads.emplace_back(work);
        } catch (const std::system_error&) {
            // The system grants no more threads: those that started share the work.
        }
        work();
        for (std::thread& thread : threads)
            thread.join();
    }
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace verifier
