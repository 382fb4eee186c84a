#pragma once

#include "verifier/scheme/shape.hpp"

namespace verifier::search {

// Who first reached this rank in characteristic 0, or failing that the nearest lower one on record.
[[nodiscard]] std::string credit(Shape shape, std::size_t rank);

} // namespace verifier::search
