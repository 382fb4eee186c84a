// The value of each formula in a scheme's coefficients, once all its declarations are known.
#pragma once

#include "verifier/formats/stated.hpp"

#include <map>

namespace verifier {

class Symbols {
public:
    // The generator of each of these fields is known by its name.
    Symbols(const Source& source, std::vector<Ring> fields) : source_(source), fields_(std::move(fields)) {}

    // These throw InputError, with the formula's place, for an unknown name or a second symbol.
    [[nodiscard]] const Scalar& value_of(NodeId formula);
    void require_meaning(NodeId name) const;
    [[nodiscard]] LinearForm settled(LinearForm stated);
    [[nodiscard]] Scalar inverse(const Scalar& divisor, const char* where);

    // The one that has been met.
    [[nodiscard]] const Symbol& symbol() const { return symbol_; }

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
    Symbol symbol_;
    char imaginary_letter_ = 0;
    std::string_view variable_; // inside RootOf
    std::map<NodeId, Scalar> values_;
    std::uint64_t grown_ = 0;
};

} // namespace verifier
