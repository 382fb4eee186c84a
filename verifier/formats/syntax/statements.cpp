#include "verifier/formats/syntax/statements.hpp"

#include "verifier/formats/syntax/reference.hpp"

#include <algorithm>
#include <cstring>
#include <set>

namespace verifier {
namespace {

constexpr std::string_view control_words =
    "for foreach while do loop repeat until if else elif elseif unless switch case match try catch except "
    "with goto break continue parfor lambda yield del global nonlocal";
constexpr std::string_view integer_types =
    "int long short unsigned signed char size_t int8 int16 int32 int64 int8_t "
    "int16_t int32_t int64_t i8 i16 i32 i64 i128 u8 u16 u32 u64 isize usize";
constexpr std::string_view declaring_words =
    "const constexpr let var val mut auto static final local register volatile "
    "double float real complex and then where";

// Calls visit(name, the character after it) for each name in a text.
template <class Visit>
void for_each_name(std::string_view text, Visit visit) {
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t first = at++;
        while (is_name_character(text[first]) && at < text.size() && is_name_character(text[at]))
            ++at;
        if (is_name_character(text[first]) && !is_digit(text[first]))
            visit(text.substr(first, at - first), at < text.size() ? text[at] : '\n');
    }
}

// Whether it makes an array of zeros, or one with no values; or nothing if it is anything else.
std::optional<Statement::Kind> allocation_in(std::string_view text) {
    std::string plain = to_lower(text);
    std::erase_if(plain, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
    for (const std::string_view prefix : {"np.", "numpy.", "jnp.", "torch.", "sp.", "sympy.", "vec!"})
        if (plain.starts_with(prefix))
            plain.erase(0, prefix.size());
    const std::size_t open = plain.find('(');
    if (const std::string name = plain.substr(0, open);
        open != plain.npos &&
        is_among(name, "zeros zeros_like zero_matrix empty empty_like newarray newfloat64array")) {
        std::size_t depth = 0;
        for (std::size_t at = open; at < plain.size(); ++at)
            if ((depth += plain[at] == '(' ? 1 : plain[at] == ')' ? -1 : 0) == 0 && at + 1 != plain.size())
                return std::nullopt;
        return name.starts_with("zero") ? Statement::Kind::zeros : Statement::Kind::storage;
    }
    if (plain.starts_with("newdouble[") || plain.starts_with("newfloat["))
        return plain.find('{') == plain.npos ? std::optional(Statement::Kind::zeros) : std::nullopt;
    // Python's [[0]*2]*2 is one row twice, so it is no such array.
    if ((!plain.starts_with('[') && !plain.starts_with('{')) ||
        (plain.starts_with("[[") && !plain.ends_with(']')))
        return std::nullopt;
    const bool has_zero = plain.find("[0") != plain.npos || plain.find("{0") != plain.npos;
    std::string_view rest = plain;
    while (!rest.empty()) {
        const bool is_loop = rest.starts_with("for") && rest.substr(4).starts_with("inrange(");
        if (is_loop || rest[0] == ';' || (rest[0] == '*' && rest.data()[-1] == ']'))
            rest.remove_prefix(std::min(rest.find_first_not_of("0123456789", is_loop ? 12 : 1), rest.size()));
        else if (rest.starts_with("none"))
            rest.remove_prefix(4);
        else if (std::string_view("[]{}),0.").find(rest[0]) != rest.npos)
            rest.remove_prefix(1);
        else
            return std::nullopt;
    }
    return has_zero ? Statement::Kind::zeros : Statement::Kind::storage;
}

class StatementParser {
public:
    StatementParser(Scanner& scanner, Context& context, Listing& listing)
        : scanner_(scanner), source_(*context.source), listing_(listing),
          parser_(scanner, context, ExpressionParser::Spacing::lines, listing.language, true) {}

    void read_all() {
        note_integer_type(listing_.function.first_type);
        while (skip_separators(scanner_) != '\0') {
            if (!listing_.statements.empty() && listing_.statements.back().kind == Statement::Kind::result)
                scanner_.fail("this follows the return, and is never reached");
            if (!read_claim(scanner_, listing_.stated) && !read_section())
                read_statement();
        }
    }

private:
    bool read_section() {
        const std::string line = to_lower(trimmed(scanner_.rest_of_line().substr(0, 16)));
        if (line != "basis" && line != "core")
            return false;
        changes_basis_ = line == "basis";
        static_cast<void>(scanner_.name());
        return true;
    }

    void pass_over(std::string_view text) {
        listing_.stated.unread.push_back({"the line " + in_quotes(trimmed(text)), scanner_.place()});
        scanner_.at += text.size();
    }

    void note_integer_type(std::string_view text) {
        for_each_name(text, [&](std::string_view name, char) {
            if (is_among(name, integer_types))
                listing_.integer_type = name.data();
        });
    }

    void read_statement() {
        const std::string_view text = rest_of_statement(scanner_);
        Scanner ahead = scanner_;
        const std::string_view word = ahead.name();
        const char next = ahead.skip_blanks();
        const bool is_a_name = next == '=' || (next == ':' && ahead.at[1] == '=');
        if (!is_a_name && is_among(word, control_words))
            refuse_control(word);
        if (!is_a_name && to_lower(word) == "return") {
            scanner_.at = ahead.at;
            if (next != ';' && next != '\n' && next != '\0')
                add({Statement::Kind::result, 0, values()}, text);
        } else if ((!is_a_name && is_among(word, "import from use using package")) ||
                   only_prints(word, text)) {
            pass_over(text);
        } else if (const bool is_declared = skip_declaration(text); has_assignment(text)) {
            read_assignment();
        } else if (is_declared) {
            do
                add({Statement::Kind::storage, target_name()}, "");
            while (scanner_.accept(','));
        } else if (listing_.language == Language::rust && trimmed(scanner_.rest()) == trimmed(text)) {
            add({Statement::Kind::result, 0, values()}, text);
        } else {
            pass_over_prose(scanner_.rest_of_line());
        }
    }

    [[noreturn]] void refuse_control(std::string_view word) const {
        scanner_.fail("nothing is run, so " + in_quotes(word) +
                      " is not read: write the steps out in a straight "
                      "line, or give the function itself to fmm_verify.trace in Python");
    }

    // Kemper's files end with checks such as Simplify(c11 - (a11*b11 + a12*b21)).
    static bool only_prints(std::string_view word, std::string_view text) {
        if (!is_among(to_lower(word), "simplify print printf println disp fprintf assert console"))
            return false;
        std::size_t depth = 0;
        for (std::size_t at = word.size(); at < text.size(); ++at) {
            depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            if (depth == 0 && text[at] == ')' && word != "assert" && !trimmed(text.substr(at + 1)).empty())
                return false;
        }
        return depth == 0 && !has_assignment(text, true) && text.find("++") == text.npos &&
               text.find("--") == text.npos && (word == "assert" || text.find('(') != text.npos);
    }

    static bool has_assignment(std::string_view text, bool at_any_depth = false) {
        int depth = 0;
        bool quoted = false;
        for (std::size_t at = 0; at < text.size(); ++at) {
            quoted ^= text[at] == '"';
            depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            if (text.substr(at).starts_with("=="))
                ++at;
            else if (text[at] == '=' && !quoted && (depth <= 0 || at_any_depth))
                return true;
        }
        return false;
    }

    // Passes over "const double", "let mut", "Then" or "3." before a name, and returns whether it declares
    // it.
    bool skip_declaration(std::string_view text) {
        Scanner ahead = scanner_;
        if (const std::size_t digits = std::strspn(ahead.at, "0123456789");
            !is_code(listing_.language) && digits != 0 &&
            (ahead.at[digits] == '.' || ahead.at[digits] == ')') && ahead.at[digits + 1] == ' ')
            ahead.at += digits + 2;
        const char* const start = ahead.at;
        for (;;) {
            ahead.skip_blanks();
            Scanner after = ahead;
            const std::string_view word = after.name();
            while (after.rest().starts_with("[]"))
                after.at += 2;
            const bool is_a_type = is_among(to_lower(word), declaring_words) ||
                                   is_among(word, integer_types) ||
                                   (listing_.language == Language::c && !word.empty());
            const char next = *after.at == ' ' || *after.at == '\t' ? after.skip_blanks() : '\0';
            if (!is_a_type || (!is_letter(next) && next != '_' &&
                               (!is_code(listing_.language) || (next != '[' && next != '('))))
                break;
            ahead = after;
        }
        const bool is_declared = !trimmed({start, ahead.at}).empty() && is_code(listing_.language);
        if (has_assignment(text) || is_declared) {
            note_integer_type({start, ahead.at});
            scanner_.at = ahead.at;
        }
        return is_declared;
    }

    NodeId target_name() {
        scanner_.skip_space();
        const NodeId name = parser_.sum();
        if (source_[name].kind != Node::Kind::name || source_[name].negated)
            scanner_.fail_at(source_[name].start, "expected the name of a variable");
        return name;
    }

    // One formula, or several that commas part.
    NodeId values(bool several = true) {
        std::vector<NodeId> items{parser_.sum()};
        while (several && scanner_.skip_blanks() == ',') {
            ++scanner_.at;
            items.push_back(parser_.sum());
        }
        return items.size() == 1
                   ? items[0]
                   : source_.add({.kind = Node::Kind::list, .start = source_[items[0]].start}, items);
    }

    NodeId targets() {
        Scanner ahead = scanner_;
        const std::string_view name = ahead.name();
        if (name.empty() && *ahead.at != '[' && *ahead.at != '(')
            scanner_.unexpected("an assignment such as 't1 = a11*b11'");
        if (!name.empty() && is_letter(ahead.skip_blanks()))
            scanner_.fail("expected an assignment such as 't1 = a11*b11' (a comment starts with #)");
        std::vector<NodeId> items{parser_.term()};
        while (scanner_.accept(','))
            items.push_back(parser_.term());
        return items.size() == 1
                   ? items[0]
                   : source_.add({.kind = Node::Kind::list, .start = source_[items[0]].start}, items);
    }

    void read_assignment() {
        const NodeId target = targets();
        if (scanner_.skip_blanks() == ':' && scanner_.at[1] != '=' && is_code(listing_.language)) {
            const std::string_view type = scanner_.rest().substr(0, scanner_.rest_of_line().find('='));
            note_integer_type(type.substr(0, 200));
            scanner_.at += type.size();
        }
        const char operation =
            std::string_view("+-*/").find(*scanner_.at) == std::string_view::npos ? '=' : *scanner_.at++;
        expect_assignment(scanner_);
        scanner_.skip_space();
        const std::string_view text = rest_of_statement(scanner_);
        const bool is_one_name = source_[target].kind == Node::Kind::name;
        if (const auto kind = operation == '=' && is_one_name ? allocation_in(text) : std::nullopt) {
            scanner_.at += text.size();
            add({*kind, target}, text);
        } else if (operation == '=') {
            add({Statement::Kind::assignment, target, values(!is_one_name)}, text);
        } else {
            add({Statement::Kind::update, target, updated(target, operation, parser_.sum())}, text);
        }
    }

    NodeId updated(NodeId target, char operation, NodeId operand) {
        const Node old = source_[target];
        if (old.kind != Node::Kind::name)
            scanner_.fail_at(old.start, "expected the name of a variable");
        source_[operand].negated ^= operation == '-';
        source_[operand].inverted = operation == '/';
        return source_.add(
            {.kind = operation == '+' || operation == '-' ? Node::Kind::sum : Node::Kind::product,
             .start = old.start},
            std::array{source_.add(old), operand});
    }

    void add(Statement statement, std::string_view text) {
        if (is_code(listing_.language))
            note_integer_type(text);
        // A sentence may end with its formula.
        if (!is_code(listing_.language) && trimmed(scanner_.rest_of_line().substr(0, 80)) == ".")
            scanner_.expect('.');
        end_statement(scanner_);
        statement.changes_basis = changes_basis_;
        listing_.statements.push_back(statement);
    }

    // Prose has words, no arithmetic, and once there are values, none of their names.
    void pass_over_prose(std::string_view line) {
        bool has_word = line.find_first_not_of("`~ \t") == line.npos;
        bool may_bear = line.find_first_of("=+*/^[{") != line.npos || line.find(" - ") != line.npos;
        bool is_first = true;
        for_each_name(line, [&](std::string_view name, char after) {
            const std::string lower = to_lower(name);
            if (after == '(')
                scanner_.fail_at(name.data(),
                                 "nothing is run, so the call of " + in_quotes(name) + " is not read");
            if (std::exchange(is_first, false) &&
                is_among(lower, "for foreach while repeat until if else unless otherwise") &&
                !listing_.statements.empty() && !(lower == "for" && to_lower(line).starts_with("for the ")))
                refuse_control(name);
            const std::optional<Reference> reference = reference_in(name);
            const bool is_a_value = (reference && reference->stem.size() <= 2) || is_assigned(name);
            may_bear |=
                (is_a_value && !listing_.statements.empty()) ||
                is_among(lower, "mod modulo transpose transposed negate negated divide divided swap swapped "
                                "exchange exchanged halve halved except instead");
            has_word |= name.size() >= 3 && !is_a_value;
        });
        if (may_bear || !has_word || line.empty())
            scanner_.fail(
                "expected an assignment such as 't1 = a11*b11'; this line could bear on the result, so it "
                "is not passed over (a comment starts with #)");
        pass_over(line);
    }

    bool is_assigned(std::string_view name) {
        for (; known_ < listing_.statements.size(); ++known_)
            assigned_.insert(source_[listing_.statements[known_].target].text);
        return assigned_.contains(name);
    }

    Scanner& scanner_;
    Source& source_;
    Listing& listing_;
    ExpressionParser parser_;
    bool changes_basis_ = false;
    std::set<std::string_view> assigned_;
    std::size_t known_ = 0;
};

} // namespace

std::string_view rest_of_statement(const Scanner& scanner) {
    int depth = 0;
    const char* at = scanner.at;
    for (; *at != '\0' && (depth > 0 || (*at != ';' && *at != '\n')); ++at) {
        depth += *at == '(' || *at == '[' || *at == '{' ? 1 : *at == ')' || *at == ']' || *at == '}' ? -1 : 0;
        if (*at != '"' && *at != '\'')
            continue;
        const char* close = at + 1;
        for (; *close != *at && *close != '\n' && *close != '\0'; ++close)
            close += *close == '\\' && close[1] != '\0' ? 1 : 0;
        at = *close == *at ? close : at;
    }
    return {scanner.at, at};
}

void parse_statements(Scanner& scanner, Context& context, Listing& listing) {
    placing_errors(scanner, [&] { StatementParser(scanner, context, listing).read_all(); });
}

} // namespace verifier
