#include "verifier/verify/verify.hpp"

#include "verifier/check/symbolic.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/writers/write.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/verify/claims.hpp"
#include "verifier/verify/spot_check.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// Fills in the result for one scheme.
class Judge {
public:
    Judge(Result& result, Evidence& evidence, const VerifyOptions& options, const OtherReading& other_reading)
        : result_(result), evidence_(evidence), reading_(evidence.reading), scheme_(reading_.scheme),
          ring_(evidence.ring), finding_(evidence.finding), options_(options), other_reading_(other_reading) {
    }

    void run() {
        const RingChoice choice = choose_ring(result_.file, reading_, options_.read.ring);
        ring_ = choice.ring;
        describe_reading(choice);
        if (!has_symbol_of(ring_, reading_)) {
            result_.verdict = finding_.verdict = Verdict::invalid;
            result_.place = choice.place;
            result_.message = fmt::format("the coefficients need {}, which is not in {}",
                                          reading_.symbol.name, ring_.name());
            return;
        }
        if (reading_.program)
            result_.program = count_operations(*reading_.program, scheme_.shape);
        decide();
        apply_claims();
        if (result_.verdict == Verdict::valid)
            describe_success();
        if (options_.diagnosis && !scheme_.tensor)
            compare_with_records();
        if (options_.digest)
            within_budget("the digest is", [&] { result_.digest = digest(scheme_, ring_); });
        if (options_.statistics)
            within_budget("the statistics are", [&] {
                result_.statistics = statistics(scheme_, ring_, reading_.notation);
                result_.program_digest =
                    reading_.program ? digest(*reading_.program, scheme_.target(), ring_) : "";
            });
    }

private:
    // What no verdict depends on may be given up.
    template <class Work>
    void within_budget(const std::string& what, Work work) {
        try {
            work();
        } catch (const OverBudget& over) {
            result_.notes.push_back(what + " left out: " + over.what());
        }
    }

    void describe_reading(const RingChoice& choice) {
        result_.format = reading_.format;
        result_.third_transposed = reading_.notation.third_transposed;
        result_.convention = reading_.convention;
        result_.notes = reading_.notes;
        result_.unread = reading_.unread;
        result_.target = scheme_.target();
        result_.family = scheme_.family;
        result_.rank = scheme_.rank();
        result_.ring = ring_;
        result_.ring_source = choice.source;
        result_.ring_name = ring_.name();
        if (scheme_.family)
            result_.ring_name += "(" + reading_.symbol.name + ")";
        else if (!reading_.symbol.name.empty() && !reading_.symbol.field && !ring_.is_number_field())
            result_.ring_name += fmt::format("[{0},1/{0}]", reading_.symbol.name);
        if (const RingChoice own = choose_ring(result_.file, reading_, std::nullopt);
            own.source == "file" && own.ring != ring_)
            result_.notes.push_back("the file declares " + own.ring.name() + ", which --ring overrides");
        if (const NameClaims named = claims_in_name(result_.file);
            options_.remarks_on_name && named.rank && named.target() == scheme_.target() &&
            named.rank != scheme_.rank() && reading_.name.empty())
            result_.notes.push_back("its name says " + counted(*named.rank, "product") +
                                    "; only --gate holds a file to its name");
        if (options_.show)
            result_.understood = scheme_text(scheme_, reading_.symbol.field.value_or(ring_), "-",
                                             {{}, reading_.notation.symbol, reading_.program});
    }

    void decide() {
        CheckOptions options = options_.check;
        if (options_.symbolic_may_decline && options.engine == Engine::both &&
            !symbolic_engine_takes(scheme_))
            options.engine = Engine::brent;
        try {
            finding_ = check(scheme_, ring_, options);
        } catch (const OverBudget& over) {
            std::optional<Finding> refuted = refute_by_spot_check(scheme_, ring_);
            if (!refuted)
                throw;
            finding_ = std::move(*refuted);
            result_.verdict = Verdict::invalid;
            result_.message = std::string("an equation fails, and counting the others is ") + over.what();
            return within_budget("the equation is",
                                 [&] { result_.diagnosis = list_equations(reading_, ring_, finding_); });
        }
        result_.verdict = finding_.verdict;
        if (finding_.product_outside_ring) {
            const std::size_t t = *finding_.product_outside_ring;
            result_.place.line = reading_.line_of(t);
            result_.diagnosis.suspects = {t};
            result_.message =
                fmt::format("product {} needs 1/{}, which is not in {}", t + 1,
                            content(scheme_.products[t]).denominator().to_string(), ring_.name());
            return;
        }
        result_.engine = finding_.engine;
        result_.failing_equations = finding_.residual.failing;
        result_.denominator = finding_.denominator;
        if (finding_.verdict != Verdict::valid)
            describe_failure();
    }

    void describe_failure() {
        const Residual& residual = finding_.residual;
        within_budget("the hints are", [&] {
            if (!options_.diagnosis)
                return;
            result_.diagnosis = diagnose(reading_, ring_, finding_, options_.check);
            if (finding_.verdict == Verdict::invalid && other_reading_ && !reading_.convention_was_open)
                try_other_convention(reading_, ring_, finding_, options_.check, other_reading_,
                                     options_.read.transpose_c ? "without --transpose-c"
                                                               : "with --transpose-c",
                                     result_.diagnosis);
        });
        const std::uint64_t equations =
            std::uint64_t{scheme_.entries(0)} * scheme_.entries(1) * scheme_.entries(2);
        result_.message = fmt::format("{} of {} {}", residual.failing, counted(equations, "equation"),
                                      residual.failing == 1 ? "fails" : "fail");
        if (!result_.diagnosis.suspects.empty())
            result_.place.line = reading_.line_of(result_.diagnosis.suspects.front());
        if (result_.diagnosis.line != 0)
            result_.place.line = result_.diagnosis.line;
        if (finding_.verdict == Verdict::commutative)
            result_.message = "right only if entries commute, so it cannot be used on blocks";
        if (!scheme_.bilinear) {
            if (result_.diagnosis.line == 0)
                result_.place = reading_.not_bilinear;
            result_.message += "; the product here is not bilinear, in the first matrix times the second";
        }
        if (finding_.verdict == Verdict::approximate) {
            result_.error_order = residual.lowest_power;
            result_.place.line = 0;
            result_.message = fmt::format(
                "right only in the limit {0} -> 0: a border-rank scheme, with an error of order {0}^{1}",
                reading_.notation.symbol, residual.lowest_power);
        }
    }

    void apply_claims() {
        result_.claims = test_claims(evidence_, result_.program, options_);
        for (const TestedClaim& claim : result_.claims)
            if (claim.truth == TestedClaim::Truth::is_false) {
                result_.verdict = Verdict::invalid;
                result_.message = "it claims " + claim.what + ", and " + claim.why +
                                  (result_.message.empty() ? "" : "; also, " + result_.message);
                result_.place = claim.place;
                return;
            }
    }

    void compare_with_records() {
        const Records& records = options_.records ? *options_.records : Records::shipped();
        result_.best_known = records.best(scheme_.shape);
        if (const auto remark =
                result_.verdict == Verdict::valid ? records.remark_on(evidence_) : std::nullopt)
            result_.remark = *remark;
    }

    void describe_success() {
        const bool has_symbol = !reading_.symbol.name.empty() && scheme_.has_symbol();
        result_.holds_in = where_it_holds(ring_, finding_.denominator, has_symbol);
        result_.message = "holds in " + result_.holds_in;
        if (scheme_.family)
            result_.message += ", " + where_the_family_holds(*scheme_.family);
        else if (has_symbol && !ring_.is_number_field())
            result_.message += ", for every invertible value of " + reading_.symbol.name;
        if (!result_.program)
            return;
        const Integer& divisors = result_.program->denominator;
        if (!ring_.characteristic().is_zero() ? !ring_.inverts(divisors)
                                              : !coprime_part(divisors, finding_.denominator).is_one())
            result_.notes.push_back(
                "the program divides by more than the scheme needs: as written, it runs only in " +
                where_it_holds(Ring::rationals(), divisors, false));
    }

    Result& result_;
    const Evidence& evidence_;
    const Reading& reading_;
    const Scheme& scheme_;
    Ring& ring_;
    Finding& finding_;
    const VerifyOptions& options_;
    const OtherReading& other_reading_;
};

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

// Empty if the file cannot be read that way.
std::vector<Reading> read_the_other_way(const std::string& path, ReadOptions options, const Loader& load) {
    options.transpose_c = !options.transpose_c;
    try {
        return read_schemes(path, load(path), options, load);
    } catch (const InputError&) {
        return {};
    }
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
        const Budget budget(limits::work.most);
        const auto evidence = std::make_shared<Evidence>(Evidence{std::move(reading)});
        Judge(result, *evidence, options, other_reading).run();
        if (options.evidence)
            result.evidence = evidence;
    } catch (const std::exception&) {
        set_current_error(result);
    }
    if (result.place.file.empty())
        result.place.file = path;
    return result;
}

std::vector<Result> verify_file(const std::string& path, const VerifyOptions& options, const Loader& loader) {
    try {
        FileBudget budget(loader);
        const Loader& load = budget.loader();
        std::vector<Reading> readings = read_schemes(path, load(path), options.read, load);
        std::optional<std::vector<Reading>> transposed; // read at most once, and only for a hint
        std::vector<Result> results;
        const auto is_wanted = [&](const Reading& reading) {
            return options.only.value_or(reading.name) == reading.name;
        };
        if (std::none_of(readings.begin(), readings.end(), is_wanted))
            throw InputError(
                fmt::format("it has no scheme named {}{}", in_quotes(options.only.value_or("")),
                            readings[0].name.empty() ? "" : "; the first is " + in_quotes(readings[0].name)));
        for (std::size_t i = 0; i < readings.size(); ++i)
            if (is_wanted(readings[i]))
                results.push_back(
                    verify_reading(path, std::move(readings[i]), options, [&]() -> std::optional<Scheme> {
                        if (!transposed)
                            transposed = read_the_other_way(path, options.read, load);
                        if (i >= transposed->size() || (*transposed)[i].error)
                            return std::nullopt;
                        return std::move((*transposed)[i].scheme);
                    }));
        return results;
    } catch (const std::exception&) {
        return {current_error(path)};
    }
}

FileBudget::FileBudget(const Loader& load)
    : budget_(Budget::for_bytes(0)), loader_([this, load](const std::string& path) {
          std::string bytes = load(path);
          if (counted_.insert(path).second)
              budget_.add_bytes(bytes.size());
          return bytes;
      }) {}

} // namespace verifier
