#pragma once

#include "verifier/formats/containers/npy.hpp"

#include <map>

namespace verifier {

// An archive's arrays by their names in lower case, each inflated when it is asked for.
using Archive = std::map<std::string, std::function<Array()>>;

// LITA's compressed sparse rows: {u,v,w}_{indptr,indices,numerators,denominators}, with W as n×p.
[[nodiscard]] Reading read_lita(const Archive& archive, Context& context);

} // namespace verifier
