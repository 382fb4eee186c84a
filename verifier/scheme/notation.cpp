#include "verifier/scheme/notation.hpp"

#include <algorithm>

namespace verifier {

std::string Notation::entry(const Scheme& scheme, std::size_t factor, std::uint32_t index) const {
    const Shape& shape = scheme.shape;
    if (!scheme.bilinear && factor != factor_w) {
        factor = index < scheme.first_of_m() ? factor_u : factor_v;
        index -= factor == factor_v ? scheme.first_of_m() : 0;
    }
    if (index < names[factor].size() && !names[factor][index].empty())
        return names[factor][index];
    if (scheme.tensor)
        return letters[factor] + std::to_string(index + first[factor]);
    std::uint32_t row = index / shape.columns(factor) + 1;
    std::uint32_t column = index % shape.columns(factor) + 1;
    if (factor == factor_w && third_transposed)
        std::swap(row, column);
    const char* separator = std::max({shape.n, shape.m, shape.p}) > 9 ? "_" : "";
    return letters[factor] + (separator + std::to_string(row)) + separator + std::to_string(column);
}

void Notation::append_term(std::string& sum, const Term& term, std::string_view name) const {
    if (term.coefficient.sign() < 0)
        sum += sum.empty() ? "-" : " - ";
    else if (!sum.empty())
        sum += " + ";
    const Rational magnitude = abs(term.coefficient);
    const char* times = "";
    if (!magnitude.is_one() || (term.power == 0 && name.empty())) {
        sum += magnitude.to_string();
        times = "*";
    }
    if (term.power != 0) {
        sum += times + symbol;
        if (term.power != 1)
            sum +=
                term.power < 0 ? "^(" + std::to_string(term.power) + ")" : "^" + std::to_string(term.power);
        times = "*";
    }
    if (!name.empty())
        sum.append(times).append(name);
}

std::string Notation::form(const Scheme& scheme, std::size_t factor, const LinearForm& value) const {
    std::string text;
    for (const Term& term : value)
        append_term(text, term, entry(scheme, factor, term.index));
    return text.empty() ? "0" : text;
}

std::string Notation::product(const Scheme& scheme, const Product& value) const {
    std::string text;
    for (const std::size_t factor : all_factors) {
        text += factor == factor_u ? "(" : "*(";
        text += value[factor].empty() ? "0*" + entry(scheme, factor, 0) : form(scheme, factor, value[factor]);
        text += ")";
    }
    return text;
}

std::string Notation::scalar(const Scalar& value) const {
    std::string text;
    for (const Term& term : value)
        append_term(text, term, "");
    return text.empty() ? "0" : text;
}

} // namespace verifier
