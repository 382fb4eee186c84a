// Assignments, from the entries of a and b (or n and m) to those of c (or p), with any intermediate values.
// Each multiplication of two values that hold entries is one product of the scheme.
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

namespace verifier {
namespace {

constexpr unsigned of_inputs = 1U << factor_u | 1U << factor_v;
constexpr unsigned of_products = 1U << 3;

class Program : public ExpressionParser {
public:
    Program(Scanner& source, Context& shared) : ExpressionParser(source, shared, Spacing::lines) {
        summable_kinds = of_inputs;
    }

    Reading read() {
        Claims claims;
        while (skip_separators(scanner) != '\0')
            if (!read_claim(scanner, context, claims) && !skip_yacas_check())
                read_assignment();
        const bool has_results = collect_results();
        if (!products_.empty() && !has_results)
            scanner.fail("no entry of the result, such as c11, is assigned");
        Reading reading =
            entries_.finish(std::move(products_), not_bilinear_.line == 0, context.third_transposed(false));
        reading.claims = std::move(claims);
        reading.lines = std::move(lines_);
        reading.not_bilinear = not_bilinear_;
        return reading;
    }

protected:
    Value variable(std::string_view name) override {
        const std::string key = key_of(name);
        if (const auto known = variables_.find(key); known != variables_.end()) {
            known->second.used = true;
            context.grow(known->second.value.terms);
            return known->second.value;
        }
        if (looks_like_entry(name)) {
            const EntryName entry = reread_entry(name);
            if (entry.factor() != factor_w && entries_.in_trace_letters() != !entry.in_trace_letters())
                return entries_.use(entry, scanner, name.data());
        } else if (context.names_the_generator(name) ||
                   (is_plain_symbol(name) && (name.size() > 1 || std::string_view("ijxe").find(to_lower(
                                                                     name[0])) != std::string_view::npos))) {
            return symbol(name);
        }
        scanner.fail_at(name.data(), in_quotes(key) + " is not defined");
    }

    Value product(Value&& left, Value&& right) override {
        if (((left.kinds | right.kinds) & of_products) != 0)
            scanner.fail_at(left.start,
                            "not bilinear: a product is multiplied again, which gives degree 3 or more");
        if ((left.kinds != 1U << factor_u || right.kinds != 1U << factor_v) && not_bilinear_.line == 0)
            not_bilinear_ = scanner.text().place_at(left.start);
        limits::rank.enforce(products_.size() + 1);
        lines_.push_back(static_cast<std::uint32_t>(scanner.text().line_at(left.start)));
        products_.push_back({context.keep(std::move(left.terms)), context.keep(std::move(right.terms)), {}});
        return {{Term{static_cast<std::uint32_t>(products_.size() - 1), 0, 1}}, of_products};
    }

private:
    struct Variable {
        Value value;
        std::string_view name; // where it was last assigned
        bool used = false;
    };

    // A name with any indices in brackets after it.
    std::string key_of(std::string_view name) {
        if (looks_like_entry(name) && name.size() <= 2)
            static_cast<void>(read_entry_name(scanner, name));
        return {name.data(), scanner.at};
    }

    [[nodiscard]] EntryName reread_entry(std::string_view name) const {
        Scanner there = scanner;
        there.at = name.data() + name.size();
        return placing_errors(there, [&] { return read_entry_name(there, name); });
    }

    // Kemper's files end with checks such as Simplify(c11 - (a11*b11 + a12*b21)), which assign nothing.
    bool skip_yacas_check() {
        Scanner ahead = scanner;
        if (!ahead.accept_word("simplify") || *ahead.at != '(')
            return false;
        std::size_t depth = 0;
        do {
            if (*ahead.at == '\0' || *ahead.at == '=' || *ahead.at == ';')
                ahead.unexpected("')'");
            depth += *ahead.at == '(' ? 1 : *ahead.at == ')' ? -1 : 0;
            ++ahead.at;
        } while (depth != 0);
        scanner.at = ahead.at;
        end_statement(scanner);
        return true;
    }

    void read_assignment() {
        const std::string_view name = scanner.name();
        if (name.empty())
            scanner.unexpected("an assignment such as 't1 = a11*b11'");
        const std::string key = key_of(name);
        expect_assignment(scanner);
        Value value = sum();
        end_statement(scanner);
        value.terms = LinearForm(std::move(value.terms)).terms();
        const auto [known, is_new] = variables_.try_emplace(key);
        if (!is_new && !known->second.used)
            scanner.fail_at(name.data(),
                            fmt::format("{} is assigned twice, and its value from line {} is never used",
                                        in_quotes(key), scanner.text().line_at(known->second.name.data())));
        known->second = {std::move(value), name};
    }

    // Which names are entries is known only now: beside a, b and c, P11 and m12 are intermediate values.
    bool collect_results() {
        std::map<const char*, const Variable*> in_file_order;
        for (const auto& [key, variable] : variables_)
            if (looks_like_entry(variable.name) &&
                entries_.in_trace_letters() == (to_lower(variable.name[0]) > 'c'))
                in_file_order[variable.name.data()] = &variable;
        std::map<std::uint32_t, const Variable*> results;
        for (const auto& [where, variable] : in_file_order) {
            const EntryName entry = reread_entry(variable->name);
            if (entry.factor() != factor_w)
                scanner.fail_at(where, in_quotes(variable->name) + " is an input, and cannot be assigned");
            if (variable->value.kinds != of_products && !variable->value.terms.empty())
                scanner.fail_at(variable->value.start,
                                "not bilinear: this entry of the result is no sum of products");
            if (!results.emplace(entries_.use(entry, scanner, where).terms[0].index, variable).second)
                scanner.fail_at(where, "this entry of the result is assigned twice, under two spellings");
        }
        std::vector<std::vector<Term>> weights(products_.size());
        for (const auto& [index, variable] : results)
            for (const Term& term : variable->value.terms)
                weights[term.index].push_back({index, term.power, term.coefficient});
        for (std::size_t t = 0; t < products_.size(); ++t)
            products_[t][factor_w] = context.keep(std::move(weights[t]));
        return !results.empty();
    }

    Entries entries_;
    std::unordered_map<std::string, Variable> variables_;
    std::vector<Product> products_;
    std::vector<std::uint32_t> lines_;
    Place not_bilinear_;
};

} // namespace

Readings read_program(Scanner& scanner, Context& context) {
    return only(Program(scanner, context).read());
}

} // namespace verifier
