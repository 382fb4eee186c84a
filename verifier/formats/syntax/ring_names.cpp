#include "verifier/formats/syntax/ring_names.hpp"

#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>

namespace verifier {
namespace {

// The variable is a free parameter here, even if it is called i.
class PolynomialParser : public ExpressionParser {
public:
    PolynomialParser(Scanner& source, Context& shared, std::string_view variable)
        : ExpressionParser(source, shared, Spacing::free), variable_(variable) {}

protected:
    Value variable(std::string_view name) override {
        if (name != variable_)
            scanner.fail("the polynomial may hold only " + in_quotes(variable_));
        return symbol("x");
    }

private:
    std::string_view variable_;
};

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
    const ReadOptions options;
    const Loader no_files;
    Context context(options, no_files, "");
    std::vector<Term> terms;
    PolynomialParser(scanner, context, variable).entry(0, terms);
    scanner.expect_end();
    Polynomial polynomial;
    for (const Term& term : terms) {
        if (term.power < 0)
            throw InputError("the polynomial has a negative power");
        polynomial = polynomial + Polynomial::monomial(term.coefficient, term.power);
    }
    return Ring::number_field(polynomial, std::string(variable));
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

} // namespace

Ring parse_ring(std::string_view name) {
    name = trimmed(name);
    std::string plain = to_lower(name);
    std::erase_if(plain, [](char c) { return c == ' ' || c == '\t' || c == '_'; });
    if (plain == "q" || plain == "z")
        return plain == "q" ? Ring::rationals() : Ring::integers();
    if (plain == "q(i)" || plain == "q[i]")
        return Ring::gaussian_rationals();
    using Spelling = std::pair<std::string_view, std::string_view>;
    for (const auto& [prefix, suffix] : {Spelling{"z/", ""}, {"z/", "z"}, {"z", ""}, {"mod", ""}})
        if (const std::optional<Integer> modulus = number_between(plain, prefix, suffix))
            return Ring::residues(*modulus);
    for (const auto& [prefix, suffix] : {Spelling{"gf(", ")"}, {"gf", ""}, {"f", ""}})
        if (const std::optional<Integer> order = number_between(plain, prefix, suffix)) {
            if (!order->is_prime())
                throw InputError("GF(p) needs a prime, and " + order->to_string() +
                                 " is not one; the integers modulo m are Z/m");
            return Ring::residues(*order);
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
    std::string words = " " + to_lower(path.substr(path.rfind('/') + 1)) + " ";
    std::replace_if(
        words.begin(), words.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
    for (const char* word : {" mod2 ", " mod 2 ", " z2 ", " f2 ", " gf2 "})
        if (words.find(word) != std::string::npos)
            return Ring::residues(2);
    return std::nullopt;
}

} // namespace verifier
