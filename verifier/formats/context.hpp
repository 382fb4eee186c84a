// What the readers of one file share: its source, and how large it has grown.
#pragma once

#include "verifier/formats/stated.hpp"

namespace verifier {

// Errors thrown here have no place; the caller knows it.
class Context {
public:
    Context(const Loader& loader, std::string path)
        : load(loader), file(std::move(path)), source(std::make_shared<Source>(file)) {}

    const Loader& load;
    const std::string file;
    const std::shared_ptr<Source> source;

    // Where it is known beforehand that the entries need fit no shape; and how many they are, if that is
    // known too.
    bool has_other_target = false;
    std::optional<std::array<std::uint32_t, 3>> entries;

    // What the file states outside any one scheme, and so of them all.
    Declarations common;
    std::vector<std::string_view> comments;

    // Counts a finished form against the limit on a scheme's size.
    [[nodiscard]] LinearForm keep(std::vector<Term> terms);
    // Counts words that were made on the way.
    void grow(std::uint64_t words);

private:
    std::uint64_t kept_ = 0;
    std::uint64_t grown_ = 0;
};

// The shape whose three matrices have these numbers of entries, if there is one within the limits.
[[nodiscard]] std::optional<Shape> shape_with_entries(std::array<std::uint64_t, 3> entries);
// Throws InputError unless each dimension is from 1 to the limit.
[[nodiscard]] Shape shape_within_limits(std::uint64_t n, std::uint64_t m, std::uint64_t p);

// From a form over the products for each entry, a form over the entries for each product.
[[nodiscard]] Forms by_product(const Forms& by_entry, std::size_t rank);

} // namespace verifier
