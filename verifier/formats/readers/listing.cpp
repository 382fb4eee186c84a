#include "verifier/formats/readers/listing.hpp"

#include "verifier/formats/readers/code_rules.hpp"
#include "verifier/formats/readers/entries.hpp"
#include "verifier/formats/readers/evaluator.hpp"
#include "verifier/formats/readers/variables.hpp"
#include "verifier/support/budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

namespace verifier {
namespace {

using Style = Reference::Style;

Reference position_in(const Elements& list, std::size_t at) {
    const auto k = static_cast<std::uint32_t>(at);
    if (list.columns == 0)
        return {.style = Style::position, .count = 1, .indices = {k}};
    return {.style = Style::position, .count = 2, .indices = {k / list.columns, k % list.columns}};
}

class ListingReader : public Evaluator {
public:
    ListingReader(Listing listing, const Scanner& scanner, Context& context)
        : Evaluator(scanner.text(), context), listing_(std::move(listing)), scanner_(scanner),
          rules_(listing_, source, program) {}

    Stated read() {
        put_in_order(listing_, source);
        matrices_ = matrices_of(listing_, source);
        for (const Statement& statement : listing_.statements) {
            const std::size_t first = program.steps.size();
            run(statement);
            for (std::size_t at = first; statement.changes_basis && at < program.steps.size(); ++at) {
                if (program.steps[at].kind == Program::Step::Kind::product)
                    source.fail(source[statement.value].start,
                                "a change of basis has no products: put 'core' before them");
                program.steps[at].changes_basis = program.steps[at].kind == Program::Step::Kind::sum;
            }
        }
        return finish();
    }

protected:
    Value value_of_name(NodeId name) override {
        const std::string_view text = source[name].text;
        const std::string_view key = key_of(text, source);
        if (const auto known = variables_.find(key); known != variables_.end()) {
            known->second.is_used = true;
            rules_.see_use(known->second.value, text.data());
            return recalled(known->second.value, name);
        }
        if (const auto known = inputs_.find(key); known != inputs_.end())
            return {0, known->second};
        const std::optional<Reference> reference = reference_in(text);
        const auto storage =
            storage_.find(reference && reference->style != Style::joined ? reference->stem : key);
        if (storage != storage_.end() && storage->second == Statement::Kind::zeros && storage->first != key)
            return recalled({source.add_number(0, text.data())}, name);
        if (storage != storage_.end())
            source.fail(text.data(), in_quotes(text) + " is used before it has a value");
        if (const auto factor = reference ? matrices_.input(reference->stem) : std::nullopt) {
            if (reference->style == Style::joined)
                rules_.see_free_name(*factor, text);
            return {0, inputs_[key] = input(*factor, *reference, text)};
        }
        if (const auto letter = static_cast<std::uint32_t>(to_lower(text[0]) - 'a');
            matrices_.has_letters && text.size() == 1 && letter < 8) {
            rules_.see_free_name(letter / 4, text);
            return {0, inputs_[key] =
                           input(letter / 4, {"", Style::position, 2, {letter % 4 / 2, letter % 2}}, text)};
        }
        if (text.data()[text.size()] == '(' && text.size() > 2 && !reference && !is_plain_symbol(text))
            refuse_call(text);
        return symbol(name, is_plain_symbol(text) && !is_code(listing_.language) &&
                                (text.size() > 1 || is_among(to_lower(text), "i j x e")));
    }

    // A call of the function itself multiplies blocks.
    Value value_of_call(NodeId call) override {
        const Node node = source[call];
        const bool is_known = is_among(node.text, "dot matmul mtimes") && !is_defined_here(node.text);
        if ((!calls_itself(node) && !is_known) || node.count != 2)
            refuse_call(node.text);
        const Value left = evaluate(source.child(call, 0));
        const Value right = evaluate(source.child(call, 1));
        if (left.constant != 0 || right.constant != 0)
            source.fail(node.start, "each factor of this product must hold entries");
        return multiply(left, right, node.start, nullptr);
    }

    Value multiply(const Value& left, const Value& right, const char* start,
                   const char* right_start) override {
        rules_.see_product(start, right_start);
        return Evaluator::multiply(left, right, start, right_start);
    }

private:
    struct Variable {
        Value value;
        std::string_view name;              // where it was last assigned
        const char* value_start = nullptr;  // of its formula
        std::optional<Reference> reference; // if it is an element of an array, or is named like one
        std::size_t turn = 0;               // of its last assignment
        bool is_used = false;
    };

    [[nodiscard]] bool is_defined_here(std::string_view function) const {
        return std::find(listing_.other_functions.begin(), listing_.other_functions.end(), function) !=
               listing_.other_functions.end();
    }

    // Within a function named multiply, np.multiply is still NumPy's.
    [[nodiscard]] bool calls_itself(const Node& call) const {
        const std::string_view owner(call.start, call.text.data());
        const bool has_owner = call.text.data()[-1] == '.' || owner.ends_with("::");
        return call.text == listing_.function.name && (!has_owner || owner.ends_with("self.") ||
                                                       owner.ends_with("this.") || owner.ends_with("Self::"));
    }

    [[noreturn]] void refuse_call(std::string_view function) const {
        source.fail(function.data(),
                    "nothing is run, so the call of " + in_quotes(function) +
                        " is not read; a product is a*b, or a call of the function that it stands in");
    }

    Program::Value input(std::size_t factor, const Reference& reference, std::string_view name) {
        rules_.see_entry(factor, reference, name.data());
        return program.input(factor, entries_.add(factor, reference, name, name.data()));
    }

    void run(const Statement& statement) {
        const Node target = source[statement.target];
        if (statement.kind == Statement::Kind::result)
            return run_return(statement.value);
        if (target.negated || (target.kind != Node::Kind::name && target.kind != Node::Kind::list))
            source.fail(target.start, "expected the name of a variable");
        if (target.kind == Node::Kind::list)
            return unpack(statement);
        const std::string_view stem = target.text.substr(0, target.text.find_first_of("[("));
        const std::optional<Elements> list =
            statement.value == 0 ? std::nullopt : elements_of(statement.value, source);
        if (stem != target.text && (list || statement.value == 0) && listing_.language != Language::c)
            source.fail(target.start, "a whole row is assigned here: assign its entries one by one");
        if (statement.value == 0) {
            forget(stem);
            storage_[stem] = statement.kind;
        } else if (list && is_among(to_lower(stem), "a b") && names_entries(*list)) {
            name_entries(to_lower(stem) == "a" ? factor_u : factor_v, *list, std::nullopt);
        } else if (list) {
            assign_elements(stem, *list);
        } else {
            const bool updates = statement.kind == Statement::Kind::update;
            if (updates)
                start_from_zero(statement.target);
            const Value value = named(statement.value);
            if (const auto old = variables_.find(key_of(target.text, source)); updates)
                rules_.see_update(old == variables_.end() ? evaluate(statement.target) : old->second.value,
                                  target.start);
            assign(target.text, value, source[statement.value].start);
        }
    }

    // The entries of the result may be built up with += alone.
    void start_from_zero(NodeId target) {
        const std::string_view name = source[target].text;
        const std::optional<Reference> reference = reference_in(name);
        if (!reference || variables_.contains(key_of(name, source)) || storage_.contains(reference->stem) ||
            storage_.contains(name) ||
            (to_lower(reference->stem) != matrices_.stems[factor_w] &&
             reference->stem != output_parameter()) ||
            (!listing_.function.name.empty() && reference->stem != output_parameter()))
            return;
        assign(name, {source.add_number(0, name.data())}, name.data());
        if (!std::exchange(accumulates_, true))
            listing_.stated.notes.emplace_back("the result is added to, and was taken to start at zero");
    }

    void assign(std::string_view name, const Value& value, const char* value_start) {
        assign(key_of(name, source), {value, name, value_start, reference_in(name)});
    }

    void assign(std::string_view key, Variable variable) {
        if (is_code(listing_.language) && matrices_.input(key) && listing_.function.takes(key))
            source.fail(variable.name.data(), in_quotes(key) + " is an input, and cannot be assigned");
        if (const std::optional<Reference>& element = variable.reference)
            rules_.see_assignment(key, *element,
                                  storage_.contains(element->stem) || arrays_.contains(element->stem),
                                  variable.name.data());
        const auto [known, is_new] = variables_.try_emplace(key);
        const Variable& old = known->second;
        if (!is_new && !old.is_used &&
            (old.value.constant == 0 || source.plain_value(old.value.constant) != Rational(0)))
            source.fail(variable.name.data(),
                        fmt::format("{} is assigned twice, and its value from line {} is never used",
                                    in_quotes(key), source.place_of(old.name.data()).line));
        if (!is_new && old.reference && old.reference->style == Style::position)
            variable.reference = old.reference;
        if (variable.value.constant == 0)
            program.names.emplace_back(variable.value.step, key);
        variable.turn = ++turns_;
        known->second = std::move(variable);
        if (!known->second.reference && arrays_.contains(key))
            source.fail(known->second.name.data(),
                        "the whole array " + in_quotes(key) + " is assigned here, which is not read");
        if (known->second.reference && known->second.reference->style != Style::joined) {
            arrays_.insert(known->second.reference->stem);
            if (variables_.contains(known->second.reference->stem))
                source.fail(known->second.name.data(),
                            in_quotes(known->second.reference->stem) + " is not an array of its own");
        }
    }

    void forget(std::string_view stem) {
        if (arrays_.contains(stem) || variables_.contains(stem) ||
            (is_code(listing_.language) && listing_.function.takes(stem)))
            source.fail(stem.data(), in_quotes(stem) + " is made anew, and its values are lost");
    }

    // The value of a formula that is about to get a name.
    Value named(NodeId formula) {
        if (const Node& node = source[formula]; node.kind == Node::Kind::name && !node.negated)
            rules_.see_alias(key_of(node.text, source));
        return stored(formula);
    }

    std::vector<Value> values_of(const Elements& list) {
        std::vector<Value> values;
        values.reserve(list.items.size());
        for (const NodeId item : list.items)
            values.push_back(named(item));
        return values;
    }

    // Only in code is it sure how subscripts count the elements of a list.
    void assign_elements(std::string_view stem, const Elements& list) {
        const std::vector<Value> values = values_of(list);
        forget(stem);
        storage_.erase(stem);
        const std::uint32_t base = listing_.language == Language::matlab ? 1 : 0;
        const std::string_view brackets = base == 1 ? "()" : is_code(listing_.language) ? "[]" : "<>";
        for (std::size_t at = 0; at < values.size(); ++at) {
            Reference position = position_in(list, at);
            position.stem = stem;
            const std::string indices = position.count == 1 ? std::to_string(at + base)
                                                            : fmt::format("{},{}", position.indices[0] + base,
                                                                          position.indices[1] + base);
            const char* const start = source[list.items[at]].start;
            assign(source.keep(fmt::format("{}{}{}{}", stem, brackets[0], indices, brackets[1])),
                   {values[at], {start, 1}, start, position});
        }
    }

    // As in "A = [[a, b], [c, d]]", where a paper says what its letters are.
    bool names_entries(const Elements& list) {
        return std::all_of(list.items.begin(), list.items.end(), [&](NodeId item) {
            const std::string_view name = source[item].text;
            return source[item].kind == Node::Kind::name && !source[item].negated &&
                   !is_code(listing_.language) && !variables_.contains(key_of(name, source)) &&
                   !inputs_.contains(key_of(name, source));
        });
    }

    void name_entries(std::size_t factor, const Elements& names, const std::optional<Reference>& row) {
        for (std::size_t at = 0; at < names.items.size(); ++at) {
            const Node& name = source[names.items[at]];
            if (name.kind != Node::Kind::name || name.negated)
                source.fail(name.start, "expected the name of a variable");
            Reference position = position_in(names, at);
            if (row)
                position = {"", Style::brackets, 2, {row->indices[0], position.indices[0]}};
            const std::string_view text = name.text;
            // Such a name is no mistake if nothing uses it, and it is not an entry that is assigned.
            variables_[key_of(text, source)] = {
                {0, input(factor, position, text)}, text, text.data(), std::nullopt, ++turns_, true};
        }
    }

    void unpack(const Statement& statement) {
        const std::optional<Elements> names = elements_of(statement.target, source);
        const char* const start = source[statement.value].start;
        if (const std::optional<Elements> list = elements_of(statement.value, source); list && names) {
            if (list->items.size() != names->items.size() || list->columns != names->columns)
                source.fail(start, "these values are not as many as their names");
            const std::vector<Value> values = values_of(*list);
            for (std::size_t at = 0; at < values.size(); ++at) {
                const Node name = source[names->items[at]];
                if (name.kind != Node::Kind::name || name.negated)
                    source.fail(name.start, "expected the name of a variable");
                assign(name.text, values[at], source[list->items[at]].start);
            }
            return;
        }
        const std::string_view whole = unpacked_name(statement.value, source).value_or("");
        const std::optional<Reference> row = reference_in(whole);
        const std::optional<std::size_t> factor = matrices_.input(row ? row->stem : whole);
        if (!names || !factor || !is_code(listing_.language) || listing_.language == Language::matlab ||
            variables_.contains(whole) || arrays_.contains(row ? row->stem : whole) ||
            (row && (row->style != Style::brackets || row->count != 1 || names->columns != 0)))
            source.fail(start,
                        "only a list, a matrix, its row or its ravel() can be unpacked: nothing is run");
        rules_.see_entry(*factor, {row ? row->stem : whole, Style::position}, start);
        name_entries(*factor, *names, row);
    }

    void run_return(NodeId value) {
        const NodeId inner = unwrapped(value, source);
        const Node node = source[inner];
        if (const std::optional<Elements> list = elements_of(value, source)) {
            assign_elements(returned_ = "return", *list);
        } else if (node.kind == Node::Kind::name && !node.negated &&
                   !variables_.contains(key_of(node.text, source))) {
            returned_ = node.text;
        } else {
            assign_elements(returned_ = "return", {{value}, 1});
        }
    }

    // The array that a function gives back, or is given to fill.
    [[nodiscard]] std::string_view output_parameter() const {
        for (const std::string_view parameter : listing_.function.parameters)
            if (listing_.function.output.empty() && !matrices_.input(parameter) &&
                (arrays_.contains(parameter) || listing_.function.parameters.size() == 3))
                return parameter;
        return listing_.function.output;
    }

    template <class Test>
    std::vector<const Variable*> variables_with(Test test) const {
        std::vector<const Variable*> found;
        for (const auto& [key, variable] : variables_)
            if (variable.reference && test(*variable.reference))
                found.push_back(&variable);
        std::sort(found.begin(), found.end(),
                  [](const Variable* a, const Variable* b) { return a->turn < b->turn; });
        return found;
    }

    // Which names are results is known only now: beside a11 and b11, c1 and P11 are intermediate values.
    std::vector<const Variable*> results() {
        const std::string_view array = returned_.empty() ? output_parameter() : returned_;
        if (arrays_.contains(array))
            return variables_with(
                [&](const Reference& name) { return name.stem == array && name.style != Style::joined; });
        if (!returned_.empty() &&
            (is_code(listing_.language) || to_lower(array) != matrices_.stems[factor_w]))
            source.fail(array.data(), "no entry of " + in_quotes(array) + " is assigned");
        if (!array.empty() && (variables_.contains(array) || storage_.contains(array)))
            source.fail(array.data(), "no entry of " + in_quotes(array) + " is assigned");
        const auto is_named_so = [&](const Reference& name) {
            return to_lower(name.stem) == matrices_.stems[factor_w];
        };
        const bool has_array = !variables_with([&](const Reference& name) {
                                    return is_named_so(name) && name.style != Style::joined;
                                }).empty();
        std::vector<const Variable*> found = variables_with([&](const Reference& name) {
            return is_named_so(name) && (name.count == 2 || name.digits > 1 || name.style != Style::joined ||
                                         entries_.has_one_index(factor_u));
        });
        std::erase_if(found, [&](const Variable* one) {
            return has_array && one->is_used && one->reference->style == Style::joined;
        });
        if (found.empty())
            found = variables_with(is_named_so);
        // As in "result = [[c11, c21], [c12, c22]]", a list that gathers them up says where each belongs.
        std::vector<const Variable*> listed = variables_with(
            [](const Reference& name) { return name.style == Style::position && !name.stem.empty(); });
        Budget::spend(4 * listed.size() * found.size());
        std::erase_if(listed, [&](const Variable* one) {
            return one->is_used || std::none_of(found.begin(), found.end(), [&](const Variable* result) {
                       return result->value.constant == 0 && result->value.step == one->value.step;
                   });
        });
        if (!has_array && !listed.empty() && listed.size() == found.size())
            return listed;
        if (!has_array && !listed.empty())
            source.fail(listed[0]->name.data(), "it is unclear whether this list is the result");
        // Cormen, Leiserson and Rivest call them r, s, t and u.
        for (std::uint32_t k = 0; matrices_.has_letters && found.size() == k && k < 4; ++k)
            if (const auto known = variables_.find(std::string_view("rstu").substr(k, 1));
                known != variables_.end() && (k == 0 || found[0]->name == "r")) {
                known->second.reference = Reference{"", Style::position, 2, {k / 2, k % 2}};
                found.push_back(&known->second);
            }
        return found;
    }

    void refuse_assigned_inputs() const {
        for (const Variable* variable : variables_with([&](const Reference& name) {
                 const std::optional<std::size_t> factor = matrices_.input(name.stem);
                 return factor && entries_.has_style(*factor, name.style) &&
                        (name.count == 2 || name.digits > 1 || entries_.has_one_index(*factor));
             }))
            source.fail(variable->name.data(),
                        in_quotes(variable->name) + " is an input, and cannot be assigned");
    }

    // "scale = 2" may be meant for the reader, and not for the program.
    void name_unused_constants() {
        std::map<std::size_t, std::string_view> unused;
        for (const auto& [key, variable] : variables_)
            if (variable.value.constant != 0 && !variable.is_used && !variable.reference)
                unused[variable.turn] = variable.name;
        for (const auto& [turn, name] : unused) {
            if (is_among(to_lower(name), "scale mod modulus denominator divisor characteristic"))
                source.fail(name.data(),
                            in_quotes(name) + " is never used, and could be meant to change the scheme");
            listing_.stated.unread.push_back(
                {"the constant " + in_quotes(name), source.place_of(name.data())});
        }
    }

    // As in "X = [[a, c], [b, d]]", a list that nothing uses may be there to say where the entries are.
    void check_unused_lists(const Body& body, const std::vector<const Variable*>& results) {
        const std::set<const Variable*> of_result(results.begin(), results.end());
        std::set<std::string_view> named;
        std::map<std::string_view, std::size_t> factor_in; // of each list
        for (const Variable* one :
             variables_with([](const Reference& name) { return name.style == Style::position; })) {
            if (one->is_used || of_result.contains(one))
                continue;
            const Reference& place = one->reference.value();
            if (named.insert(place.stem).second)
                listing_.stated.unread.push_back({"the unused part of the list " + in_quotes(place.stem),
                                                  source.place_of(one->name.data())});
            if (one->value.constant != 0 || program.steps[one->value.step].kind != Program::Step::Kind::input)
                continue;
            const Label& label = body.labels[program.steps[one->value.step].entry];
            const auto known =
                factor_in.try_emplace(place.stem, matrices_.input(place.stem).value_or(label.factor));
            if (known.first->second != label.factor ||
                (place.count == 2
                     ? std::array{label.row, label.column} != place.indices
                     : label.row * body.layouts[label.factor].columns + label.column != place.indices[0]))
                source.fail(one->name.data(), "the formulas are read with this entry in another place: "
                                              "to name the entries, start with A = [[...]] and B = [[...]]");
        }
    }

    Stated finish() {
        refuse_assigned_inputs();
        const std::vector<const Variable*> found = results();
        for (const Variable* result : found) {
            rules_.see_result(*result->reference, result->value, result->name.data());
            const Program::Value step =
                output_step(result->value, Program::of_products, result->value_start,
                            "not bilinear: this entry of the result is no sum of products");
            const std::string_view name =
                result->reference->style == Style::position && !is_letter(result->name[0]) ? ""
                                                                                           : result->name;
            program.outputs.push_back(
                {entries_.add(factor_w, *result->reference,
                              result->reference->stem == returned_ && returned_ == "return" ? "" : name,
                              result->name.data()),
                 step});
        }
        Body body;
        for (const Program::Step& step : program.steps)
            if (step.kind == Program::Step::Kind::product)
                body.lines.push_back(step.line);
        if (body.lines.empty() && !symbols.empty() && source.undeclared_name(symbols[0]) != 0)
            source.fail(source[symbols[0]].text.data(),
                        in_quotes(source[symbols[0]].text) + " is not defined");
        if (body.lines.empty() || found.empty())
            scanner_.fail(body.lines.empty() ? "no scheme found: there are no products"
                                             : "no entry of the result, such as c11, is assigned");
        entries_.finish(body, source);
        rules_.finish(body, returned_);
        std::set<std::pair<std::uint32_t, std::uint32_t>> places;
        for (std::size_t k = 0; k < found.size(); ++k)
            if (const Label& label = body.labels[program.outputs[k].entry];
                !places.emplace(label.row, label.column).second)
                source.fail(found[k]->name.data(),
                            "this entry of the result is assigned twice, under two spellings");
        for (const std::size_t factor : all_factors) // MATLAB's A(2) counts down the columns
            if (listing_.language == Language::matlab && entries_.has_one_index(factor) &&
                entries_.has_style(factor, Style::parentheses))
                body.layouts[factor].order = Layout::Order::by_columns;
        check_unused_lists(body, found);
        body.not_bilinear = not_bilinear;
        body.program = std::move(program);
        name_unused_constants();
        Stated stated = stated_as(std::move(body), {});
        stated.add(listing_.stated);
        stated.symbols = std::move(symbols);
        stated.format = listing_.language == Language::plain ? "scheme" : "listing";
        if (matrices_.stems[factor_u].size() == 1 && matrices_.stems[factor_v].size() == 1)
            stated.letters = {matrices_.stems[0][0], matrices_.stems[1][0], matrices_.stems[2][0]};
        return stated;
    }

    Listing listing_;
    const Scanner& scanner_;
    CodeRules rules_;
    Matrices matrices_;
    Entries entries_;
    std::unordered_map<std::string_view, Variable> variables_;
    std::unordered_map<std::string_view, Program::Value> inputs_;
    std::map<std::string_view, Statement::Kind> storage_;
    std::set<std::string_view> arrays_; // of which an element is assigned
    std::string_view returned_;
    std::size_t turns_ = 0;
    bool accumulates_ = false;
};

} // namespace

Stated program_of(Listing listing, const Scanner& scanner, Context& context) {
    return placing_errors(scanner,
                          [&] { return ListingReader(std::move(listing), scanner, context).read(); });
}

} // namespace verifier
