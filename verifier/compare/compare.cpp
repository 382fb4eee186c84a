#include "verifier/compare/compare.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/compare/bases.hpp"
#include "verifier/compare/colours.hpp"
#include "verifier/support/parallel.hpp"

#include <map>
#include <set>

namespace verifier {
namespace {

// Every matching that keeps the colours. Where a colour is shared, one product of it is paired off in each
// way.
class Search {
public:
    explicit Search(const Pairing& pairing) : pairing_(pairing), count_(pairing.first.size()) {
        for (const Triple& triple : pairing.second.products)
            keys_.push_back(triple.key());
    }

    // The colours are refined, and agree.
    Attempt from(const Colours& first, const Colours& second) {
        std::map<Hash, std::array<std::vector<std::size_t>, 2>> by_colour;
        for (std::size_t t = 0; t < count_; ++t) {
            by_colour[first[t]][0].push_back(t);
            by_colour[second[t]][1].push_back(t);
        }
        Budget::spend(500 * count_);
        Matching matching;
        const std::array<std::vector<std::size_t>, 2>* shared = nullptr;
        for (const auto& [colour, both] : by_colour)
            if (are_copies(both[1]))
                for (std::size_t k = 0; k < both[0].size(); ++k)
                    matching.emplace_back(both[0][k], both[1][k]);
            else if (shared == nullptr || both[0].size() > (*shared)[0].size())
                shared = &both;
        if (shared == nullptr)
            return find_bases(pairing_, matching, true);

        Colours finer = first;
        finer.single_out((*shared)[0][0]);
        const std::vector<Hash> wanted = finer.refine();
        Attempt attempt;
        std::set<std::string_view> tried;
        for (const std::size_t t : (*shared)[1]) {
            Colours other = second;
            other.single_out(t);
            if (!tried.insert(keys_[t]).second || other.refine() != wanted)
                continue;
            Attempt branch = from(finer, other);
            if (branch.witness)
                return branch;
            attempt.is_complete &= branch.is_complete;
            // The fault may lie in what was matched before this, and then no other branch can mend it.
            if (!matching.empty())
                if (Attempt partial = find_bases(pairing_, std::exchange(matching, {}), false);
                    partial.witness || partial.is_complete)
                    return partial;
        }
        return attempt;
    }

private:
    // Then it does not matter which of them is matched with which.
    [[nodiscard]] bool are_copies(const std::vector<std::size_t>& products) const {
        return std::all_of(products.begin(), products.end(),
                           [&](std::size_t t) { return t == products[0] || keys_[t] == keys_[products[0]]; });
    }

    const Pairing& pairing_;
    std::size_t count_;
    std::vector<std::string> keys_; // of the second scheme's products
};

Comparison compare_profiles(const Profile& first, const Profile& second, const Field& field,
                            const Reduction& reduction) {
    if (first.size() != second.size())
        return {Answer::not_equivalent, "they have different numbers of products that are zero"};
    std::string reason = "the ranks of their factors differ";
    bool has_searched = false;
    bool is_complete = true;
    const std::vector<std::uint32_t> second_pairs = second.pairs(all_symmetries[0]);
    Colours second_colours(second_pairs, second.size());
    const std::vector<Hash> wanted = second_colours.refine();
    for (const Symmetry& symmetry : all_symmetries) {
        if (permuted(first.shape, symmetry) != second.shape ||
            first.ranks(symmetry) != second.ranks(all_symmetries[0]))
            continue;
        reason = "the invariants of their pairs of products differ";
        const std::vector<std::uint32_t> pairs = first.pairs(symmetry);
        Colours colours(pairs, first.size());
        if (colours.refine() != wanted)
            continue;
        const Pairing pairing{first, second, symmetry, field, reduction};
        Attempt attempt = Search(pairing).from(colours, second_colours);
        if (attempt.witness)
            return {Answer::equivalent, "", std::move(attempt.witness)};
        has_searched = true;
        is_complete &= attempt.is_complete;
    }
    if (!is_complete)
        return {Answer::undecided,
                "the linear equations leave freedom, and none of the solutions tried is a witness"};
    return {Answer::not_equivalent, has_searched ? "a complete search found no change of basis" : reason};
}

template <class Work>
Comparison within(std::uint64_t steps, Work work) {
    try {
        const Budget budget(steps);
        return work();
    } catch (const LimitError& limit) {
        return {Answer::undecided, limit.what()};
    }
}

} // namespace

const char* to_string(Answer answer) {
    return std::array{"equivalent", "not equivalent", "undecided"}.at(static_cast<std::size_t>(answer));
}

std::optional<Ring> common_field(const std::vector<Compared>& schemes) {
    std::optional<Ring> special;
    for (const auto& [scheme, ring] : schemes) {
        const Integer& modulus = ring.characteristic();
        if (scheme->tensor)
            throw InputError("equivalence covers the general matrix product, and not " +
                             scheme->tensor->name);
        if (!scheme->bilinear || (scheme->has_symbol() && !ring.is_number_field()))
            throw InputError(
                "equivalence does not cover a free parameter, or products that are not bilinear");
        if (!modulus.is_zero() && (!modulus.is_small() || !modulus.is_prime()))
            throw InputError("equivalence covers a modulus only if it is a prime below 2^62");
        if (!special && (!modulus.is_zero() || ring.is_number_field()))
            special = ring;
    }
    const Ring field = special.value_or(Ring::rationals());
    for (const auto& [scheme, ring] : schemes)
        if (ring != field &&
            (scheme->has_symbol() || !carries_over(ring, common_denominator(*scheme), field)))
            return std::nullopt;
    return field;
}

Reduction reduction_for(const std::vector<Compared>& schemes, const Ring& field) {
    Integer denominator = 1;
    for (const Compared& one : schemes)
        for (const Product& product : one.scheme->products)
            for (const LinearForm& form : product)
                if (const Integer below =
                        (field.is_number_field() ? reduced(form, field) : form).content().denominator();
                    below.bits() > 20) // the prime is larger than that
                    denominator = lcm(denominator, below);
    return {field, denominator};
}

Comparison compare(const Profile& first, const Profile& second, const Field& field,
                   const Reduction& reduction, std::uint64_t budget) {
    return within(budget, [&] { return compare_profiles(first, second, field, reduction); });
}

Comparison compare(const Scheme& first, const Scheme& second, const Ring& ring, std::uint64_t budget,
                   unsigned jobs) {
    if (sorted(first.shape) != sorted(second.shape))
        return {Answer::not_equivalent, "their shapes differ"};
    if (first.rank() != second.rank())
        return {Answer::not_equivalent, "their numbers of products differ"};
    return within(budget, [&]() -> Comparison {
        const Field field(ring);
        const Reduction reduction = reduction_for({{&first, ring}, {&second, ring}}, ring);
        if (traces_of(first, field, reduction) != traces_of(second, field, reduction))
            return {Answer::not_equivalent, "the traces of U*V*W and of its square differ"};
        std::array<std::optional<Profile>, 2> profiles;
        parallel_for(2, jobs,
                     [&](std::size_t k) { profiles[k].emplace(k == 0 ? first : second, field, reduction); });
        return compare_profiles(profiles[0].value(), profiles[1].value(), field, reduction);
    });
}

Hash fingerprint(const Profile& profile) {
    Hash least = ~Hash{0};
    for (const Symmetry& symmetry : all_symmetries) {
        if (permuted(profile.shape, symmetry) != sorted(profile.shape))
            continue;
        const std::vector<std::uint32_t> pairs = profile.pairs(symmetry);
        Hash all = 0;
        for (const Hash colour : Colours(pairs, profile.size()).refine())
            all = mixed(all, colour);
        least = std::min(least, all);
    }
    return least;
}

} // namespace verifier
