#include "verifier/scheme/linear_form.hpp"

#include "verifier/support/budget.hpp"

#include <algorithm>
#include <bit>
#include <map>

template class std::vector<verifier::Term>;

namespace verifier {
namespace {

constexpr std::uint64_t steps_for_a_term = 500; // to make it, and sort it into its place

constexpr auto precedes = [](const Term& a, const Term& b) {
    return a.index != b.index ? a.index < b.index : a.power < b.power;
};

// Forms are mostly sums of a few sorted forms, which merging sorts in linear time.
void sort_terms(std::vector<Term>& terms) {
    auto sorted_end = std::is_sorted_until(terms.begin(), terms.end(), precedes);
    for (int runs = 0; sorted_end != terms.end() && runs < 6 && terms.size() > 48; ++runs) {
        const auto run_end = std::is_sorted_until(sorted_end, terms.end(), precedes);
        std::inplace_merge(terms.begin(), sorted_end, run_end, precedes);
        sorted_end = run_end;
    }
    if (sorted_end != terms.end())
        std::sort(terms.begin(), terms.end(), precedes);
}

Polynomial power_of_generator(int exponent, const Polynomial& modulus) {
    const Polynomial positive = Polynomial::monomial(1, std::abs(exponent));
    return exponent < 0 ? inverse_modulo(positive, modulus) : positive % modulus;
}

} // namespace

bool LinearForm::summarise() {
    Summary summary;
    bool in_order = true;
    std::uint64_t denominators = 0;
    std::uint64_t not_dyadic = 0;
    bool has_unit = false;
    const Term* previous = nullptr;
    for (const Term& term : terms_) {
        if (term.coefficient.is_zero() || (previous != nullptr && !precedes(*previous, term)))
            in_order = false;
        if (term.coefficient.is_small()) {
            const auto below = static_cast<std::uint64_t>(term.coefficient.denominator().small());
            denominators |= below;
            not_dyadic |= below & (below - 1);
            has_unit |= term.coefficient.numerator().is_unit();
        } else {
            summary.is_small = false;
        }
        summary.largest_power =
            std::max(summary.largest_power, static_cast<std::uint32_t>(std::abs(term.power)));
        previous = &term;
    }
    summary.end_index = terms_.empty() ? 0 : std::uint64_t{terms_.back().index} + 1;
    if (summary.is_small && has_unit && not_dyadic == 0)
        summary.halvings = static_cast<std::int8_t>(std::bit_width(denominators) - 1);
    summary_ = summary;
    return in_order;
}

LinearForm::LinearForm(std::vector<Term> terms) : terms_(std::move(terms)) {
    if (summarise())
        return;
    sort_terms(terms_);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < terms_.size();) {
        Term sum = std::move(terms_[i]);
        for (++i; i < terms_.size() && !precedes(sum, terms_[i]); ++i) {
            sum.coefficient += terms_[i].coefficient;
            enforce_denominator_limit(sum.coefficient.denominator());
        }
        if (!sum.coefficient.is_zero())
            terms_[kept++] = std::move(sum);
    }
    terms_.resize(kept);
    summarise();
}

std::span<const Term> LinearForm::at(std::uint32_t index) const {
    const auto first = std::partition_point(begin(), end(), [&](const Term& t) { return t.index < index; });
    return {first, std::find_if(first, end(), [&](const Term& t) { return t.index != index; })};
}

Rational LinearForm::content() const {
    if (summary_.halvings >= 0)
        return {1, std::int64_t{1} << summary_.halvings};
    Integer numerator;
    Integer denominator = 1;
    for (const Term& term : terms_) {
        const Rational& c = term.coefficient;
        if (!numerator.is_one())
            numerator = gcd(numerator, c.numerator());

        if (!c.is_integer() && !c.denominator().divides(denominator)) {
            denominator = lcm(denominator, c.denominator());
            enforce_denominator_limit(denominator);
        }
    }
    return {std::move(numerator), std::move(denominator)};
}

std::size_t LinearForm::entries_used() const {
    if (!has_symbol())
        return size();
    std::size_t count = 0;
    for (std::size_t at = 0; at < size(); ++at)
        count += at == 0 || terms_[at].index != terms_[at - 1].index ? 1 : 0;
    return count;
}

void enforce_digit_limit(const Rational& number) {
    if (!number.is_small() && number.bits() > limits::bits_in(limits::digits.most))
        limits::digits.refuse();
}

void enforce_denominator_limit(const Integer& denominator) {
    if (!denominator.is_small() && denominator.bits() > limits::bits_in(limits::denominator_digits.most))
        limits::denominator_digits.refuse();
}

Scalar to_scalar(const Polynomial& polynomial) {
    std::vector<Term> terms;
    for (const Rational& coefficient : polynomial.coefficients())
        terms.push_back({0, static_cast<std::int32_t>(terms.size()), coefficient});
    return Scalar(std::move(terms));
}

Scalar coefficient_of(const LinearForm& form, std::uint32_t index) {
    std::vector<Term> terms;
    for (const Term& term : form.at(index))
        terms.push_back({0, term.power, term.coefficient});
    return Scalar(std::move(terms));
}

LinearForm operator+(const LinearForm& a, const LinearForm& b) {
    std::vector<Term> terms;
    terms.reserve(a.size() + b.size());
    std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(terms), precedes);
    return LinearForm(std::move(terms));
}

LinearForm operator-(const LinearForm& a, const LinearForm& b) {
    return a + Rational(-1) * b;
}

LinearForm operator*(const Rational& number, const LinearForm& form) {
    std::vector<Term> terms;
    terms.reserve(form.size());
    for (const Term& term : form)
        terms.push_back({term.index, term.power, number * term.coefficient});
    return LinearForm(std::move(terms));
}

LinearForm scaled(const LinearForm& form, const Scalar& scalar) {
    if (scalar.size() > 1)
        Budget::spend(steps_for_a_term * form.size() * scalar.size());
    std::vector<Term> terms;
    terms.reserve(form.size() * scalar.size());
    for (const Term& term : form)
        for (const Term& factor : scalar)
            terms.push_back({term.index, term.power + factor.power, term.coefficient * factor.coefficient});
    return LinearForm(std::move(terms));
}

LinearForm reduced(const LinearForm& form, const Ring& ring) {
    if (ring.kind() == Ring::Kind::integers || ring.kind() == Ring::Kind::rationals)
        return form;
    std::vector<Term> terms;
    std::map<int, Scalar> powers;
    for (const Term& term : form) {
        if (!ring.is_number_field()) {
            terms.push_back({term.index, term.power, residue(term.coefficient, ring.characteristic())});
        } else if (term.power >= 0 && term.power < ring.minimal_polynomial().degree()) {
            terms.push_back(term);
        } else {
            const auto [known, is_new] = powers.try_emplace(term.power);
            if (is_new)
                known->second = to_scalar(power_of_generator(term.power, ring.minimal_polynomial()));
            Budget::spend(steps_for_a_term * known->second.size());
            for (const Term& part : known->second)
                terms.push_back({term.index, part.power, term.coefficient * part.coefficient});
        }
    }
    return LinearForm(std::move(terms));
}

Scalar inverse_in(const Ring& field, const Scalar& scalar) {
    std::vector<Rational> coefficients(static_cast<std::size_t>(field.minimal_polynomial().degree()));
    for (const Term& term : reduced(scalar, field))
        coefficients[term.power] = term.coefficient;
    // The inverse's coefficients are about as long as all of these, times the degree.
    std::uint64_t bits = 0;
    for (const Rational& coefficient : coefficients)
        bits += coefficient.is_zero() ? 0 : coefficient.bits() * coefficients.size();
    if (bits > 8 * limits::bits_in(limits::digits.most))
        limits::digits.refuse();
    return to_scalar(inverse_modulo(Polynomial(std::move(coefficients)), field.minimal_polynomial()));
}

} // namespace verifier
