#include "verifier/formats/readers/script.hpp"

#include "verifier/formats/readers/changes.hpp"
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/syntax/literal.hpp"
#include "verifier/formats/syntax/statements.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace verifier {
namespace {

// A number by itself is most often the script's own business. These names say something of a scheme.
constexpr std::string_view telling_names =
    "rank ring field mod modulus characteristic scale denominator den divisor";

// The name that a statement assigns, with the scanner after its =; or nothing.
std::string_view assigned_name(Scanner& scanner, std::string_view statement) {
    const std::size_t equals = statement.find('=');
    if (equals == statement.npos || statement.substr(equals).starts_with("=="))
        return {};
    // Declaring words come before the name, and a type or C's sizes after it.
    std::string_view head = trimmed(statement.substr(0, std::min(statement.find(':'), equals)));
    if (const std::size_t bracket = head.find('[');
        bracket != head.npos && head.substr(0, bracket).find(' ') != head.npos)
        head = trimmed(head.substr(0, bracket));
    if (head.empty() ||
        !std::all_of(head.begin(), head.end(), [](char c) { return is_name_character(c) || c == ' '; }) ||
        is_among(head.substr(0, head.find(' ')), "if elif else for while with try"))
        return {};
    scanner.at += equals + 1;
    return head.substr(head.rfind(' ') + 1);
}

bool starts_like_three_matrices(std::string_view text) {
    const std::size_t number = text.find_first_of("0123456789");
    if (number != text.npos && number >= 2 && text[number - 1] == '[' && is_name_character(text[number - 2]))
        return false; // a subscript
    const std::string_view head = text.substr(0, number);
    const auto opened = std::count_if(head.begin(), head.end(), [](char c) { return c == '[' || c == '{'; });
    return number != text.npos && opened + (head.starts_with('(') ? 1 : 0) >= 3 &&
           text.find(" for ") == text.npos && std::count_if(text.begin(), text.end(), is_digit) >= 12;
}

bool has_modulus(const StatedRing& ring) {
    return !is_among(ring.name, "ZZ QQ RR CC RDF CDF");
}

// The sizes in C's "int U[7][4] =", Rust's "const U: [[i32; 4]; 7] =" or Lean's "def U : Matrix (Fin 7) (Fin
// 4) Int :=". One that is left open is 0.
std::vector<std::uint64_t> declared_sizes(std::string_view head, Language language) {
    if (language == Language::c || (language == Language::rust && head.find(';') != head.npos))
        return sizes_in(trimmed(head.substr(0, head.find('='))));
    std::vector<std::uint64_t> sizes;
    std::string_view type = language == Language::lean ? head.substr(0, head.find(":=")) : "";
    for_each_name(type, [&](std::string_view name, char) {
        const std::string_view rest = trimmed({name.data() + name.size(), type.data() + type.size()});
        const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
        if (is_among(name, "Fin List Array"))
            sizes.push_back(name == "Fin" && !digits.empty() && digits.size() <= 9
                                ? std::stoull(std::string(digits))
                                : 0);
    });
    return sizes;
}

// Along each axis, by the first item of each list.
std::vector<std::uint64_t> lengths_of(const Datum& datum) {
    std::vector<std::uint64_t> lengths;
    const Datum* part = &datum;
    for (; part->kind == Datum::Kind::list && !part->items.empty(); part = part->items.data())
        lengths.push_back(part->items.size());
    if (part->array)
        lengths.insert(lengths.end(), part->array->axes.begin(), part->array->axes.end());
    return lengths;
}

class Script {
public:
    Script(Scanner& scanner, Language language, Context& context, const std::vector<Function>& functions)
        : scanner_(scanner), language_(language), context_(context), functions_(functions) {}

    Schemes read(std::vector<std::string_view>& others) {
        while (skip_separators(scanner_) != '\0') {
            const std::string_view statement = whole_statement();
            if (!read_literal(statement))
                others_.push_back(statement);
            scanner_.at =
                std::max(scanner_.at, statement.data() + std::max<std::size_t>(statement.size(), 1));
        }
        refuse_partial_modulus();
        std::vector<std::pair<std::vector<std::string_view>, Schemes>> by_map;
        for (Datum& map : maps_) {
            add_numbers(map);
            std::vector<std::string_view> names = array_names(map);
            const auto& [unused, found] =
                by_map.emplace_back(std::move(names), schemes_in(map, Wrapper::script, context_));
            for (const Datum& member : found.empty() ? std::span(map.items) : std::span<Datum>())
                pass_over(member);
        }
        for (const auto& [name, values] : numbers_)
            for (const Datum& value : values)
                pass_over(value);
        std::sort(others_.begin(), others_.end(), [](auto a, auto b) { return a.data() < b.data(); });
        Schemes schemes;
        for (auto& [names, found] : by_map)
            for (Stated& stated : found) {
                refuse_changes(stated, found.size() == 1 && stated.name.empty()
                                           ? names
                                           : std::vector{first_name(stated.name)});
                if (!stray_weights_.empty() && !stated.error)
                    stated.error = InputError("it is unclear which scheme these weights are for",
                                              context_.source->place_of(stray_weights_.data()));
                stated.rings.insert(stated.rings.end(), rings_.begin(), rings_.end());
                schemes.push_back(std::move(stated));
            }
        others = others_;
        return schemes;
    }

private:
    // A literal that turns out to be no part of a scheme is a statement like any other.
    void pass_over(const Datum& literal) {
        others_.push_back(statement_of_.at(literal.start));
        if (is_among(to_lower(literal.key), "weights lambdas signs"))
            stray_weights_ = others_.back();
    }

    // Lean puts a definition's value on the next line.
    [[nodiscard]] std::string_view whole_statement() const {
        const std::string_view first = rest_of_statement(scanner_);
        if (!trimmed(first).ends_with('='))
            return first;
        Scanner rest = scanner_;
        rest.at += first.size();
        rest.skip_space();
        const std::string_view second = rest_of_statement(rest);
        return {first.data(), second.data() + second.size()};
    }

    // A ring is taken for all the schemes, so one with a modulus must be stated for all the arrays.
    void refuse_partial_modulus() const {
        for (const StatedRing& ring : rings_)
            if (arrays_with_no_modulus_ != 0 && has_modulus(ring))
                throw InputError(
                    "this array has a modulus and another has none, so it is unclear what the modulus is for",
                    ring.place);
    }

    static std::string_view first_name(std::string_view path) { return path.substr(0, path.find('/')); }

    static std::vector<std::string_view> array_names(const Datum& map) {
        std::vector<std::string_view> names;
        for (const Datum& member : map.items)
            if (member.kind != Datum::Kind::number &&
                (!member.is_sequence() || member.array ||
                 (!member.items.empty() && member.items[0].is_sequence())))
                names.push_back(member.key);
        std::vector<std::string_view>
            factors; // beside these three, the others are only matrices to test with
        std::copy_if(names.begin(), names.end(), std::back_inserter(factors),
                     [](std::string_view name) { return is_among(name, "U V W u v w"); });
        return factors.size() == 3 ? factors : names;
    }

    void refuse_changes(Stated& stated, std::vector<std::string_view> names) const {
        const bool are_all_named = names.size() >= 3;
        // A scheme under three keys is named by the first, in lower case.
        for (const Datum& map : maps_)
            for (const Datum& member : map.items)
                if (!names.empty() && member.key.size() == names[0].size() && member.key != names[0] &&
                    !are_all_named && !is_name_of_one(names[0]))
                    names.push_back(member.key);
        if (const auto change = first_change(others_, functions_, names); change && !stated.error)
            stated.error = InputError("this changes " + in_quotes(change->name) +
                                          ", and nothing is run: save the arrays as they are in the end",
                                      context_.source->place_of(change->statement.data()));
    }

    [[nodiscard]] bool is_name_of_one(std::string_view name) const { return triples_.contains(name); }

    bool read_literal(std::string_view statement) {
        const bool is_returned = scanner_.accept_word("return");
        Scanner value = scanner_;
        const std::string_view name =
            is_returned || LiteralParser::at_container(scanner_) ? "result" : assigned_name(value, statement);
        value.skip_space();
        const bool is_container = LiteralParser::at_container(value);
        if (name.empty() || (!is_container && !is_among(to_lower(name), telling_names)))
            return false;
        const char* const end = statement.data() + statement.size();
        const std::string_view text(value.at, std::max(value.at, end));
        Datum datum{.kind = Datum::Kind::unreadable, .start = value.at};
        LiteralParser parser(value, context_, language_);
        try {
            Datum read = parser.value();
            if (!text.starts_with('[') ||
                language_ == Language::matlab) // elsewhere, a list times 2 is repeated
                read_operations(value, read);
            for (Datum more{.kind = Datum::Kind::list, .start = read.start};
                 value.at < end && value.skip_blanks() == ',' && is_container;) {
                more.items.push_back(std::move(read)); // a tuple with no parentheses
                while (value.at < end && value.accept(',') && value.at < end)
                    more.items.push_back(parser.value());
                read = std::move(more);
                break;
            }
            if (value.at < end && !trimmed({value.at, end}).empty())
                value.fail("this changes the array, and nothing is run");
            const std::string_view head(statement.data(), text.data());
            refuse_other_declaration(head, read, text);
            datum = std::move(read);
            if (const std::size_t at = head.find("ZMod "); language_ == Language::lean && at != head.npos)
                parser.rings.push_back(
                    {"Z/" + std::string(trimmed(head.substr(at + 5, head.find_first_of("):", at) - at - 5))),
                     context_.source->place_of(head.data())});
            if (std::none_of(parser.rings.begin(), parser.rings.end(), has_modulus) &&
                (datum.array || (!datum.items.empty() && datum.items[0].is_sequence())))
                ++arrays_with_no_modulus_;
            rings_.insert(rings_.end(), parser.rings.begin(), parser.rings.end());
        } catch (const LimitError&) {
            throw;
        } catch (const InputError& error) {
            datum.text = context_.source->keep(error.what());
            datum.value.number = starts_like_three_matrices(text) ? 0 : 1;
            if (datum.value.number.is_one() && (name == "result" || !has_two_axes(text)))
                return false;
        }
        datum.key = name;
        statement_of_[datum.start] = statement;
        if (!is_container) {
            numbers_[to_lower(name)].push_back(std::move(datum));
            return true;
        }
        if (datum.kind == Datum::Kind::list &&
            (datum.items.empty() || datum.items[0].kind == Datum::Kind::number) &&
            !is_among(to_lower(name), "weights lambdas signs shape"))
            return false;
        if (datum.kind == Datum::Kind::list && datum.items.size() == 3)
            triples_.insert(name);
        // A name that is assigned again starts another scheme.
        if (maps_.empty() || !names_.insert(to_lower(name)).second) {
            maps_.push_back({.kind = Datum::Kind::map, .start = statement.data()});
            names_ = {to_lower(name)};
        }
        maps_.back().items.push_back(std::move(datum));
        return true;
    }

    // C fills an array up with zeros, and a type of integers rounds what is put in it.
    void refuse_other_declaration(std::string_view head, const Datum& datum, std::string_view text) const {
        std::string_view type;
        if (language_ == Language::c)
            type = head.substr(0, head.find_last_of(' ', head.find_first_of("[=") - 2));
        else if (language_ == Language::lean || language_ == Language::rust)
            type = head.substr(std::min(head.find(':'), head.size()));
        NumberTypes types;
        types.note(type);
        const auto has = [&](const char* characters) { return text.find_first_of(characters) != text.npos; };
        if ((types.integer != nullptr && has("./")) || (types.natural != nullptr && has("-")) ||
            (types.truth != nullptr && has("./-23456789")))
            scanner_.fail_at(head.data(), "a value that is stored in this type is rounded");
        // Lean takes 1/2 for 0 unless a type says otherwise, and C's typedef may hide an integer.
        bool holds_fractions =
            types.real != nullptr || type.find("ℝ") != type.npos || type.find("ℂ") != type.npos;
        for (const std::string_view part : {type, text})
            for_each_name(part, [&](std::string_view name, char) {
                holds_fractions |= is_among(name, "Q Rat Real Float Complex ZMod auto");
            });
        if (!holds_fractions &&
            (language_ == Language::lean ? has("/")
                                         : language_ == Language::c && has(".") && !trimmed(type).empty()))
            scanner_.fail_at(head.data(),
                             "this type is not known to hold fractions, which may be rounded in it");
        const std::vector<std::uint64_t> declared = declared_sizes(head, language_);
        const std::vector<std::uint64_t> written = lengths_of(datum);
        for (std::size_t axis = 0; axis < declared.size(); ++axis)
            if (declared[axis] != 0 && (axis >= written.size() || declared[axis] != written[axis]))
                scanner_.fail_at(head.data(), "this array does not have the size with which it is declared");
    }

    static bool has_two_axes(std::string_view text) {
        if (text.starts_with("!!["))
            return true;
        const std::size_t inner = text.find_first_of("[{", text.find_first_of("[{") + 1);
        return inner != text.npos && !is_name_character(text[inner - 1]) &&
               text.find_first_of("0123456789") > inner && text.find(" for ") == text.npos &&
               text.find_first_of("0123456789") < inner + 8;
    }

    // .T, and a product or a quotient with a number, after an array.
    void read_operations(Scanner& scanner, Datum& datum) {
        while (datum.array) {
            Array& array = *datum.array;
            const char c = scanner.skip_blanks();
            if (scanner.rest().starts_with(".T") && !is_name_character(scanner.at[2]) &&
                array.axes.size() == 2) {
                scanner.at += 2;
                array = {{array.axes[1], array.axes[0]}, by_product(array.rows, array.axes[1])};
                continue;
            }
            Scanner ahead = scanner;
            if ((c != '*' && c != '/') || (++ahead.at, ahead.skip_blanks(), !ahead.at_number()))
                return;
            const Rational number = ahead.number();
            if (number.is_zero())
                return;
            scanner.at = ahead.at;
            context_.grow(array.size());
            for (LinearForm& row : array.rows)
                row = (c == '*' ? number : 1 / number) * row;
        }
    }

    // Such a number speaks of the scheme only if there is one of each.
    void add_numbers(Datum& map) {
        const auto triples = std::count_if(map.items.begin(), map.items.end(), [&](const Datum& member) {
            return triples_.contains(member.key);
        });
        for (auto& [name, values] : numbers_)
            if (values.size() == 1 && maps_.size() == 1 && triples <= 3 &&
                !(triples > 1 && triples_.size() > 1 && name == "rank"))
                map.items.push_back(values[0]);
            else
                context_.common.claims.push_back(
                    {claim::Untestable{name}, context_.source->place_of(values[0].start)});
        numbers_.clear();
    }

    Scanner& scanner_;
    Language language_;
    Context& context_;
    const std::vector<Function>& functions_;
    std::vector<Datum> maps_;
    std::set<std::string> names_; // in the last map
    std::set<std::string_view> triples_;
    std::map<std::string, std::vector<Datum>> numbers_;
    std::vector<StatedRing> rings_;
    std::size_t arrays_with_no_modulus_ = 0;
    std::vector<std::string_view> others_;
    std::map<const char*, std::string_view> statement_of_; // each literal, by its start
    std::string_view stray_weights_;
};

} // namespace

Schemes literals_in(Scanner scanner, Language language, Context& context,
                    const std::vector<Function>& functions, std::vector<std::string_view>& others) {
    return Script(scanner, language, context, functions).read(others);
}

} // namespace verifier
