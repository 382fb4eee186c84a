// Polynomials over Q in non-commuting letters, and one symbol x that commutes with them.
//
// FLINT's variables commute, so a word is encoded by position: the exponent of the k-th variable is the
// word's k-th letter, or 0 past its end. Then a·b and b·a are different monomials, and a term's exponents
// fit one machine word.
#pragma once

#include "verifier/algebra/polynomial.hpp"

#include <array>
#include <functional>
#include <memory>

namespace verifier {

using Letter = std::uint32_t;       // from 1
using Word = std::array<Letter, 3>; // a shorter word ends in zeros

// A sum of words, all of one length.
class WordPolynomial {
public:
    struct Monomial {
        Word word{};
        unsigned power = 0; // of x
        Rational coefficient;
    };

    WordPolynomial(std::size_t length, const std::vector<Monomial>& monomials);
    WordPolynomial(WordPolynomial&& other) noexcept;
    WordPolynomial& operator=(WordPolynomial&& other) noexcept;
    ~WordPolynomial();

    [[nodiscard]] std::size_t size() const;
    // In increasing order of word, then of power.
    void for_each(const std::function<void(const Monomial&)>& visit) const;

    friend WordPolynomial operator+(const WordPolynomial& a, const WordPolynomial& b);
    friend WordPolynomial operator-(const WordPolynomial& a, const WordPolynomial& b);
    friend WordPolynomial operator*(const WordPolynomial& a, const WordPolynomial& b); // concatenates
    friend WordPolynomial operator%(const WordPolynomial& a, const Polynomial& modulus_in_x);

private:
    struct Handle;
    explicit WordPolynomial(std::size_t length);
    void before_adding(const WordPolynomial& other) const;

    std::size_t length_;
    std::unique_ptr<Handle> handle_;
};

} // namespace verifier
