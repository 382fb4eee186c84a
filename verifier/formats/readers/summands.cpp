// Products of three linear forms, one a line or joined by + and -.
//
// In the letters a, b, c (.exp) the third factor is p×n. A line there is a tensor, whose letters say which
// factor is which, since Mathematica prints factors in any order. In the letters n, m, p (.scheme) the third
// factor is indexed like the result, and a line is a word: m before n multiplies in that order.
#include "verifier/formats/readers/entries.hpp"
#include "verifier/formats/readers/evaluator.hpp"
#include "verifier/formats/readers/listing.hpp"
#include "verifier/support/limits.hpp"

#include <unordered_map>

namespace verifier {
namespace {

class Summands {
public:
    Summands(Scanner& scanner, Context& context, Language language)
        : scanner_(scanner), context_(context), source_(*context.source),
          parser_(scanner, context, ExpressionParser::Spacing::lines, language, true) {}

    Stated read() {
        bool starts_numbered = false;
        while (skip_separators(scanner_) != '\0') {
            if (read_claim(scanner_, stated_))
                continue;
            body_.lines.push_back(scanner_.line());
            limits::rank.enforce(body_.lines.size());
            // As a coefficient, a line's number would make a right scheme wrong.
            if (body_.lines.size() == 2 && starts_numbered && scanner_.rest().starts_with("2. "))
                scanner_.fail(
                    "the products seem to be numbered: remove the numbers, which read as coefficients");
            starts_numbered = scanner_.rest().starts_with("1. ");
            read_summand();
        }
        if (body_.lines.empty())
            scanner_.fail("no scheme found: there are no products");
        entries_.finish(body_, source_);
        body_.layouts[factor_w].order = is_trace() ? Layout::Order::by_rows : Layout::Order::by_columns;
        stated_.format = is_trace() ? "scheme" : "exp";
        if (is_trace())
            stated_.letters = trace_notation.letters;
        stated_.bodies.push_back(std::move(body_));
        return std::move(stated_);
    }

private:
    struct Factor {
        std::size_t matrix;
        std::vector<Term> terms;
        const char* start;
    };
    using Factors = std::vector<Factor>; // none for a constant

    struct Known {
        std::size_t matrix;
        std::uint32_t label;
    };

    [[nodiscard]] bool is_trace() const { return in_trace_letters_.value_or(false); }

    void read_summand() {
        const Source::Mark mark = source_.mark();
        const std::size_t symbols = stated_.symbols.size();
        const char* const start = scanner_.at;
        Factors factors;
        NodeId summand = 0;
        try {
            summand = parser_.term();
        } catch (const InputError&) {
            refuse_a_word(start);
            throw;
        }
        factors = evaluate(summand);
        const char next = scanner_.skip_blanks();
        if (factors.size() < 3 && (next == '+' || next == '-'))
            report_unbalanced_line();
        if (factors.size() < 3)
            refuse_undeclared_name(summand);
        if (next != '+' && next != '-')
            end_statement(scanner_);
        add_product(std::move(factors), start);
        if (stated_.symbols.size() == symbols && !has_formula_)
            source_.rewind(mark);
    }

    void refuse_a_word(const char* start) const {
        Scanner there = scanner_;
        there.at = start;
        if (const std::string_view word = there.name();
            word.size() > 2 && !reference_in(word) && !is_plain_symbol(word) && !is_scalar_function(word))
            there.fail_at(start, "expected an entry such as a11, found " + in_quotes(word) +
                                     " (a comment starts with #)");
    }

    void refuse_undeclared_name(NodeId id) const {
        if (const NodeId name = source_.undeclared_name(id); name != 0)
            source_.fail(source_[name].text.data(), "expected an entry such as a11, found " +
                                                        in_quotes(source_[name].text) +
                                                        " (a comment starts with #)");
    }

    // A lost parenthesis is the likelier cause of a product that ends too soon.
    void report_unbalanced_line() const {
        std::size_t depth = 0;
        for (const char& c : scanner_.rest_of_line()) {
            if (c == ')' && depth == 0)
                scanner_.fail_at(&c, "unbalanced parenthesis: this one closes nothing");
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        }
    }

    // Null for a symbol.
    const Known* entry_named(NodeId id) {
        Node& node = source_[id];
        auto known = known_.find(node.text);
        if (known == known_.end()) {
            const std::optional<Reference> reference = reference_in(node.text);
            const std::size_t letter = reference && reference->stem.size() == 1
                                           ? std::string_view("abcnmp").find(to_lower(reference->stem[0]))
                                           : std::string_view::npos;
            if (letter == std::string_view::npos) {
                // A parameter may be numbered, as t1 or x12 is.
                node.may_be_parameter =
                    (is_plain_symbol(node.text) && !is_among(to_lower(node.text), "a b c n m p")) ||
                    (to_lower(node.text[0]) >= 'q' && all_digits(node.text.substr(1)));
                stated_.symbols.push_back(id);
                return nullptr;
            }
            if (in_trace_letters_.value_or(letter >= 3) != (letter >= 3))
                source_.fail(node.text.data(), "the letters a, b, c and the letters n, m, p are mixed");
            in_trace_letters_ = letter >= 3;
            known = known_
                        .emplace(node.text, Known{letter % 3, entries_.add(letter % 3, *reference, node.text,
                                                                           node.text.data())})
                        .first;
        }
        node.may_be_parameter = true; // it is no stray word
        return &known->second;
    }

    Factors evaluate(NodeId id) {
        const Node node = source_[id];
        Factors factors;
        if (node.kind == Node::Kind::name) {
            if (const Known* const entry = entry_named(id))
                factors.push_back({entry->matrix, {{entry->label, 0, 1}}, node.start});
        } else if (node.kind == Node::Kind::sum) {
            factors = evaluate_sum(id);
        } else if (node.kind == Node::Kind::product) {
            factors = evaluate_product(id);
        } else {
            for (std::size_t k = 0; k < node.count; ++k)
                if (Factors inner = evaluate(source_.child(id, k)); !inner.empty()) {
                    refuse_unless_first_power(source_, id, k);
                    factors = std::move(inner);
                }
            if (factors.empty())
                refuse_unless_constant(source_, id);
        }
        if (factors.empty())
            return factors;
        if (node.inverted)
            source_.fail(node.start, "not bilinear: a division by a variable");
        factors[0].start = node.start;
        if (node.negated)
            for (Term& term : factors[0].terms)
                term.coefficient.negate();
        return factors;
    }

    Factors evaluate_sum(NodeId id) {
        Factors sum;
        std::vector<NodeId> constants;
        for (std::size_t k = 0; k < source_[id].count; ++k) {
            const NodeId child = source_.child(id, k);
            // Nearly every term is an entry with a sign, which needs no list of its own.
            if (const Node& node = source_[child]; node.kind == Node::Kind::name && !sum.empty())
                if (const auto known = known_.find(node.text);
                    known != known_.end() && known->second.matrix == sum[0].matrix && sum.size() == 1) {
                    sum[0].terms.push_back({known->second.label, 0, node.negated ? -1 : 1});
                    source_[child].may_be_parameter = true;
                    continue;
                }
            Factors addend = evaluate(child);
            if (addend.empty()) {
                constants.push_back(child);
            } else if (sum.empty()) {
                sum = std::move(addend);
                sum[0].terms.reserve(source_[id].count);
            } else if (sum.size() > 1 || addend.size() > 1) {
                source_.fail(addend[0].start,
                             "a sum holds a product of linear forms: write each product of three "
                             "factors on its own, or look for a missing parenthesis");
            } else if (addend[0].matrix != sum[0].matrix) {
                source_.fail(addend[0].start, "a factor mixes entries of different matrices");
            } else {
                std::move(addend[0].terms.begin(), addend[0].terms.end(), std::back_inserter(sum[0].terms));
            }
        }
        for (const NodeId constant : sum.empty() ? std::vector<NodeId>() : constants) {
            refuse_undeclared_name(constant);
            refuse_unless_zero(source_, constant);
        }
        return sum;
    }

    // Its constants go to its first factor.
    Factors evaluate_product(NodeId id) {
        Factors factors;
        std::vector<NodeId> constants;
        for (std::size_t k = 0; k < source_[id].count; ++k) {
            Factors more = evaluate(source_.child(id, k));
            if (more.empty())
                constants.push_back(source_.child(id, k));
            else if (factors.size() + more.size() > 3)
                source_.fail(more[0].start, "not trilinear: this is a fourth factor");
            std::move(more.begin(), more.end(), std::back_inserter(factors));
        }
        if (factors.empty() || constants.empty())
            return factors;
        const Coefficient scale = product_of(source_, constants);
        has_formula_ |= scale.formula != 0;
        for (Term& term : factors[0].terms)
            term = source_.times({term.coefficient, term.power}, scale).at(term.index);
        context_.grow(words_in(factors[0].terms));
        return factors;
    }

    void add_product(Factors factors, const char* start) {
        if (factors.size() != 3 ||
            (1U << factors[0].matrix | 1U << factors[1].matrix | 1U << factors[2].matrix) != 0b111)
            source_.fail(start, "expected a product of three factors, one in the entries of each matrix");
        const Factor& first_input = factors[factors[0].matrix == factor_w ? 1 : 0];
        const bool swapped = is_trace() && first_input.matrix == factor_v;
        if (swapped && body_.not_bilinear.line == 0)
            body_.not_bilinear = source_.place_of(start);
        for (Factor& factor : factors)
            body_.factors[swapped && factor.matrix != factor_w ? 1 - factor.matrix : factor.matrix].push_back(
                context_.keep(std::move(factor.terms)));
    }

    Scanner& scanner_;
    Context& context_;
    Source& source_;
    ExpressionParser parser_;
    Stated stated_;
    Body body_;
    Entries entries_;
    std::unordered_map<std::string_view, Known> known_;
    std::optional<bool> in_trace_letters_;
    bool has_formula_ = false;
};

} // namespace

Stated summands_in(Scanner& scanner, Context& context, Language language) {
    return placing_errors(scanner, [&] { return Summands(scanner, context, language).read(); });
}

Schemes read_summands(Scanner& scanner, Context& context) {
    return only(summands_in(scanner, context, Language::plain));
}

} // namespace verifier
