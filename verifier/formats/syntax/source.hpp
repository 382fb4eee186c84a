// What a file wrote: its texts, and the formulas in them as trees. No name has a meaning yet.
#pragma once

#include "verifier/formats/syntax/text.hpp"
#include "verifier/scheme/linear_form.hpp"

#include <deque>
#include <optional>

namespace verifier {

using NodeId = std::int32_t; // 0 is none

struct Node {
    enum class Kind : std::uint8_t {
        number,
        name, // with any subscripts
        sum,
        product,
        power,
        call,      // `text` is the function; a method has its object as the first child
        list,      // in brackets, or parted by commas
        keyword,   // `text` = child, among a call's arguments
        imaginary, // the root of -1 that a file means by its layout, whatever it calls i
        constant,  // a name that a listing has defined; the child is its value
    };

    Kind kind = Kind::number;
    bool negated = false;
    bool inverted = false;
    bool may_be_parameter = false; // a name that needs no declaration to be a symbol
    std::uint32_t first = 0;       // of its children, or of its number
    std::uint32_t count = 0;
    const char* start = nullptr; // with any sign or parenthesis
    std::string_view text;
};

// A number times a formula that holds names, or times 1 if `formula` is 0. Until it is interpreted, a Term of
// a stated form is one of these too: its `power` is the formula.
struct Coefficient {
    Rational number = 1;
    NodeId formula = 0;

    [[nodiscard]] Term at(std::uint32_t index) const { return {index, formula, number}; }
};

class Source {
public:
    explicit Source(std::string file) : file_(std::move(file)) {}

    // These stay where they are for as long as the source lives. A text with an origin is a part of another.
    const Text& keep(Text text, const char* origin = nullptr);
    std::string_view keep(std::string string) { return strings_.emplace_back(std::move(string)); }
    [[nodiscard]] Place place_of(const char* position) const;
    [[noreturn]] void fail(const char* position, const std::string& cause) const;

    // Adding a node ends the life of references to the others.
    NodeId add(Node node, std::span<const NodeId> children = {});
    NodeId add_number(Rational value, const char* start);
    [[nodiscard]] Node& operator[](NodeId id) { return nodes_[id]; }
    [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
    [[nodiscard]] NodeId child(NodeId id, std::size_t k) const { return children_[nodes_[id].first + k]; }
    [[nodiscard]] std::vector<NodeId> children(NodeId id) const;
    [[nodiscard]] const Rational& number(NodeId id) const { return numbers_[nodes_[id].first]; }
    [[nodiscard]] NodeId imaginary_unit();

    // Arithmetic on numbers alone means the same everywhere, so it is done at once.
    [[nodiscard]] std::optional<Rational> plain_value(NodeId id) const;
    [[nodiscard]] Coefficient coefficient(NodeId id) const;
    [[nodiscard]] Coefficient times(const Coefficient& a, const Coefficient& b);
    // The first name in a formula that could be a symbol only by a declaration.
    [[nodiscard]] NodeId undeclared_name(NodeId id) const;

    // To drop the nodes of a formula that is no longer needed.
    using Mark = std::array<std::size_t, 3>;
    [[nodiscard]] Mark mark() const { return {nodes_.size(), children_.size(), numbers_.size()}; }
    void rewind(const Mark& mark);

private:
    [[nodiscard]] std::optional<Rational> plain_operation(NodeId id) const;

    std::string file_;
    std::deque<std::pair<Text, const char*>> texts_;
    std::deque<std::string> strings_;
    std::vector<Node> nodes_{1};
    std::vector<NodeId> children_;
    std::vector<Rational> numbers_;
    NodeId imaginary_ = 0;
};

} // namespace verifier
