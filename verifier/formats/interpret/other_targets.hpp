// Which target a file is judged against, and where its entries lie if that is not the general matrix product.
#pragma once

#include "verifier/formats/interpret/conventions.hpp"

namespace verifier {

// From the options, the file's own line or its name; never from the products. Nothing means the matrix
// product of whatever shape the entries have. Throws InputError if two of them disagree.
[[nodiscard]] std::optional<Target> choose_target(const std::string& path, const Stated& stated,
                                                  const ReadOptions& options);

// The body whose entries are the tensor's. Where a file leaves its axes open and several are, it is the one
// in which most of a few terms hold. Throws InputError if there is none.
[[nodiscard]] std::size_t body_for(const Tensor& tensor, const std::vector<Body>& bodies, const Ring& ring);

// The free entries of a triangle have one numbering. Throws InputError if the file states another.
void check_order(const Tensor& tensor, const Body& body, const StatedOrder& stated);

// The tensor's entry that a file's label means. Throws InputError if it means none.
[[nodiscard]] std::uint32_t entry_of(const Tensor& tensor, const Label& label, const Layout& layout);
// The same for each position of a form that has no labels.
[[nodiscard]] LinearForm with_entries_of(const Tensor& tensor, std::size_t factor, const Layout& layout,
                                         LinearForm form);

// "; for a product of polynomials, give --target ...", if three sizes suggest one.
[[nodiscard]] std::string target_suggested_by(const std::array<Layout, 3>& layouts);

} // namespace verifier
