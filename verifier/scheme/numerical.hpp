// Coefficients in floating point, for figures and for guesses. No verdict depends on them.
#pragma once

#include "verifier/scheme/linear_form.hpp"

#include <complex>

namespace verifier {

using Complex = std::complex<double>;
using NumericalForm = std::vector<std::pair<std::uint32_t, Complex>>; // in order of entry

[[nodiscard]] inline NumericalForm numerical(const LinearForm& form, Complex symbol) {
    NumericalForm values;
    values.reserve(form.size());
    for (const Term& term : form) {
        if (values.empty() || values.back().first != term.index)
            values.emplace_back(term.index, 0);
        Complex power = 1;
        for (int k = 0; k < std::abs(term.power); ++k)
            power *= term.power < 0 ? 1.0 / symbol : symbol;
        values.back().second += term.coefficient.approximately() * power;
    }
    return values;
}

} // namespace verifier
