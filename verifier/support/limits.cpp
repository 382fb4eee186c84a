#include "verifier/support/limits.hpp"

namespace verifier::limits {

std::string Limit::refusal() const {
    return "past the limit of " + std::to_string(most) + " " + what;
}

void Limit::refuse() const {
    throw LimitError(refusal());
}

} // namespace verifier::limits
