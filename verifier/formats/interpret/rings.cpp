#include "verifier/formats/interpret/rings.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <set>

namespace verifier {
namespace {

using Role = StatedRing::Role;

bool is_real(const std::string& name) {
    return is_among(plain_ring_name(name), "r rr real reals rdf float float32 float64");
}

bool is_complex(const std::string& name) {
    return is_among(plain_ring_name(name), "c cc complex cdf");
}

// The 2 of Z[1/2].
std::optional<Integer> inverted_number(const std::string& name) {
    const std::string plain = plain_ring_name(name);
    const std::string digits =
        plain.starts_with("z[1/") && plain.ends_with(']') ? plain.substr(4, plain.size() - 5) : "";
    if (!all_digits(digits) || digits.size() > 18 || digits[0] == '0')
        return std::nullopt;
    return Integer::from_digits(digits);
}

void add_once(std::vector<Claim>& claims, const Ring& ring, const StatedRing& stated) {
    if (stated.role == Role::denied)
        return claims.push_back({claim::FailsOver{ring}, stated.place});
    for (Claim& claim : claims)
        if (auto* const known = std::get_if<claim::HoldsOver>(&claim.value);
            known != nullptr && known->ring == ring) {
            known->declares |= stated.role != Role::claimed;
            return;
        }
    claims.push_back({claim::HoldsOver{ring, stated.role != Role::claimed}, stated.place});
}

} // namespace

StatedRings::StatedRings(const std::vector<StatedRing>& stated, const std::optional<Ring>& asked) {
    std::set<std::pair<std::string, Role>> seen;
    for (const StatedRing& ring : stated) {
        if (!seen.emplace(ring.name, ring.role).second)
            continue;
        try {
            limits::rings_claimed.enforce(seen.size());
            add(ring);
        } catch (InputError& error) {
            error.place = ring.place;
            if (!asked || seen.size() > limits::rings_claimed.most)
                throw;
            claims_.push_back({claim::Untestable{"the ring " + in_quotes(ring.name)}, ring.place});
        }
    }
    if (asked && asked->is_number_field())
        fields_.insert(fields_.begin(), *asked);
}

void StatedRings::add(const StatedRing& stated) {
    const std::string plain = plain_ring_name(stated.name) == "ternary" ? "zt" : plain_ring_name(stated.name);
    const std::optional<Integer> inverted = inverted_number(stated.name);
    if (stated.role == Role::no_modulus || is_real(stated.name) || is_complex(stated.name)) {
        of_the_coefficients_.push_back(stated);
    } else if (stated.role != Role::denied && (plain == "zt" || inverted)) {
        add_ring(inverted ? Ring::rationals() : Ring::integers(), stated);
        claims_.push_back(inverted ? Claim{claim::NeedsOnlyInverse{*inverted}, stated.place}
                                   : Claim{claim::IsTernary{}, stated.place});
    } else if (is_ring_name(stated.name) && plain != "zt" && !inverted) {
        add_ring(parse_ring(stated.name), stated);
    } else if (stated.role == Role::denied) {
        claims_.push_back({claim::Untestable{"that it fails over " + in_quotes(stated.name)}, stated.place});
    } else if (std::any_of(plain.begin(), plain.end(), is_digit) || plain.empty()) {
        static_cast<void>(
            parse_ring(stated.name)); // it may give the numbers another meaning, and this says why not
    } else {
        claims_.push_back({claim::HoldsOverUnknown{stated.name}, stated.place});
    }
}

void StatedRings::add_ring(const Ring& ring, const StatedRing& stated) {
    if (ring.is_number_field() && stated.role != Role::denied) {
        if (!fields_.empty() && fields_.front() != ring)
            throw InputError("two different number fields are stated, " + fields_.front().name() + " and " +
                             ring.name() + ", and the coefficients can be in only one");
        fields_.push_back(ring);
    }
    add_once(claims_, ring, stated);
}

std::vector<Claim> StatedRings::claims(const Symbol& symbol) const {
    std::vector<Claim> claims = claims_;
    const Ring natural = symbol.field.value_or(Ring::rationals());
    for (const StatedRing& stated : of_the_coefficients_)
        add_once(claims,
                 is_real(stated.name) && symbol.field && !natural.minimal_polynomial().has_real_root()
                     ? Ring::rationals()
                     : natural,
                 stated);
    const auto turn = [](const Claim& claim) {
        const auto* const holds = claim.as<claim::HoldsOver>();
        return holds != nullptr && holds->declares ? static_cast<int>(holds->ring.kind()) : 9;
    };
    std::stable_sort(claims.begin(), claims.end(),
                     [&](const Claim& a, const Claim& b) { return turn(a) < turn(b); });
    return claims;
}

} // namespace verifier
