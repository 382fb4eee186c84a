// What the commands share: their output, colour, progress, and how they end.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <string>

namespace verifier {

// Whether a path names no file.
[[nodiscard]] inline bool is_standard(const std::string& path) {
    return path.empty() || path == "-";
}

// By their names, since outputs need not exist yet.
[[nodiscard]] bool same_file(const std::string& a, const std::string& b);

// Standard output, or a file that appears only when it is complete.
class Output {
public:
    explicit Output(std::string path) : path_(std::move(path)) {} // empty or "-": standard output

    // On a terminal, unless NO_COLOR is set.
    [[nodiscard]] bool takes_colour() const;
    void write(std::string_view text);
    void finish(); // throws InputError if anything could not be written

private:
    std::string path_;
    std::string held_;
};

void tell(const std::string& text); // on standard error

// Atomically, with any advice on its name on standard error.
void write_certificate(const std::string& path, const std::string& text);

// A bar on standard error, if that is a terminal and the work lasts long enough to need one.
class Progress {
public:
    explicit Progress(std::string label);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { clear(); }

    void show(std::size_t done, std::size_t total);
    void clear(); // before anything else is printed

private:
    std::string label_;
    bool enabled_;
    bool drawn_ = false;
    std::chrono::steady_clock::time_point next_;
    std::mutex lock_;
};

// Runs a command's body. An exception becomes a message on standard error and exit code 2.
[[nodiscard]] int run_command(const char* name, const std::function<int()>& body);

} // namespace verifier
