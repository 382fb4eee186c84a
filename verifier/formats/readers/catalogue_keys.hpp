// The layouts that only Perminov's catalogue and matmulcatalog have. Each takes the keys that it reads.
#pragma once

#include "verifier/formats/readers/keys.hpp"

namespace verifier {

// u, v and w as lists of {"index": ..., "value": ...}, with further variables under u_fresh and the like.
[[nodiscard]] bool has_reduced_rows(const Members& members);
[[nodiscard]] Body read_reduced_rows(Members& members, Shape shape, Layout::Order third, Context& context);

// u_a, u_b, v_a, v_b and w: each of the two factors has a part in A and a part in B.
[[nodiscard]] Body read_quadratic_rows(Members& members, Shape shape, Context& context);

// The program under "slp", which must give the same products as the rows.
void read_embedded_program(Members& members, Stated& stated, Context& context);

} // namespace verifier
