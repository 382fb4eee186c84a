// All that is known about one scheme of one file. Reports and the gate read nothing else.
#pragma once

#include "verifier/diagnose/diagnose.hpp"
#include "verifier/scheme/operation_counts.hpp"
#include "verifier/scheme/statistics.hpp"
#include "verifier/verify/records.hpp"

#include <memory>

namespace verifier {

// The scheme itself and what the engines found, for certificates and pictures.
struct Evidence {
    Reading reading;
    Ring ring;
    Finding finding;
};

struct TestedClaim {
    enum class Truth { is_true, is_false, untested };

    std::string what; // it completes "it claims ..."
    Truth truth = Truth::untested;
    std::string why; // it is false or untested
    Place place;
};

[[nodiscard]] inline const char* to_string(TestedClaim::Truth truth) {
    return std::array{"true", "false", "untested"}.at(static_cast<std::size_t>(truth));
}

struct Result {
    std::string file;
    std::string name; // within a file of many schemes
    Verdict verdict = Verdict::error;
    std::string message;
    Place place; // of the cause; it may be in another file of the same scheme
    std::vector<std::string> notes;

    // The rest is set as far as the check got.
    std::string format;
    bool third_transposed = false;
    std::string convention; // in words
    std::optional<Target> target;
    std::shared_ptr<const Family> family;
    std::size_t rank = 0;
    std::optional<Ring> ring;
    std::string ring_name; // with the symbol of a Laurent scheme: "Q[x,1/x]"
    std::string ring_source;
    std::optional<Engine> engine;
    std::optional<std::uint64_t> failing_equations;
    std::optional<int> error_order; // of an approximate scheme
    Integer denominator = 1;        // what a ring must invert to hold the products
    std::string holds_in;           // of a valid scheme
    Diagnosis diagnosis;
    std::vector<TestedClaim> claims;
    std::vector<Unread> unread;
    std::optional<ProgramCounts> program;
    std::optional<ListedRank> best_known;
    std::string
        remark; // if it has fewer products than are listed. It is no note, since certificates keep those

    // On request.
    std::string digest;
    std::optional<Statistics> statistics;
    std::string program_digest; // with the statistics
    std::string understood;     // the scheme as .scheme text
    std::shared_ptr<const Evidence> evidence;

    // "file", or "file[name]".
    [[nodiscard]] std::string title() const { return name.empty() ? file : file + "[" + name + "]"; }
};

// The verdicts besides `valid` that count as success.
struct Allowed {
    bool commutative = false;
    bool approximate = false;
};

[[nodiscard]] inline int exit_code(Verdict verdict, Allowed allowed = {}) {
    if (verdict == Verdict::valid || (verdict == Verdict::commutative && allowed.commutative) ||
        (verdict == Verdict::approximate && allowed.approximate))
        return 0;
    return verdict == Verdict::error ? 2 : 1;
}

} // namespace verifier
