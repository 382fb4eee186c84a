// Whether two schemes are one in other bases. Each answer but `undecided` is a proof.
#pragma once

#include "verifier/compare/profile.hpp"
#include "verifier/compare/witness.hpp"

namespace verifier {

enum class Answer { equivalent, not_equivalent, undecided };

[[nodiscard]] const char* to_string(Answer answer);

struct Comparison {
    Answer answer = Answer::undecided;
    std::string reason; // unless they are equivalent
    std::optional<Witness> witness;
};

inline constexpr std::uint64_t usual_budget = 100'000'000'000; // steps, for one pair: about a minute

// A valid scheme, and the ring of its verdict.
struct Compared {
    const Scheme* scheme;
    Ring ring;
};

// The least field over which all of them are schemes, if there is one. Those over Q are taken modulo p if
// others are. Throws InputError for a scheme that equivalence does not cover.
[[nodiscard]] std::optional<Ring> common_field(const std::vector<Compared>& schemes);

// One that is defined on all the coefficients of these schemes.
[[nodiscard]] Reduction reduction_for(const std::vector<Compared>& schemes, const Ring& field);

// These turn a limit into the answer `undecided`.
[[nodiscard]] Comparison compare(const Scheme& first, const Scheme& second, const Ring& field,
                                 std::uint64_t budget = usual_budget, unsigned jobs = 1);
[[nodiscard]] Comparison compare(const Profile& first, const Profile& second, const Field& field,
                                 const Reduction& reduction, std::uint64_t budget);

// The same for all equivalent schemes.
[[nodiscard]] Hash fingerprint(const Profile& profile);

} // namespace verifier
