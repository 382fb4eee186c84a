#include "verifier/scheme/digest.hpp"

#include "verifier/scheme/family.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

namespace verifier {
namespace {

// Divides the form by the greatest common divisor of its Laurent coefficients, which it returns.
Scalar take_common_factor(LinearForm& form) {
    std::int32_t lowest = form.begin()->power;
    for (const Term& term : form)
        lowest = std::min(lowest, term.power);
    std::map<std::uint32_t, Polynomial> coefficients;
    for (const Term& term : form)
        coefficients[term.index] =
            coefficients[term.index] + Polynomial::monomial(term.coefficient, term.power - lowest);
    Polynomial common;
    for (const auto& [index, coefficient] : coefficients)
        common = gcd(common, coefficient);
    std::vector<Term> terms;
    for (const auto& [index, coefficient] : coefficients)
        for (const Term& term : to_scalar(coefficient / common))
            terms.push_back({index, term.power, term.coefficient});
    form = LinearForm(std::move(terms));
    return scaled(to_scalar(common), Scalar({Term{0, lowest, 1}}));
}

// Over a number field, U and V start with the coefficient 1; over Laurent polynomials, they have no
// common factor.
void move_symbols_to_w(Product& product, const Ring& ring) {
    for (const std::size_t factor : {factor_u, factor_v}) {
        LinearForm& form = product[factor];
        if (!form.has_symbol())
            continue;
        if (ring.is_number_field()) {
            const Scalar first = coefficient_of(form, form.begin()->index);
            form = reduced(scaled(form, inverse_in(ring, first)), ring);
            product[factor_w] = reduced(scaled(product[factor_w], first), ring);
        } else {
            product[factor_w] = scaled(product[factor_w], take_common_factor(form));
        }
    }
}

// The scales that give U and V coprime integer coefficients, the first positive.
std::array<Rational, 3> normalising_scales(const Product& product) {
    std::array<Rational, 3> scales{1, 1, 1};
    for (const std::size_t factor : {factor_u, factor_v}) {
        const Rational content = product[factor].begin()->coefficient.sign() * product[factor].content();
        scales[factor] = 1 / content;
        scales[factor_w] *= content;
    }
    return scales;
}

void move_numbers_to_w(Product& product) {
    const std::array<Rational, 3> scales = normalising_scales(product);
    for (const std::size_t factor : all_factors)
        if (!scales[factor].is_one())
            product[factor] = scales[factor] * product[factor];
}

// Modulo m, the first coefficient of U and of V that is a unit becomes 1.
void move_units_to_w(Product& product, const Ring& ring) {
    for (const std::size_t factor : {factor_u, factor_v}) {
        LinearForm& form = product[factor] = reduced(product[factor], ring);
        const auto unit = std::find_if(form.begin(), form.end(), [&](const Term& term) {
            return ring.inverts(term.coefficient.numerator());
        });
        if (unit == form.end() || unit->coefficient.is_one())
            continue;
        product[factor_w] = unit->coefficient * product[factor_w];
        form = reduced((1 / unit->coefficient) * form, ring);
    }
    product[factor_w] = reduced(product[factor_w], ring);
}

void append_term(std::string& text, const Term& term, const Rational& coefficient) {
    if (term.power == 0 && coefficient.is_small()) { // nearly every term: one append, not five
        std::array<char, 64> written{};
        char* at = std::to_chars(written.data(), written.data() + 10, term.index).ptr;
        *at++ = ':';
        at = std::to_chars(at, at + 20, coefficient.numerator().small()).ptr;
        if (!coefficient.is_integer()) {
            *at++ = '/';
            at = std::to_chars(at, at + 20, coefficient.denominator().small()).ptr;
        }
        *at++ = ' ';
        text.append(written.data(), static_cast<std::size_t>(at - written.data()));
        return;
    }
    text += std::to_string(term.index) + (term.power == 0 ? "" : "^" + std::to_string(term.power)) + ":" +
            coefficient.to_string() + " ";
}

// The line of a product with each factor multiplied by its scale.
void append_line(std::string& text, const Product& product, const std::array<Rational, 3>& scales) {
    for (const std::size_t factor : all_factors) {
        const bool as_it_is = scales[factor].is_one();
        for (const Term& term : product[factor])
            append_term(text, term, as_it_is ? term.coefficient : scales[factor] * term.coefficient);
        if (!product[factor].empty())
            text.pop_back();
        text += factor == factor_w ? '\n' : '|';
    }
}

// The lines of the canonical products, and the order that sorts them.
struct Lines {
    Lines(const Scheme& scheme, const Ring& ring) : order(scheme.rank()) {
        for (const Product& product : scheme.products) {
            // A rational product outside Z/m needs only scaling, so it is not copied.
            if (ring.kind() != Ring::Kind::residues && !has_vanished(product) &&
                !verifier::has_symbol(product)) {
                append_line(text, product, normalising_scales(product));
            } else {
                const Product canonical = canonical_product(product, ring);
                has_symbol = has_symbol || verifier::has_symbol(canonical);
                append_line(text, canonical, {1, 1, 1});
            }
            starts.push_back(text.size());
        }
        std::iota(order.begin(), order.end(), std::size_t{0});
        std::sort(order.begin(), order.end(), [&](std::size_t s, std::size_t t) { return of(s) < of(t); });
    }
    [[nodiscard]] std::string_view of(std::size_t product) const {
        return std::string_view(text).substr(starts[product], starts[product + 1] - starts[product]);
    }

    std::string text;
    std::vector<std::size_t> starts{0};
    std::vector<std::size_t> order;
    bool has_symbol = false;
};

} // namespace

Product canonical_product(const Product& product, const Ring& ring) {
    Product result = product;
    if (ring.is_number_field())
        for (LinearForm& form : result)
            form = reduced(form, ring);
    if (has_vanished(result))
        return {};
    move_symbols_to_w(result, ring);
    move_numbers_to_w(result);
    if (ring.kind() == Ring::Kind::residues && ring.inverts(result[factor_w].content().denominator()))
        move_units_to_w(result, ring);
    return has_vanished(result) ? Product{} : result;
}

Scheme canonical_form(const Scheme& scheme, const Ring& ring) {
    require(!scheme.family, "a family has a canonical text alone");
    Scheme canonical = scheme.with({});
    for (const std::size_t t : Lines(scheme, ring).order)
        canonical.products.push_back(canonical_product(scheme.products[t], ring));
    return canonical;
}

std::string canonical_line(const Target& target) {
    return (target.tensor ? "target " + target.tensor->text : "shape " + target.shape.to_string()) + "\n";
}

std::string canonical_text(const Scheme& scheme, const Ring& ring) {
    if (scheme.family) {
        std::vector<std::string> lines;
        for (const auto& [t, product] : scheme.family->products)
            lines.push_back(canonical_line(product));
        std::sort(lines.begin(), lines.end());
        return canonical_text(plain_part(scheme), ring) + "family\n" + join(lines, "");
    }
    const Lines lines(scheme, ring);
    std::string text = "scheme 1\n" + canonical_line(scheme.target());
    if (!scheme.bilinear)
        text += "not bilinear\n";
    if (ring.kind() == Ring::Kind::residues)
        text += "modulo " + ring.characteristic().to_string() + "\n";
    if (ring.is_number_field() && lines.has_symbol) {
        text += "field";
        for (const Rational& coefficient : ring.minimal_polynomial().coefficients())
            text += " " + coefficient.to_string();
        text += "\n";
    }
    text.reserve(text.size() + lines.text.size());
    for (const std::size_t t : lines.order)
        text += lines.of(t);
    return text;
}

std::string digest(const Scheme& scheme, const Ring& ring) {
    return "sha256:" + sha256(canonical_text(scheme, ring));
}

} // namespace verifier
