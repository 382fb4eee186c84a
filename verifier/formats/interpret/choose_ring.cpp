#include "verifier/formats/interpret/choose_ring.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {

RingChoice choose_ring(const std::string& path, const Reading& reading, const std::optional<Ring>& asked) {
    if (asked)
        return {*asked, "option"};
    for (const Claim& claim : reading.claims)
        if (const auto* const holds = claim.as<claim::HoldsOver>(); holds != nullptr && holds->declares)
            return {holds->ring, "file", claim.place};
    if (const std::optional<Ring> named = ring_in_file_name(path))
        return {*named, "name"};
    if (reading.symbol.field)
        return {*reading.symbol.field, "coefficients"};
    return {Ring::rationals(), reading.symbol.name.empty() ? "default" : "coefficients"};
}

bool has_symbol_of(const Ring& ring, const Reading& reading) {
    const Symbol& symbol = reading.symbol;
    if (symbol.name.empty() || symbol.field == ring)
        return true;
    if (!symbol.field) {
        if (!ring.is_number_field() || to_lower(symbol.name) == to_lower(ring.variable()))
            return true;
        throw InputError(fmt::format("the coefficients hold {}, and the generator of {} is {}",
                                     in_quotes(symbol.name), ring.name(), in_quotes(ring.variable())));
    }
    if (!reading.scheme.has_symbol())
        return true;
    if (ring.kind() == Ring::Kind::integers || ring.kind() == Ring::Kind::rationals)
        return false;
    throw InputError(fmt::format("the coefficients are in {}, and {} has no stated value in {}",
                                 symbol.field->name(), symbol.name, ring.name()));
}

} // namespace verifier
