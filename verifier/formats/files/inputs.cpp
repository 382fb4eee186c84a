#include "verifier/formats/files/inputs.hpp"

#include "verifier/formats/files/trio.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace verifier {
namespace {

namespace fs = std::filesystem;

class Finder {
public:
    Inputs inputs;

    void add_named(const std::string& path) {
        std::error_code unreadable;
        if (path == "-" || !fs::is_directory(path, unreadable)) {
            add_file({path});
            return;
        }
        const std::size_t before = seen_;
        add_folder(path);
        if (seen_ == before)
            inputs.files.push_back({path, false, "no scheme found"});
    }

private:
    void add_file(Input input) {
        ++seen_;
        const auto trio = trio_of(input.path);
        if (!trio || trios_.insert((*trio)[0]).second)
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
        if (entry.is_directory(unreadable)) {
            if (const fs::path name = entry.path().filename();
                name == ".git" || name == ".hg" || name == ".svn" || name == "__MACOSX")
                inputs.skipped.push_back(path);
            else
                add_folder(entry.path());
        } else if (name_says == NameSays::not_a_scheme) {
            inputs.skipped.push_back(path);
        } else if (entry.is_other(unreadable)) {
            inputs.files.push_back({path, false, "this is not a regular file"}); // reading a pipe could hang
        } else {
            add_file({path, name_says == NameSays::nothing});
        }
    }

    std::size_t seen_ = 0;
    std::set<std::string> trios_;
    std::vector<fs::path> open_folders_;
};

} // namespace

Inputs find_inputs(const std::vector<std::string>& paths) {
    Finder finder;
    for (const std::string& path : paths)
        finder.add_named(path);
    return std::move(finder.inputs);
}

} // namespace verifier
