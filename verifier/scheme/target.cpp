#include "verifier/scheme/target.hpp"

#include "verifier/scheme/linear_form.hpp"
#include "verifier/scheme/sorted_shape.hpp"

#include <algorithm>

namespace verifier {

Rational Tensor::at(const Equation& equation) const {
    const auto term = std::partition_point(terms.begin(), terms.end(),
                                           [&](const auto& one) { return one.first < equation; });
    return term != terms.end() && term->first == equation ? term->second : 0;
}

Integer Tensor::denominator() const {
    Integer common = 1;
    for (const auto& [equation, value] : terms)
        if (!value.is_integer())
            enforce_denominator_limit(common = lcm(common, value.denominator()));
    return common;
}

std::string Target::contest() const {
    return tensor ? tensor->text : sorted(shape).to_string();
}

} // namespace verifier
