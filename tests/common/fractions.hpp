// Boost's fractions, which share no code with ours, FLINT's or GMP's.
#pragma once

#include "verifier/algebra/rational.hpp"

#include <boost/multiprecision/cpp_int.hpp>

namespace verifier::testing {

using Whole = boost::multiprecision::cpp_int;
using Fraction = boost::multiprecision::cpp_rational;

inline Fraction fraction(const Rational& value) {
    return Fraction(value.to_string());
}

} // namespace verifier::testing
