#include "verifier/search/credit.hpp"

#include "verifier/scheme/sorted_shape.hpp"

namespace verifier::search {
namespace {

struct Record {
    Shape shape;
    std::size_t rank;
    const char* who;
};

// Sides ascend, and the ranks of one shape descend.
constexpr Record records[] = {
    {{2, 2, 2}, 7, "Strassen, 1969"},
    {{2, 2, 3}, 11, "Hopcroft and Kerr, 1971"},
    {{3, 3, 3}, 23, "Laderman, 1976"},
    {{3, 3, 4}, 29, "Smirnov, 2013"},
    {{3, 3, 5}, 36, "Smirnov, 2013"},
    {{3, 3, 6}, 40, "Smirnov, 2013, whose scheme has this symmetry"},
    {{3, 4, 4}, 38, "Smirnov, 2013"},
    {{3, 4, 5}, 48, "Smirnov, 2013"},
    {{3, 4, 5}, 47, "Fawzi et al. (AlphaTensor), 2022"},
    {{3, 4, 6}, 54, "Sedoglavic's catalogue, as of August 2026"},
    {{3, 5, 5}, 58, "Sedoglavic and Smirnov, 2021"},
    {{4, 4, 5}, 63, "Fawzi et al. (AlphaTensor), 2022"},
    {{4, 4, 5}, 62, "Kauers and Moosbauer, 2022"},
    {{4, 4, 5}, 61, "Novikov et al. (AlphaEvolve), 2025"},
    {{4, 5, 5}, 76, "Fawzi et al. (AlphaTensor), 2022"},
    {{5, 5, 5}, 97, "Kauers and Moosbauer, 2022"},
    {{5, 5, 5}, 93, "Moosbauer and Poole, 2025"},
};

} // namespace

std::string credit(Shape shape, std::size_t rank) {
    shape = sorted(shape);
    for (const Record& record : records) {
        if (record.shape == shape && record.rank == rank)
            return record.who;
        if (record.shape == shape && record.rank < rank)
            return "short of the " + std::to_string(record.rank) + " of " + record.who;
    }
    return "not among the credits that search-seed knows";
}

} // namespace verifier::search
