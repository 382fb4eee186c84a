// A scheme whose coefficients are rational functions of parameters.
#pragma once

#include "verifier/algebra/multivariate.hpp"
#include "verifier/scheme/notation.hpp"

#include <map>

namespace verifier {

// A sum of rational forms, each times a function whose numerator has the content 1. No two forms share an
// entry.
using FamilyForm = std::vector<std::pair<RationalFunction, LinearForm>>;
using FamilyProduct = std::array<FamilyForm, 3>;

// The scheme that it belongs to has every product. For those that are here, it has their value at one point.
struct Family {
    Variables parameters;
    std::vector<Multivariate> nonzero;             // the irreducible factors of all that the file divides by
    std::map<std::size_t, FamilyProduct> products; // those that hold a parameter, by their numbers
};

// A product as scale · U·V·W, where each factor is a polynomial: a rational form for each monomial.
struct ClearedProduct {
    RationalFunction scale;
    std::array<std::map<Exponents, LinearForm>, 3> factors;
};
[[nodiscard]] ClearedProduct cleared(const FamilyProduct& product, const Variables& parameters);

[[nodiscard]] RationalFunction coefficient_of(const FamilyForm& form, std::uint32_t entry,
                                              const Variables& parameters);

// What a ring must invert to hold the product, beside the denominators of its functions.
[[nodiscard]] Integer denominator_of(const FamilyProduct& product);

// Product t of any scheme, with its parameters if it has some.
[[nodiscard]] std::string text_of_product(const Scheme& scheme, std::size_t t, const Notation& notation);

// Its line in the canonical text: U and V start with the coefficient 1.
[[nodiscard]] std::string canonical_line(const FamilyProduct& product);

// The products that hold no parameter.
[[nodiscard]] Scheme plain_part(const Scheme& scheme);

// A scheme in Laurent polynomials, as a family with one parameter.
[[nodiscard]] Scheme as_family(Scheme scheme, const std::string& parameter);

} // namespace verifier
