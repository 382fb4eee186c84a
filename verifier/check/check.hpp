// The verdict on a scheme over a ring. This folder is the trusted core: it does no input or output.
#pragma once

#include "verifier/check/options.hpp"
#include "verifier/check/residual.hpp"

namespace verifier {

enum class Verdict { valid, invalid, commutative, approximate, error };

[[nodiscard]] const char* to_string(Verdict verdict);
[[nodiscard]] const char* to_string(Engine engine);

struct Finding {
    Verdict verdict = Verdict::error; // check() throws where it has no verdict
    Engine engine = Engine::brent;    // what ran

    // The least number that a ring must invert to hold the products.
    Integer denominator = 1;
    // The first product that the ring cannot hold. Then the scheme is invalid, and no engine ran.
    std::optional<std::size_t> product_outside_ring;

    // For an approximate scheme, its lowest_power is the order of the error.
    Residual residual;
};

// The two ways to find a residual. A test puts a faulty one here, to see that it is caught.
struct Engines {
    using Function = std::function<Residual(const Scheme&, const Ring&, const CheckOptions&)>;
    Function symbolic;
    Function brent;
};
[[nodiscard]] const Engines& real_engines();

// In a number field the symbol is the generator; in any other ring it is an indeterminate with an inverse.
// Throws InputError for a malformed scheme, LimitError, or InternalError if the engines disagree.
[[nodiscard]] Finding check(const Scheme& scheme, const Ring& ring, const CheckOptions& options = {},
                            const Engines& engines = real_engines());

} // namespace verifier
