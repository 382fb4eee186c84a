// What a listing's names are, as far as that shows before any value is worked out.
#pragma once

#include "verifier/formats/syntax/statements.hpp"

namespace verifier {

// One spelling for each variable.
[[nodiscard]] std::string_view key_of(std::string_view name, Source& source);

// A list, perhaps of rows, within any of np.array, np.block, vstack and the like.
struct Elements {
    std::vector<NodeId> items; // by rows
    std::uint32_t columns = 0; // 0 if it has no rows
};
[[nodiscard]] std::optional<Elements> elements_of(NodeId id, const Source& source);
// The formula within np.array(...) and the like, or else itself.
[[nodiscard]] NodeId unwrapped(NodeId id, const Source& source);

// The matrix of A, A.ravel() or A[0], if a formula is one of those.
[[nodiscard]] std::optional<std::string_view> unpacked_name(NodeId id, const Source& source);

// A paper may give its results before the products that they use. If no name there is assigned twice, this
// puts each statement after those that it needs. Code stays in its order.
void put_in_order(Listing& listing, Source& source);

// Which names stand for the two matrices and the result, in lower case.
struct Matrices {
    std::array<std::string, 3> stems;
    bool has_letters =
        false; // a to d are the entries of one 2×2 matrix by rows, and e to h those of the other

    [[nodiscard]] std::optional<std::size_t> input(std::string_view stem) const;
};
[[nodiscard]] Matrices matrices_of(const Listing& listing, Source& source);

} // namespace verifier
