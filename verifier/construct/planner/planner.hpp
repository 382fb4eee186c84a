// The best recipe for a shape, by dynamic programming on counts. docs/constructions.md says what is tried.
#pragma once

#include "verifier/construct/parts.hpp"
#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/transform/projection.hpp"

#include <unordered_map>

namespace verifier {

// For one thread at a time.
class Planner {
public:
    // It uses the seeds and the offered parts, as far as they hold in the ring. The parts must outlive it.
    Planner(Ring ring, const std::vector<const Part*>& offered);

    // The scheme that step() leads to has this many products, or fewer where more vanish than were counted.
    [[nodiscard]] std::uint32_t rank(Shape shape);
    // The last step of the recipe. The bare shapes in it are smaller, and planned in their turn.
    [[nodiscard]] Recipe step(Shape shape);

private:
    // 8·rank, plus 1 if the scheme is not over Z. The flags of seven summands add up to less than 8, so one
    // comparison of sums prefers fewer products, and then Z.
    using Cost = std::uint32_t;

    // What is best for a shape with n <= m <= p.
    struct Choice {
        Cost cost = 0;
        Recipe::Operation operation = Recipe::Operation::schoolbook; // `file` for any part
        const Part* part = nullptr;                                  // taken or projected
        Shape first;               // the first summand or factor, or the short blocks of a division
        std::size_t dimension = 0; // of a sum or projection

        void consider(const Choice& other) {
            if (other.cost < cost)
                *this = other;
        }
    };

    void plan(Shape shape);
    [[nodiscard]] Choice choose(Shape shape);
    void consider_divisions(Shape shape, Choice& best) const;
    void consider_projections(Shape shape, std::size_t dimension, Choice& best);
    [[nodiscard]] std::pair<Cost, std::size_t> best_peeling(Shape shape, Shape short_blocks) const;
    [[nodiscard]] std::vector<const Part*> parts_for(Shape shape) const;
    [[nodiscard]] Choice choice_for(Shape shape) const;
    [[nodiscard]] const std::vector<Loss>& losses_of(Shape shape, std::size_t dimension);

    [[nodiscard]] std::size_t slot(Shape shape) const {
        return (std::size_t{shape.n} * stride_ + shape.m) * stride_ + shape.p;
    }
    [[nodiscard]] Cost cost(Shape shape) const { return costs_[slot(shape)]; }

    Ring ring_;
    std::multimap<Shape, const Part*> offered_; // by sorted shape
    std::uint32_t stride_ = 0;
    std::vector<Cost> costs_; // of every orientation; 0 until it is planned
    std::map<Shape, Choice> choices_;
    std::unordered_map<std::size_t, std::vector<Loss>> losses_; // by slot and dimension
};

} // namespace verifier
