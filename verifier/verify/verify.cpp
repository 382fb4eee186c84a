#include "verifier/verify/verify.hpp"

#include "verifier/check/symbolic.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/alternatives.hpp"
#include "verifier/verify/choose_ring.hpp"
#include "verifier/verify/false_claims.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

std::size_t line_of(const Reading& reading, std::size_t product) {
    return reading.lines.empty() ? 0 : reading.lines[product];
}

void describe_failure(Result& result, const Evidence& evidence, const VerifyOptions& options,
                      const OtherReading& other_reading) {
    const auto& [reading, ring, finding] = evidence;
    const Scheme& scheme = reading.scheme;
    result.diagnosis = diagnose(reading, ring, finding, options.check);
    const std::uint64_t equations = std::uint64_t{scheme.entries(0)} * scheme.entries(1) * scheme.entries(2);
    result.message = fmt::format("{} of {} {}", finding.residual.failing, counted(equations, "equation"),
                                 finding.residual.failing == 1 ? "fails" : "fail");
    if (!result.diagnosis.suspects.empty())
        result.place.line = line_of(reading, result.diagnosis.suspects.front());
    if (!scheme.bilinear) {
        result.place = reading.not_bilinear;
        result.message += "; the product here is not bilinear, in the first matrix times the second";
    }
    if (finding.verdict == Verdict::commutative) {
        result.message =
            "right only if entries commute, so it cannot be used on blocks; the product here is not "
            "bilinear, in the first matrix times the second";
    } else if (finding.verdict == Verdict::approximate) {
        result.error_order = finding.residual.lowest_power;
        result.place.line = 0;
        result.message = fmt::format(
            "right only in the limit {0} -> 0: a border-rank scheme, with an error of order {0}^{1}",
            reading.notation.symbol, finding.residual.lowest_power);
    } else if (other_reading) {
        try_other_convention(reading, ring, finding, options.check, other_reading,
                             options.read.transpose_c ? "without --transpose-c" : "with --transpose-c",
                             result.diagnosis);
    }
}

void describe(Result& result, const Evidence& evidence, const VerifyOptions& options,
              const OtherReading& other_reading) {
    const auto& [reading, ring, finding] = evidence;
    result.verdict = finding.verdict;
    if (finding.product_outside_ring) {
        const std::size_t t = *finding.product_outside_ring;
        result.place.line = line_of(reading, t);
        result.diagnosis.suspects = {t};
        result.message =
            fmt::format("product {} needs 1/{}, which is not in {}", t + 1,
                        content(reading.scheme.products[t]).denominator().to_string(), ring.name());
    } else {
        result.engine = finding.engine;
        result.failing_equations = finding.residual.failing;
        result.denominator = finding.denominator;
        if (finding.verdict != Verdict::valid)
            describe_failure(result, evidence, options, other_reading);
    }
    if (const std::optional<FalseClaim> claim = first_false_claim(evidence, options)) {
        result.verdict = Verdict::invalid;
        result.message = claim->message + (result.message.empty() ? "" : "; also, " + result.message);
        result.place = claim->place;
    } else if (finding.verdict == Verdict::valid) {
        const bool has_symbol = !reading.symbol.name.empty() && reading.scheme.has_symbol();
        result.holds_in = where_it_holds(ring, finding, has_symbol);
        result.message = "holds in " + result.holds_in;
        if (has_symbol && !ring.is_number_field())
            result.message += ", for every invertible value of " + reading.symbol.name;
    }
}

void judge(Result& result, Evidence& evidence, const VerifyOptions& options,
           const OtherReading& other_reading) {
    Reading& reading = evidence.reading;
    const RingChoice choice = choose_ring(result.file, reading, options.read.ring);
    const Ring& ring = evidence.ring = choice.ring;
    if (!reading.alternatives.empty())
        choose_alternative(reading, has_symbol_of(ring, reading) ? ring : reading.symbol.field.value_or(ring),
                           options.check);
    const Scheme& scheme = reading.scheme;
    result.format = reading.format;
    result.third_transposed = reading.notation.third_transposed;
    result.notes = reading.notes;
    result.shape = scheme.shape;
    result.rank = scheme.rank();
    result.ring = ring;
    result.ring_source = choice.source;
    result.ring_name = ring.name();
    if (!reading.symbol.name.empty() && !reading.symbol.field && !ring.is_number_field())
        result.ring_name += fmt::format("[{0},1/{0}]", reading.symbol.name);
    if (options.read.ring && !reading.claims.rings.empty() && reading.claims.rings[0].value != ring)
        result.notes.push_back("the file declares " + reading.claims.rings[0].value.name() +
                               ", which --ring overrides");

    if (!has_symbol_of(ring, reading)) {
        result.verdict = evidence.finding.verdict = Verdict::invalid;
        result.place = choice.place;
        result.message =
            fmt::format("the coefficients need {}, which is not in {}", reading.symbol.name, ring.name());
        return;
    }
    CheckOptions check_options = options.check;
    if (options.symbolic_may_decline && check_options.engine == Engine::both &&
        !symbolic_engine_takes(scheme))
        check_options.engine = Engine::brent;
    evidence.finding = check(scheme, ring, check_options);
    describe(result, evidence, options, other_reading);
    if (options.digest)
        result.digest = digest(scheme, ring);
    if (options.statistics)
        result.statistics = statistics(scheme, ring, reading.notation);
}

void set_current_error(Result& result) {
    result.verdict = Verdict::error;
    result.failing_equations.reset();
    result.holds_in.clear();
    result.diagnosis = {};
    result.place = {};
    try {
        throw;
    } catch (const InputError& error) {
        result.message = error.what();
        result.place = error.place;
    } catch (const std::bad_alloc&) {
        result.message = "out of memory";
    } catch (const InternalError& error) {
        result.message = error.what();
    } catch (const std::exception& error) {
        result.message = InternalError(error.what()).what();
    }
    if (result.place.file.empty())
        result.place.file = result.file;
}

} // namespace

Result current_error(const std::string& path) {
    Result result;
    result.file = path;
    set_current_error(result);
    return result;
}

Result verify_reading(const std::string& path, Reading reading, const VerifyOptions& options,
                      const OtherReading& other_reading) {
    Result result;
    result.file = path;
    result.name = reading.name;
    try {
        if (reading.error)
            throw InputError(*reading.error);
        const bool has_convention = reading.alternatives.empty();
        const auto evidence = std::make_shared<Evidence>(Evidence{std::move(reading)});
        judge(result, *evidence, options, has_convention ? other_reading : OtherReading());
        if (options.evidence)
            result.evidence = evidence;
    } catch (const std::exception&) {
        set_current_error(result);
    }
    if (result.place.file.empty())
        result.place.file = path;
    return result;
}

std::vector<Result> verify_file(const std::string& path, const VerifyOptions& options, const Loader& load) {
    try {
        std::vector<Reading> readings = read_schemes(path, load(path), options.read, load);
        std::optional<std::vector<Reading>> transposed; // read at most once, and only for a hint
        std::vector<Result> results;
        for (std::size_t i = 0; i < readings.size(); ++i)
            results.push_back(
                verify_reading(path, std::move(readings[i]), options, [&]() -> std::optional<Scheme> {
                    if (!transposed) {
                        ReadOptions other = options.read;
                        other.transpose_c = !other.transpose_c;
                        transposed.emplace();
                        try {
                            transposed = read_schemes(path, load(path), other, load);
                        } catch (const InputError&) {
                            return std::nullopt; // it cannot be read that way, so there is no hint
                        }
                    }
                    if (i >= transposed->size() || (*transposed)[i].error)
                        return std::nullopt;
                    return std::move((*transposed)[i].scheme);
                }));
        return results;
    } catch (const std::exception&) {
        return {current_error(path)};
    }
}

} // namespace verifier
