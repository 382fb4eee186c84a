// The two kinds of failure: the user's input is at fault, or we are.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace verifier {

// Lines and columns count from 1; 0 means unknown. An empty file means the one being read.
struct Place {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;

    // "file:line:column", as far as it is known.
    [[nodiscard]] std::string to_string() const;
};

// Bad input or usage. what() is the cause, without the place.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause, Place where = {});
    Place place;
};

// The input may be sound, but it is past one of our limits.
class LimitError : public InputError {
public:
    using InputError::InputError;
};

class InternalError : public std::logic_error {
public:
    explicit InternalError(const std::string& cause);
};

[[noreturn]] void fail_contract(const char* contract);

// A contract. It stays on in release builds.
inline void require(bool condition, const char* contract) {
    if (!condition)
        fail_contract(contract);
}

} // namespace verifier
