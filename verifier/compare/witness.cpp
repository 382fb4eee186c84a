#include "verifier/compare/witness.hpp"

#include <map>

namespace verifier {

std::optional<Witness> witness_from(const std::vector<Triple>& first, std::vector<Triple> second,
                                    const Field& field, const Symmetry& symmetry, Bases bases) {
    if (first.size() != second.size())
        return std::nullopt;
    Witness witness{symmetry, std::move(bases)};
    Bases whole_inverses; // without their denominators, which would slow every product
    std::array<Element, 3> taken_out;
    for (const std::size_t d : all_dimensions) {
        std::optional<Matrix> inverse = field.inverse(witness.bases[d]);
        if (!inverse)
            return std::nullopt;
        whole_inverses[d] = witness.inverses[d] = std::move(*inverse);
        taken_out[d] = field.normalise(whole_inverses[d]);
    }
    std::multimap<std::string, std::size_t> unmatched;
    std::vector<std::array<Element, 3>> divisors;
    for (std::size_t t = 0; t < second.size(); ++t) {
        divisors.push_back(second[t].normalise(field));
        unmatched.emplace(second[t].key(), t);
    }
    for (const Triple& triple : first) {
        Triple image{triple.scale};
        for (std::size_t d = 0; d < 3 && !triple.scale.is_zero(); ++d) {
            image.factors[d] =
                field.product(field.product(witness.bases[d], triple.between(symmetry[d], symmetry[next(d)])),
                              whole_inverses[next(d)]);
            image.scale = field.product(image.scale, taken_out[next(d)]);
        }
        std::array<Element, 3> scalars = image.normalise(field);
        const auto match = unmatched.find(image.key());
        if (match == unmatched.end())
            return std::nullopt;
        for (std::size_t d = 0; d < 3 && !triple.scale.is_zero(); ++d)
            scalars[d] = field.product(field.product(scalars[d], taken_out[next(d)]),
                                       field.inverse(divisors[match->second][d]));
        witness.matching.push_back(match->second);
        witness.scalars.push_back(std::move(scalars));
        unmatched.erase(match);
    }
    return witness;
}

} // namespace verifier
