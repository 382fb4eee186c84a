// What the keys beside a scheme's factors say of it, in any wrapper. A key that could change the meaning is
// applied or refused; one that claims something is tested, or else named as untested.
#pragma once

#include "verifier/formats/readers/arrays.hpp"

#include <map>

namespace verifier {

// The members of a map, by their keys in lower case. One that is null is absent.
class Members {
public:
    // Throws InputError for a key that comes twice.
    Members(Datum& map, Context& context);

    [[nodiscard]] bool has(std::string_view key) const { return members_.contains(key); }
    [[nodiscard]] Datum* find(std::string_view key) const;
    [[nodiscard]] Datum* take(std::string_view key); // null if it is absent
    void add(Datum& member, Context& context);

    [[nodiscard]] auto begin() const { return members_.begin(); }
    [[nodiscard]] auto end() const { return members_.end(); }

private:
    std::map<std::string, Datum*, std::less<>> members_; // their order in the file must not count
};

// Whether the keys are those of Perminov's catalogue or of matmulcatalog, which fix the conventions.
[[nodiscard]] bool has_catalogue_keys(const Members& members);

// Takes the keys whose meaning is known.
void read_keys(Members& members, Stated& stated, Conventions& conventions, Context& context);

// Names the other keys as untested. Throws InputError for one that could be a part of the scheme: weights,
// say, or with `by_length` any array that has an axis as long as the rank.
void name_other_keys(const Members& members, Stated& stated, bool by_length, Context& context);

// "2,2,3", "2x2x3" or "<2, 2, 3>".
[[nodiscard]] std::optional<Shape> shape_in_text(std::string_view text);

} // namespace verifier
