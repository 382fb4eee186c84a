#include "verifier/formats/syntax/declarations.hpp"

#include <algorithm>

namespace verifier {

namespace {

// The sizes in "[[0.0; 3]; 2]" or "[[0]*3 for _ in range(2)]", which come inside out. Other numbers are
// values.
std::vector<std::uint64_t> repetitions_in(std::string_view list) {
    std::string tight(list);
    std::erase(tight, ' ');
    std::vector<std::uint64_t> sizes;
    for (std::size_t at = 0; (at = tight.find_first_of(";*(", at)) != tight.npos;) {
        ++at;
        const std::string digits = tight.substr(at, tight.find_first_not_of("0123456789", at) - at);
        if (digits.empty() || digits.size() > 9)
            return {};
        sizes.insert(sizes.begin(), std::stoull(digits));
    }
    return std::ssize(sizes) == std::count(tight.begin(), tight.end(), '[') ? sizes
                                                                            : std::vector<std::uint64_t>();
}

// The sizes of "[[0, 0, 0], [0, 0, 0]]", by its longest row.
std::vector<std::uint64_t> lengths_in(std::string_view list) {
    std::vector<std::uint64_t> sizes;
    std::vector<std::uint64_t> items; // in each list that is open
    bool starts_an_item = true;
    for (const char c : list) {
        if (std::string_view(" \t\n").find(c) != std::string_view::npos)
            continue;
        if (starts_an_item && c != ']' && !items.empty())
            sizes[items.size() - 1] = std::max(sizes[items.size() - 1], ++items.back());
        if (c == '[')
            items.push_back(0);
        else if (c == ']' && !items.empty())
            items.pop_back();
        sizes.resize(std::max(sizes.size(), items.size()));
        starts_an_item = c == '[' || c == ',';
    }
    return sizes;
}

// The sizes of "std::array<std::array<double, 3>, 2>".
std::vector<std::uint64_t> sizes_in_template(std::string_view type) {
    std::vector<std::uint64_t> sizes;
    for (std::size_t at = 0; (at = type.find(',', at)) != type.npos && sizes.size() < 8;) {
        ++at;
        const std::string_view size = trimmed(type.substr(at, type.find('>', at) - at));
        sizes.insert(sizes.begin(),
                     all_digits(size) && size.size() <= 9 ? std::stoull(std::string(size)) : 0);
    }
    return sizes;
}

// Whether an argument of zeros(...) is a type or an option, and no size.
bool is_an_option(std::string_view argument) {
    NumberTypes types;
    types.note(argument);
    return argument.find_first_of("='\"") != argument.npos || types.real != nullptr ||
           types.integer != nullptr || types.truth != nullptr;
}

} // namespace

bool is_integer_type(std::string_view name) {
    const std::string lower = to_lower(name);
    const std::string stem = lower.substr(0, lower.find_first_of("0123456789_"));
    return is_among(lower,
                    "nat long short unsigned signed char byte size_t isize usize integer ssize_t ptrdiff_t "
                    "intc intp uintc uintp longlong ulonglong ulong ushort ubyte") ||
           is_among(stem, "int uint") ||
           (is_among(stem, "i u") && is_among(lower.substr(1), "8 16 32 64 128"));
}

bool has_only_integers(std::string_view formula) {
    return formula.find_first_not_of("0123456789+-*()[], \t\n") == formula.npos;
}

bool is_array_of_integers(std::string_view formula) {
    const std::string_view function = formula.substr(0, formula.find('('));
    return (function.ends_with("array") || function.ends_with("tensor") || function.ends_with(".matrix")) &&
           has_only_integers(formula.substr(function.size()));
}

void NumberTypes::note(std::string_view text) {
    for_each_name(text, [&](std::string_view name, char) {
        if (is_among(name, "double float f32 f64 float32 float64 complex"))
            real = name.data();
        else if (is_among(name, "bool boolean bool_ _Bool logical"))
            truth = name.data();
        else if (is_integer_type(name) && text.find("long double") == text.npos)
            integer = name.data();
        if (is_integer_type(name) && (to_lower(name[0]) == 'u' || is_among(name, "Nat size_t")))
            natural = name.data();
    });
    if (const std::size_t at = text.find("ℕ"); at != text.npos)
        natural = text.data() + at;
}

// NumPy spells its integer types in many ways, so any type that is not known to keep fractions counts as one.
void NumberTypes::note_array(std::string_view call) {
    if (call.starts_with('[') || call.starts_with("sp.") || call.starts_with("sympy.") ||
        call.find('.') == call.npos)
        return;
    const auto has = [&](std::string_view word) { return call.find(word) != call.npos; };
    if (has("complex") || has("cfloat") || has("cdouble") || has("object") || has("Fraction") ||
        has(".dtype") || has("result_type"))
        return;
    real_array = call.data();
    if ((has("dtype") || has("'") || has("\"")) && !has("float") && !has("double") && !has("order"))
        integer = call.data();
}

std::vector<std::uint64_t> sizes_in(std::string_view declaration) {
    if (declaration.find("array<") != declaration.npos)
        return sizes_in_template(declaration);
    std::string_view rest = declaration.substr(0, declaration.find("dtype"));
    if (rest.starts_with('[') && rest.find_first_of(";*(") == rest.npos)
        return lengths_in(rest);
    if (rest.starts_with('[') || rest.starts_with('{') || rest.starts_with("vec!") ||
        rest.find(';') != rest.npos)
        return repetitions_in(rest);
    rest.remove_prefix(std::min(rest.find_first_of("[("), rest.size()));
    if (rest.starts_with("(shape=") || rest.starts_with("(size="))
        rest.remove_prefix(rest.find('=') + 1);
    else if (rest.starts_with("((") || rest.starts_with("(["))
        rest.remove_prefix(1);
    if (rest.starts_with('(') && !rest.starts_with("(*")) // a tuple, or all the arguments
        rest = rest.substr(0, rest.find(')'));
    std::vector<std::uint64_t> sizes;
    for (std::size_t at = 0; (at = rest.find_first_of("[(,", at)) != rest.npos;) {
        ++at;
        const std::string_view size = trimmed(rest.substr(at, rest.find_first_of("[](),", at) - at));
        if (is_an_option(size) || (size.empty() && rest[at - 1] != '['))
            break;
        sizes.push_back(all_digits(size) && size.size() <= 9 ? std::stoull(std::string(size)) : 0);
    }
    return std::count(sizes.begin(), sizes.end(), 0) == std::ssize(sizes) ? std::vector<std::uint64_t>()
                                                                          : sizes;
}

std::optional<Allocation> allocation_in(std::string_view text) {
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
        return name.starts_with("zero") ? Allocation::zeros : Allocation::storage;
    }
    if (plain.starts_with("newdouble[") || plain.starts_with("newfloat["))
        return plain.find('{') == plain.npos ? std::optional(Allocation::zeros) : std::nullopt;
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
    return has_zero ? Allocation::zeros : Allocation::storage;
}

} // namespace verifier
