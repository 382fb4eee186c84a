#include "verifier/cli/terminal.hpp"

#include "verifier/certificate/certificate.hpp"
#include "verifier/cli/memory.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/files.hpp"
#include "verifier/verify/verify.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace verifier {
namespace {

using namespace std::chrono_literals;

bool is_terminal(int descriptor) {
    const char* const kind = std::getenv("TERM");
    return isatty(descriptor) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

} // namespace

bool same_file(const std::string& a, const std::string& b) {
    namespace fs = std::filesystem;
    return !is_standard(a) && !is_standard(b) &&
           fs::absolute(a).lexically_normal() == fs::absolute(b).lexically_normal();
}

bool Output::takes_colour() const {
    const char* const no_colour = std::getenv("NO_COLOR");
    return is_standard(path_) && is_terminal(STDOUT_FILENO) && (no_colour == nullptr || *no_colour == '\0');
}

void Output::write(std::string_view text) {
    if (!is_standard(path_))
        held_ += text;
    else if (!text.empty())
        std::fwrite(text.data(), 1, text.size(), stdout);
}

void Output::finish() {
    if (!is_standard(path_))
        write_atomically(path_, held_);
    else if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        throw InputError("cannot write to standard output");
}

void tell(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

void write_certificate(const std::string& path, const std::string& text) {
    write_atomically(path, text);
    if (const std::string advice = certificate_advice(path); !advice.empty())
        tell(printable(advice) + "\n");
}

Progress::Progress(std::string label)
    : label_(std::move(label)), enabled_(is_terminal(STDERR_FILENO)),
      next_(std::chrono::steady_clock::now() + 200ms) {}

void Progress::show(std::size_t done, std::size_t total) {
    if (!enabled_ || total == 0)
        return;
    const std::lock_guard guard(lock_);
    const auto now = std::chrono::steady_clock::now();
    if (now < next_)
        return;
    next_ = now + 50ms;
    constexpr std::size_t width = 30;
    const std::size_t filled = std::min(done, total) * width / total;
    std::fflush(stdout);
    fmt::print(stderr, "\r\x1B[K[{}{}] {}/{} {}", std::string(filled, '#'), std::string(width - filled, '.'),
               done, total, label_);
    drawn_ = true;
}

void Progress::clear() {
    const std::lock_guard guard(lock_);
    if (std::exchange(drawn_, false))
        std::fputs("\r\x1B[K", stderr);
}

int run_command(const char* name, const std::function<int()>& body) {
    set_up_memory();
    try {
        return body();
    } catch (const std::exception&) {
        const Result error = current_error(name);
        std::fflush(stdout);
        std::fputs(
            fmt::format("{}: error: {}\n", printable(error.place.to_string()), printable(error.message))
                .c_str(),
            stderr);
        return 2;
    }
}

} // namespace verifier
