// If the residual is itself one product, then one more product cancels it; and if that one shares two
// factors with a product of the scheme, changing the third factor does.
#include "verifier/diagnose/equations.hpp"
#include "verifier/diagnose/hints.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

std::optional<Scalar> inverse(const Scalar& scalar, const Ring& ring) {
    if (scalar.empty())
        return std::nullopt;
    if (ring.is_number_field())
        return inverse_in(ring, scalar);
    const Term& term = *scalar.begin();
    if (scalar.size() != 1 ||
        (ring.kind() == Ring::Kind::residues &&
         !ring.inverts(abs(term.coefficient.numerator()) * term.coefficient.denominator())))
        return std::nullopt;
    return simplified(Scalar({Term{0, -term.power, 1 / term.coefficient}}), ring);
}

// The scalar s with form = s·unit_form, where unit_form's coefficient at `index` is 1.
std::optional<Scalar> ratio(const LinearForm& form, const LinearForm& unit_form, std::uint32_t index,
                            const Ring& ring) {
    if (form.at(index).empty() || (ring.characteristic().is_zero() && !ring.is_number_field() &&
                                   !form.has_symbol() && form.size() != unit_form.size()))
        return std::nullopt;
    Scalar scale = coefficient_of(form, index);
    if (!simplified(form - scaled(unit_form, scale), ring).empty())
        return std::nullopt;
    return scale;
}

// The failing equations of one product fill a box.
bool fills_a_box(const Residual& residual) {
    std::uint64_t box = 1;
    for (const std::vector<std::uint64_t>& counts : residual.by_entry)
        box *= std::count_if(counts.begin(), counts.end(), [](std::uint64_t count) { return count != 0; });
    return box == residual.failing;
}

// Whether the scheme is valid with product t replaced, or added if there is none yet, by one that differs
// from it only inside the box. Outside, the equations already hold, so the target's own terms stand in for
// the products there: what is left to check is small.
bool mends(const Failure& failure, std::size_t t, const Product& replacement) {
    const Scheme& scheme = failure.reading.scheme;
    const auto& in_box = failure.finding.residual.by_entry;
    Scheme test = scheme.with({});
    for (std::size_t s = 0; s < std::max(scheme.rank(), t + 1); ++s) {
        Product inside;
        for (const std::size_t factor : all_factors) {
            std::vector<Term> terms;
            for (const Term& term : (s == t ? replacement : scheme.products[s])[factor])
                if (in_box[factor][term.index] != 0)
                    terms.push_back(term);
            inside[factor] = LinearForm(std::move(terms));
            if (inside[factor].empty())
                break;
        }
        if (!inside[factor_w].empty())
            test.products.push_back(std::move(inside));
    }
    for_each_target(scheme, [&](const Equation& term, const Rational& value) {
        if (in_box[0][term[0]] == 0 || in_box[1][term[1]] == 0 || in_box[2][term[2]] == 0)
            test.products.push_back(
                {LinearForm::entry(term[0]), LinearForm::entry(term[1]), LinearForm::entry(term[2], value)});
    });
    return failure.is_mended_by(test);
}

std::string shortened(std::string text, const Failure& failure) {
    constexpr std::size_t longest = 400;
    if (text.size() > longest && failure.options.equations_to_list <= CheckOptions().equations_to_list)
        return text.substr(0, text.rfind(' ', longest)) + " ... (--explain shows it all)";
    return text;
}

} // namespace

void hint_at_one_product(const Failure& failure, Diagnosis& diagnosis) {
    const auto& [reading, ring, finding, options] = failure;
    const Scheme& scheme = reading.scheme;
    if (finding.residual.first.empty() || !fills_a_box(finding.residual))
        return;
    // Then the residual can only be error·U·V·W, with each factor 1 at the first failing equation.
    const Equation pivot = *finding.residual.first.begin();
    Product unit;
    for (const std::size_t factor : all_factors)
        unit[factor] = errors_along(scheme, ring, pivot, factor);
    const Scalar error = coefficient_of(unit[factor_u], pivot[factor_u]);
    const std::optional<Scalar> scale = inverse(error, ring);
    if (!scale)
        return;
    for (LinearForm& form : unit)
        form = simplified(scaled(form, *scale), ring);
    const Scalar minus_error = Rational(-1) * error;

    for (std::size_t t = 0; t < scheme.rank(); ++t)
        for (const std::size_t factor : all_factors) {
            const std::size_t second = (factor + 1) % 3;
            const std::size_t third = (factor + 2) % 3;
            const Product& product = scheme.products[t];
            const std::optional<Scalar> a = ratio(product[second], unit[second], pivot[second], ring);
            const std::optional<Scalar> b =
                a ? ratio(product[third], unit[third], pivot[third], ring) : std::nullopt;
            const std::optional<Scalar> divisor =
                b ? inverse(simplified(scaled(*a, *b), ring), ring) : std::nullopt;
            if (!divisor)
                continue;
            Product mended = product;
            LinearForm& changed = mended[factor];
            changed = simplified(changed + scaled(unit[factor], scaled(minus_error, *divisor)), ring);
            if (!mends(failure, t, mended))
                return;
            const std::string which = reading.describe_product(t);
            diagnosis.hints.push_back(
                changed.empty()
                    ? "removing " + which + " mends it"
                    : shortened(fmt::format("changing the {} factor of {} mends it: make the product {}",
                                            std::array{"first", "second", "third"}[factor], which,
                                            reading.notation.product(scheme, mended)),
                                failure));
            diagnosis.suspects = {t};
            return;
        }
    unit[factor_w] = simplified(scaled(unit[factor_w], minus_error), ring);
    if (mends(failure, scheme.rank(), unit))
        diagnosis.hints.push_back(
            shortened("one more product mends it: " + reading.notation.product(scheme, unit), failure));
}

} // namespace verifier
