// The commands, each of which returns its exit code. They are apart from main(), so that they compile in one
// piece.
#pragma once

namespace verifier {

int verify_command(int count, const char* const* words);
int build_command(int count, const char* const* words);
int compare_command(int count, const char* const* words);

} // namespace verifier
