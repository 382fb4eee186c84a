// What a file says of itself. Each claim has one test, in verify/claims.cpp, and a false one makes it
// invalid.
#pragma once

#include "verifier/scheme/scheme.hpp"
#include "verifier/support/error.hpp"

#include <memory>
#include <variant>

namespace verifier {

namespace claim {

struct HasShape {
    Shape shape;
};
struct HasRank {
    std::uint64_t products;
};
struct HoldsOver {
    Ring ring;
    bool declares = true; // the verdict may be over this ring
};
struct FailsOver {
    Ring ring;
};
// A ring that we cannot name. Only a scheme that holds in every ring is known to hold there.
struct HoldsOverUnknown {
    std::string name;
};
// It holds over Z with this number inverted.
struct NeedsOnlyInverse {
    Integer number;
};
struct IsTernary {};
struct TakesAdditions {
    enum class Count { naive, as_written, either };
    Count count;
    std::uint64_t additions;
};
// The file holds a second account of its scheme, which must be the same products, or else just valid.
struct HasCompanion {
    std::string what;
    std::shared_ptr<const Scheme> scheme;
    bool is_the_same;
};
struct HasDigest {
    std::string digest;
};
struct Untestable {
    std::string what;
};
// A comment with a shape or a number of products, which may be those of another scheme. It needs no word if
// they are this one's.
struct Mentions {
    std::string what;
    std::optional<Shape> shape;
    std::optional<std::uint64_t> rank;
};

} // namespace claim

struct Claim {
    std::variant<claim::HasShape, claim::HasRank, claim::HoldsOver, claim::FailsOver, claim::HoldsOverUnknown,
                 claim::NeedsOnlyInverse, claim::IsTernary, claim::TakesAdditions, claim::HasCompanion,
                 claim::HasDigest, claim::Untestable, claim::Mentions>
        value;
    Place place;

    template <class Kind>
    [[nodiscard]] const Kind* as() const {
        return std::get_if<Kind>(&value);
    }
};

} // namespace verifier
