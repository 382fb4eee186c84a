#include "verifier/verify/alternatives.hpp"

#include "verifier/check/check.hpp"

#include <fmt/format.h>

namespace verifier {

void choose_alternative(Reading& reading, const Ring& ring, CheckOptions options) {
    options.engine = Engine::brent;
    Reading::Alternative* best = nullptr;
    std::uint64_t fewest = 0;
    std::exception_ptr refusal;
    for (Reading::Alternative& alternative : reading.alternatives) {
        try {
            const Finding finding = check(alternative.scheme, ring, options);
            // A wrong reading can have a far smaller shape, so failures count against the trace's terms.
            const std::uint64_t failing =
                finding.product_outside_ring ? ~std::uint64_t{0} : finding.residual.failing;
            if (best == nullptr || Unsigned128{failing} * best->scheme.shape.volume() <
                                       Unsigned128{fewest} * alternative.scheme.shape.volume()) {
                best = &alternative;
                fewest = failing;
            }
        } catch (const LimitError&) {
            refusal = std::current_exception();
        }
        if (best != nullptr && fewest == 0)
            break;
    }
    if (refusal && (best == nullptr || fewest != 0))
        std::rethrow_exception(refusal);
    require(best != nullptr, "there is an alternative");
    reading.scheme = std::move(best->scheme);
    reading.notation.third_transposed = best->third_transposed;
    reading.notes.push_back(fmt::format("the format fixes no convention; {} {}",
                                        fewest == 0 ? "it holds with" : "none holds, and the nearest has",
                                        best->description));
    reading.alternatives.clear();
}

} // namespace verifier
