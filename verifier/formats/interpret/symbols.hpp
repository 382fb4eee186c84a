// The value of each formula in a scheme's coefficients, once all its declarations are known.
#pragma once

#include "verifier/formats/stated.hpp"

#include <map>
#include <set>

namespace verifier {

// What Symbols throws for a second free parameter, or for a division by a polynomial in one.
struct IsFamily : InputError {
    IsFamily() : InputError("a rational function of parameters cannot stand here") {}
};

[[nodiscard]] inline const char* division_by_zero(const ParameterValues& given) {
    return given.empty() ? "division by zero" : "these values are a pole: this divisor is zero for them";
}

class Symbols {
public:
    // The generator of each of these fields is known by its name.
    Symbols(const Source& source, std::vector<Ring> fields, ParameterValues given = {})
        : source_(source), fields_(std::move(fields)), given_(std::move(given)) {}

    // These throw InputError, with the formula's place, for an unknown name or a second root.
    [[nodiscard]] const Scalar& value_of(NodeId formula);
    void require_meaning(NodeId name) const;
    [[nodiscard]] LinearForm settled(LinearForm stated);
    [[nodiscard]] Scalar inverse(const Scalar& divisor, const char* where);

    // The one that has been met.
    [[nodiscard]] const Symbol& symbol() const { return symbol_; }
    [[nodiscard]] bool has_met(const std::string& given) const { return met_.contains(given); }

private:
    Scalar evaluate(NodeId id);
    Scalar operation(NodeId id);
    Scalar named(const Node& node);
    Scalar called(NodeId id);
    Scalar root_of(NodeId id);
    Scalar raised(NodeId id);
    Scalar square_root(const Rational& radicand, const char* where);
    Scalar imaginary_unit(const char* where);
    Scalar use(Symbol symbol, const char* where);
    Scalar multiply(const Scalar& a, const Scalar& b);
    Rational rational(NodeId id, const char* what);

    const Source& source_;
    std::vector<Ring> fields_;
    ParameterValues given_;
    std::set<std::string> met_;
    Symbol symbol_;
    char imaginary_letter_ = 0;
    std::string_view variable_; // inside RootOf
    std::map<NodeId, Scalar> values_;
    std::uint64_t grown_ = 0;
};

} // namespace verifier
