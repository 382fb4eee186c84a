// Why a scheme fails, in the words of its file. Nothing here can change a verdict.
#pragma once

#include "verifier/check/check.hpp"
#include "verifier/formats/reading.hpp"

namespace verifier {

struct FailingEquation {
    struct Part {
        std::size_t product; // from 1
        std::size_t line;    // 0 if products have none
        std::string value;
    };

    std::string entries; // "a12*b21*c11"
    std::string expected;
    std::string found;
    std::vector<Part> parts;
};

// Approximate figures, which say how near a numerical solution is.
struct ErrorSizes {
    double largest = 0;
    std::string entries;         // of its equation
    double root_mean_square = 0; // over all the equations
    double largest_coefficient = 0;
};

struct Diagnosis {
    std::vector<FailingEquation> equations; // the first few
    std::string residual_form;              // their errors, as a sum
    std::vector<std::string> wrong_entries; // of the result
    std::optional<ErrorSizes> error_sizes;
    std::vector<std::string> hints;
    std::size_t line = 0; // that a hint names, if it is no product's
    std::vector<std::size_t>
        suspects; // products, from 0: one that a hint mends, or else those in `equations`
};

// Gives the same file read with its third factor the other way round, if it can be read so.
using OtherReading = std::function<std::optional<Scheme>()>;

// For a finding with failing equations: those that it lists, and no hints.
[[nodiscard]] Diagnosis list_equations(const Reading& reading, const Ring& ring, const Finding& finding);
// The same with hints.
[[nodiscard]] Diagnosis diagnose(const Reading& reading, const Ring& ring, const Finding& finding,
                                 const CheckOptions& options);

// Adds a hint if the scheme holds with its third factor the other way round.
void try_other_convention(const Reading& reading, const Ring& ring, const Finding& finding,
                          const CheckOptions& options, const OtherReading& other_reading,
                          const std::string& how, Diagnosis& diagnosis);

// Where a scheme that fails in its ring does hold: modulo each of these primes, and modulo `largest`.
struct Moduli {
    std::vector<Integer> primes;
    Integer largest = 1;
};
[[nodiscard]] Moduli moduli_of(const Scheme& scheme, const Ring& ring, const Finding& finding,
                               const CheckOptions& options);

// "a12*b21*c11"
[[nodiscard]] std::string entries_of(const Reading& reading, const Equation& equation);

// The primes that divide a number, as far as a short search finds them, and what is left of it.
struct Factors {
    std::vector<Integer> primes;
    Integer rest = 1;
};
[[nodiscard]] Factors small_factors(Integer number);

// Where else a valid scheme holds: "every ring", "every ring in which 2 is invertible", ...
[[nodiscard]] std::string where_it_holds(const Ring& ring, const Integer& denominator, bool has_symbol);
// "for all values of s and t at which s*t - 1 is invertible"
[[nodiscard]] std::string where_the_family_holds(const Family& family);

} // namespace verifier
