// PLinOpt's linear programs: "name := sum;" from the inputs i0, i1, ... to the outputs o0, o1, ...
#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/readers/evaluator.hpp"
#include "verifier/formats/readers/linear_maps.hpp"
#include "verifier/formats/readers/plinopt.hpp"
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

class LinearProgram : public Evaluator {
public:
    LinearProgram(Scanner& scanner, Context& context)
        : Evaluator(scanner.text(), context), scanner_(scanner),
          parser_(scanner, context, ExpressionParser::Spacing::lines) {}

    LinearMap read() {
        std::map<std::uint32_t, std::string_view> outputs;
        while (skip_separators(scanner_) != '\0') {
            const std::string_view name = scanner_.name();
            if (name.empty())
                scanner_.unexpected("an assignment");
            expect_assignment(scanner_);
            const Value value = stored(parser_.sum());
            end_statement(scanner_);
            if (const std::optional<std::uint32_t> output = numbered(name, 'o'))
                if (const auto [known, is_new] = outputs.emplace(*output, name);
                    std::exchange(known->second, name) != name)
                    scanner_.fail_at(name.data(), fmt::format("output {} has two names", *output));
            values_[name] = value;
            if (value.constant == 0)
                program.names.emplace_back(value.step, name);
        }
        for (const auto& [number, name] : outputs) {
            if (number != program.outputs.size())
                scanner_.fail(fmt::format("o{} is never assigned", program.outputs.size()));
            program.outputs.push_back({number, output_step(values_[name], Program::of_a, name.data(),
                                                           "not linear: an output is a constant")});
        }
        return {std::move(program), inputs_, false};
    }

protected:
    Value value_of_name(NodeId node) override {
        const std::string_view name = source[node].text;
        if (const auto known = values_.find(name); known != values_.end())
            return recalled(known->second, node);
        const std::optional<std::uint32_t> input = numbered(name, 'i');
        if (!input)
            return symbol(node, is_plain_symbol(name));
        inputs_ = std::max<std::uint64_t>(inputs_, *input + 1);
        return values_[name] = {0, program.input(factor_u, *input)};
    }

    Value multiply(const Value&, const Value&, const char*, const char* right_start) override {
        source.fail(right_start, "not linear: two variables are multiplied");
    }

private:
    Scanner& scanner_;
    ExpressionParser parser_;
    std::unordered_map<std::string_view, Value> values_;
    std::uint64_t inputs_ = 0;
};

} // namespace

Schemes read_slp(Scanner& scanner, Context& context) {
    std::vector<NodeId> symbols;
    std::vector<LinearMap> maps =
        read_each_part(scanner, context, group_of(context.file, context.load), [&](Scanner& part) {
            LinearProgram reader(part, context);
            LinearMap map = reader.read();
            symbols.insert(symbols.end(), reader.symbols.begin(), reader.symbols.end());
            return map;
        });
    Stated stated = stated_as(composed_parts(std::move(maps), context.file), {context.file});
    stated.symbols = std::move(symbols);
    return only(std::move(stated));
}

} // namespace verifier
