#pragma once

#include "verifier/formats/containers/npy.hpp"
#include "verifier/formats/containers/zip.hpp"

namespace verifier {

// LITA's compressed sparse rows: {u,v,w}_{indptr,indices,numerators,denominators}, with W as n×p. If the
// archive has them, this takes them out, and gives the map the arrays u, v and w.
bool take_compressed_rows(std::vector<ZipMember>& members, Datum& map, Context& context);

} // namespace verifier
