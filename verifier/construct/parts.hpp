// Verified schemes to build with.
#pragma once

#include "verifier/construct/construct.hpp"
#include "verifier/construct/domain.hpp"
#include "verifier/construct/recipe/recipe.hpp"

#include <map>

namespace verifier {

struct Part {
    std::string title; // "file" or "file[name]"; empty for a seed
    Scheme scheme;     // bilinear, with no product that is zero
    Domain domain;
};

// From a valid result with its evidence. Throws InputError if the scheme is not bilinear.
[[nodiscard]] Part part_of(const Result& result);

// The one scheme that "file" or "file[name]" names, with its evidence and a verdict. Throws InputError.
[[nodiscard]] Result examined_file(const std::string& title, const std::optional<Ring>& ring,
                                   const ConstructOptions& options, bool diagnosis = true);
// The same if it is valid, or has an allowed verdict; otherwise this throws WrongPart.
[[nodiscard]] Result verified_file(const std::string& title, const ConstructOptions& options,
                                   Allowed allowed);

// The user's schemes, each read and verified once.
class Stock {
public:
    // Takes in options.offered, but for what is valid only outside options.ring.
    explicit Stock(const ConstructOptions& options);

    // For a recipe that is a file, or that rounds, lifts or substitutes in one.
    [[nodiscard]] const Part& named(const Recipe& recipe);
    [[nodiscard]] const std::vector<const Part*>& offered() const { return offered_; }
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    void offer(const std::string& path);
    [[nodiscard]] Part made_exact(const Recipe& recipe);

    ConstructOptions options_;
    std::map<std::string, Part> parts_; // by their recipes
    std::vector<const Part*> offered_;
    std::vector<std::string> notes_;
};

} // namespace verifier
