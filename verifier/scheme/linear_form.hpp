#pragma once

#include "verifier/algebra/ring.hpp"

#include <span>
#include <vector>

namespace verifier {

// coefficient · x^power · (entry number `index`). The symbol x is i in Q(i), the generator of a number
// field, or the parameter of a border-rank scheme; in a rational scheme every power is 0.
struct Term {
    std::uint32_t index = 0;
    std::int32_t power = 0;
    Rational coefficient;

    friend bool operator==(const Term&, const Term&) = default;
};

} // namespace verifier

// Compiled once, with full optimisation. Otherwise the linker may keep the copy of a folder that has little.
extern template class std::vector<verifier::Term>;

namespace verifier {

// A sum of terms, in order of index and then power, with none repeated and none zero.
class LinearForm {
public:
    LinearForm() = default;
    explicit LinearForm(std::vector<Term> terms); // in any order; repeats add up
    [[nodiscard]] static LinearForm entry(std::uint32_t index, const Rational& coefficient = 1) {
        return LinearForm({Term{index, 0, coefficient}});
    }

    [[nodiscard]] const std::vector<Term>& terms() const& { return terms_; }
    [[nodiscard]] std::vector<Term> terms() && {
        summary_ = {};
        return std::move(terms_);
    }
    [[nodiscard]] auto begin() const { return terms_.begin(); }
    [[nodiscard]] auto end() const { return terms_.end(); }
    [[nodiscard]] std::size_t size() const { return terms_.size(); }
    [[nodiscard]] bool empty() const { return terms_.empty(); }
    // The terms of one entry: at most one, unless the symbol occurs.
    [[nodiscard]] std::span<const Term> at(std::uint32_t index) const;

    [[nodiscard]] std::size_t entries_used() const;

    // These take constant time.
    [[nodiscard]] std::uint64_t end_index() const { return summary_.end_index; } // past the last entry used
    [[nodiscard]] std::uint32_t largest_power() const { return summary_.largest_power; } // in magnitude
    [[nodiscard]] bool has_symbol() const { return summary_.largest_power != 0; }
    [[nodiscard]] bool is_small() const { return summary_.is_small; } // every coefficient is

    // The largest number of which every coefficient is an integer multiple; 0 for the empty form.
    [[nodiscard]] Rational content() const;

    // The form with each entry i renamed to new_index(i).
    template <class NewIndex>
    [[nodiscard]] LinearForm renamed(NewIndex new_index) const& {
        return LinearForm(*this).renamed(new_index);
    }
    template <class NewIndex>
    [[nodiscard]] LinearForm renamed(NewIndex new_index) && {
        for (Term& term : terms_)
            term.index = static_cast<std::uint32_t>(new_index(term.index));
        return LinearForm(std::move(terms_));
    }

    friend bool operator==(const LinearForm& a, const LinearForm& b) { return a.terms_ == b.terms_; }

private:
    // Noted once, while the terms are in the cache, to spare later passes over them.
    struct Summary {
        std::uint64_t end_index = 0;
        std::uint32_t largest_power = 0;
        bool is_small = true;
        // Most published forms have a numerator ±1, and only powers of 2 below. Their content is one over
        // the largest of those, whose exponent this is. It is negative for any other form.
        std::int8_t halvings = -1;
    };
    bool summarise(); // returns whether the terms are in order, with none repeated or zero

    std::vector<Term> terms_;
    Summary summary_;
};

// A number that may hold the symbol: a form whose only index is 0.
using Scalar = LinearForm;
[[nodiscard]] Scalar to_scalar(const Polynomial& polynomial);
[[nodiscard]] Scalar coefficient_of(const LinearForm& form, std::uint32_t index);

[[nodiscard]] LinearForm operator+(const LinearForm& a, const LinearForm& b);
[[nodiscard]] LinearForm operator-(const LinearForm& a, const LinearForm& b);
[[nodiscard]] LinearForm operator*(const Rational& number, const LinearForm& form);
[[nodiscard]] LinearForm scaled(const LinearForm& form, const Scalar& scalar);

// These throw LimitError if a computed number, or a common denominator, has grown too long.
void enforce_digit_limit(const Rational& number);
void enforce_denominator_limit(const Integer& denominator);

// coefficient / content, for a coefficient of a form with that content.
[[nodiscard]] inline Integer divided_by_content(const Rational& coefficient, const Rational& content) {
    // The content's denominator is a multiple of the coefficient's, so if it fits 32 bits, both do.
    if (content.numerator().is_one() && content.denominator().bits() <= 32)
        return coefficient.numerator() * (static_cast<std::uint32_t>(content.denominator().small()) /
                                          static_cast<std::uint32_t>(coefficient.denominator().small()));
    return floor_quotient(coefficient.numerator(), content.numerator()) *
           floor_quotient(content.denominator(), coefficient.denominator());
}

// The form as a ring writes it: powers in [0, degree) for a number field, and for Z/m coefficients in
// [0, m), whose denominators must be units.
[[nodiscard]] LinearForm reduced(const LinearForm& form, const Ring& ring);

// The inverse of a nonzero scalar of a number field.
[[nodiscard]] Scalar inverse_in(const Ring& field, const Scalar& scalar);

} // namespace verifier
