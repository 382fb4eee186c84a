// A recipe as written. Parsing builds nothing and reads no file. docs/constructions.md has the grammar.
#pragma once

#include "verifier/algebra/rational.hpp"
#include "verifier/scheme/shape.hpp"
#include "verifier/support/limits.hpp"

#include <map>
#include <string_view>
#include <vector>

namespace verifier {

namespace limits {
inline constexpr Limit recipe_length{10'000, "bytes on a recipe"};
inline constexpr Limit recipe_work{100'000'000, "coefficients on all the steps of a recipe"};
inline constexpr Limit explanation{50'000'000, "terms on the traces of an explanation"};
} // namespace limits

struct Recipe {
    enum class Operation {
        best, // a bare shape, for the planner
        file,
        seed,
        schoolbook,
        hopcroft_kerr,
        strassen,
        rotate,
        transpose,
        orient,
        project,
        sum,
        kronecker,
        divide,
        round,
        lift,
        substitute,
    };

    Operation operation = Operation::best;
    Shape shape; // where the operation takes one
    std::vector<Recipe> parts;
    std::string file;                       // of a file, or of what is rounded, lifted or substituted in
    std::size_t dimension = inferred;       // of a sum
    std::array<std::uint32_t, 3> variant{}; // of Strassen's scheme, from 0
    std::array<std::vector<std::uint32_t>, 3> cuts; // of a division
    std::size_t column = 0;                         // in the text, from 1; 0 if the planner wrote it

    std::map<std::string, Rational> values; // of the parameters that are substituted

    static constexpr std::size_t inferred = 3;

    // Text that parses to the same recipe.
    [[nodiscard]] std::string to_string() const;
    [[nodiscard]] Place place() const { return {"recipe", column == 0 ? 0U : 1U, column}; }
};

[[nodiscard]] const char* to_string(Recipe::Operation operation);

// Throws InputError or LimitError, with the column.
[[nodiscard]] Recipe parse_recipe(std::string_view text);

// Digits and x's: such a word is a shape or a mistake, and never a file.
[[nodiscard]] bool is_numeric(std::string_view word);

// The recipe that names this file, in quotes if it needs them.
[[nodiscard]] std::string file_recipe(std::string_view path);

} // namespace verifier
