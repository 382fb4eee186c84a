// Which files hold schemes, among those in a folder.
#pragma once

#include <string>
#include <vector>

namespace verifier {

// What a file's name says of it.
enum class NameSays { scheme, not_a_scheme, nothing };
[[nodiscard]] NameSays what_name_says(const std::string& path);

// For a file whose name says nothing: whether it is plainly no scheme, not even a damaged one.
[[nodiscard]] bool is_plainly_not_a_scheme(const std::string& path, const std::string& bytes);

struct Input {
    std::string path;
    bool may_be_skipped = false; // it was found in a folder, and its name says nothing
    std::string error;           // why it cannot be looked at
};

struct Inputs {
    std::vector<Input> files;
    std::vector<std::string> skipped;
};

// The named files, and those in the named folders in the byte order of their names. The files of a trio
// count once.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths);

} // namespace verifier
