#include "verifier/construct/exact.hpp"

#include "verifier/support/strings.hpp"
#include "verifier/transform/lift.hpp"
#include "verifier/transform/operations.hpp"
#include "verifier/transform/round.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

constexpr std::array ordinals{"first", "second", "third"};

Part exact_part(const std::string& title, Scheme scheme) {
    drop_vanished(scheme);
    Part part{title, std::move(scheme)};
    part.domain = {part.scheme.has_symbol() ? Ring::gaussian_rationals() : Ring::rationals(),
                   common_denominator(part.scheme)};
    return part;
}

std::string why_not_rounded(const Reading& reading, const std::vector<FarCoefficient>& far) {
    if (far.empty())
        return "no exact scheme was found: every coefficient is near a simple value, but those values are no "
               "scheme";
    std::vector<std::string> examples;
    for (const auto& [t, factor, entry, ratio, distance] :
         std::span(far).first(std::min<std::size_t>(far.size(), 5)))
        examples.push_back(fmt::format("{} in {} is {:.6g}{}",
                                       reading.notation.entry(reading.scheme, factor, entry),
                                       reading.describe_product(t), ratio.real(),
                                       ratio.imag() == 0 ? "" : fmt::format("{:+.6g}i", ratio.imag())));
    return fmt::format(
        "no exact scheme was found: as a part of the largest in its factor, {} {} more than {} from any "
        "fraction with a denominator up to {}; {}{}",
        counted(far.size(), "coefficient"), far.size() == 1 ? "is" : "are", far_from_simple,
        simple_denominator, join(examples, ", "), far.size() > examples.size() ? ", ..." : "");
}

// The file over the field that it is to be lifted from.
Result modulo_a_prime(const std::function<Result(const std::optional<Ring>&)>& over,
                      const CheckOptions& options, std::vector<std::string>& notes) {
    Result result = over(std::nullopt);
    const auto& [reading, ring, finding] = *result.evidence;
    if (result.verdict != Verdict::invalid || result.ring_source != "default")
        return result;
    const std::vector<Integer> primes = moduli_of(reading.scheme, ring, finding, options).primes;
    if (primes.size() != 1)
        return result;
    notes.push_back(
        fmt::format("{} names no ring, and holds modulo {}", result.title(), primes[0].to_string()));
    return over(Ring::residues(primes[0]));
}

} // namespace

Part rounded_part(const Result& result, const CheckOptions& options, std::vector<std::string>& notes) {
    const std::string title = result.title();
    const auto& [reading, ring, finding] = *result.evidence;
    const bool is_gaussian = ring.minimal_polynomial() == Polynomial({1, 0, 1});
    if (!reading.scheme.bilinear || !ring.characteristic().is_zero() ||
        (reading.scheme.has_symbol() && !is_gaussian))
        throw InputError("round takes a bilinear scheme with real or complex coefficients", {title});
    if (finding.verdict == Verdict::valid) {
        notes.push_back(title + " is exact already");
        return exact_part(title, reading.scheme);
    }
    Rounding rounding = round_to_exact(reading.scheme, options);
    if (!rounding.scheme)
        throw InputError(why_not_rounded(reading, rounding.far), {title});
    if (rounding.solved)
        notes.push_back(
            fmt::format("the {} factor was solved for, from the other two", ordinals.at(*rounding.solved)));
    return exact_part(title, std::move(*rounding.scheme));
}

Part lifted_part(const std::function<Result(const std::optional<Ring>&)>& over, const CheckOptions& options,
                 std::vector<std::string>& notes) {
    const Result result = modulo_a_prime(over, options, notes);
    const std::string title = result.title();
    if (result.verdict != Verdict::valid)
        throw WrongPart(result);
    Scheme scheme = result.evidence->reading.scheme;
    const Integer& prime = result.evidence->ring.characteristic();
    if (!scheme.bilinear || scheme.has_symbol() || (!prime.is_zero() && !prime.is_prime()))
        throw InputError("lift takes a bilinear scheme over GF(p), with no symbol", {title});
    if (prime.is_zero()) {
        notes.push_back(title + " holds with no modulus already");
        return exact_part(title, std::move(scheme));
    }
    std::erase_if(scheme.products,
                  [&](const Product& product) { return result.evidence->ring.is_zero(content(product)); });
    Lifting lifting = lift(scheme, prime, {options});
    if (lifting.obstruction)
        throw NoLift(result, std::move(scheme), std::move(*lifting.obstruction));
    if (!lifting.scheme)
        throw InputError(
            fmt::format("no lift was found, which does not prove that there is none; it holds modulo "
                        "{}^{} with suitable coefficients",
                        prime.to_string(), lifting.precision),
            {title});
    return exact_part(title, std::move(*lifting.scheme));
}

NoLift::NoLift(const Result& found, Scheme modular, Obstruction why)
    : InputError(fmt::format("these {} have no lift modulo {}, and so none to Z or to fractions prime to {}",
                             counted(modular.rank(), "product"),
                             power(found.evidence->ring.characteristic(), 2).to_string(),
                             found.evidence->ring.characteristic().to_string()),
                 {found.title()}),
      proof(std::make_shared<const Proof>(Proof{found, std::move(modular), std::move(why)})) {}

} // namespace verifier
