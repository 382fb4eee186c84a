#include "verifier/cli/memory.hpp"

#include "verifier/algebra/allocation.hpp"

#include <cstdio>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace verifier {

void set_up_memory() {
    when_flint_runs_out_of_memory([] {
        std::fflush(stdout);
        std::fputs("error: out of memory\n", stderr);
        std::_Exit(2);
    });
#ifdef __GLIBC__
    // Each file of a catalogue then reuses the pages of the one before, and is spared their faults.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

} // namespace verifier
