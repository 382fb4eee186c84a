#include "verifier/formats/syntax/literal.hpp"

#include "verifier/formats/syntax/dense.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace verifier {
namespace {

// The name of a constructor of arrays, with the scanner after it; or nothing, with the scanner anywhere.
std::string_view constructor_at(Scanner& scanner) {
    std::string_view name = scanner.name();
    if (*scanner.at == '.' && is_among(name, "np numpy jnp torch sp sympy")) {
        ++scanner.at;
        name = scanner.name();
    }
    const bool is_one = name == "SparseArray"
                            ? *scanner.at == '['
                            : scanner.skip_blanks() == '(' &&
                                  is_among(to_lower(name), "array asarray tensor matrix vector table");
    return is_one ? name : std::string_view();
}

std::vector<std::uint64_t> naturals_in(const Datum& datum, Context& context) {
    std::vector<Datum> parts;
    std::vector<std::uint64_t> numbers;
    for (const Datum& item : items_of(datum, parts, context)) {
        const std::optional<std::uint64_t> number = item.natural();
        if (!number)
            context.source->fail(item.start, "expected a whole number");
        numbers.push_back(*number);
    }
    return numbers;
}

// Entries that are given with their positions, which count from 1.
struct PositionedEntries {
    std::map<std::vector<std::uint64_t>, std::vector<Term>> values;

    void add(const std::vector<std::uint64_t>& position, const Datum& value, Context& context) {
        if (values.contains(position))
            context.source->fail(value.start, "this entry is given twice");
        append_entry(value, 0, values[position], context);
    }

    [[nodiscard]] Array array(const std::vector<std::uint64_t>& axes) const {
        const std::uint64_t size = Array{axes}.size();
        std::vector<Term> terms;
        for (const auto& [position, value] : values) {
            std::uint64_t index = 0;
            for (std::size_t axis = 0; axis < std::max(axes.size(), position.size()); ++axis) {
                if (axes.size() != position.size() || position[axis] == 0 || position[axis] > axes[axis])
                    throw InputError("an entry lies outside the array's stated size");
                index = index * axes[axis] + position[axis] - 1;
            }
            for (const Term& term : value)
                terms.push_back({static_cast<std::uint32_t>(index), term.power, term.coefficient});
        }
        return Array{{size}, {LinearForm(std::move(terms))}}.reshaped(axes);
    }
};

} // namespace

struct LiteralParser::Arguments {
    std::vector<std::uint64_t> axes;
    std::optional<Datum> data;
    std::optional<PositionedEntries> entries;
    bool is_integral = false; // by its data type
    bool is_unsigned = false;
};

bool LiteralParser::at_container(Scanner scanner) {
    const char c = scanner.skip_space();
    if (c == '(') { // and not a formula
        ++scanner.at;
        for (std::size_t depth = 0; depth < limits::nesting.most && scanner.accept('('); ++depth)
            ;
        return *scanner.at == '[' || *scanner.at == '{' || !constructor_at(scanner).empty() ||
               (scanner.rest().substr(0, scanner.rest().substr(0, 64).find(')')).find(',') < 64);
    }
    return c == '[' || c == '{' || (c == '!' && (scanner.at[1] == '[' || scanner.at[1] == '!')) ||
           !constructor_at(scanner).empty();
}

Datum LiteralParser::value() {
    limits::nesting.enforce(++depth_);
    const char c = scanner_.skip_space();
    const char* const start = scanner_.at;
    Datum datum;
    if (!at_container(scanner_)) {
        datum = scalar();
    } else if (c == '(') {
        datum = sequence('(', ')');
        if (datum.items.size() == 1)
            datum = Datum(std::move(datum.items[0]));
    } else if (c == '{') {
        datum = braces_are_lists_ || language_ == Language::c ? sequence('{', '}') : dictionary();
    } else if (c == '[' || c == '!') {
        while (*scanner_.at == '!') // Lean's vectors and matrices
            ++scanner_.at;
        ExpressionParser parser(scanner_, context_, ExpressionParser::Spacing::free, language_);
        std::optional<Datum> rows;
        if (has_blanks_for_commas() || scanner_.at - start == 2)
            rows = blank_separated_rows();
        else if (is_code(language_) && language_ != Language::rust)
            rows = read_dense_rows(scanner_, context_, [&](std::uint32_t index, std::vector<Term>& terms) {
                if (!read_simple_entry(scanner_.at, index, terms,
                                       [](char end) { return end == ',' || end == ']'; }))
                    parser.entry(index, terms);
            });
        datum = rows ? std::move(*rows) : sequence('[', ']');
    } else {
        const std::string_view name = constructor_at(scanner_);
        datum = name == "SparseArray" ? sparse_array() : name == "table" ? maple_table() : constructed(name);
    }
    datum.start = start;
    --depth_;
    return datum;
}

Datum LiteralParser::scalar() {
    Datum datum;
    if (*scanner_.at == '"' || *scanner_.at == '\'') {
        datum.kind = Datum::Kind::text;
        datum.text = parse_string(scanner_, *context_.source);
    } else if (const bool truth = scanner_.accept_word("true"); truth || scanner_.accept_word("false")) {
        datum.kind = Datum::Kind::truth;
        datum.value.number = truth ? 1 : 0;
    } else if (!scanner_.accept_word("none") && !scanner_.accept_word("null")) {
        datum.kind = Datum::Kind::number;
        const auto spacing = depth_ > 1 ? ExpressionParser::Spacing::free : ExpressionParser::Spacing::lines;
        datum.value = ExpressionParser(scanner_, context_, spacing, language_).coefficient();
    }
    return datum;
}

Datum LiteralParser::sequence(char open, char close) {
    Datum list{.kind = Datum::Kind::list};
    scanner_.expect(open);
    while (!scanner_.accept(close)) {
        list.items.push_back(value());
        context_.grow(1);
        // NumPy prints no commas between rows.
        if (!scanner_.accept(',') && *scanner_.at != close && (*scanner_.at != '[' || is_code(language_)))
            scanner_.unexpected(std::string("',' or '") + close + "'");
    }
    return list;
}

// As in MATLAB's [1 0; 0 1], and in the rows that NumPy prints.
bool LiteralParser::has_blanks_for_commas() const {
    const std::string_view inside = scanner_.rest().substr(1, scanner_.rest().find_first_of("[]", 1));
    if (!inside.ends_with(']'))
        return false;
    return language_ == Language::matlab ||
           (language_ == Language::plain && inside.find_first_of("(\"'") == inside.npos &&
            (inside.find(';') != inside.npos || inside.find(',') == inside.npos));
}

Datum LiteralParser::blank_separated_rows() {
    const std::string_view inside = scanner_.rest().substr(0, scanner_.rest().find(']'));
    const bool lines_are_rows =
        language_ == Language::matlab || (depth_ == 1 && inside.find(';') == inside.npos);
    ExpressionParser parser(scanner_, context_, ExpressionParser::Spacing::row,
                            language_ == Language::plain ? Language::matlab : language_);
    Datum rows{.kind = Datum::Kind::list};
    scanner_.expect('[');
    while (!scanner_.accept(']')) {
        Datum& row = rows.items.emplace_back(Datum{.kind = Datum::Kind::list, .start = scanner_.at});
        for (char c = *scanner_.at; c != ';' && c != '\n' && c != ']';) {
            const char* const start = scanner_.at;
            row.items.push_back({.kind = Datum::Kind::number, .start = start, .value = parser.coefficient()});
            context_.grow(1);
            scanner_.at += scanner_.skip_blanks() == ',' ? 1 : 0;
            c = lines_are_rows ? scanner_.skip_blanks() : scanner_.skip_space();
        }
        scanner_.accept(';');
    }
    const bool is_a_matrix =
        language_ == Language::matlab || language_ == Language::lean || rows.items.size() != 1;
    return is_a_matrix ? std::move(rows) : std::move(rows.items[0]);
}

Datum LiteralParser::dictionary() {
    Datum map{.kind = Datum::Kind::map};
    std::set<std::string_view> keys;
    scanner_.list('{', '}', [&] {
        const char* const start = scanner_.at;
        std::string_view key =
            *start == '"' || *start == '\'' ? parse_string(scanner_, *context_.source) : scanner_.name();
        if (scanner_.at == start) {
            static_cast<void>(value());
            key = {start, scanner_.at};
        }
        if (!keys.insert(key).second)
            scanner_.fail_at(start, "the key " + in_quotes(key) + " is given twice, which is ambiguous");
        scanner_.expect(':');
        map.items.push_back(value());
        map.items.back().key = key;
    });
    return map;
}

// table([("2,2,2") = value, ...])
Datum LiteralParser::maple_table() {
    Datum map{.kind = Datum::Kind::map};
    std::set<std::string_view> keys;
    scanner_.expect('(');
    scanner_.list('[', ']', [&] {
        const char* const start = scanner_.at;
        const std::size_t length = scanner_.rest().substr(0, 200).find('=');
        if (length == std::string_view::npos)
            scanner_.unexpected("a key and '='");
        std::string key(start, length);
        std::erase_if(key, [](char c) { return c == '(' || c == ')' || c == '"' || c == ' ' || c == '\n'; });
        scanner_.at += length + 1;
        map.items.push_back(value());
        map.items.back().key = context_.source->keep(std::move(key));
        if (!keys.insert(map.items.back().key).second)
            scanner_.fail_at(start, "this key is given twice, which is ambiguous");
    });
    scanner_.expect(')');
    return map;
}

// Only options that change no entry are taken. Others, such as shape=symmetric, could.
void LiteralParser::option(std::string_view name, Arguments& arguments) {
    const char* const start = scanner_.at;
    for (int depth = 0; depth > 0 || (scanner_.skip_space() != ',' && *scanner_.at != ')'); ++scanner_.at) {
        if (*scanner_.at == '\0')
            scanner_.unexpected("')'");
        depth += *scanner_.at == '[' || *scanner_.at == '('   ? 1
                 : *scanner_.at == ']' || *scanner_.at == ')' ? -1
                                                              : 0;
    }
    const std::string setting = to_lower(trimmed({start, scanner_.at}));
    const std::string key = to_lower(name);
    const auto has = [&](const char* part) { return setting.find(part) != std::string::npos; };
    if (key == "dtype" || key == "datatype") {
        arguments.is_integral = has("int") || has("long") || has("short");
        arguments.is_unsigned = has("uint");
        if (arguments.is_integral || has("float") || has("double") || has("complex") || has("object") ||
            has("anything") || has("rational") || has("algebraic") || has("fraction"))
            return;
    }
    if (!is_among(key, "order readonly attributes device sparse") && (key != "fill" || setting != "0") &&
        (key != "storage" || !is_among(setting, "rectangular sparse")) &&
        (key != "shape" || !is_among(setting, "[] rectangular [rectangular]")))
        scanner_.fail_at(start, "the option " + in_quotes(key + "=" + setting) + " could change the entries");
}

// Maple's {(1, 1) = 1, ...} and Mathematica's {{1, 1} -> 1, ...}
void LiteralParser::entries_by_position(Arguments& arguments, char close) {
    PositionedEntries entries;
    scanner_.list('{', '}', [&] {
        std::vector<std::uint64_t> position;
        scanner_.list(close == ')' ? '(' : '{', close,
                      [&] { position.push_back(scanner_.natural("a position")); });
        if (close == '}')
            scanner_.expect('-');
        scanner_.expect(close == '}' ? '>' : '=');
        entries.add(position, value(), context_);
    });
    arguments.entries = std::move(entries);
}

void LiteralParser::argument(Arguments& arguments) {
    const char* const start = scanner_.at;
    Scanner ahead = scanner_;
    const std::string_view name = ahead.name();
    const bool has_data = arguments.data || arguments.entries;
    if (!name.empty() && ahead.accept('=')) {
        scanner_.at = ahead.at;
        option(name, arguments);
    } else if (is_among(name, "ZZ QQ RR CC RDF CDF GF Zmod Integers") && !has_data) {
        scanner_.at =
            *ahead.at == '(' ? ahead.at + std::min(ahead.rest().find(')') + 1, std::size_t{120}) : ahead.at;
        rings.push_back({std::string(trimmed({start, scanner_.at})), context_.source->place_of(start)});
    } else if (is_digit(*start) && !has_data) {
        scanner_.at += scanner_.rest().starts_with("1..") ? 3 : scanner_.rest().starts_with("1 .. ") ? 5 : 0;
        arguments.axes.push_back(scanner_.natural("a dimension"));
    } else if (has_data && !name.empty()) {
        option("dtype", arguments);
    } else if (has_data) {
        scanner_.unexpected("')'");
    } else if (*start == '{') {
        entries_by_position(arguments, ')');
    } else {
        arguments.data = value();
    }
}

Datum LiteralParser::constructed(std::string_view name) {
    Arguments arguments;
    scanner_.list('(', ')', [&] { argument(arguments); });
    if (!arguments.data && arguments.axes.empty())
        scanner_.fail_at(name.data(), "this array has no entries");
    Array array = arguments.data ? take_array(*arguments.data, context_)
                                 : arguments.entries.value_or(PositionedEntries()).array(arguments.axes);
    if (array.axes.size() == 1 && arguments.axes.size() == 2 && language_ == Language::sage)
        array = array.reshaped(arguments.axes);
    if (arguments.axes.size() == 1 && array.axes.size() == 2) // Maple's Matrix(2, ...) is square
        arguments.axes.push_back(arguments.axes[0]);
    const auto joined = [](const std::vector<std::uint64_t>& axes) {
        std::string text;
        for (const std::uint64_t axis : axes)
            text += (text.empty() ? "" : "x") + std::to_string(axis);
        return text;
    };
    if (!arguments.axes.empty() && arguments.axes != array.axes)
        scanner_.fail_at(name.data(), "this matrix is said to be " + joined(arguments.axes) + ", and is " +
                                          joined(array.axes));
    for (const LinearForm& row : array.rows)
        for (const Term& term : row)
            if (arguments.is_integral &&
                (term.power != 0 || !term.coefficient.is_integer() ||
                 (arguments.is_unsigned && term.coefficient.sign() < 0) || abs(term.coefficient) > 127))
                scanner_.fail_at(name.data(),
                                 "this array's integer type may not hold " +
                                     (term.power != 0 ? "one of its entries" : term.coefficient.to_string()));
    return Datum::of(std::move(array));
}

// SparseArray[{{1, 1} -> 1, ...}, {2, 2}], or as InputForm prints it:
// SparseArray[Automatic, {2, 2}, 0, {1, {starts of the rows, positions within them}, values}]
Datum LiteralParser::sparse_array() {
    const char* const start = scanner_.at;
    scanner_.expect('[');
    Arguments arguments;
    const bool is_compressed = scanner_.accept_word("automatic");
    if (!is_compressed)
        entries_by_position(arguments, '}');
    scanner_.expect(',');
    const std::vector<std::uint64_t> axes = naturals_in(value(), context_);
    if (scanner_.accept(',') && value().natural() != 0)
        scanner_.fail_at(start, "the entries that this array leaves out are not 0");
    PositionedEntries entries = arguments.entries.value_or(PositionedEntries());
    if (is_compressed) {
        scanner_.expect(',');
        const Datum data = value();
        if (data.items.size() != 3 || data.items[0].natural() != 1 || data.items[1].items.size() != 2 ||
            axes.size() < 2)
            scanner_.fail_at(start, "this form of SparseArray is not known: save it with Normal");
        const std::vector<std::uint64_t> starts = naturals_in(data.items[1].items[0], context_);
        const std::vector<Datum>& positions = data.items[1].items[1].items;
        const std::vector<Datum>& values = data.items[2].items;
        if (starts.size() != axes[0] + 1 || starts[0] != 0 || !std::is_sorted(starts.begin(), starts.end()) ||
            starts.back() != positions.size() || positions.size() != values.size())
            scanner_.fail_at(start, "the parts of this SparseArray do not fit together");
        for (std::uint64_t row = 1; row < starts.size(); ++row)
            for (std::uint64_t at = starts[row - 1]; at < starts[row]; ++at) {
                std::vector<std::uint64_t> position = naturals_in(positions[at], context_);
                position.insert(position.begin(), row);
                entries.add(position, values[at], context_);
            }
    }
    scanner_.expect(']');
    return Datum::of(entries.array(axes));
}

} // namespace verifier
