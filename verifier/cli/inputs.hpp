// What the commands that take many files share.
#pragma once

#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/reading.hpp"

namespace verifier {

// Standard input and pipes can be read only once, and a hint may read a file again.
[[nodiscard]] Loader remembering_streams(const std::vector<Input>& inputs);

// A report or a certificate must not replace a scheme that it is about, or the other. Throws InputError.
void refuse_to_overwrite(const std::vector<std::string>& paths, const std::string& report,
                         const std::string& certificate);

} // namespace verifier
