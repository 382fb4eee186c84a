#pragma once

#include "verifier/gate/ruling.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

// Writes FOLDER/SHAPE-RANK-DIGEST.json for each accepted scheme, and the witness for each that is not new.
// One that gets none becomes an error.
void keep_certificates(std::vector<Ruling>& rulings, const std::string& folder, const VerifyOptions& options,
                       const Loader& load);

} // namespace verifier
