#include "verifier/algebra/words.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"
#include "verifier/support/error.hpp"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpz_mpoly.h>

#include <algorithm>

namespace verifier {
namespace {

constexpr std::size_t positions = std::tuple_size_v<Word>;
using Encoding = std::array<mp_limb_t, positions + 1>; // the letters, then the power of x

const fmpq_mpoly_ctx_struct* context() {
    static const fmpq_mpoly_ctx_struct shared = [] {
        fmpq_mpoly_ctx_struct made;
        fmpq_mpoly_ctx_init(&made, positions + 1, ORD_LEX);
        return made;
    }();
    return &shared;
}

void before_terms(double terms, std::uint64_t a_bits, std::uint64_t b_bits) {
    constexpr double steps_for_a_small_term = 20;
    before_flint(terms * (a_bits + b_bits < 128 ? steps_for_a_small_term : cost_of_product(a_bits, b_bits)));
}

} // namespace

struct WordPolynomial::Handle {
    Handle() { fmpq_mpoly_init(value, context()); }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { fmpq_mpoly_clear(value, context()); }
    [[nodiscard]] std::uint64_t bits() const {
        return std::abs(fmpz_mpoly_max_bits(value->zpoly)) + fmpq_height_bits(value->content);
    }
    fmpq_mpoly_t value;
};

WordPolynomial::WordPolynomial(std::size_t length) : length_(length), handle_(std::make_unique<Handle>()) {
    free_flint_caches_at_thread_exit();
    require(length <= positions, "a word has at most three letters");
}

WordPolynomial::WordPolynomial(std::size_t length, const std::vector<Monomial>& monomials)
    : WordPolynomial(length) {
    for (const auto& [word, power, coefficient] : monomials) {
        for (std::size_t k = 0; k < positions; ++k)
            require((word[k] != 0) == (k < length), "all words of a polynomial have its length");
        const Encoding exponents{word[0], word[1], word[2], power};
        const fmpq value = Handles::view(coefficient);
        fmpq_mpoly_push_term_fmpq_ui(handle_->value, &value, exponents.data(), context());
    }
    fmpq_mpoly_sort_terms(handle_->value, context());
    fmpq_mpoly_combine_like_terms(handle_->value, context());
}

WordPolynomial::WordPolynomial(WordPolynomial&& other) noexcept = default;
WordPolynomial& WordPolynomial::operator=(WordPolynomial&& other) noexcept = default;
WordPolynomial::~WordPolynomial() = default;

void WordPolynomial::before_adding(const WordPolynomial& other) const {
    before_terms(static_cast<double>(size() + other.size()), handle_->bits(), other.handle_->bits());
}

std::size_t WordPolynomial::size() const {
    return static_cast<std::size_t>(fmpq_mpoly_length(handle_->value, context()));
}

void WordPolynomial::for_each(const std::function<void(const Monomial&)>& visit) const {
    before_terms(20.0 * static_cast<double>(size()), handle_->bits(), handle_->bits());
    for (auto term = static_cast<slong>(size()) - 1; term >= 0; --term) { // FLINT keeps the largest first
        Encoding exponents{};
        fmpq_mpoly_get_term_exp_ui(exponents.data(), handle_->value, term, context());
        Monomial monomial;
        std::copy_n(exponents.begin(), positions, monomial.word.begin());
        monomial.power = static_cast<unsigned>(exponents.back());
        monomial.coefficient = Handles::written_by(
            [&](fmpq* out) { fmpq_mpoly_get_term_coeff_fmpq(out, handle_->value, term, context()); });
        visit(monomial);
    }
}

WordPolynomial operator+(const WordPolynomial& a, const WordPolynomial& b) {
    require(a.length_ == b.length_, "only words of one length are added");
    a.before_adding(b);
    WordPolynomial sum(a.length_);
    fmpq_mpoly_add(sum.handle_->value, a.handle_->value, b.handle_->value, context());
    return sum;
}

WordPolynomial operator-(const WordPolynomial& a, const WordPolynomial& b) {
    require(a.length_ == b.length_, "only words of one length are subtracted");
    a.before_adding(b);
    WordPolynomial difference(a.length_);
    fmpq_mpoly_sub(difference.handle_->value, a.handle_->value, b.handle_->value, context());
    return difference;
}

WordPolynomial operator*(const WordPolynomial& a, const WordPolynomial& b) {
    before_terms(static_cast<double>(a.size()) * static_cast<double>(b.size()), a.handle_->bits(),
                 b.handle_->bits());
    WordPolynomial product(a.length_ + b.length_);
    // Once b's letters stand in the positions after a's, the commutative product is the concatenation.
    std::vector<WordPolynomial::Monomial> monomials;
    b.for_each([&](const WordPolynomial::Monomial& monomial) { monomials.push_back(monomial); });
    WordPolynomial::Handle moved;
    std::reverse(monomials.begin(), monomials.end()); // into FLINT's order
    for (const WordPolynomial::Monomial& monomial : monomials) {
        Encoding exponents{};
        std::copy_n(monomial.word.begin(), b.length_, exponents.begin() + a.length_);
        exponents.back() = monomial.power;
        const fmpq value = Handles::view(monomial.coefficient);
        fmpq_mpoly_push_term_fmpq_ui(moved.value, &value, exponents.data(), context());
    }
    fmpq_mpoly_combine_like_terms(moved.value, context());
    fmpq_mpoly_mul(product.handle_->value, a.handle_->value, moved.value, context());
    return product;
}

WordPolynomial operator%(const WordPolynomial& a, const Polynomial& modulus_in_x) {
    require(!modulus_in_x.is_zero(), "a divisor is not zero");
    std::vector<WordPolynomial::Monomial> monomials;
    for (const Rational& coefficient : modulus_in_x.coefficients())
        monomials.push_back({{}, static_cast<unsigned>(monomials.size()), coefficient});
    const WordPolynomial divisor(0, monomials);
    const std::uint64_t bits = divisor.handle_->bits();
    before_terms(static_cast<double>(a.size() * divisor.size()),
                 a.handle_->bits() + 3 * divisor.size() * bits, bits);
    WordPolynomial::Handle quotient;
    WordPolynomial remainder(a.length_);
    fmpq_mpoly_divrem(quotient.value, remainder.handle_->value, a.handle_->value, divisor.handle_->value,
                      context());
    return remainder;
}

} // namespace verifier
