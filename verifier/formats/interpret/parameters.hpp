// The value of each formula in a family's coefficients, as a rational function of its parameters.
#pragma once

#include "verifier/formats/interpret/symbols.hpp"
#include "verifier/scheme/family.hpp"

#include <set>

namespace verifier {

class Parameters {
public:
    // Works out these formulas. Throws InputError, with the place, for one that is no rational function over
    // Q, or for a name that may not be a parameter.
    Parameters(const Source& source, const std::set<NodeId>& formulas, const ParameterValues& given);

    [[nodiscard]] std::string names() const; // "s,t"

    // A stated form at one point, where no coefficient has a pole or a zero.
    [[nodiscard]] LinearForm member(const LinearForm& stated) const;
    // Gives a scheme of stated forms its family, and that member's coefficients.
    void settle(Scheme& scheme);

private:
    // A formula's value is a number times one of the functions.
    struct Multiple {
        Rational number;
        std::size_t function;
    };

    void find_names(NodeId id, std::set<std::string>& names) const;
    [[nodiscard]] Variables variables_in(const std::set<NodeId>& formulas) const;
    void append_key(NodeId id, std::string& key) const;
    RationalFunction evaluate(NodeId id);
    RationalFunction operation(NodeId id);
    RationalFunction inverse(const RationalFunction& divisor, const char* where);
    [[nodiscard]] Rational number(NodeId id) const;
    Multiple split(const RationalFunction& value);
    FamilyForm family_form(const LinearForm& stated);
    void choose_point();

    const Source& source_;
    const ParameterValues& given_;
    Variables variables_;
    std::vector<RationalFunction> functions_; // the first is 1
    std::map<std::string, std::size_t> by_text_;
    std::map<NodeId, Multiple> values_;
    std::map<std::string, Multivariate> divisors_;
    std::vector<Rational> at_the_point_; // each function's value
};

} // namespace verifier
