#include "verifier/algebra/allocation.hpp"

#include <gmp.h>

#include <flint/flint.h>

#include <cstdlib>

namespace verifier {
namespace {

void (*out_of_memory)() = nullptr;

void* checked(void* block, std::size_t size) {
    if (block == nullptr && size != 0)
        out_of_memory();
    return block;
}

struct FlintCaches {
    ~FlintCaches() { flint_cleanup(); }
};

} // namespace

void when_flint_runs_out_of_memory(void (*end)()) {
    out_of_memory = end;
    mp_set_memory_functions(
        [](std::size_t size) { return checked(std::malloc(size), size); },
        [](void* old, std::size_t, std::size_t size) { return checked(std::realloc(old, size), size); },
        [](void* block, std::size_t) { std::free(block); });
    __flint_set_memory_functions(
        [](std::size_t size) { return checked(std::malloc(size), size); },
        [](std::size_t count, std::size_t size) { return checked(std::calloc(count, size), count * size); },
        [](void* old, std::size_t size) { return checked(std::realloc(old, size), size); }, std::free);
}

void free_flint_caches_at_thread_exit() {
    thread_local const FlintCaches caches;
}

} // namespace verifier
