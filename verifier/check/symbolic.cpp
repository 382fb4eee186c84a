#include "verifier/check/symbolic.hpp"

#include "verifier/support/parallel.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Monomial = WordPolynomial::Monomial;

// The letter of each factor's entry 0.
Word first_letters(const Scheme& scheme) {
    const std::uint32_t of_n = scheme.own_entries(factor_u);
    return {1, 1 + of_n - scheme.first_of_m(), 1 + of_n + scheme.own_entries(factor_v)};
}

WordPolynomial to_words(const LinearForm& form, Letter first_letter, int shift) {
    std::vector<Monomial> monomials;
    monomials.reserve(form.size());
    for (const Term& term : form) {
        require(term.power + shift >= 0, "the shift clears negative powers");
        monomials.push_back(
            {{first_letter + term.index}, static_cast<unsigned>(term.power + shift), term.coefficient});
    }
    return {1, monomials};
}

// Halving the list keeps the operands of each addition alike in size, and gives each thread a half.
WordPolynomial expand_products(std::span<const Product> products, const Word& letters, int shift,
                               unsigned jobs) {
    if (products.empty())
        return {3, {}};
    if (products.size() == 1) {
        const auto& [u, v, w] = products.front();
        return to_words(u, letters[0], shift) * to_words(v, letters[1], shift) *
               to_words(w, letters[2], shift);
    }
    const std::size_t half = products.size() / 2;
    std::array<WordPolynomial, 2> sums{WordPolynomial(3, {}), WordPolynomial(3, {})};
    parallel_for(2, jobs, [&](std::size_t side) {
        sums[side] = expand_products(side == 0 ? products.first(half) : products.subspan(half), letters,
                                     shift, (jobs + 1) / 2);
    });
    return sums[0] + sums[1];
}

int shift_that_clears_negative_powers(const Scheme& scheme) {
    int shift = 0;
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form)
                shift = std::max(shift, -term.power);
    return shift;
}

// x^power · Trace(N·M·ᵀP), or the scheme's own tensor.
std::vector<Monomial> target_of(const Scheme& scheme, unsigned power) {
    std::vector<Monomial> terms;
    const auto [n, m, p] = scheme.shape;
    for (std::uint32_t i = 0; i < n; ++i)
        for (std::uint32_t j = 0; j < m; ++j)
            for (std::uint32_t k = 0; k < p; ++k)
                terms.push_back(
                    {{1 + i * m + j, 1 + n * m + j * p + k, 1 + n * m + m * p + i * p + k}, power, 1});
    if (const Tensor* const tensor = scheme.tensor.get()) {
        const auto [of_n, of_m, of_p] = tensor->entries;
        for (const auto& [at, value] : tensor->terms)
            terms.push_back(
                {{1 + at[factor_u], 1 + of_n + at[factor_v], 1 + of_n + of_m + at[factor_w]}, power, value});
    }
    return terms;
}

// x^(3·shift) · (the products - the target). The symbol is a unit, so this vanishes where the residual
// does.
WordPolynomial shifted_residual(const Scheme& scheme, const Ring& ring, int shift, unsigned jobs) {
    const WordPolynomial products = expand(scheme, shift, jobs);
    WordPolynomial residual =
        products - WordPolynomial(3, target_of(scheme, static_cast<unsigned>(3 * shift)));
    return ring.is_number_field() ? residual % ring.minimal_polynomial() : std::move(residual);
}

} // namespace

bool symbolic_engine_takes(const Scheme& scheme) {
    // FLINT keeps integer coefficients over one denominator, so each can be as long as that denominator
    // and the three longest numerators together. An addition holds its operands and its sum.
    std::uint64_t numerator_bits = 0;
    Integer denominator = scheme.tensor ? scheme.tensor->denominator() : 1;
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            for (const Term& term : form) {
                numerator_bits = std::max(numerator_bits, term.coefficient.numerator().bits());
                if (!term.coefficient.denominator().divides(denominator))
                    denominator = lcm(denominator, term.coefficient.denominator());
                if (denominator.bits() > limits::bits_in(limits::denominator_digits.most))
                    return false;
            }
    const std::uint64_t bits = 3 * (numerator_bits + denominator.bits());
    const std::uint64_t term_bytes = 2 * (16 + (bits <= 62 ? 0 : 32 + bits / 8));
    const std::uint64_t most_terms = limits::symbolic_memory.most / term_bytes;
    return scheme.triples() <= most_terms && scheme.triples() + scheme.target().terms() <= most_terms;
}

WordPolynomial expand(const Scheme& scheme, int shift, unsigned jobs) {
    if (!symbolic_engine_takes(scheme))
        throw LimitError("the expansion has " + std::to_string(scheme.triples()) + " terms and could go " +
                         limits::symbolic_memory.refusal() + "; use --engine brent");
    constexpr std::uint64_t terms_worth_threads = 200'000;
    return expand_products(scheme.products, first_letters(scheme), shift,
                           scheme.triples() < terms_worth_threads ? 1 : jobs);
}

Residual symbolic_residual(const Scheme& scheme, const Ring& ring, const CheckOptions& options) {
    const int shift = shift_that_clears_negative_powers(scheme);
    const Word letters = first_letters(scheme);
    Residual residual(scheme, options.equations_to_list);
    Word counted{};
    shifted_residual(scheme, ring, shift, options.jobs).for_each([&](const Monomial& error) {
        if (ring.is_zero(error.coefficient))
            return;
        residual.content = gcd(residual.content, error.coefficient);
        residual.lowest_power = std::min(residual.lowest_power, static_cast<int>(error.power) - 3 * shift);
        if (std::exchange(counted, error.word) != error.word)
            residual.add(
                {error.word[0] - letters[0], error.word[1] - letters[1], error.word[2] - letters[2]});
    });
    return residual;
}

bool holds_if_entries_commute(const Scheme& scheme, const Ring& ring) {
    std::vector<Monomial> sorted;
    shifted_residual(scheme, ring, shift_that_clears_negative_powers(scheme), 1)
        .for_each([&](Monomial error) {
            if (error.word[0] > error.word[1])
                std::swap(error.word[0], error.word[1]);
            sorted.push_back(std::move(error));
        });
    bool holds = true;
    WordPolynomial(3, sorted).for_each(
        [&](const Monomial& error) { holds &= ring.is_zero(error.coefficient); });
    return holds;
}

} // namespace verifier
