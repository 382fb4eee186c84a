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
constexpr std::string_view declaring_words =
    "const constexpr let var val mut auto static final local register volatile "
    "double float real complex and then where";

class StatementParser {
public:
    StatementParser(Scanner& scanner, Context& context, Listing& listing)
        : scanner_(scanner), source_(*context.source), listing_(listing),
          parser_(scanner, context, ExpressionParser::Spacing::lines, listing.language, true) {}

    void read_all() {
        read_signature();
        while (skip_separators(scanner_) != '\0') {
            if (has_returned_)
                scanner_.fail("this follows the return, and is never reached");
            if (!read_claim(scanner_, listing_.stated) && !read_section())
                read_statement();
        }
    }

private:
    // A later parameter that is one number may be a size, unless it is named as an entry is.
    void read_signature() {
        const Function& function = listing_.function;
        for (std::size_t k = 0; k < function.parameters.size(); ++k) {
            const std::string_view name = function.parameters[k];
            const std::string_view declared = function.declarations[k];
            if (k != 0 && declared.find_first_of("[*&<") == declared.npos && !reference_in(name) &&
                !is_among(to_lower(name), "a b c d e f g h"))
                continue;
            listing_.types.note(declared);
            if (listing_.language == Language::c || listing_.language == Language::rust)
                listing_.sizes[name] = sizes_in(declared);
        }
        if (listing_.language == Language::c && !function.name.empty())
            listing_.types.note({function.whole.data(), function.name.data()}); // the type of its result
    }

    bool read_section() {
        const std::string line = to_lower(trimmed(scanner_.rest_of_line(16)));
        if (line != "basis" && line != "core")
            return false;
        changes_basis_ = line == "basis";
        static_cast<void>(scanner_.name());
        return true;
    }

    void pass_over(std::string_view text, bool is_routine) {
        listing_.stated.unread.push_back(
            {"the line " + in_quotes(trimmed(text)), scanner_.place(), is_routine});
        scanner_.at += text.size();
    }

    void read_statement() {
        const std::string_view text = rest_of_statement(scanner_);
        Scanner ahead = scanner_;
        const std::string_view word = ahead.name();
        const char next = ahead.skip_blanks();
        const bool is_a_name = next == '=' || (next == ':' && ahead.at[1] == '=');
        if (!is_a_name && is_among(word, control_words) && (is_code(listing_.language) || word != "with"))
            refuse_control(word);
        if (!is_a_name && to_lower(word) == "return") {
            scanner_.at = ahead.at;
            has_returned_ = true;
            if (next != ';' && next != '\n' && next != '\0') // in C and JavaScript, a comma drops a value
                add({Statement::Kind::result, 0,
                     values(listing_.language != Language::c && listing_.language != Language::javascript)},
                    text);
        } else if ((!is_a_name && is_code(listing_.language) &&
                    is_among(word, "import from use using package")) ||
                   only_prints(word, text)) {
            const bool claims_a_size =
                word == "assert" && (text.find("shape") != text.npos || text.find("len(") != text.npos);
            pass_over(text, !claims_a_size);
        } else if (const bool is_declared = skip_declaration(text); has_assignment(text)) {
            read_assignment();
        } else if (is_declared) {
            do
                add({Statement::Kind::storage, target_name()}, "");
            while (scanner_.accept(','));
        } else if (listing_.language == Language::rust && trimmed(scanner_.rest()) == trimmed(text)) {
            add({Statement::Kind::result, 0, values()}, text);
        } else if (!listing_.function.name.empty()) {
            for_each_name(text, [&](std::string_view name, char after) {
                if (after == '(')
                    refuse_call(name);
            });
            scanner_.fail("expected an assignment such as 't1 = a11*b11': within a function, no other "
                          "statement is passed over");
        } else {
            pass_over_prose(scanner_.rest_of_line());
        }
    }

    [[noreturn]] void refuse_call(std::string_view name) const {
        scanner_.fail_at(name.data(), "nothing is run, so the call of " + in_quotes(name) + " is not read");
    }

    [[noreturn]] void refuse_control(std::string_view word) const {
        scanner_.fail("nothing is run, so " + in_quotes(word) +
                      " is not read: write the steps out in a straight "
                      "line, or give a Python function to fmm_verify.trace");
    }

    // Kemper's files end with checks such as Simplify(c11 - (a11*b11 + a12*b21)).
    [[nodiscard]] bool only_prints(std::string_view word, std::string_view text) const {
        if (!is_among(to_lower(word), "simplify print printf println disp fprintf assert console"))
            return false;
        for_each_name(text, [&](std::string_view name, char after) {
            if (after == '(' && is_code(listing_.language) && name.data() != word.data() &&
                !is_among(
                    name,
                    "log len size str repr format all allclose array_equal abs dot matmul isinstance shape"))
                refuse_call(name);
        });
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
            const bool is_a_type = is_among(to_lower(word), declaring_words) || is_integer_type(word) ||
                                   (listing_.language == Language::c && !word.empty());
            const char next = *after.at == ' ' || *after.at == '\t' ? after.skip_blanks() : '\0';
            if (!is_a_type || (!is_letter(next) && next != '_' &&
                               (!is_code(listing_.language) || (next != '[' && next != '('))))
                break;
            ahead = after;
        }
        if (const std::string_view words(start, ahead.at); !listing_.function.name.empty() &&
                                                           words.find("static") != words.npos &&
                                                           words.find("const") == words.npos)
            scanner_.fail("a static variable keeps its value from call to call, which is not read");
        const bool is_declared = !trimmed({start, ahead.at}).empty() && is_code(listing_.language);
        if (has_assignment(text) || is_declared) {
            listing_.types.note({start, ahead.at});
            if (std::string_view(start, ahead.at).find("auto ") != text.npos &&
                has_only_integers(text.substr(text.find('=') + 1)))
                listing_.types.integer = start;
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
        bool is_a_list = false;
        while (scanner_.accept(',')) {
            is_a_list = true;
            if (scanner_.skip_blanks() != '=')
                items.push_back(parser_.term());
        }
        return !is_a_list ? items[0]
                          : source_.add({.kind = Node::Kind::list, .start = source_[items[0]].start}, items);
    }

    void read_assignment() {
        const NodeId target = targets();
        if (scanner_.skip_blanks() == ':' && scanner_.at[1] != '=' && is_code(listing_.language)) {
            const std::string_view type =
                scanner_.rest_of_line(400).substr(0, scanner_.rest_of_line(400).find('='));
            listing_.types.note(type.substr(0, 200));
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
            std::vector<std::uint64_t> sizes = sizes_in(text);
            if (sizes.size() == 1 && listing_.language == Language::matlab) // zeros(3) is square
                sizes.push_back(sizes[0]);
            if (const std::size_t like = text.find("_like("); like != text.npos)
                listing_.sized_like[source_[target].text] =
                    trimmed(text.substr(like + 6, text.find_first_of(",)", like) - like - 6));
            else if (listing_.language == Language::python)
                listing_.types.note_array(text);
            if (!sizes.empty())
                listing_.sizes[source_[target].text] = sizes;
            else if (text.starts_with('[') && text.find_first_of("123456789") != text.npos)
                listing_.stated.unread.push_back(
                    {"the size of " + in_quotes(text), source_.place_of(text.data())});
            add({*kind == Allocation::zeros ? Statement::Kind::zeros : Statement::Kind::storage, target},
                text);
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
        if (const std::size_t at = statement.value == 0 ? 0 : text.find("dtype");
            is_code(listing_.language) && at != text.npos)
            listing_.types.note(text.substr(at));
        if (listing_.language == Language::python && scanner_.skip_blanks() == ',')
            scanner_.fail("in Python, this comma makes a tuple");
        for (std::size_t at = 1; at < text.size() && listing_.language == Language::python; ++at)
            if (text[at] == 'j' && is_digit(text[at - 1]))
                listing_.types.imaginary = &text[at];
        if (listing_.language == Language::python && is_array_of_integers(text))
            listing_.types.integer = text.data();
        // A sentence may end with its formula.
        if (!is_code(listing_.language) && trimmed(scanner_.rest_of_line(80)) == ".")
            scanner_.expect('.');
        end_statement(scanner_);
        if (const std::string_view name = source_[statement.target].text;
            statement.value == 0 && name.find('[') != name.npos)
            listing_.sizes[name.substr(0, name.find('['))] = sizes_in(name);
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
                refuse_call(name);
            if (std::exchange(is_first, false) &&
                is_among(lower, "for foreach while repeat until if else unless otherwise") &&
                !listing_.statements.empty() && !(lower == "for" && to_lower(line).starts_with("for the ")))
                refuse_control(name);
            const std::optional<Reference> reference = reference_in(name);
            const bool is_a_value = (reference && reference->stem.size() <= 2) || is_assigned(name);
            may_bear |=
                (is_a_value && !listing_.statements.empty()) ||
                is_among(lower, "mod modulo transpose transposed negate negated divide divided swap swapped "
                                "exchange exchanged halve halved except instead") ||
                (is_among(lower, "multiply add subtract scale double twice reverse") &&
                 !listing_.statements.empty() && !trimmed(line).ends_with(':'));
            has_word |= name.size() >= 3 && !is_a_value;
        });
        if (may_bear || !has_word || line.empty())
            scanner_.fail(
                "expected an assignment such as 't1 = a11*b11'; this line could bear on the result, so it "
                "is not passed over (a comment starts with #)");
        pass_over(line, line.find_first_not_of("`~ \t") == line.npos || line.starts_with("```"));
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
    bool has_returned_ = false;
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
