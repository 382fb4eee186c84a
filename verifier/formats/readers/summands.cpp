// Products of three linear forms, one a line or joined by + and -.
//
// In the letters a, b, c (.exp) the third factor is p×n. A line there is a tensor, whose letters say which
// factor is which, since Mathematica prints factors in any order. In the letters n, m, p (.scheme) the third
// factor is indexed like the result, and a line is a word: m before n multiplies in that order.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/support/limits.hpp"

#include <bit>

namespace verifier {
namespace {

class Summands : public ExpressionParser {
public:
    Summands(Scanner& source, Context& shared) : ExpressionParser(source, shared, Spacing::lines) {
        summable_kinds = 0;
    }

    Reading read() {
        Claims claims;
        std::vector<std::uint32_t> lines;
        bool starts_numbered = false;
        while (skip_separators(scanner) != '\0') {
            if (read_claim(scanner, context, claims))
                continue;
            lines.push_back(scanner.line());
            limits::rank.enforce(lines.size());
            // As a coefficient, a line's number would make a right scheme wrong.
            if (lines.size() == 2 && starts_numbered && scanner.rest().starts_with("2. "))
                scanner.fail(
                    "the products seem to be numbered: remove the numbers, which read as coefficients");
            starts_numbered = scanner.rest().starts_with("1. ");
            Value summand = term();
            const char next = scanner.skip_blanks();
            if (next != '+' && next != '-')
                end_statement(scanner);
            else if (summand.further.size() < 2)
                report_unbalanced_line();
            add_product(std::move(summand));
        }
        const bool trace = entries_.in_trace_letters().value_or(false);
        Reading reading =
            entries_.finish(std::move(products_), not_bilinear_.line == 0, context.third_transposed(!trace));
        reading.format = trace ? "scheme" : "exp";
        reading.claims = std::move(claims);
        reading.lines = std::move(lines);
        reading.not_bilinear = not_bilinear_;
        return reading;
    }

protected:
    Value variable(std::string_view name) override {
        if (looks_like_entry(name))
            return entries_.use(read_entry_name(scanner, name), scanner, name.data());
        const bool lone_letter =
            name.size() == 1 && std::string_view("abcnmp").find(to_lower(name[0])) != std::string_view::npos;
        if (context.names_the_generator(name) || (is_plain_symbol(name) && !lone_letter))
            return symbol(name);
        if (to_lower(name[0]) >= 'q' && all_digits(name.substr(1))) // a numbered parameter, such as t1 or x12
            return symbol(name);
        scanner.fail_at(name.data(), "expected an entry such as a11, found " + in_quotes(name) +
                                         " (a comment starts with #)");
    }

    Value product(Value&& left, Value&& right) override {
        if (left.further.size() + right.further.size() > 1)
            scanner.fail_at(right.start, "not trilinear: this is a fourth factor");
        std::vector<Value> after = std::exchange(right.further, {});
        left.further.push_back(std::move(right));
        std::move(after.begin(), after.end(), std::back_inserter(left.further));
        return std::move(left);
    }

private:
    // A lost parenthesis is the likelier cause of a product that ends too soon.
    void report_unbalanced_line() const {
        std::size_t depth = 0;
        for (const char& c : scanner.rest_of_line()) {
            if (c == ')' && depth == 0)
                scanner.fail_at(&c, "unbalanced parenthesis: this one closes nothing");
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        }
    }

    void add_product(Value summand) {
        const char* const start = summand.start;
        std::vector<Value> factors = std::exchange(summand.further, {});
        factors.insert(factors.begin(), std::move(summand));
        unsigned seen = 0;
        bool swapped = false;
        Product product;
        for (Value& factor : factors) {
            if (factor.is_scalar() || (seen & factor.kinds) != 0)
                break;
            swapped |= factor.kinds == 1U << factor_u && (seen & 1U << factor_v) != 0;
            seen |= factor.kinds;
            product[std::countr_zero(factor.kinds)] = context.keep(std::move(factor.terms));
        }
        if (seen != 0b111)
            scanner.fail_at(start, "expected a product of three factors, one in the entries of each matrix");
        if (swapped && entries_.in_trace_letters().value_or(false)) {
            std::swap(product[factor_u], product[factor_v]);
            if (not_bilinear_.line == 0)
                not_bilinear_ = scanner.text().place_at(start);
        }
        products_.push_back(std::move(product));
    }

    Entries entries_;
    std::vector<Product> products_;
    Place not_bilinear_;
};

} // namespace

Readings read_summands(Scanner& scanner, Context& context) {
    return only(Summands(scanner, context).read());
}

} // namespace verifier
