// Chooses the ring to build in. An offered scheme that holds only modulo 2 rules out the parts that need
// 1/2, so a recipe is planned in each ring on offer, and built in the one where it has the fewest products.
#pragma once

#include "verifier/construct/recipe/builder.hpp"

#include <list>

namespace verifier {

// For one thread at a time. Parts and plans are kept from one recipe to the next.
class Workshop {
public:
    explicit Workshop(const ConstructOptions& options) : ring_(options.ring), stock_(options) {}
    Workshop(const Workshop&) = delete;
    Workshop& operator=(const Workshop&) = delete;

    // Not yet verified.
    [[nodiscard]] Construction build(const Recipe& recipe);

private:
    [[nodiscard]] std::vector<Ring> rings_for(const Recipe& recipe);
    [[nodiscard]] Builder& builder_for(const Ring& ring);

    std::optional<Ring> ring_;
    Stock stock_;
    std::list<std::pair<Ring, Builder>> builders_;
};

// Throws InternalError unless the scheme is valid over its ring.
void confirm(const Construction& construction, const CheckOptions& options);

} // namespace verifier
