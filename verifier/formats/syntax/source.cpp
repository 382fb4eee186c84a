#include "verifier/formats/syntax/source.hpp"

#include "verifier/support/limits.hpp"

namespace verifier {
namespace {

Rational plain_power(const Rational& base, const Integer& exponent) {
    if (abs(exponent) > static_cast<std::int64_t>(limits::exponent.most))
        limits::exponent.refuse();
    const auto times = static_cast<std::uint64_t>(abs(exponent).small());
    if ((base.bits() - 1) * times > limits::bits_in(limits::digits.most))
        limits::digits.refuse();
    const Rational value(power(base.numerator(), times), power(base.denominator(), times));
    return exponent.sign() < 0 ? 1 / value : value;
}

} // namespace

const Text& Source::keep(Text text, const char* origin) {
    return texts_.emplace_back(std::move(text), origin).first;
}

Place Source::place_of(const char* position) const {
    constexpr std::less_equal<> precedes;
    for (const auto& [text, origin] : texts_)
        if (precedes(text.view().data(), position) &&
            precedes(position, text.view().data() + text.view().size()))
            return origin != nullptr || text.file().empty() ? place_of(origin) : text.place_at(position);
    return {file_};
}

void Source::fail(const char* position, const std::string& cause) const {
    throw InputError(cause, place_of(position));
}

NodeId Source::add(Node node, std::span<const NodeId> children) {
    limits::growth.enforce(nodes_.size());
    if (node.kind != Node::Kind::number) {
        node.first = static_cast<std::uint32_t>(children_.size());
        node.count = static_cast<std::uint32_t>(children.size());
        children_.insert(children_.end(), children.begin(), children.end());
    }
    nodes_.push_back(node);
    return static_cast<NodeId>(nodes_.size() - 1);
}

NodeId Source::add_number(Rational value, const char* start) {
    numbers_.push_back(std::move(value));
    return add({.first = static_cast<std::uint32_t>(numbers_.size() - 1), .start = start});
}

std::vector<NodeId> Source::children(NodeId id) const {
    const Node& node = nodes_[id];
    if (node.count == 0)
        return {};
    return {children_.begin() + node.first, children_.begin() + node.first + node.count};
}

NodeId Source::imaginary_unit() {
    if (imaginary_ == 0)
        imaginary_ = add({.kind = Node::Kind::imaginary});
    return imaginary_;
}

void Source::rewind(const Mark& mark) {
    nodes_.resize(mark[0]);
    children_.resize(mark[1]);
    numbers_.resize(mark[2]);
    if (static_cast<std::size_t>(imaginary_) >= nodes_.size())
        imaginary_ = 0;
}

std::optional<Rational> Source::plain_operation(NodeId id) const {
    const Node& node = nodes_[id];
    if (node.kind == Node::Kind::number)
        return number(id);
    if (node.kind == Node::Kind::constant) // a listing keeps a plain one as a number
        return nodes_[child(id, 0)].kind == Node::Kind::number ? plain_value(child(id, 0)) : std::nullopt;
    if (node.kind != Node::Kind::sum && node.kind != Node::Kind::product && node.kind != Node::Kind::power)
        return std::nullopt;
    std::optional<Rational> value = plain_value(child(id, 0));
    for (std::size_t k = 1; value && k < node.count; ++k) {
        const std::optional<Rational> next = plain_value(child(id, k));
        if (!next || (node.kind == Node::Kind::power && !next->is_integer()))
            return std::nullopt;
        if (node.kind == Node::Kind::power && value->is_zero() && next->sign() < 0)
            fail(node.start, "division by zero");
        value = node.kind == Node::Kind::sum       ? *value + *next
                : node.kind == Node::Kind::product ? *value * *next
                                                   : plain_power(*value, next->numerator());
        enforce_digit_limit(*value);
    }
    return value;
}

std::optional<Rational> Source::plain_value(NodeId id) const {
    std::optional<Rational> value = plain_operation(id);
    const Node& node = nodes_[id];
    if (value && node.inverted) {
        if (value->is_zero())
            fail(node.start, "division by zero");
        value = 1 / *value;
    }
    if (value && node.negated)
        value->negate();
    return value;
}

Coefficient Source::coefficient(NodeId id) const {
    std::optional<Rational> value = plain_value(id);
    return value ? Coefficient{std::move(*value)} : Coefficient{1, id};
}

Coefficient Source::times(const Coefficient& a, const Coefficient& b) {
    Coefficient product{a.number * b.number, a.formula == 0 ? b.formula : a.formula};
    enforce_digit_limit(product.number);
    if (a.formula != 0 && b.formula != 0)
        product.formula = add({.kind = Node::Kind::product, .start = nodes_[a.formula].start},
                              std::array{a.formula, b.formula});
    return product;
}

NodeId Source::undeclared_name(NodeId id) const {
    const Node& node = nodes_[id];
    if (node.kind == Node::Kind::name)
        return node.may_be_parameter ? 0 : id;
    for (std::size_t k = 0; k < node.count && node.kind != Node::Kind::constant; ++k)
        if (const NodeId name = undeclared_name(child(id, k)); name != 0)
            return name;
    return 0;
}

} // namespace verifier
