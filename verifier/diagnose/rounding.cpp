#include "verifier/diagnose/hints.hpp"
#include "verifier/transform/round.hpp"

#include <algorithm>

namespace verifier {
namespace {

// A decimal of four or more places, or a binary fraction as long.
bool is_long_float(const Term& term) {
    const Integer& denominator = term.coefficient.denominator();
    return denominator >= 625 && denominator.divides(power(10, denominator.bits()));
}

bool has_long_float(const Product& product) {
    return std::any_of(product.begin(), product.end(), [](const LinearForm& form) {
        return std::any_of(form.begin(), form.end(), is_long_float);
    });
}

} // namespace

bool hint_at_rounding(const Failure& failure, Diagnosis& diagnosis) {
    const Scheme& scheme = failure.reading.scheme;
    if (!diagnosis.error_sizes || diagnosis.error_sizes->largest > 0.05 || !scheme.bilinear ||
        (scheme.has_symbol() && failure.ring.minimal_polynomial() != Polynomial({1, 0, 1})) ||
        std::none_of(scheme.products.begin(), scheme.products.end(), has_long_float))
        return false;
    const bool mended = round_to_exact(scheme, failure.options).scheme.has_value();
    diagnosis.hints.push_back(std::string("the coefficients look like rounded floating point: ") +
                              (mended ? "it holds with the simple fractions near them, and build-scheme "
                                        "'round(FILE)' writes that scheme"
                                      : "only exact values can be proved right, and build-scheme "
                                        "'round(FILE)' says which are far from "
                                        "any simple one"));
    return mended;
}

} // namespace verifier
