#include "verifier/formats/files/inputs.hpp"

#include "verifier/formats/files/groups.hpp"
#include "verifier/support/files.hpp"
#include "verifier/support/strings.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <filesystem>
#include <set>

namespace verifier {
namespace {

namespace fs = std::filesystem;

// Reading a pipe could hang, or use it up.
std::string read_regular_file(const std::string& path) {
    std::error_code missing;
    if (!fs::is_regular_file(path, missing))
        throw InputError("this is not a regular file", {path});
    return read_bytes(path);
}

class FileFinder {
public:
    explicit FileFinder(const std::vector<std::string>& ignored) : ignored_(ignored) {}

    Inputs inputs;

    void add_named(const std::string& path) {
        std::error_code unreadable;
        if (path == "-" || !fs::is_directory(path, unreadable)) {
            add_file({path});
            return;
        }
        const std::size_t before = seen_;
        named_folder_ = path;
        add_folder(path);
        if (seen_ == before)
            inputs.files.push_back({path, false, "no scheme found"});
    }

private:
    void add_file(Input input) {
        ++seen_;
        const std::vector<std::string> group = group_of(input.path, read_regular_file);
        if (group.size() == 1 || groups_.insert(group[0]).second)
            inputs.files.push_back(std::move(input));
    }

    void add_folder(const fs::path& folder) {
        std::error_code error;
        const fs::path real = fs::canonical(folder, error);
        if (std::find(open_folders_.begin(), open_folders_.end(), real) != open_folders_.end()) {
            inputs.skipped.push_back(folder.string()); // a link to a folder that holds it
            return;
        }
        std::vector<fs::directory_entry> entries;
        for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
             entry.increment(error))
            entries.push_back(*entry);
        if (error)
            inputs.files.push_back({folder.string(), false, "cannot read this folder: " + error.message()});
        std::sort(entries.begin(), entries.end(),
                  [](const auto& a, const auto& b) { return a.path().native() < b.path().native(); });
        open_folders_.push_back(real);
        for (const fs::directory_entry& entry : entries)
            add_entry(entry);
        open_folders_.pop_back();
    }

    void add_entry(const fs::directory_entry& entry) {
        std::error_code unreadable; // reading the file will report it
        const std::string path = entry.path().string();
        const NameSays name_says = what_name_says(path);
        const bool is_folder = entry.is_directory(unreadable);
        if (is_ignored(path, ignored_) || (is_folder ? is_among(base_name(path), ".git .hg .svn __MACOSX")
                                                     : name_says == NameSays::not_a_scheme)) {
            inputs.skipped.push_back(path);
        } else if (is_folder) {
            add_folder(entry.path());
        } else if (entry.is_other(unreadable)) {
            inputs.files.push_back({path, false, "this is not a regular file"}); // reading a pipe could hang
        } else {
            add_file({path, name_says == NameSays::nothing, "", named_folder_});
        }
    }

    std::size_t seen_ = 0;
    const std::vector<std::string>& ignored_;
    std::string named_folder_;
    std::set<std::string> groups_;
    std::vector<fs::path> open_folders_;
};

} // namespace

bool is_ignored(const std::string& path, const std::vector<std::string>& patterns) {
    for (std::string pattern : patterns) {
        if (pattern.ends_with('/'))
            pattern.pop_back();
        for (std::size_t at = 0; at < path.size(); at = std::min(path.find('/', at), path.size()) + 1)
            if (fnmatch(pattern.c_str(), path.c_str() + at, FNM_LEADING_DIR) == 0)
                return true;
    }
    return false;
}

std::vector<std::string> advice_to_ignore(const std::string& path) {
    if (is_among(suffix_of(path), "scheme exp sms slp"))
        return {}; // nothing else has these
    std::string pattern;
    for (const char c : base_name(path))
        pattern += c == '\''                                                     ? "'\\''"
                   : std::string_view("*?[\\").find(c) != std::string_view::npos ? std::string{'\\', c}
                                                                                 : std::string{c};
    return {"if this file is not meant to hold a scheme, leave it out with --ignore '" + pattern + "'"};
}

Inputs find_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& ignored) {
    FileFinder finder(ignored);
    for (const std::string& path : paths)
        finder.add_named(path);
    return std::move(finder.inputs);
}

} // namespace verifier
