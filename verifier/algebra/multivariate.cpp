#include "verifier/algebra/multivariate.hpp"

#include "verifier/algebra/cost.hpp"
#include "verifier/algebra/handles.hpp"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>

#include <algorithm>
#include <numeric>

namespace verifier {

struct Variables::Handle {
    explicit Handle(std::vector<std::string> given) : names(std::move(given)) {
        fmpq_mpoly_ctx_init(context, std::ssize(names), ORD_DEGLEX);
    }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { fmpq_mpoly_ctx_clear(context); }

    std::vector<std::string> names;
    fmpq_mpoly_ctx_t context;
};

struct Multivariate::Handle {
    explicit Handle(Variables given) : variables(std::move(given)), context(variables.handle_->context) {
        fmpq_mpoly_init(value, context);
    }
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { fmpq_mpoly_clear(value, context); }

    [[nodiscard]] double size() const { return static_cast<double>(fmpq_mpoly_length(value, context)); }
    [[nodiscard]] std::uint64_t bits() const {
        return std::abs(fmpz_mpoly_max_bits(value->zpoly)) + fmpq_height_bits(value->content);
    }
    // Of multiplying a term of each.
    [[nodiscard]] double cost_with(const Handle& other) const {
        return cost_of_product(bits(), other.bits()) + 20.0 * static_cast<double>(variables.names().size());
    }

    Variables variables;
    const fmpq_mpoly_ctx_struct* context;
    fmpq_mpoly_t value;
};

Variables::Variables(std::vector<std::string> names) {
    require(!names.empty(), "there is a variable");
    limits::parameters.enforce(names.size());
    handle_ = std::make_shared<const Handle>(std::move(names));
}

const std::vector<std::string>& Variables::names() const {
    return handle_->names;
}

template <class Write>
Multivariate Multivariate::written(const Variables& variables, double steps, Write write) {
    before_flint(2000 + steps);
    const auto handle = std::make_shared<Handle>(variables);
    write(handle->value, handle->context);
    limits::polynomial_terms.enforce(static_cast<std::uint64_t>(handle->size()));
    if (handle->bits() > 2 * limits::bits_in(limits::digits.most))
        limits::digits.refuse();
    return Multivariate(handle);
}

Multivariate::Multivariate(const Variables& variables, const Rational& constant)
    : Multivariate(written(variables, 0, [&](auto* out, const auto* context) {
          const fmpq value = Handles::view(constant);
          fmpq_mpoly_set_fmpq(out, &value, context);
      })) {}

Multivariate::Multivariate(const Variables& variables, const Exponents& monomial)
    : Multivariate(written(variables, 0, [&](auto* out, const auto* context) {
          require(monomial.size() == variables.names().size(), "each variable has an exponent");
          const std::vector<mp_limb_t> exponents(monomial.begin(), monomial.end());
          const fmpq one{1, 1};
          fmpq_mpoly_set_coeff_fmpq_ui(out, &one, exponents.data(), context);
      })) {}

const Variables& Multivariate::variables() const {
    return handle_->variables;
}

bool Multivariate::is_zero() const {
    return fmpq_mpoly_is_zero(handle_->value, handle_->context) != 0;
}

bool Multivariate::is_constant() const {
    return fmpq_mpoly_is_fmpq(handle_->value, handle_->context) != 0;
}

std::vector<std::pair<Exponents, Rational>> Multivariate::terms() const {
    before_flint(handle_->size() * handle_->cost_with(*handle_));
    std::vector<std::pair<Exponents, Rational>> terms;
    std::vector<mp_limb_t> exponents(variables().names().size());
    for (slong k = 0; k < fmpq_mpoly_length(handle_->value, handle_->context); ++k) {
        fmpq_mpoly_get_term_exp_ui(exponents.data(), handle_->value, k, handle_->context);
        terms.emplace_back(Exponents(exponents.begin(), exponents.end()), Handles::written_by([&](fmpq* out) {
                               fmpq_mpoly_get_term_coeff_fmpq(out, handle_->value, k, handle_->context);
                           }));
    }
    return terms;
}

Exponents Multivariate::degrees() const {
    std::vector<slong> degrees(variables().names().size());
    if (!is_zero())
        fmpq_mpoly_degrees_si(degrees.data(), handle_->value, handle_->context);
    return {degrees.begin(), degrees.end()};
}

// FLINT keeps a polynomial as just this times the rest.
Rational Multivariate::content() const {
    return Handles::written_by([&](fmpq* out) { fmpq_set(out, handle_->value->content); });
}

Rational Multivariate::value_at(const std::vector<Rational>& point) const {
    Rational sum;
    for (auto [exponents, term] : terms()) {
        for (std::size_t k = 0; k < exponents.size(); ++k)
            if (exponents[k] != 0)
                term *= Rational(power(point[k].numerator(), exponents[k]),
                                 power(point[k].denominator(), exponents[k]));
        sum += term;
    }
    return sum;
}

namespace {

// A gcd or a factorisation works on images that are dense in one variable at a time.
double sum_of(const Exponents& degrees) {
    return std::accumulate(degrees.begin(), degrees.end(), 1.0);
}

} // namespace

std::vector<Multivariate> Multivariate::irreducible_factors() const {
    before_flint(handle_->size() * std::pow(sum_of(degrees()), 3) * handle_->cost_with(*handle_));
    struct Factorisation {
        explicit Factorisation(const fmpq_mpoly_ctx_struct* given) : context(given) {
            fmpq_mpoly_factor_init(value, context);
        }
        Factorisation(const Factorisation&) = delete;
        Factorisation& operator=(const Factorisation&) = delete;
        ~Factorisation() { fmpq_mpoly_factor_clear(value, context); }
        const fmpq_mpoly_ctx_struct* context;
        fmpq_mpoly_factor_t value;
    } found(handle_->context);
    require(fmpq_mpoly_factor(found.value, handle_->value, handle_->context) != 0,
            "FLINT factors a polynomial");
    std::vector<Multivariate> factors;
    for (slong k = 0; k < found.value->num; ++k) {
        const Multivariate factor = written(variables(), 0, [&](auto* out, const auto* context) {
            fmpq_mpoly_set(out, found.value->poly + k, context);
        });
        factors.push_back(factor * (1 / factor.content()));
    }
    return factors;
}

std::string Multivariate::to_string() const {
    std::string text;
    for (const auto& [exponents, coefficient] : terms()) {
        std::string term = abs(coefficient).is_one() ? "" : abs(coefficient).to_string();
        for (std::size_t k = 0; k < exponents.size(); ++k)
            if (exponents[k] != 0)
                term += (term.empty() ? "" : "*") + variables().names()[k] +
                        (exponents[k] == 1 ? "" : "^" + std::to_string(exponents[k]));
        text += coefficient.sign() < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text += term.empty() ? "1" : term;
    }
    return text.empty() ? "0" : text;
}

Multivariate Multivariate::operator+(const Multivariate& other) const {
    return written(variables(),
                   (handle_->size() + other.handle_->size()) * handle_->cost_with(*other.handle_),
                   [&](auto* out, const auto* context) {
                       fmpq_mpoly_add(out, handle_->value, other.handle_->value, context);
                   });
}

Multivariate Multivariate::operator*(const Multivariate& other) const {
    Multivariate product =
        written(variables(), handle_->size() * other.handle_->size() * handle_->cost_with(*other.handle_),
                [&](auto* out, const auto* context) {
                    fmpq_mpoly_mul(out, handle_->value, other.handle_->value, context);
                });
    if (!product.is_zero())
        limits::polynomial_degree.enforce(
            fmpq_mpoly_total_degree_si(product.handle_->value, handle_->context));
    return product;
}

Multivariate Multivariate::operator*(const Rational& number) const {
    if (number.is_one())
        return *this;
    return written(variables(), handle_->size() * handle_->cost_with(*handle_),
                   [&](auto* out, const auto* context) {
                       const fmpq value = Handles::view(number);
                       fmpq_mpoly_scalar_mul_fmpq(out, handle_->value, &value, context);
                   });
}

Multivariate Multivariate::operator/(const Multivariate& divisor) const {
    require(!divisor.is_zero(), "a divisor is not zero");
    if (divisor.is_constant())
        return *this * (1 / divisor.content());
    return written(variables(),
                   handle_->size() * divisor.handle_->size() * handle_->cost_with(*divisor.handle_),
                   [&](auto* out, const auto* context) {
                       require(fmpq_mpoly_divides(out, handle_->value, divisor.handle_->value, context) != 0,
                               "the division is exact");
                   });
}

bool Multivariate::operator==(const Multivariate& other) const {
    return fmpq_mpoly_equal(handle_->value, other.handle_->value, handle_->context) != 0;
}

Multivariate Multivariate::gcd(const Multivariate& other) const {
    // The cofactors may be as dense as the degrees allow, however few terms the two have.
    const Exponents mine = degrees();
    const Exponents its = other.degrees();
    double dense = 1;
    for (std::size_t k = 0; k < mine.size(); ++k)
        dense *= static_cast<double>(std::max<std::uint64_t>(std::min(mine[k], its[k]), 1));
    const double steps = (dense + handle_->size() + other.handle_->size()) * (sum_of(mine) + sum_of(its));
    const Multivariate monic =
        written(variables(), steps * handle_->cost_with(*other.handle_), [&](auto* out, const auto* context) {
            require(fmpq_mpoly_gcd(out, handle_->value, other.handle_->value, context) != 0,
                    "FLINT finds a gcd");
        });
    return monic.is_zero() ? monic : monic * (1 / monic.content());
}

RationalFunction::RationalFunction(const Multivariate& numerator, const Multivariate& nonzero_denominator)
    : numerator_(numerator), denominator_(nonzero_denominator) {
    require(!denominator_.is_zero(), "a denominator is not zero");
    if (!denominator_.is_constant()) {
        const Multivariate common = numerator_.gcd(denominator_);
        numerator_ = numerator_ / common;
        denominator_ = denominator_ / common;
    }
    const Rational scale = 1 / denominator_.content();
    numerator_ = numerator_ * scale;
    denominator_ = denominator_ * scale;
}

RationalFunction RationalFunction::operator+(const RationalFunction& other) const {
    if (denominator_ == other.denominator_)
        return {numerator_ + other.numerator_, denominator_};
    return {numerator_ * other.denominator_ + other.numerator_ * denominator_,
            denominator_ * other.denominator_};
}

RationalFunction RationalFunction::operator*(const Rational& number) const {
    RationalFunction multiple = *this;
    multiple.numerator_ = numerator_ * number;
    return number.is_zero() ? RationalFunction(multiple.numerator_) : multiple;
}

std::string RationalFunction::to_string() const {
    std::string above = numerator_.to_string();
    if (denominator_.is_constant())
        return above;
    const auto enclosed = [](const std::string& text, const char* signs) {
        return text.find_first_of(signs) == std::string::npos ? text : "(" + text + ")";
    };
    return enclosed(above, " ") + "/" + enclosed(denominator_.to_string(), " *");
}

} // namespace verifier
