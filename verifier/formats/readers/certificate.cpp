#include "verifier/formats/readers/certificate.hpp"

#include "verifier/formats/syntax/target_names.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

namespace verifier {

namespace {

class CertificateReader {
public:
    CertificateReader(const Datum& top, Context& context)
        : top_(top), context_(context), source_(*context.source), statement_(member(top, "statement")) {
        refuse_other_keys(top,
                          "certificate version statement digest provenance products refutation obstruction "
                          "witness other steps results family");
        refuse_other_keys(statement_,
                          "verdict shape target rank ring f additions scalings order parameters divisors");
        if (const std::uint64_t version = natural(member(top, "version")); version != 1 && version != 2)
            source_.fail(top.start, fmt::format("version {} of certificates is unknown", version));
        if (const Datum* const names = statement_.member("parameters"))
            for (const Datum& name : list(*names))
                symbols_.push_back(name.text);
    }

    Schemes read() {
        const std::string_view verdict = member(statement_, "verdict").text;
        Schemes schemes = only(stated(top_, read_target()));
        if (const Datum* const other = top_.member("other")) {
            const std::vector<Datum>& sizes = list(member(statement_, "shape"), 3);
            const std::vector<Datum>& order = list(member(member(top_, "witness"), "dimensions"), 3);
            const auto size = [&](std::size_t d) { return natural(sizes[below(order[d], 3)]); };
            schemes.push_back(stated(*other, shape_within_limits(size(0), size(1), size(2))));
        }
        context_.common.notes.push_back(
            "this is a certificate, whose products were read as a scheme; check-certificate "
            "checks its statement, " +
            in_quotes(verdict));
        return schemes;
    }

private:
    [[nodiscard]] const Datum& member(const Datum& map, const char* key) const {
        const Datum* const found = map.member(key);
        if (found == nullptr)
            source_.fail(map.start, "this part of a certificate lacks the key " + in_quotes(key));
        return *found;
    }
    void refuse_other_keys(const Datum& map, std::string_view keys) const {
        for (const Datum& item : map.items)
            if (!is_among(item.key, keys))
                source_.fail(item.start, "a certificate has no key " + in_quotes(item.key));
    }
    const std::vector<Datum>& list(const Datum& datum, std::size_t least = 0, std::size_t most = 0) const {
        if (datum.kind != Datum::Kind::list || datum.items.size() < least ||
            (least != 0 && datum.items.size() > std::max(least, most)))
            source_.fail(datum.start, "expected a list, of the length that a certificate has here");
        return datum.items;
    }
    [[nodiscard]] std::uint64_t natural(const Datum& datum) const {
        const std::optional<std::uint64_t> value = datum.natural();
        if (!value)
            source_.fail(datum.start, "expected a whole number that is not negative");
        return *value;
    }
    [[nodiscard]] std::uint32_t below(const Datum& datum, std::uint64_t end) const {
        if (natural(datum) >= end)
            source_.fail(datum.start, "this number is out of range");
        return static_cast<std::uint32_t>(natural(datum));
    }
    Rational number(const Datum& datum) {
        std::vector<Term> terms;
        append_entry(datum, 0, terms, context_);
        if (terms.size() > 1 || (!terms.empty() && terms[0].power != 0))
            source_.fail(datum.start, "expected a rational number");
        return terms.empty() ? 0 : terms[0].coefficient;
    }

    Target read_target() {
        if (const Datum* const named = statement_.member("target")) {
            if (statement_.member("shape") != nullptr)
                source_.fail(named->start, "a certificate has a shape or a target, and not both");
            return parse_target(named->text);
        }
        const std::vector<Datum>& sizes = list(member(statement_, "shape"), 3);
        return shape_within_limits(natural(sizes[0]), natural(sizes[1]), natural(sizes[2]));
    }

    std::string read_ring() {
        const Datum* const f = statement_.member("f");
        if ((f != nullptr) != (member(statement_, "ring").text == "Q[X]/(f)"))
            source_.fail(statement_.start, "only the ring Q[X]/(f) has f, and it must");
        if (f == nullptr)
            return std::string(member(statement_, "ring").text);
        std::vector<Rational> coefficients;
        for (const Datum& coefficient : list(*f))
            coefficients.push_back(number(coefficient));
        const Polynomial polynomial(std::move(coefficients));
        const bool is_gaussian = polynomial == Ring::gaussian_rationals().minimal_polynomial();
        symbol_ = is_gaussian ? "i" : "X";
        return is_gaussian ? "Q(i)" : "Q[X]/(" + polynomial.to_string("X") + ")";
    }

    // Formulas are made as a text would state them.
    NodeId power_of(std::string_view name, const Rational& exponent, const char* start) {
        const auto [known, is_new] = powers_.try_emplace({name, exponent});
        if (is_new) {
            const NodeId base = source_.add(
                {.kind = Node::Kind::name, .may_be_parameter = true, .start = start, .text = name});
            known->second = source_.add({.kind = Node::Kind::power, .start = start, .text = {start, start}},
                                        std::array{base, source_.add_number(exponent, start)});
        }
        return known->second;
    }
    // Of the one symbol, or with a list of exponents, of the parameters.
    NodeId monomial(const Datum& powers, std::vector<NodeId> factors = {}) {
        if (symbols_.empty())
            return power_of(symbol_, number(powers), powers.start);
        for (std::size_t k = 0; k < symbols_.size(); ++k)
            factors.push_back(power_of(symbols_[k], number(list(powers, symbols_.size())[k]), powers.start));
        return source_.add({.kind = Node::Kind::product, .start = powers.start}, factors);
    }
    NodeId inverse_of(const Datum& polynomial) {
        std::vector<NodeId> terms{source_.add_number(0, polynomial.start)};
        for (const Datum& term : list(polynomial))
            terms.push_back(
                monomial(list(term, 2)[1], {source_.add_number(number(term.items[0]), term.start)}));
        return source_.add({.kind = Node::Kind::sum, .inverted = true, .start = polynomial.start}, terms);
    }

    LinearForm form(const Datum& terms, std::uint32_t entries, std::uint32_t first,
                    const std::vector<NodeId>& scale = {}) {
        std::vector<Term> read;
        for (const Datum& term : list(terms)) {
            const std::vector<Datum>& parts = list(term, scale.empty() ? 2 : 3, 3);
            read.push_back({first + below(parts[0], entries),
                            parts.size() == 2 ? 0 : monomial(parts[2], scale), number(parts[1])});
        }
        return context_.keep(std::move(read));
    }

    // A label for each entry: those of A, of B and of the result.
    static void add_labels(Body& body, const Target& target) {
        for (const std::size_t factor : all_factors)
            for (std::uint32_t entry = 0; entry < target.entries(factor); ++entry)
                body.labels.push_back({factor, 0, entry});
    }

    void read_products(const Datum& holder, const Target& target, Body& body) {
        const bool commutes = member(statement_, "verdict").text == "commutative";
        const std::uint32_t inputs = target.entries(factor_u) + target.entries(factor_v);
        if (commutes) {
            add_labels(body, target);
            body.not_bilinear = source_.place_of(statement_.start);
        }
        for (const Datum& product : list(member(holder, "products")))
            for (const std::size_t factor : all_factors)
                body.factors[factor].push_back(
                    form(list(product, 3)[factor],
                         commutes && factor != factor_w ? inputs : target.entries(factor),
                         commutes && factor == factor_w ? inputs : 0));
        if (holder.member("family") == nullptr)
            return;
        if (commutes || symbols_.empty())
            source_.fail(statement_.start, "a family has parameters, and is bilinear");
        std::vector<NodeId> inverses;
        for (const Datum& divisor : list(member(statement_, "divisors")))
            inverses.push_back(inverse_of(divisor));
        for (const Datum& product : list(member(holder, "family")))
            for (const std::size_t factor : all_factors)
                body.factors[factor].push_back(
                    form(list(product, 4)[factor], target.entries(factor), 0,
                         factor == factor_w ? std::vector{inverses[below(product.items[3], inverses.size())]}
                                            : std::vector<NodeId>()));
    }

    Program::Weight read_weight(const Datum& weight, Program& program) {
        std::vector<Term> terms;
        if (weight.kind != Datum::Kind::list)
            terms.push_back({0, 0, number(weight)});
        for (std::int64_t power = 0; const Datum& part : weight.items)
            terms.push_back({0, power++ == 0 ? 0 : power_of(symbol_, power - 1, part.start), number(part)});
        return program.weight(Scalar(std::move(terms)));
    }

    void read_step(const Datum& step, const Target& target, Body& body) {
        Program& program = body.program.value();
        const std::string_view kind = list(step, 2, 3)[0].text;
        std::vector<Program::Operand> operands;
        if (kind == "product")
            operands = {{below(step.items[1], program.steps.size())},
                        {below(list(step, 3)[2], program.steps.size())}};
        else if (kind == "sum")
            for (const Datum& term : list(list(step, 2)[1]))
                operands.push_back(
                    {below(list(term, 2)[0], program.steps.size()), read_weight(term.items[1], program)});
        unsigned depends_on = 0;
        for (const Program::Operand& operand : operands)
            depends_on |= program.steps[operand.value].depends_on;
        if (depends_on > Program::of_products || (kind == "product" && depends_on == Program::of_products))
            source_.fail(step.start, "not bilinear: a product is multiplied again, or added to an entry");
        if (kind == "sum") {
            program.sum(operands);
        } else if (kind == "product") {
            program.product(operands[0].value, operands[1].value);
            if (!program.is_bilinear(program.steps.back()) && body.not_bilinear.line == 0)
                body.not_bilinear = source_.place_of(step.start);
        } else if (kind == "a" || kind == "b") {
            const std::size_t factor = kind == "a" ? factor_u : factor_v;
            program.input(factor, (kind == "a" ? 0 : target.entries(factor_u)) +
                                      below(list(step, 2)[1], target.entries(factor)));
        } else {
            source_.fail(step.start, "expected a step: a, b, sum or product");
        }
    }

    void read_program(const Target& target, Body& body) {
        add_labels(body, target);
        Program& program = body.program.emplace();
        for (const Datum& step : list(member(top_, "steps")))
            read_step(step, target, body);
        std::uint32_t label = target.entries(factor_u) + target.entries(factor_v);
        for (const Datum& result : list(member(top_, "results"), target.entries(factor_w))) {
            const Program::Value value = below(result, program.steps.size());
            if ((program.steps[value].depends_on & ~Program::of_products) != 0)
                source_.fail(result.start, "not bilinear: this entry of the result is no sum of products");
            program.outputs.push_back({label++, value});
        }
    }

    Stated stated(const Datum& holder, const Target& target) {
        const std::string ring = read_ring();
        const Place place = source_.place_of(statement_.start);
        Body body{.layouts = flat_layouts(
                      {target.entries(factor_u), target.entries(factor_v), target.entries(factor_w)},
                      Layout::Order::by_rows, Layout::Kind::flat)};
        const bool is_program = holder.member("steps") != nullptr;
        if (is_program && (holder.member("products") != nullptr || holder.member("family") != nullptr))
            source_.fail(holder.start, "a certificate has steps or products, and not both");
        if (is_program)
            read_program(target, body);
        else
            read_products(holder, target, body);
        Stated stated = stated_as(std::move(body), place);
        stated.format = "certificate";
        stated.target = target;
        stated.rings.push_back({ring, place});
        stated.claims.push_back({claim::HasRank{natural(member(statement_, "rank"))}, place});
        if (const Datum* const additions = statement_.member("additions"))
            stated.claims.push_back(
                {claim::TakesAdditions{claim::TakesAdditions::Count::as_written, natural(*additions)},
                 place});
        if (const Datum* const scalings = statement_.member("scalings"))
            stated.claims.push_back({claim::Untestable{counted(natural(*scalings), "scaling")}, place});
        if (const Datum* const digest = holder.member("digest"))
            stated.claims.push_back(
                {claim::HasDigest{std::string(digest->text)}, source_.place_of(digest->start)});
        return stated;
    }

    const Datum& top_;
    Context& context_;
    Source& source_;
    const Datum& statement_;
    std::string_view symbol_ = "x";
    std::vector<std::string_view> symbols_; // of a family
    std::map<std::pair<std::string_view, Rational>, NodeId> powers_;
};

} // namespace

Schemes read_certificate(const Datum& certificate, Context& context) {
    return CertificateReader(certificate, context).read();
}

} // namespace verifier
