// PLinOpt's linear programs: "name := sum;" from the inputs i0, i1, ... to the outputs o0, o1, ...
#include "verifier/formats/files/trio.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

namespace verifier {
namespace {

// The number in a name such as i12.
std::optional<std::uint32_t> numbered(std::string_view name, char letter) {
    if (to_lower(name[0]) != letter || !all_digits(name.substr(1)))
        return std::nullopt;
    const std::uint64_t number =
        name.size() > 10 ? limits::rank.most : Integer::from_digits(name.substr(1)).small();
    limits::rank.enforce(number + 1);
    return static_cast<std::uint32_t>(number);
}

class LinearProgram : public ExpressionParser {
public:
    LinearProgram(Scanner& source, Context& shared) : ExpressionParser(source, shared, Spacing::lines) {}

    LinearMap read() {
        std::map<std::uint32_t, std::string_view> outputs;
        while (skip_separators(scanner) != '\0') {
            const std::string_view name = scanner.name();
            if (name.empty())
                scanner.unexpected("an assignment");
            expect_assignment(scanner);
            Value value = sum();
            end_statement(scanner);
            value.terms = LinearForm(std::move(value.terms)).terms();
            if (const std::optional<std::uint32_t> output = numbered(name, 'o')) {
                if (value.is_scalar() && !value.terms.empty())
                    scanner.fail_at(value.start, "not linear: an output is a constant");
                if (outputs.emplace(*output, name).first->second != name)
                    scanner.fail_at(name.data(), fmt::format("output {} has two names", *output));
            }
            values_[name] = std::move(value);
        }
        LinearMap map{{}, inputs_};
        for (const auto& [number, name] : outputs) {
            if (number != map.rows.size())
                scanner.fail(fmt::format("o{} is never assigned", map.rows.size()));
            map.rows.push_back(context.keep(std::move(values_[name].terms)));
        }
        return map;
    }

protected:
    Value variable(std::string_view name) override {
        if (const auto known = values_.find(name); known != values_.end()) {
            context.grow(known->second.terms);
            return known->second;
        }
        if (const std::optional<std::uint32_t> input = numbered(name, 'i')) {
            inputs_ = std::max<std::uint64_t>(inputs_, *input + 1);
            return {{Term{*input, 0, 1}}, 1};
        }
        if (!is_plain_symbol(name))
            scanner.fail_at(name.data(), in_quotes(name) + " is not defined");
        return symbol(name);
    }

private:
    std::unordered_map<std::string_view, Value> values_;
    std::uint64_t inputs_ = 0;
};

} // namespace

Readings read_slp(Scanner& scanner, Context& context) {
    return read_trio(scanner, context,
                     [](Scanner& source, Context& shared) { return LinearProgram(source, shared).read(); });
}

} // namespace verifier
