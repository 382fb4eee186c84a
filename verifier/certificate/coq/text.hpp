// The pieces from which every Coq certificate is made.
#pragma once

#include "verifier/certificate/writers.hpp"

namespace verifier::coq {

// The text of a .v file of this folder. What a reader needs for the claim stands before its mark (* CLAIM *),
// and the proofs stand after it.
using Theory = std::string_view;
extern const Theory prelude, sums, number_fields, programs, constructions, tables;

// The prelude and these theories, with the claim between their definitions and their proofs.
[[nodiscard]] std::string around_claim(const std::string& claim, const std::vector<Theory>& theories);

[[nodiscard]] std::string how_to_check();
// The first comment. `what` is "a scheme" or "a program".
[[nodiscard]] std::string heading(const Subject& subject, const char* what);

// What a theorem assumes of the ring. A scheme modulo m is given no denominator, so one assumption is the
// most that it needs.
struct Assumption {
    Assumption(Integer denominator, Integer characteristic);

    Integer d;
    Integer modulus;
    std::string hypothesis; // a line of the claim, or nothing
    std::string names;      // of what that line introduces
};

// The end of a claim: for all matrices of the shape, `result` A B i k is that entry of their product.
[[nodiscard]] std::string gives_the_product(const std::string& result, Shape shape);
// The claim on a list of products with integer coefficients, and the theorem from the lemma `checked`.
[[nodiscard]] std::string claim_on_products(Shape shape, std::size_t rank, const Assumption& assumed);
[[nodiscard]] std::string theorem_on_products(const Assumption& assumed);

[[nodiscard]] std::string number(const Integer& value);
[[nodiscard]] std::string list_of(const std::vector<std::string>& items);
[[nodiscard]] std::string form_of(const LinearForm& form, std::uint32_t columns); // of integers

// The products as definitions NAME1, NAME2 and so on, with each W multiplied by a scale; and their list.
struct Listing {
    std::string definitions;
    std::string list;
};
[[nodiscard]] Listing listing_of(const Scheme& scheme, const Integer& scale, const std::string& name);

} // namespace verifier::coq
