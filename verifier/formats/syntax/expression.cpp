#include "verifier/formats/syntax/expression.hpp"

#include "verifier/support/limits.hpp"

#include <algorithm>
#include <cstring>

namespace verifier {
namespace {

using Kind = Node::Kind;

bool is_operator(char c) {
    return c == '+' || c == '-' || c == '*' || c == '/';
}

bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

// The end of digits, commas and blanks that run up to `close`, or null.
const char* end_of_indices(const char* open, char close) {
    const char* const end = open + 1 + std::strspn(open + 1, "0123456789, \t");
    return *end == close && std::any_of(open, end, is_digit) ? end + 1 : nullptr;
}

bool has_comma_inside(const char* open) {
    std::size_t depth = 0;
    for (const char* at = open; *at != '\0' && *at != '\n' && at - open < 10'000; ++at) {
        depth += *at == '(' || *at == '[' || *at == '{' ? 1 : *at == ')' || *at == ']' || *at == '}' ? -1 : 0;
        if (depth == 0)
            return false;
        if (depth == 1 && *at == ',' && !(is_digit(at[1]) && is_digit(at[-1]) && !is_name_character(at[-2])))
            return true;
    }
    return false;
}

// Whether C would work it out in integers.
bool is_whole_in_c(const Source& source, NodeId id) {
    const Node& node = source[id];
    if (node.kind == Kind::number)
        return all_digits(node.text) && to_lower(node.text.data()[node.text.size()]) != 'f';
    const std::vector<NodeId> children = source.children(id);
    return (node.kind == Kind::sum || node.kind == Kind::product) &&
           std::all_of(children.begin(), children.end(),
                       [&](NodeId child) { return is_whole_in_c(source, child); });
}

// Where there are no variables, a parameter may be numbered too: t1, x_2_3.
void take_names_for_symbols(Source& source, NodeId id) {
    Node& node = source[id];
    if (node.kind == Kind::name)
        node.may_be_parameter =
            is_plain_symbol(node.text) || std::count_if(node.text.begin(), node.text.end(), is_letter) == 1;
    for (std::size_t k = 0; k < node.count; ++k)
        take_names_for_symbols(source, source.child(id, k));
}

} // namespace

bool is_plain_symbol(std::string_view name) {
    return (name.size() == 1 && is_letter(name[0])) ||
           is_among(to_lower(name), "eps epsilon varepsilon lambda");
}

bool is_scalar_function(std::string_view name) {
    return name.size() >= 4 && is_among(to_lower(name), "sqrt rational fraction complex rootof");
}

// The next character of this expression, or one that ends it.
char ExpressionParser::next() {
    if (spacing_ == Spacing::free)
        return scanner.skip_space();
    if (spacing_ == Spacing::tight)
        return depth_ == 0 ? *scanner.at : scanner.skip_blanks();
    const char c = scanner.skip_blanks();
    if (spacing_ == Spacing::row)
        return is_blank(scanner.at[-1]) &&
                       (!is_operator(c) || ((c == '+' || c == '-') && !is_blank(scanner.at[1])))
                   ? ' '
                   : c;
    if (c != '\n')
        return c;
    if (is_code(language_) && depth_ > 0)
        return scanner.skip_space();
    Scanner ahead = scanner;
    if (const char after = ahead.skip_space();
        !lines_end_statements(language_) && (is_operator(after) || (after == ')' && depth_ > 0)))
        scanner.at = ahead.at;
    return *scanner.at;
}

// A node whose children are those pending from `first` on.
NodeId ExpressionParser::gathered(Node node, std::size_t first) {
    const NodeId id = source_.add(node, std::span(pending_).subspan(first));
    pending_.resize(first);
    return id;
}

NodeId ExpressionParser::sum() {
    const NodeId head = term();
    if (const char c = next(); c != '+' && c != '-')
        return head;
    const std::size_t first = pending_.size();
    pending_.push_back(head);
    for (char c = next(); c == '+' || c == '-'; c = next()) {
        const NodeId addend = term();
        pending_.push_back(addend);
    }
    return gathered({.kind = Kind::sum, .start = source_[head].start}, first);
}

// Whether they make a minus.
bool ExpressionParser::skip_signs() {
    const auto skip = [&] { return spacing_ == Spacing::tight ? next() : scanner.skip_space(); };
    bool negative = false;
    for (char c = skip(); c == '+' || c == '-'; c = skip()) {
        negative ^= c == '-';
        if (*++scanner.at == c && (language_ == Language::c || language_ == Language::javascript))
            scanner.fail("an increment or a decrement is not read");
    }
    return negative;
}

NodeId ExpressionParser::term() {
    if (spacing_ != Spacing::tight)
        scanner.skip_space();
    const char* const start = scanner.at;
    const bool negative = skip_signs();
    const std::size_t first = pending_.size();
    NodeId factor = power();
    bool is_whole =
        (language_ == Language::c || language_ == Language::rust) && is_whole_in_c(source_, factor);
    for (;;) {
        const char before = scanner.at[-1];
        const char c = next();
        const bool has_operator = c == '*' || c == '/' || (c == '@' && language_ == Language::python);
        const bool is_implied =
            !is_code(language_) && (c == '(' || is_letter(c) || (before == ')' && scanner.at_number()) ||
                                    (c == '\\' && is_letter(scanner.at[1])));
        if (!has_operator && !is_implied)
            break;
        if (has_operator && scanner.at[1] == '=')
            break;
        if (c == '\\' && source_[factor].kind == Kind::number &&
            scanner.rest().substr(0, 6).find("frac") != std::string_view::npos)
            scanner.fail("this could be a mixed number or a product: write one fraction, or \\cdot");
        pending_.push_back(factor);
        scanner.at += has_operator ? 1 : 0;
        factor = has_operator ? signed_power() : power();
        source_[factor].inverted = c == '/';
        is_whole = is_whole && is_whole_in_c(source_, factor);
        if (is_whole && c == '/')
            scanner.fail_at(start, "in this language a division of whole numbers is rounded: write 1.0/2");
    }
    if (pending_.size() != first) {
        pending_.push_back(factor);
        factor = gathered({.kind = Kind::product}, first);
    }
    source_[factor].negated ^= negative;
    source_[factor].start = start;
    return factor;
}

NodeId ExpressionParser::signed_power() {
    if (spacing_ != Spacing::tight)
        scanner.skip_space();
    const char* const start = scanner.at;
    const bool negative = skip_signs();
    const NodeId value = power();
    source_[value].negated ^= negative;
    source_[value].start = start;
    return value;
}

NodeId ExpressionParser::power() {
    const NodeId base = is_code(language_) && statements_ ? with_methods(primary()) : primary();
    const char* const after = scanner.at;
    const char c = spacing_ == Spacing::tight ? next() : scanner.skip_blanks();
    if (c != '^' && (c != '*' || scanner.at[1] != '*')) {
        scanner.at = after;
        return base;
    }
    if (c == '^' && !caret_is_a_power(language_))
        scanner.fail("in this language ^ is an exclusive or, and not a power");
    const std::string_view sign(scanner.at, c == '^' ? 1 : 2);
    scanner.at += sign.size();
    const bool negative = skip_signs();
    const NodeId exponent = primary();
    source_[exponent].negated ^= negative;
    return source_.add({.kind = Kind::power, .start = source_[base].start, .text = sign},
                       std::array{base, exponent});
}

NodeId ExpressionParser::primary() {
    const char c = *scanner.at;
    if (is_letter(c) || c == '_')
        return named();
    if (scanner.at_number())
        return number();
    if (c == '(' || (c == '{' && language_ == Language::latex))
        return parenthesised(c == '(' ? ')' : '}');
    if (c == '\\' && (scanner.at[1] == '[' || language_ == Language::latex))
        return latex_command();
    if (!statements_ || (c != '[' && (c != '{' || language_ != Language::c)))
        scanner.unexpected("a number, a name or '('");
    if (language_ == Language::matlab)
        return matlab_rows();
    const char* const start = scanner.at;
    const std::size_t first = pending_.size();
    items(c == '[' ? ']' : '}');
    return gathered({.kind = Kind::list, .start = start}, first);
}

NodeId ExpressionParser::number() {
    const char* const start = scanner.at;
    Rational value = scanner.number();
    if (!value.is_small())
        context.grow(value.bits() / 64);
    const NodeId id = source_.add_number(std::move(value), start);
    source_[id].text = {start, scanner.at};
    if (*start == '0' && is_digit(start[1]) &&
        (language_ == Language::c || language_ == Language::javascript))
        scanner.fail_at(start, "in this language a number that starts with 0 is octal, which is not read");
    if (!is_code(language_) || !is_name_character(*scanner.at))
        return id;
    const char* const suffix = scanner.at;
    const std::string name = to_lower(scanner.name());
    if (is_among(name, "f f32 f64 _f32 _f64 l"))
        return id;
    if (name != "j" && (name != "i" || language_ != Language::matlab))
        scanner.fail_at(suffix, "expected an operator, found " + in_quotes(name));
    return source_.add({.kind = Kind::product, .start = start}, std::array{id, source_.imaginary_unit()});
}

bool ExpressionParser::is_call(std::string_view name) const {
    if (*scanner.at != '(' && *scanner.at != '[')
        return false;
    if (is_scalar_function(name))
        return true;
    if (*scanner.at != '(' || !statements_)
        return false;
    if (is_code(language_) && language_ != Language::matlab)
        return true;
    // A(1,2) is an entry, and a11(b11 + b22) a product.
    return end_of_indices(scanner.at, ')') == nullptr && (is_code(language_) || has_comma_inside(scanner.at));
}

void ExpressionParser::skip_subscripts(std::string_view name) {
    if (*scanner.at == '[' && name == "Subscript") {
        ++scanner.at;
        scanner.skip_blanks();
        static_cast<void>(scanner.name());
        const char* const end = end_of_indices(scanner.at - 1, ']');
        if (end == nullptr)
            scanner.unexpected("whole numbers as subscripts");
        scanner.at = end;
        return;
    }
    while (*scanner.at == '[' || (*scanner.at == '{' && scanner.at[-1] == '_')) {
        const char* const end = end_of_indices(scanner.at, *scanner.at == '[' ? ']' : '}');
        if (end == nullptr)
            scanner.fail("this index is not a whole number: slices and loops are not read, so write out each "
                         "entry");
        if ((language_ == Language::c || language_ == Language::javascript) &&
            std::find(scanner.at, end, ',') != end && suffix_of(scanner.text().file()) != "cs")
            scanner.fail("in this language [i, j] means [j]: write [i][j]");
        scanner.at = end;
    }
    if (const char* const end = *scanner.at == '(' ? end_of_indices(scanner.at, ')') : nullptr;
        end != nullptr &&
        (language_ == Language::matlab || name.size() == 1 || std::find(scanner.at, end, ',') != end))
        scanner.at = end;
}

NodeId ExpressionParser::named() {
    const char* const start = scanner.at;
    std::string_view name = scanner.name();
    // A library's name before a function's says nothing more.
    while (is_code(language_) && (*scanner.at == '.' || scanner.rest().starts_with("::")) &&
           is_among(name, "np numpy jnp torch math Math cmath sp sympy std fractions self this Self")) {
        scanner.at += *scanner.at == '.' ? 1 : 2;
        name = scanner.name();
    }
    if (name == "vec" && language_ == Language::rust && scanner.rest().starts_with("![")) {
        ++scanner.at;
        return primary();
    }
    if (is_call(name)) {
        const NodeId id = call(name, pending_.size());
        source_[id].start = start;
        return id;
    }
    if (statements_)
        skip_subscripts(name);
    return source_.add({.kind = Kind::name, .start = start, .text = {name.data(), scanner.at}});
}

NodeId ExpressionParser::call(std::string_view function, std::size_t first_argument) {
    items(*scanner.at == '(' ? ')' : ']');
    return gathered({.kind = Kind::call, .start = function.data(), .text = function}, first_argument);
}

NodeId ExpressionParser::with_methods(NodeId object) {
    for (std::size_t methods = 1; *scanner.at == '.' && is_letter(scanner.at[1]); ++methods) {
        limits::nesting.enforce(methods);
        ++scanner.at;
        const std::string_view name = scanner.name();
        const std::size_t first = pending_.size();
        pending_.push_back(object);
        object = *scanner.at == '('
                     ? call(name, first)
                     : gathered({.kind = Kind::call, .start = name.data(), .text = name}, first);
    }
    return object;
}

// Leaves them pending.
void ExpressionParser::items(char close) {
    limits::nesting.enforce(++depth_);
    const Spacing outside = std::exchange(spacing_, Spacing::free);
    scanner.list(*scanner.at, close, [&] {
        Scanner ahead = scanner;
        const std::string_view keyword = ahead.name();
        const bool has_keyword = !keyword.empty() && ahead.accept('=');
        if (has_keyword)
            scanner.at = ahead.at;
        const char c = scanner.skip_space();
        NodeId item = c == '\'' || c == '"' ? parenthesised(c) : sum();
        if (has_keyword)
            item = source_.add({.kind = Kind::keyword, .start = keyword.data(), .text = keyword},
                               std::array{item});
        pending_.push_back(item);
    });
    spacing_ = outside;
    --depth_;
}

NodeId ExpressionParser::parenthesised(char close) {
    const char* const open = scanner.at++;
    limits::nesting.enforce(++depth_);
    const Spacing outside = spacing_;
    spacing_ = outside == Spacing::row ? Spacing::lines : outside;
    NodeId value = sum();
    if (language_ == Language::python && statements_ && next() == ',') { // a tuple
        const std::size_t first = pending_.size();
        pending_.push_back(value);
        while (scanner.accept(',') && scanner.skip_space() != close) {
            const NodeId item = sum();
            pending_.push_back(item);
        }
        value = gathered({.kind = Kind::list}, first);
    }
    if (const char c = next(); c == '\n' || c == '\0')
        scanner.fail_at(open, "unbalanced parenthesis: this one is never closed");
    else if (c != close)
        scanner.unexpected(std::string("an operator or '") + close + "'");
    ++scanner.at;
    spacing_ = outside;
    --depth_;
    source_[value].start = open;
    return value;
}

// [a b; c d], as a list of rows.
NodeId ExpressionParser::matlab_rows() {
    const char* const open = scanner.at++;
    limits::nesting.enforce(++depth_);
    const Spacing outside = std::exchange(spacing_, Spacing::row);
    const std::size_t first_row = pending_.size();
    while (!scanner.accept(']')) {
        const char* const start = scanner.at;
        const std::size_t first = pending_.size();
        for (char c = *scanner.at; c != ';' && c != '\n' && c != ']'; c = scanner.skip_blanks()) {
            const NodeId item = sum();
            pending_.push_back(item);
            scanner.at += scanner.skip_blanks() == ',' ? 1 : 0;
        }
        scanner.accept(';');
        const NodeId row = gathered({.kind = Kind::list, .start = start}, first);
        pending_.push_back(row);
    }
    spacing_ = outside;
    --depth_;
    return gathered({.kind = Kind::list, .start = open}, first_row);
}

// LaTeX's \frac and \sqrt, and Mathematica's \[Epsilon].
NodeId ExpressionParser::latex_command() {
    const char* const start = scanner.at++;
    if (*scanner.at == '[') {
        ++scanner.at;
        const std::string_view name = scanner.name();
        scanner.expect(']');
        return source_.add({.kind = name == "ImaginaryI" ? Kind::imaginary : Kind::name,
                            .start = start,
                            .text = name == "CurlyEpsilon" ? "epsilon" : name});
    }
    const char* const first_letter = scanner.at;
    while (is_letter(*scanner.at))
        ++scanner.at;
    const std::string_view command(first_letter, scanner.at);
    const auto argument = [&] {
        if (is_digit(scanner.skip_blanks())) { // \frac12
            const char* const digit = scanner.at++;
            return source_.add_number(*digit - '0', digit);
        }
        if (*scanner.at != '{')
            scanner.unexpected("'{'");
        return parenthesised('}');
    };
    if (command == "sqrt")
        return source_.add({.kind = Kind::call, .start = start, .text = command}, std::array{argument()});
    if (!is_among(command, "frac tfrac dfrac"))
        scanner.fail_at(start, "the command " + in_quotes({start, scanner.at}) + " is not understood");
    const NodeId above = argument();
    const NodeId below = argument();
    source_[below].inverted = true;
    return source_.add({.kind = Kind::product, .start = start}, std::array{above, below});
}

Coefficient ExpressionParser::coefficient() {
    const Source::Mark mark = source_.mark();
    const NodeId formula = sum();
    Coefficient value = source_.coefficient(formula);
    if (value.formula == 0)
        source_.rewind(mark);
    else
        take_names_for_symbols(source_, formula);
    return value;
}

void ExpressionParser::entry(std::uint32_t index, std::vector<Term>& terms) {
    if (const Coefficient value = coefficient(); !value.number.is_zero())
        terms.push_back(value.at(index));
}

} // namespace verifier
