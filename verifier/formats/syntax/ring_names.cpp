#include "verifier/formats/syntax/ring_names.hpp"

#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>

namespace verifier {
namespace {

// In one variable, whatever it is called.
Polynomial polynomial_of(const Source& source, NodeId id, std::string_view variable) {
    if (const std::optional<Rational> value = source.plain_value(id))
        return Polynomial({*value});
    const Node& node = source[id];
    const bool is_a_power = node.kind == Node::Kind::power;
    if (node.inverted ||
        (node.kind == Node::Kind::name
             ? node.text != variable
             : node.kind != Node::Kind::sum && node.kind != Node::Kind::product && !is_a_power))
        throw InputError("the polynomial may hold only powers of " + in_quotes(variable) +
                         ", and rational numbers");
    Polynomial result({1});
    const auto multiply = [&](const Polynomial& factor) {
        result = result * factor;
        limits::symbol_power.enforce(std::max(result.degree(), 0));
        std::for_each(result.coefficients().begin(), result.coefficients().end(), enforce_digit_limit);
    };
    if (node.kind == Node::Kind::name) {
        result = Polynomial({0, 1});
    } else if (is_a_power) {
        const Rational exponent = source.plain_value(source.child(id, 1)).value_or(-1);
        if (!exponent.is_integer() || exponent.sign() < 0)
            throw InputError("the polynomial has a power that is negative, or not whole");
        if (exponent > static_cast<std::int64_t>(limits::symbol_power.most))
            limits::symbol_power.refuse();
        const Polynomial base = polynomial_of(source, source.child(id, 0), variable);
        for (std::int64_t k = 0; k < exponent.numerator().small(); ++k)
            multiply(base);
    } else {
        result = polynomial_of(source, source.child(id, 0), variable);
        for (std::size_t k = 1; k < node.count; ++k)
            if (const Polynomial next = polynomial_of(source, source.child(id, k), variable);
                node.kind == Node::Kind::sum)
                result = result + next;
            else
                multiply(next);
    }
    return node.negated ? result * Polynomial({-1}) : result;
}

Ring parse_number_field(std::string_view name) {
    const Text text("", std::string(name));
    Scanner scanner(text);
    scanner.accept_word("q");
    scanner.expect('[');
    scanner.skip_space();
    const std::string_view variable = scanner.name();
    if (variable.empty())
        scanner.unexpected("a variable");
    scanner.expect(']');
    scanner.expect('/');
    const Loader no_files;
    Context context(no_files, "");
    const NodeId formula = ExpressionParser(scanner, context, ExpressionParser::Spacing::free).sum();
    scanner.expect_end();
    return Ring::number_field(polynomial_of(*context.source, formula, variable), std::string(variable));
}

std::optional<Integer> number_between(std::string_view text, std::string_view prefix,
                                      std::string_view suffix) {
    if (text.size() <= prefix.size() + suffix.size() || !text.starts_with(prefix) || !text.ends_with(suffix))
        return std::nullopt;
    const std::string_view digits = text.substr(prefix.size(), text.size() - prefix.size() - suffix.size());
    if (!all_digits(digits))
        return std::nullopt;
    limits::modulus_digits.enforce(digits.size());
    return Integer::from_digits(digits);
}

using Affixes = std::pair<std::string_view, std::string_view>;
constexpr std::array residue_spellings{Affixes{"z/", ""},   Affixes{"z/", "z"},       Affixes{"z/(", ")"},
                                       Affixes{"z", ""},    Affixes{"mod", ""},       Affixes{"zmod(", ")"},
                                       Affixes{"zmod", ""}, Affixes{"integers(", ")"}};
constexpr std::array field_spellings{Affixes{"gf(", ")"}, Affixes{"gf", ""}, Affixes{"f", ""}};

std::optional<Integer> number_in(std::string_view plain, std::span<const Affixes> spellings) {
    for (const auto& [prefix, suffix] : spellings)
        if (std::optional<Integer> number = number_between(plain, prefix, suffix))
            return number;
    return std::nullopt;
}

constexpr std::string_view names_of_q = "q qq rational rationals";
constexpr std::string_view names_of_z = "z zz int integer integers";

} // namespace

Polynomial parse_polynomial(std::string_view formula) {
    const Text text("", std::string(formula));
    Scanner scanner(text);
    const Loader no_files;
    Context context(no_files, "");
    const NodeId root = ExpressionParser(scanner, context, ExpressionParser::Spacing::free).sum();
    scanner.expect_end();
    const auto* const letter = std::find_if(formula.begin(), formula.end(), is_letter);
    return polynomial_of(*context.source, root, letter == formula.end() ? "X" : std::string_view(letter, 1));
}

std::string plain_ring_name(std::string_view name) {
    std::string plain = to_lower(name);
    std::erase_if(plain, [](char c) { return c == ' ' || c == '\t' || c == '_'; });
    return plain;
}

bool is_ring_name(std::string_view name) {
    const std::string plain = plain_ring_name(name);
    return is_among(plain, names_of_q) || is_among(plain, names_of_z) || is_among(plain, "zt q(i)") ||
           plain.starts_with("q[") || (plain.starts_with("z[1/") && plain.ends_with(']')) ||
           number_in(plain, residue_spellings) || number_in(plain, field_spellings);
}

Ring parse_ring(std::string_view name) {
    name = trimmed(name);
    const std::string plain = plain_ring_name(name);
    if (is_among(plain, names_of_q) || is_among(plain, names_of_z))
        return is_among(plain, names_of_q) ? Ring::rationals() : Ring::integers();
    if (plain == "q(i)" || plain == "q[i]")
        return Ring::gaussian_rationals();
    if (const std::optional<Integer> modulus = number_in(plain, residue_spellings))
        return Ring::residues(*modulus);
    if (const std::optional<Integer> order = number_in(plain, field_spellings)) {
        Ring field = *order > 1 ? Ring::residues(*order) : Ring::integers();
        if (!field.name().starts_with("GF"))
            throw InputError("GF(p) needs a prime, and " + order->to_string() +
                             " is not one; the integers modulo m are Z/m");
        return field;
    }
    if (!plain.starts_with("q["))
        throw InputError("the ring " + in_quotes(name) +
                         " is unknown: use Q, Z, GF(p), Z/m, Q(i) or Q[X]/(f)");
    try {
        return parse_number_field(name);
    } catch (const InputError& error) {
        throw InputError("in the ring " + in_quotes(name) + ": " + error.what());
    }
}

std::optional<Ring> ring_in_file_name(std::string_view path) {
    std::string words = " " + to_lower(base_name(path)) + " ";
    std::replace_if(
        words.begin(), words.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
    for (const char* word : {" mod2 ", " mod 2 ", " z2 ", " f2 ", " gf2 "})
        if (words.find(word) != std::string::npos)
            return Ring::residues(2);
    return std::nullopt;
}

} // namespace verifier
