#include "verifier/verify/claims.hpp"

#include "verifier/algebra/ring_maps.hpp"
#include "verifier/diagnose/equations.hpp"
#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/family.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

using Truth = TestedClaim::Truth;

TestedClaim tested(std::string what, bool is_true, const std::string& otherwise) {
    return is_true ? TestedClaim{std::move(what), Truth::is_true}
                   : TestedClaim{std::move(what), Truth::is_false, otherwise};
}

bool are_its_own(const claim::Mentions& figures, const Scheme& scheme) {
    const auto has_shape = [&](Shape shape) {
        return scheme.tensor ? scheme.tensor->name.find("(" + shape.to_string()) != std::string::npos
                             : shape == scheme.shape;
    };
    return figures.rank.value_or(scheme.rank()) == scheme.rank() &&
           (!figures.shape || has_shape(*figures.shape));
}

class ClaimTests {
public:
    ClaimTests(const Evidence& evidence, const std::optional<ProgramCounts>& program,
               const VerifyOptions& options)
        : reading_(evidence.reading), scheme_(reading_.scheme), ring_(evidence.ring),
          finding_(evidence.finding), program_(program), options_(options) {}

    TestedClaim operator()(const claim::HasShape& claim) const {
        return tested("the shape " + claim.shape.to_string(), claim.shape == scheme_.shape,
                      "its entries are those of " + scheme_.target().to_string());
    }

    TestedClaim operator()(const claim::HasRank& claim) const {
        return tested(counted(claim.products, "product"), claim.products == scheme_.rank(),
                      fmt::format("holds {}", scheme_.rank()));
    }

    TestedClaim operator()(const claim::HoldsOver& claim) const {
        std::string what = "to hold over " + claim.ring.name();
        if (claim.ring == ring_ && finding_.verdict != Verdict::invalid)
            return {what, Truth::is_true};
        if (const char* const why = obstacle_to_rings())
            return {what, Truth::untested, why};
        if (scheme_.family && !claim.ring.is_number_field())
            return {what, Truth::untested, "a family is checked over Q"};
        if (!has_symbol_of(claim.ring, reading_))
            return {what, Truth::is_false, "that lacks " + reading_.symbol.name};
        const Verdict there = verdict_over(claim.ring);
        return tested(what, there == Verdict::valid || there == finding_.verdict, "does not");
    }

    TestedClaim operator()(const claim::FailsOver& claim) const {
        std::string what = "not to hold over " + claim.ring.name();
        if (const char* const why = obstacle_to_rings())
            return {what, Truth::untested, why};
        if (scheme_.family)
            return {what, Truth::untested, "a family is checked over Q"};
        if (reading_.symbol.field && reading_.symbol.field != claim.ring && scheme_.has_symbol()) {
            if (claim.ring == Ring::integers() || claim.ring == Ring::rationals())
                return {what, Truth::is_true};
            return {what, Truth::untested, reading_.symbol.name + " has no stated value there"};
        }
        return tested(what, verdict_over(claim.ring) != Verdict::valid, "does");
    }

    TestedClaim operator()(const claim::HoldsOverUnknown& claim) const {
        std::string what = "to hold over " + in_quotes(claim.name);
        if (const char* const why = obstacle_to_rings())
            return {what, Truth::untested, why};
        if (finding_.verdict != Verdict::valid || scheme_.has_symbol() || !follows_over(Ring::integers()))
            throw InputError(
                "the ring " + in_quotes(claim.name) +
                " is unknown, and the scheme does not hold in every ring: choose one with --ring");
        return {what, Truth::untested, "it holds in every ring, but that name is unknown"};
    }

    TestedClaim operator()(const claim::NeedsOnlyInverse& claim) const {
        const Integer rest = coprime_part(common_denominator(scheme_), claim.number);
        return tested("to need only 1/" + claim.number.to_string(), rest.is_one(),
                      "needs 1/" + rest.to_string());
    }

    TestedClaim operator()(const claim::IsTernary&) const {
        const std::optional<StrayCoefficient> stray = stray_coefficient(reading_, {-1, 1});
        return tested("the coefficients -1, 0 and 1", !stray, stray ? stray->message : "");
    }

    TestedClaim operator()(const claim::TakesAdditions& claim) const {
        using Count = claim::TakesAdditions::Count;
        const std::uint64_t naive = naive_additions(scheme_);
        const std::uint64_t written = program_ ? program_->core.total().additions : naive;
        if (claim.count == Count::naive)
            return tested(counted(claim.additions, "naive addition"), claim.additions == naive,
                          fmt::format("takes {}", naive));
        const bool may_be_naive = claim.count == Count::either && naive != written;
        return tested(counted(claim.additions, "addition"),
                      claim.additions == written || (may_be_naive && claim.additions == naive),
                      fmt::format("takes {}", written) +
                          (may_be_naive ? fmt::format(", or {} with no sum shared", naive) : ""));
    }

    TestedClaim operator()(const claim::HasCompanion& claim) const {
        const Scheme& other = *claim.scheme;
        const std::string what =
            "that " + claim.what +
            (claim.is_the_same ? " computes its rows" : " is the same scheme or another of its rank");
        if (other.shape != scheme_.shape || other.rank() != scheme_.rank() ||
            (claim.is_the_same && other.bilinear != scheme_.bilinear))
            return {
                what, Truth::is_false,
                fmt::format("that is {} in {}", other.shape.to_string(), counted(other.rank(), "product"))};
        if (!claim.is_the_same) {
            const Verdict verdict = check(other, ring_, options_.check).verdict;
            return tested(what, verdict == Verdict::valid || verdict == finding_.verdict,
                          std::string("that is ") + to_string(verdict));
        }
        for (std::size_t t = 0; t < other.rank(); ++t)
            for (const std::size_t factor : all_factors)
                if (!simplified(other.products[t][factor] - scheme_.products[t][factor], ring_).empty())
                    return {what, Truth::is_false,
                            fmt::format("they differ in the {} factor of product {}",
                                        std::array{"first", "second", "third"}[factor], t + 1)};
        return {what, Truth::is_true};
    }

    TestedClaim operator()(const claim::HasDigest& claim) const {
        if (options_.read.ring)
            return {"a digest", Truth::untested, "--ring overrides the ring that it is over"};
        const std::string own = digest(scheme_, ring_);
        return tested("the digest " + in_quotes(claim.digest), claim.digest == own, "has " + own);
    }
    TestedClaim operator()(const claim::Untestable& claim) const { return {claim.what, Truth::untested}; }
    TestedClaim operator()(const claim::Mentions& claim) const { return {claim.what, Truth::untested}; }

private:
    [[nodiscard]] const char* obstacle_to_rings() const {
        return options_.read.ring                     ? "--ring overrides it"
               : finding_.verdict == Verdict::invalid ? "the scheme is invalid"
                                                      : nullptr;
    }

    // Whether validity over the ring of the verdict settles it over another.
    [[nodiscard]] bool follows_over(const Ring& other) const {
        return ring_.is_number_field() || other.is_number_field()
                   ? ring_ == other
                   : carries_over(ring_, finding_.denominator, other);
    }

    [[nodiscard]] Verdict verdict_over(const Ring& other) const {
        if (other == ring_ || (finding_.verdict == Verdict::valid && follows_over(other)))
            return finding_.verdict;
        CheckOptions options = options_.check;
        options.engine = finding_.engine;
        return check(scheme_, other, options).verdict;
    }

    const Reading& reading_;
    const Scheme& scheme_;
    const Ring& ring_;
    const Finding& finding_;
    const std::optional<ProgramCounts>& program_;
    const VerifyOptions& options_;
};

} // namespace

std::vector<TestedClaim> test_claims(const Evidence& evidence, const std::optional<ProgramCounts>& program,
                                     const VerifyOptions& options) {
    const ClaimTests tests(evidence, program, options);
    std::vector<TestedClaim> claims;
    for (const Claim& claim : evidence.reading.claims) {
        if (const auto* const figures = claim.as<claim::Mentions>();
            figures != nullptr && are_its_own(*figures, evidence.reading.scheme))
            continue;
        try {
            claims.push_back(std::visit(tests, claim.value));
            claims.back().place = claim.place;
        } catch (InputError& error) {
            error.place = claim.place;
            throw;
        }
    }
    return claims;
}

std::optional<StrayCoefficient> stray_coefficient(const Reading& reading,
                                                  const std::vector<Rational>& allowed) {
    if (const Family* const family = reading.scheme.family.get();
        family != nullptr && !family->products.empty()) {
        const std::size_t t = family->products.begin()->first;
        return StrayCoefficient{fmt::format("product {} has a parameter", t + 1), reading.line_of(t)};
    }
    for (std::size_t t = 0; t < reading.scheme.rank(); ++t)
        for (const LinearForm& form : reading.scheme.products[t])
            for (const Term& term : form)
                if (term.power != 0 ||
                    std::find(allowed.begin(), allowed.end(), term.coefficient) == allowed.end())
                    return StrayCoefficient{
                        fmt::format("product {} has the coefficient {}", t + 1,
                                    in_quotes(reading.notation.scalar(coefficient_of(form, term.index)))),
                        reading.line_of(t)};
    return std::nullopt;
}

} // namespace verifier
