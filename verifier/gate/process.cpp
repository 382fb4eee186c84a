#include "verifier/gate/process.hpp"

#include "verifier/support/error.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <utility>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

namespace verifier {
namespace {

std::string read_up_to(std::FILE* file, std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(std::fread(bytes.data(), 1, count, file));
    return bytes;
}

} // namespace

Process::Process(std::vector<std::string> command) : errors_(std::tmpfile()) {
    const auto failure = [&](int code) {
        return InputError("cannot run " + command[0] + ": " + std::generic_category().message(code));
    };
    // A socket, because writing to a pipe whose reader has ended would end us with SIGPIPE.
    std::array<int, 2> ends{};
    // macOS cannot make a socket that closes on exec in one step, so no other thread may start a process
    // between.
    static std::mutex starting;
    const std::lock_guard guard(starting);
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
        throw failure(errno);
    for (const int end : ends)
        fcntl(end, F_SETFD, FD_CLOEXEC);
    channel_.reset(fdopen(ends[0], "r"));
    require(channel_ != nullptr, "a new socket can be read");

    std::vector<char*> words(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i)
        words[i] = command[i].data();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    if (errors_)
        posix_spawn_file_actions_adddup2(&actions, fileno(errors_.get()), STDERR_FILENO);
    std::signal(SIGCHLD, SIG_DFL); // if our caller ignores it, exit codes are lost
    const int code = posix_spawnp(&id_, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (code != 0)
        throw failure(code);
}

Process::~Process() {
    channel_.reset();
    if (id_ != 0)
        wait();
}

int Process::wait() {
    const pid_t id = std::exchange(id_, 0);
    int status = 0;
    while (waitpid(id, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void Process::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = send(fileno(channel_.get()), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent >= 0)
            bytes.remove_prefix(static_cast<std::size_t>(sent));
        else if (errno != EINTR)
            return;
    }
}

std::string Process::read(std::size_t count) {
    return read_up_to(channel_.get(), count);
}

std::string Process::read_line() {
    std::string line;
    for (int c = std::fgetc(channel_.get()); c != EOF && c != '\n'; c = std::fgetc(channel_.get()))
        line += static_cast<char>(c);
    return line;
}

Process::Ending Process::finish() {
    constexpr std::size_t block = 1 << 16;
    constexpr std::size_t longest_complaint = 600;
    shutdown(fileno(channel_.get()), SHUT_WR);
    Ending ending;
    for (std::string part = read(block); !part.empty(); part = read(block))
        ending.output += part;
    const bool cut_short = std::ferror(channel_.get()) != 0;
    channel_.reset();
    ending.code = wait();
    if (cut_short)
        ending.code = -1;
    if (errors_) {
        std::rewind(errors_.get());
        ending.complaint = read_up_to(errors_.get(), longest_complaint);
    }
    return ending;
}

} // namespace verifier
