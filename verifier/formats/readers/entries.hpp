// The entries that a text names. Whether they count from 0 or 1, and whether a12 has one index or two, shows
// only when all have been seen; until then each spelling has a number of its own.
#pragma once

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/reference.hpp"

namespace verifier {

class Entries {
public:
    // The position that it will have among the labels. `name` is as the file writes it, if it has one.
    std::uint32_t add(std::size_t factor, const Reference& reference, std::string_view name,
                      const char* where);
    [[nodiscard]] bool has_style(std::size_t factor, Reference::Style style) const;
    [[nodiscard]] bool has_one_index(std::size_t factor) const { return has_one_index_[factor]; }

    // Gives the body its labels and the sizes of its layouts.
    void finish(Body& body, const Source& source) const;

private:
    struct Spelling {
        std::size_t factor;
        Reference reference;
        std::string_view name;
        const char* where;
    };
    [[nodiscard]] Reference with_its_indices(const Spelling& spelling, const Source& source) const;

    std::vector<Spelling> spellings_;
    std::array<unsigned, 3> styles_{}; // a bit for each that a matrix has
    std::array<bool, 3> has_one_index_{};
};

} // namespace verifier
