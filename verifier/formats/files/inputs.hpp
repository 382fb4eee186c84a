// Which files hold schemes, among those in a folder. In doubt a file does, since an error is safer than a
// skip.
#pragma once

#include <string>
#include <vector>

namespace verifier {

// What a file's name says of it. One that claims a shape says that it is a scheme, whatever its suffix.
enum class NameSays { scheme, not_a_scheme, nothing };
[[nodiscard]] NameSays what_name_says(const std::string& path);

// For a file whose name says nothing, and in which no scheme was found: whether it is plainly something else,
// and not even a scheme that is damaged or cut short.
[[nodiscard]] bool is_plainly_not_a_scheme(const std::string& path, const std::string& bytes);

// Whether a shell pattern matches the path, a folder that holds it, or any tail of either. * matches / too.
[[nodiscard]] bool is_ignored(const std::string& path, const std::vector<std::string>& patterns);

// What a user can do about a file that is an error and no scheme.
[[nodiscard]] std::vector<std::string> advice_to_ignore(const std::string& path);

struct Input {
    std::string path;
    bool may_be_skipped = false; // it was found in a folder, and its name says nothing
    std::string error;           // why it cannot be looked at
    std::string folder;          // the named one in which it was found, if any
};

struct Inputs {
    std::vector<Input> files;
    std::vector<std::string> skipped;
};

// The named files, and those in the named folders in the byte order of their names. The files of one scheme
// count once. Patterns leave out only what is found in a folder.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths,
                                 const std::vector<std::string>& ignored = {});

} // namespace verifier
