#include "verifier/formats/readers/changes.hpp"

#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>
#include <set>

namespace verifier {
namespace {

using Names = std::set<std::string_view>;

// Whether a statement assigns to the name or to a part of it, calls a method of it for its effect, or
// returns something else in its place.
bool changes(std::string_view statement, std::string_view name) {
    std::size_t assignment = 0;
    int depth = 0;
    for (std::size_t at = 0; at < statement.size(); ++at) {
        depth += statement[at] == '(' || statement[at] == '['   ? 1
                 : statement[at] == ')' || statement[at] == ']' ? -1
                                                                : 0;
        if (statement[at] == '=' && depth == 0 && statement.substr(at + 1, 1) != "=" &&
            (at == 0 || std::string_view("=!<>").find(statement[at - 1]) == statement.npos))
            assignment = at;
    }
    for (std::size_t at = 0; (at = statement.find(name, at)) != statement.npos; at += name.size()) {
        const std::string_view before = statement.substr(0, at);
        const std::string_view after = statement.substr(at + name.size());
        if ((at != 0 && (is_name_character(before.back()) || before.back() == '.')) ||
            (!after.empty() && is_name_character(after[0])))
            continue;
        if (statement.starts_with("return") &&
            (trimmed(before).find_last_of("-+*/~") + 1 == trimmed(before).size() ||
             trimmed(after).find_first_of("-+*/%[") == 0))
            return true;
        const bool leads = trimmed(before).empty() || trimmed(before).ends_with(':') ||
                           is_among(trimmed(before), "del global");
        if (at < assignment || (leads && !trimmed(after).empty() && !after.starts_with(".shape")) ||
            before.ends_with("out=") || (!trimmed(before).empty() && leads))
            return true;
    }
    return false;
}

bool mentions(std::string_view text, const Names& names) {
    bool found = false;
    for_each_name(text, [&](std::string_view name, char) { found |= names.contains(name); });
    return found;
}

// The one of the names whose elements a statement changes, if any. To give the name a new value is no such
// change.
std::string_view changed_in_place(std::string_view statement, const Names& names) {
    bool has_effect = statement.find("++") != statement.npos || statement.find("--") != statement.npos;
    for_each_name(statement, [&](std::string_view name, char after) {
        has_effect |=
            name == "global" ||
            (after == '(' &&
             is_among(name,
                      "shuffle fill sort reverse pop clear splice resize put copyto fill_diagonal swap"));
    });
    std::string_view changed;
    for_each_name(statement, [&](std::string_view name, char after) {
        const std::string_view rest = trimmed(statement.substr(name.data() + name.size() - statement.data()));
        const bool is_updated =
            rest.size() > 1 && rest[1] == '=' && std::string_view("+-*/%").find(rest[0]) != rest.npos;
        const std::string_view before = trimmed({statement.data(), name.data()});
        const bool leads =
            before.empty() || before.ends_with(':') || before.ends_with(')') || before.ends_with('{');
        if (names.contains(name) &&
            (has_effect || is_updated ||
             (leads && after == '[' && rest.find('=') != rest.npos && changes(statement, name))))
            changed = name;
    });
    return changed;
}

// X = W, X = W[0], a, b, c = triple, and for row in W.
void add_other_names(std::string_view statement, Names& names) {
    const bool is_loop = statement.starts_with("for");
    const std::size_t cut =
        is_loop ? std::min(statement.find(" in "), statement.find(" of ")) : statement.find('=');
    if (cut == statement.npos || !mentions(statement.substr(cut), names) ||
        (!is_loop && statement.find_first_of("(+*@", cut) != statement.npos) ||
        statement.find("range(", cut) != statement.npos)
        return;
    for_each_name(statement.substr(0, cut), [&](std::string_view name, char after) {
        if (after != '[' && !is_among(name, "for const let var"))
            names.insert(name);
    });
}

} // namespace

std::optional<ArrayChange> first_change(const std::vector<std::string_view>& statements,
                                        const std::vector<Function>& functions,
                                        const std::vector<std::string_view>& arrays) {
    Names names(arrays.begin(), arrays.end());
    for (const std::string_view statement : statements) {
        Budget::spend(20 * statement.size() * (arrays.size() + 4));
        for (const std::string_view name : arrays)
            if (changes(statement, name))
                return ArrayChange{statement, name};
        add_other_names(statement, names);
        if (const std::string_view name = changed_in_place(statement, names); !name.empty())
            return ArrayChange{statement, name};
    }
    for (const Function& function : functions) {
        Budget::spend(80 * function.body.size() + 20 * statements.size());
        Names seen(arrays.begin(), arrays.end());
        for (const std::string_view parameter : function.parameters)
            seen.erase(parameter);
        for (const std::string_view statement : statements)
            if (mentions(statement, {function.name}) && mentions(statement, names)) // it may be given one
                seen.insert(function.parameters.begin(), function.parameters.end());
        for (std::string_view rest = function.body; !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find_first_of("\n;"));
            rest.remove_prefix(std::min(line.size() + 1, rest.size()));
            if (const std::string_view name = changed_in_place(trimmed(line), seen); !name.empty())
                return ArrayChange{trimmed(line), name};
        }
    }
    return std::nullopt;
}

} // namespace verifier
