// Carries out recipes, with parts that hold in one ring.
#pragma once

#include "verifier/construct/planner/planner.hpp"

namespace verifier {

// For one thread at a time.
class Builder {
public:
    Builder(const Ring& ring, Stock& stock) : ring_(ring), stock_(stock), planner_(ring, stock.offered()) {}

    struct Size {
        Shape shape;
        std::uint64_t rank = 0; // at most
    };
    // Checks that the recipe can work and is within the limits. It builds only the outer schemes of
    // divisions. Throws InputError, naming the part at fault.
    [[nodiscard]] Size measure(const Recipe& recipe);

    // Not yet verified. It declares `ring` if given, and else the best ring in which all its parts hold.
    [[nodiscard]] Construction construction(const Recipe& recipe, const std::optional<Ring>& ring);

private:
    struct Built {
        Scheme scheme;
        Domain domain;
        RecipeTree tree;
        std::vector<std::size_t> summand_ranks;
    };
    using Shared = std::shared_ptr<const Built>;

    void spend(std::uint64_t coefficients) { limits::recipe_work.enforce(work_ += coefficients); }
    [[nodiscard]] Size measure_step(const Recipe& recipe, const std::vector<Size>& parts);
    [[nodiscard]] Shared build(const Recipe& recipe);
    [[nodiscard]] Shared build_best(Shape shape);
    [[nodiscard]] Scheme apply(const Recipe& recipe, const std::vector<Shared>& parts);
    void build_division(const Recipe& recipe, std::vector<Shared>& parts, Built& built);
    [[nodiscard]] const Part& part_for(const Recipe& recipe);

    Ring ring_;
    Stock& stock_;
    Planner planner_;
    std::map<Shape, Shared> best_;
    std::uint64_t work_ = 0; // coefficients written for the recipe in hand
};

} // namespace verifier
