#include "verifier/diagnose/diagnose.hpp"

#include "verifier/diagnose/equations.hpp"
#include "verifier/diagnose/error_sizes.hpp"
#include "verifier/diagnose/hints.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {

bool is_valid(const Scheme& scheme, const Ring& ring, CheckOptions options) {
    options.engine = Engine::brent;
    options.equations_to_list = 0;
    try {
        return check(scheme, ring, options).verdict == Verdict::valid;
    } catch (const InputError&) {
        return false;
    }
}

std::string entries_of(const Reading& reading, const Equation& equation) {
    std::string text;
    for (const std::size_t factor : all_factors)
        text += (factor == 0 ? "" : "*") + reading.notation.entry(reading.scheme, factor, equation[factor]);
    return text;
}

Diagnosis list_equations(const Reading& reading, const Ring& ring, const Finding& finding) {
    const Scheme& scheme = reading.scheme;
    const Notation& notation = reading.notation;
    Diagnosis diagnosis;
    for (std::uint32_t entry = 0; entry < scheme.entries(factor_w); ++entry)
        if (finding.residual.by_entry[factor_w][entry] != 0)
            diagnosis.wrong_entries.push_back(notation.entry(scheme, factor_w, entry));
    if (scheme.family) {
        list_equations_of_family(reading, finding, diagnosis);
        return diagnosis;
    }
    std::set<std::size_t> involved;
    for (const EquationValue& value : evaluate(scheme, ring, finding.residual.first)) {
        FailingEquation& equation = diagnosis.equations.emplace_back();
        equation.entries = entries_of(reading, value.equation);
        equation.expected = value.expected.to_string();
        equation.found = notation.scalar(value.found);
        for (const auto& [t, part] : value.contributions) {
            equation.parts.push_back({t + 1, reading.line_of(t), notation.scalar(part)});
            involved.insert(t);
        }
        for (const Term& term : simplified(value.error(), ring))
            notation.append_term(diagnosis.residual_form, term, equation.entries);
    }
    diagnosis.suspects.assign(involved.begin(), involved.end());
    return diagnosis;
}

Diagnosis diagnose(const Reading& reading, const Ring& ring, const Finding& finding,
                   const CheckOptions& options) {
    Diagnosis diagnosis = list_equations(reading, ring, finding);
    const Failure failure{reading, ring, finding, options};
    if (reading.scheme.family) {
        hint_at_common_factor(failure, diagnosis);
    } else if (finding.verdict == Verdict::invalid) {
        diagnosis.error_sizes = error_sizes(reading, ring, finding.residual, options);
        // Any other repair of rounded coefficients would only make up for the rounding.
        if (!hint_at_rounding(failure, diagnosis)) {
            hint_at_one_product(failure, diagnosis);
            hint_at_one_sign(failure, diagnosis);
            hint_at_characteristic(failure, diagnosis);
            hint_at_number_field(failure, diagnosis);
        }
    }

    return diagnosis;
}

void try_other_convention(const Reading& reading, const Ring& ring, const Finding& finding,
                          const CheckOptions& options, const OtherReading& other_reading,
                          const std::string& how, Diagnosis& diagnosis) {
    // A right scheme read the wrong way round has each term of the trace in another place, so it fails in at
    // most twice as many equations, and never in a few entries of U alone. Others are not read again.
    const std::vector<std::uint64_t>& by_u = finding.residual.by_entry[factor_u];
    const Shape& shape = reading.scheme.shape;
    if (finding.residual.failing > 2 * reading.scheme.target().terms() ||
        static_cast<std::uint64_t>(std::count_if(by_u.begin(), by_u.end(), [](std::uint64_t n) {
            return n != 0;
        })) < std::uint64_t{shape.n - 1} * shape.m)
        return;
    const std::optional<Scheme> other = other_reading();
    if (other && Failure{reading, ring, finding, options}.is_mended_by(*other))
        diagnosis.hints.insert(diagnosis.hints.begin(),
                               "it holds " + how +
                                   ": the third factor is indexed the other way round, which may be the "
                                   "file's convention or equally a bug");
}

Factors small_factors(Integer number) {
    Factors factors;
    const auto take_out = [&](const Integer& prime) {
        factors.primes.push_back(prime);
        while (prime.divides(number))
            number = floor_quotient(number, prime);
    };
    for (std::int64_t divisor = 2; divisor < 1 << 16 && number >= divisor * divisor; ++divisor)
        if (Integer(divisor).divides(number))
            take_out(divisor);
    if (number.is_small() && number.is_prime())
        take_out(Integer(number));
    factors.rest = std::move(number);
    return factors;
}

std::string where_it_holds(const Ring& ring, const Integer& denominator, bool has_symbol) {
    if (ring.kind() == Ring::Kind::residues)
        return "every ring in which " + ring.characteristic().to_string() + " = 0";
    if (ring.is_number_field() && has_symbol)
        return "every algebra over " + ring.name();
    if (denominator.is_one())
        return "every ring";
    Factors factors = small_factors(denominator);
    if (!factors.rest.is_one())
        factors.primes.push_back(factors.rest);
    std::vector<std::string> numbers;
    for (const Integer& prime : factors.primes)
        numbers.push_back(prime.to_string());
    const std::string last = numbers.back();
    numbers.pop_back();
    return "every ring in which " + (numbers.empty()
                                         ? last + " is invertible"
                                         : join(numbers, ", ") + " and " + last + " are invertible");
}

} // namespace verifier
