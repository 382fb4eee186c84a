// FLINT's own memory.
#pragma once

namespace verifier {

// GMP and FLINT abort when memory runs out. They will call this instead, which must not return.
void when_flint_runs_out_of_memory(void (*end)());

// Has FLINT's caches for this thread freed when the thread ends.
void free_flint_caches_at_thread_exit();

} // namespace verifier
