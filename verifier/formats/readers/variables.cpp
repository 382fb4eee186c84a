#include "verifier/formats/readers/variables.hpp"

#include "verifier/formats/syntax/reference.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace verifier {
namespace {

void collect_names(NodeId id, Source& source, std::vector<std::string_view>& keys) {
    if (id != 0 && source[id].kind == Node::Kind::name)
        keys.push_back(key_of(source[id].text, source));
    for (std::size_t k = 0; k < source[id].count && source[id].kind != Node::Kind::keyword; ++k)
        collect_names(source.child(id, k), source, keys);
}

std::vector<std::string_view> names_in(NodeId id, Source& source) {
    std::vector<std::string_view> keys;
    collect_names(id, source, keys);
    return keys;
}

// What a call of one of these functions wraps, or 0.
NodeId wrapped_by(NodeId id, std::string_view functions, const Source& source) {
    const Node& node = source[id];
    if (node.kind != Node::Kind::call || node.negated || node.count == 0 ||
        !is_among(to_lower(node.text), functions))
        return 0;
    for (std::size_t k = 1; k < node.count; ++k)
        if (const Node& option = source[source.child(id, k)];
            option.kind != Node::Kind::keyword || option.text != "dtype")
            return 0;
    return source.child(id, 0);
}

bool is_list(NodeId id, const Source& source) {
    return source[id].kind == Node::Kind::list && !source[id].negated && source[id].count != 0;
}

} // namespace

std::string_view key_of(std::string_view name, Source& source) {
    std::string spelling = canonical_spelling(name);
    return spelling.empty() ? name : source.keep(std::move(spelling));
}

NodeId unwrapped(NodeId id, const Source& source) {
    while (const NodeId inner = wrapped_by(id, "array asarray block bmat matrix tensor vstack", source))
        id = inner;
    return id;
}

std::optional<Elements> elements_of(NodeId id, const Source& source) {
    if (const Node& node = source[id];
        node.kind == Node::Kind::call && node.text == "reshape" && node.count == 3 && !node.negated) {
        if (node.text.data()[-1] != '.') // Julia's and MATLAB's go down the columns
            return std::nullopt;
        std::optional<Elements> flat = elements_of(source.child(id, 0), source);
        const Rational rows = source.plain_value(source.child(id, 1)).value_or(0);
        const Rational columns = source.plain_value(source.child(id, 2)).value_or(0);
        if (!flat || flat->columns != 0 || rows.sign() <= 0 || !rows.is_integer() || !columns.is_integer() ||
            rows * columns != std::ssize(flat->items))
            return std::nullopt;
        flat->columns = static_cast<std::uint32_t>(columns.numerator().small());
        return flat;
    }
    const bool is_stacked = source[id].text == "vstack";
    const bool is_joined = is_among(source[id].text, "block bmat");
    id = unwrapped(id, source);
    if (!is_list(id, source))
        return std::nullopt;
    Elements elements;
    for (const NodeId item : source.children(id)) {
        const NodeId joined = wrapped_by(item, "hstack", source);
        const NodeId row = joined != 0 ? joined : item;
        if (is_stacked && joined == 0 && is_list(row, source))
            source.fail(source[item].start,
                        "vstack does not put the blocks of a row side by side: use hstack or block");
        const std::uint32_t length = is_list(row, source) ? source[row].count : 0;
        if (!elements.items.empty() && length != elements.columns)
            source.fail(source[item].start, "the rows of this list are not all of one length");
        elements.columns = length;
        for (const NodeId element : length == 0 ? std::vector{item} : source.children(row))
            elements.items.push_back(element);
    }
    elements.columns = is_stacked ? std::max(elements.columns, 1U) : elements.columns;
    if (is_joined && elements.columns == 0) // it makes one row
        elements.columns = static_cast<std::uint32_t>(elements.items.size());
    return elements;
}

std::optional<std::string_view> unpacked_name(NodeId id, const Source& source) {
    while (const NodeId inner = wrapped_by(id, "ravel flatten flat tolist array asarray", source))
        id = inner;
    return source[id].kind == Node::Kind::name && !source[id].negated ? std::optional(source[id].text)
                                                                      : std::nullopt;
}

void put_in_order(Listing& listing, Source& source) {
    std::vector<Statement>& statements = listing.statements;
    if (is_code(listing.language))
        return;
    std::unordered_map<std::string_view, std::size_t> definitions;
    for (std::size_t at = 0; at < statements.size(); ++at)
        for (const std::string_view key : names_in(statements[at].target, source)) {
            const std::optional<Reference> reference = reference_in(key);
            // An entry of A or B that is assigned later is a mistake, which must not become a definition.
            if (statements[at].kind != Statement::Kind::assignment || !definitions.emplace(key, at).second ||
                (reference && is_among(to_lower(reference->stem), "a b n") && looks_like_entry(key)))
                return;
        }
    enum class State : char { waiting, open, placed };
    std::vector<State> states(statements.size());
    std::vector<Statement> ordered;
    for (std::size_t first = 0; first < statements.size(); ++first)
        for (std::vector<std::size_t> stack{first}; !stack.empty();) {
            const std::size_t at = stack.back();
            if (states[at] != State::waiting) {
                if (std::exchange(states[at], State::placed) == State::open)
                    ordered.push_back(statements[at]);
                stack.pop_back();
                continue;
            }
            states[at] = State::open;
            std::vector<std::string_view> uses = names_in(statements[at].value, source);
            std::reverse(uses.begin(), uses.end());
            for (const std::string_view use : uses)
                if (const auto definition = definitions.find(use); definition != definitions.end()) {
                    if (states[definition->second] == State::open)
                        source.fail(source[statements[at].target].start,
                                    in_quotes(use) + " is defined by means of itself");
                    stack.push_back(definition->second);
                }
        }
    statements = std::move(ordered);
}

std::optional<std::size_t> Matrices::input(std::string_view stem) const {
    const std::string lower = to_lower(stem);
    return lower == stems[factor_u]   ? std::optional(factor_u)
           : lower == stems[factor_v] ? std::optional(factor_v)
                                      : std::nullopt;
}

Matrices matrices_of(const Listing& listing, Source& source) {
    std::unordered_set<std::string_view> seen;
    std::set<std::string> stems; // of the names that are used before anything defines them
    std::set<char> letters;
    for (const Statement& statement : listing.statements) {
        const bool unpacks = statement.target != 0 && source[statement.target].kind == Node::Kind::list &&
                             !elements_of(statement.value, source);
        for (const std::string_view key : names_in(statement.value, source)) {
            if (!seen.insert(key).second)
                continue;
            if (const std::optional<Reference> reference = reference_in(key); reference || unpacks)
                stems.insert(to_lower(reference ? reference->stem : key));
            else if (key.size() == 1 && to_lower(key[0]) <= 'h')
                letters.insert(to_lower(key[0]));
        }
        for (const std::string_view key : names_in(statement.target, source))
            seen.insert(key);
    }
    std::vector<std::array<std::string, 3>> candidates{{"a", "b", "c"}, {"n", "m", "p"}, {"x", "y", "z"}};
    std::vector<std::string> parameters;
    for (const std::string_view parameter : listing.function.parameters)
        if (stems.contains(to_lower(parameter)))
            parameters.push_back(to_lower(parameter));
    if (parameters.size() >= 2)
        candidates.insert(candidates.begin() + 1, {parameters[0], parameters[1], "c"});
    const auto used = [&](const std::array<std::string, 3>& names) {
        return stems.count(names[0]) + stems.count(names[1]);
    };
    const auto best = std::max_element(candidates.begin(), candidates.end(),
                                       [&](const auto& a, const auto& b) { return used(a) < used(b); });
    return {*best, used(*best) == 0 && letters.size() >= 6};
}

} // namespace verifier
