// From a recipe to a verified scheme. Nothing in this folder prints or exits, and calls may run at once.
#pragma once

#include "verifier/scheme/obstruction.hpp"
#include "verifier/scheme/recipe_tree.hpp"
#include "verifier/verify/verify.hpp"

namespace verifier {

struct ConstructOptions {
    std::vector<std::string> offered; // files whose schemes the planner may use, in any orientation
    std::optional<Ring> ring;         // use only parts that hold here, and declare it
    Loader load;                      // such as read_bytes; without one, a recipe can name no file
    ReadOptions read;                 // for every file; but its ring is only for those that are lifted
    CheckOptions check;
    Allowed allowed;    // what a recipe that is just a file may be, besides valid
    bool verify = true; // turn it off only to verify the result another way, as written.hpp does
};

struct Construction {
    Scheme scheme;
    Ring ring;
    RecipeTree recipe;
    std::string symbol = "x";               // of a scheme in Laurent polynomials
    Verdict verdict = Verdict::valid;       // or one that was allowed
    std::vector<std::size_t> summand_ranks; // if the last step is a division: the products of each, in order
    std::vector<std::string> notes;         // on offered files that were left out
    std::shared_ptr<const Program> program; // of a file that is converted
};

// A file was checked, and is not valid.
class WrongPart : public InputError {
public:
    explicit WrongPart(const Result& found)
        : InputError(std::string(to_string(found.verdict)) + ": " + found.message, found.place),
          result(std::make_shared<const Result>(found)) {}
    std::shared_ptr<const Result> result;
};

// A scheme modulo a prime was proved to have no lift.
class NoLift : public InputError {
public:
    struct Proof {
        Result result; // of the file
        Scheme scheme; // without the products that are zero
        Obstruction obstruction;
    };
    NoLift(const Result& found, Scheme modular, Obstruction why);
    std::shared_ptr<const Proof> proof;
};

// The same recipe and files always give the same scheme. Throws InputError, naming the part at fault; it is
// a WrongPart, a NoLift or a LimitError where those apply.
[[nodiscard]] Construction construct(std::string_view recipe, ConstructOptions options = {});

} // namespace verifier
