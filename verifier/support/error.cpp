#include "verifier/support/error.hpp"

#include <fmt/format.h>

namespace verifier {

std::string Place::to_string() const {
    std::string text = file;
    if (line != 0)
        text += fmt::format(":{}", line);
    if (line != 0 && column != 0)
        text += fmt::format(":{}", column);
    return text;
}

InputError::InputError(const std::string& cause, Place where)
    : std::runtime_error(cause), place(std::move(where)) {}

InternalError::InternalError(const std::string& cause) : std::logic_error("internal error: " + cause) {}

void fail_contract(const char* contract) {
    throw InternalError(contract);
}

} // namespace verifier
