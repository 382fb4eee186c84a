#pragma once

namespace verifier {

// Makes running out of memory inside FLINT an error with exit code 2, and keeps freed pages for reuse.
void set_up_memory();

} // namespace verifier
