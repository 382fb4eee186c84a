// --show: what was understood of a file, as a .scheme file with comments.
#include "verifier/report/report.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier {

std::string understood_report(const Result& result) {
    if (result.understood.empty() || !result.target)
        return "";
    std::string text;
    const auto add = [&](const std::string& line) { text += "# " + printable(line) + "\n"; };
    const auto at = [](const Place& place) {
        return place.line == 0 ? "" : fmt::format(" (line {})", place.line);
    };
    const auto [n, m, p] = result.target->shape;
    add("Read as " + result.format + ".");
    add(result.target->tensor
            ? "Target: " + result.target->to_string() + "."
            : fmt::format("Target: C = A*B, where A is {0}x{1} and B is {1}x{2}.", n, m, p));
    add("Checked over " + ring_of(result) + ".");
    add("Convention: " + result.convention + ".");
    for (const TestedClaim& claim : result.claims)
        add(fmt::format("Claim{}, {}: {}{}", at(claim.place), to_string(claim.truth), claim.what,
                        claim.why.empty() ? "" : "; " + claim.why));
    for (const Unread& part : result.unread)
        add("Unread" + at(part.place) + ": " + part.what);
    return text + result.understood;
}

} // namespace verifier
