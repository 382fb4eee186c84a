#include "verifier/formats/interpret/interpret.hpp"

#include "verifier/formats/interpret/choose_ring.hpp"
#include "verifier/formats/interpret/conventions.hpp"
#include "verifier/formats/interpret/other_targets.hpp"
#include "verifier/formats/interpret/parameters.hpp"
#include "verifier/formats/interpret/rings.hpp"
#include "verifier/formats/interpret/shapes.hpp"
#include "verifier/formats/interpret/symbols.hpp"
#include "verifier/formats/syntax/reference.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

using Order = Layout::Order;

template <class Visit>
void for_each_formula(const std::vector<Body>& bodies, Visit visit) {
    for (const Body& body : bodies)
        for (const Forms& forms : body.factors)
            for (const LinearForm& form : forms)
                for (auto term = form.begin(); form.has_symbol() && term != form.end(); ++term)
                    if (term->power != 0)
                        visit(term->power);
}

void settle(Body& body, Symbols& symbols) {
    for (Forms& forms : body.factors)
        for (LinearForm& form : forms)
            if (form.has_symbol())
                form = symbols.settled(std::move(form));
    if (body.program)
        for (Scalar& weight : body.program->weights)
            weight = symbols.settled(std::move(weight));
}

void divide_result(Body& body, const Scalar& inverse, const Ring& field) {
    for (LinearForm& form : body.factors[factor_w])
        form = reduced(scaled(form, inverse), field);
    if (!body.program)
        return;
    const Program::Weight weight = body.program->weight(inverse);
    for (Program::Output& output : body.program->outputs)
        output.value = body.program->sum(std::array{Program::Operand{output.value, weight}});
}

// --transpose-c turns round an order that is fixed, or that is usual in this kind of file.
void heed_transpose_c(Body& body) {
    Order& third = body.layouts[factor_w].order;
    if (third == Order::open && body.usual_third_order) {
        third = *body.usual_third_order;
        for (const std::size_t factor : {factor_u, factor_v})
            if (body.layouts[factor].order == Order::open)
                body.layouts[factor].order = Order::by_rows;
    }
    if (third != Order::open)
        third = third == Order::by_rows ? Order::by_columns : Order::by_rows;
}

// Those that the layouts allow, the usual ones first.
std::vector<Convention> conventions_of(const std::vector<Body>& bodies, const std::optional<Shape>& claimed) {
    std::vector<Convention> conventions;
    for (const unsigned turned : {0b000U, 0b100U, 0b011U, 0b111U, 0b001U, 0b101U, 0b010U, 0b110U})
        for (std::size_t k = 0; k < bodies.size(); ++k) {
            Convention convention{k};
            bool is_allowed = true;
            for (const std::size_t factor : all_factors) {
                const Order order = bodies[k].layouts[factor].order;
                const Order first = order != Order::open ? order
                                    : factor == factor_w
                                        ? bodies[k].usual_third_order.value_or(Order::by_rows)
                                        : Order::by_rows;
                const bool is_turned = (turned >> factor & 1) != 0;
                is_allowed &= !is_turned || order == Order::open;
                convention.by_columns[factor] = (first == Order::by_columns) != is_turned;
            }
            if (const auto shape = is_allowed
                                       ? shape_of(bodies[k].layouts, convention.by_columns[factor_w], claimed)
                                       : std::nullopt) {
                convention.shape = *shape;
                conventions.push_back(convention);
            }
        }
    return conventions;
}

[[noreturn]] void refuse_misfit(const Body& body, const std::optional<Shape>& claimed, bool transposes_c) {
    const bool transposed = body.layouts[factor_w].order == Order::by_columns;
    throw InputError(misfit_of(body.layouts, transposed, claimed) +
                     (!shape_of(body.layouts, !transposed, claimed) ? target_suggested_by(body.layouts)
                      : transposes_c                                ? "; they fit without --transpose-c"
                                                                    : "; they fit with --transpose-c"));
}

// The entry's index within its matrix, by rows.
std::uint32_t index_of(const Label& label, const Body& body, const Convention& convention) {
    if (convention.tensor)
        return entry_of(*convention.tensor, label, body.layouts[label.factor]);
    const std::uint32_t rows = convention.shape.rows(label.factor);
    const std::uint32_t columns = convention.shape.columns(label.factor);
    if (!convention.by_columns[label.factor])
        return label.row * columns + label.column;
    return body.layouts[label.factor].is_flat() ? label.column % rows * columns + label.column / rows
                                                : label.column * columns + label.row;
}

struct PlacedProducts {
    Scheme scheme;
    std::shared_ptr<const Program> program;
};

PlacedProducts products_of(Body& body, const Convention& convention, const Ring& field) {
    std::vector<std::uint32_t> indices;
    indices.reserve(body.labels.size());
    for (const Label& label : body.labels)
        indices.push_back(index_of(label, body, convention));
    if (body.program) {
        for (Program::Step& step : body.program->steps)
            if (step.kind == Program::Step::Kind::input)
                step.entry = indices[step.entry];
        for (Program::Output& output : body.program->outputs)
            output.entry = indices[output.entry];
        const auto program = std::make_shared<const Program>(std::move(*body.program));
        return {flatten(*program, {convention.shape, convention.tensor}, field), program};
    }
    auto& [u, v, w] = body.factors;
    if (u.size() != v.size() || u.size() != w.size())
        throw InputError(
            fmt::format("the three factors are given for {}, {} and {} products, not for the same number",
                        u.size(), v.size(), w.size()));
    if (u.empty())
        throw InputError("no scheme found: there are no products");
    limits::rank.enforce(u.size());
    Scheme scheme{convention.shape,
                  {},
                  body.not_bilinear.file.empty() && body.not_bilinear.line == 0,
                  convention.tensor};
    scheme.products.reserve(u.size());
    for (std::size_t t = 0; t < u.size(); ++t)
        scheme.products.push_back({std::move(u[t]), std::move(v[t]), std::move(w[t])});
    for (std::size_t k = 0; k < indices.size(); ++k)
        indices[k] += body.labels[k].factor == factor_v ? scheme.first_of_m() : 0;
    for (const std::size_t factor : all_factors) {
        if (body.labels.empty() && scheme.tensor)
            for (Product& product : scheme.products)
                product[factor] =
                    with_entries_of(*scheme.tensor, factor, body.layouts[factor], std::move(product[factor]));
        else if (body.labels.empty() && convention.by_columns[factor])
            transpose_factor(scheme, factor);
        for (std::size_t t = 0; !body.labels.empty() && t < scheme.rank(); ++t)
            scheme.products[t][factor] =
                std::move(scheme.products[t][factor]).renamed([&](std::uint32_t label) {
                    return indices[label];
                });
    }
    return {std::move(scheme)};
}

class Interpreter {
public:
    Interpreter(Stated stated, const std::string& path, const ReadOptions& options)
        : stated_(std::move(stated)), path_(path), options_(options), rings_(stated_.rings, options.ring),
          symbols_(*stated_.source, rings_.fields(), options.values) {}

    Reading run() && {
        const std::optional<Target> target = choose_target(path_, stated_, options_);
        if (target && !target->tensor)
            stated_.claims.insert(stated_.claims.begin(), {claim::HasShape{target->shape}, stated_.place});
        settle_coefficients();
        reading_.claims = rings_.claims(reading_.symbol);
        reading_.claims.insert(reading_.claims.end(), stated_.claims.begin(), stated_.claims.end());
        reading_.notes = stated_.notes;
        const Convention convention =
            target && target->tensor ? convention_for(target->tensor) : settle_convention();
        Body& body = stated_.bodies[convention.body];
        settle_notation(body, convention);
        PlacedProducts products = products_of(body, convention, field());
        reading_.scheme = std::move(products.scheme);
        reading_.program = std::move(products.program);
        if (parameters_)
            parameters_->settle(reading_.scheme);
        for (Stated::Companion& companion : stated_.companions)
            add_companion(companion, convention);
        reading_.name = stated_.name;
        reading_.format = stated_.format;
        reading_.lines = std::move(body.lines);
        reading_.not_bilinear = body.not_bilinear;
        reading_.unread = std::move(stated_.unread);
        return std::move(reading_);
    }

private:
    [[nodiscard]] Ring field() const { return symbols_.symbol().field.value_or(Ring::rationals()); }

    void settle_coefficients() {
        for (const NodeId name : stated_.symbols)
            symbols_.require_meaning(name);
        try {
            for_each_formula(stated_.bodies,
                             [&](NodeId formula) { static_cast<void>(symbols_.value_of(formula)); });
        } catch (const IsFamily&) {
            return find_parameters();
        }
        try {
            settle_symbol();
        } catch (const IsFamily& refusal) {
            throw InputError(
                "a family is read from its products alone, and not from a program's steps or a scale",
                refusal.place);
        }
        for (const auto& [name, value] : options_.values)
            if (!symbols_.has_met(name))
                throw InputError("it has no parameter " + in_quotes(name));
    }

    // The forms stay as they are stated until their products are known.
    void find_parameters() {
        if (stated_.divisor || !stated_.companions.empty())
            throw InputError(
                "a family is read from its products alone, with no scale and no second account of them");
        std::set<NodeId> formulas;
        for_each_formula(stated_.bodies, [&](NodeId formula) { formulas.insert(formula); });
        reading_.symbol = {parameters_.emplace(*stated_.source, formulas, options_.values).names()};
    }

    // The bodies with numbers for coefficients, by which to pick a convention.
    const std::vector<Body>& probed_bodies() {
        if (!parameters_)
            return stated_.bodies;
        for (Body& body : members_ = stated_.bodies)
            for (Forms& forms : body.factors)
                for (LinearForm& form : forms)
                    form = parameters_->member(form);
        return members_;
    }
    [[nodiscard]] Ring probed_ring() const {
        return reading_.symbol.field.value_or(choose_ring(path_, reading_, options_.ring).ring);
    }

    void settle_symbol() {
        for (Body& body : stated_.bodies)
            settle(body, symbols_);
        for (Stated::Companion& companion : stated_.companions)
            settle(companion.body, symbols_);
        if (stated_.divisor) {
            const Scalar inverse = symbols_.inverse(symbols_.settled(*stated_.divisor), nullptr);
            for (Body& body : stated_.bodies)
                divide_result(body, inverse, field());
            for (Stated::Companion& companion : stated_.companions)
                if (companion.shares_layout)
                    divide_result(companion.body, inverse, field());
            if (inverse != Scalar::entry(0))
                stated_.notes.push_back("W was divided by the scale, " +
                                        Notation{}.scalar(symbols_.settled(*stated_.divisor)));
        }
        reading_.symbol = symbols_.symbol();
    }

    [[nodiscard]] std::optional<Shape> claimed_shape() const {
        for (const Claim& claim : stated_.claims)
            if (const auto* const has = claim.as<claim::HasShape>())
                return has->shape;
        return std::nullopt;
    }

    // Entries are in the tensor's own order, unless the format has another.
    Convention convention_for(const std::shared_ptr<const Tensor>& tensor) {
        if (!stated_.companions.empty())
            throw InputError("a second account of the scheme is read only for the general matrix product");
        for (Body& body : stated_.bodies) {
            const bool is_by_columns = body.layouts[factor_u].order == Order::by_columns;
            for (Layout& layout : body.layouts)
                if (layout.order == Order::open)
                    layout.order = is_by_columns && layout.is_flat() ? Order::by_columns : Order::by_rows;
            if (options_.transpose_c)
                heed_transpose_c(body);
        }
        Convention convention{
            body_for(*tensor, stated_.bodies.size() == 1 ? stated_.bodies : probed_bodies(), probed_ring())};
        convention.tensor = tensor;
        const Body& body = stated_.bodies[convention.body];
        for (const StatedOrder& order : stated_.orders)
            check_order(*tensor, body, order);
        if (options_.transpose_c)
            check_order(*tensor, body, {factor_w, body.layouts[factor_w].order});
        for (const std::size_t factor : all_factors)
            convention.by_columns[factor] =
                body.layouts[factor].order == Order::by_columns &&
                (!body.layouts[factor].is_flat() ||
                 tensor->grids[factor].entry_at.size() == tensor->entries[factor]);
        if (stated_.bodies.size() != 1)
            reading_.notes.push_back("the format fixes no convention; it was read with " +
                                     describe(convention, body));
        return convention;
    }

    Convention convention_for_any_sizes() {
        Tensor zero;
        for (const std::size_t factor : all_factors) {
            limits::target_entries.enforce(stated_.bodies.front().layouts[factor].columns);
            zero.entries[factor] = static_cast<std::uint32_t>(stated_.bodies.front().layouts[factor].columns);
        }
        return convention_for(std::make_shared<const Tensor>(std::move(zero)));
    }

    Convention settle_convention() {
        require(!stated_.bodies.empty(), "a stated scheme has a body");
        for (Body& body : stated_.bodies)
            if (options_.transpose_c)
                heed_transpose_c(body);
        const std::vector<Convention> conventions = conventions_of(stated_.bodies, claimed_shape());
        if (conventions.empty() && options_.takes_any_sizes)
            return convention_for_any_sizes();
        if (conventions.empty())
            refuse_misfit(stated_.bodies.front(), claimed_shape(), options_.transpose_c);
        const Body& first = stated_.bodies.front();
        reading_.convention_was_open = first.layouts[factor_w].order == Order::open;
        if (conventions.size() == 1 && first.axes.empty())
            return conventions.front();
        const auto [convention, holds] = choose_convention(probed_bodies(), conventions, probed_ring());
        const Body& body = stated_.bodies[convention.body];
        // A file that is read as such files usually are needs no remark.
        if (!body.usual_third_order || convention.by_columns != conventions.front().by_columns ||
            convention.body != 0 || body.axes.starts_with("a column"))
            reading_.notes.push_back(fmt::format(
                "the format fixes no convention; {} {}",
                holds ? "it was read with" : "none holds, and the nearest has", describe(convention, body)));
        return convention;
    }

    // Another target's entries have one index, unless the file gave them two.
    [[nodiscard]] std::string name_of(const Label& label, const Convention& convention) const {
        if (!label.name.empty() || !convention.tensor ||
            stated_.bodies[convention.body].layouts[label.factor].is_flat())
            return std::string(label.name);
        return fmt::format("{0}{1}{2}{1}{3}", stated_.letters[label.factor],
                           std::max(label.row, label.column) < 9 ? "" : "_", label.row + 1, label.column + 1);
    }

    void settle_notation(const Body& body, const Convention& convention) {
        Notation& notation = reading_.notation;
        notation.letters = stated_.letters;
        notation.third_transposed = convention.by_columns[factor_w];
        if (!reading_.symbol.name.empty())
            notation.symbol = reading_.symbol.name;
        for (const Label& label : body.labels)
            if (const std::string name = name_of(label, convention); !name.empty()) {
                notation.names[label.factor].resize(
                    Target(convention.shape, convention.tensor).entries(label.factor));
                notation.names[label.factor][index_of(label, body, convention)] = name;
                if (const std::optional<Reference> written = reference_in(name);
                    written && written->count == 1)
                    notation.first[label.factor] = written->indices[0] == label.column ? 0 : 1;
            }
        reading_.convention = describe(convention, body);
    }

    void add_companion(Stated::Companion& companion, Convention convention) {
        Body& body = companion.body;
        for (const std::size_t factor : all_factors)
            if (!companion.shares_layout)
                convention.by_columns[factor] = body.layouts[factor].order == Order::by_columns;
        const std::optional<Shape> shape =
            shape_of(body.layouts, convention.by_columns[factor_w], convention.shape);
        if (!shape)
            throw InputError("in " + companion.what + ", " +
                                 misfit_of(body.layouts, convention.by_columns[factor_w], convention.shape),
                             companion.place);
        convention.shape = *shape;
        PlacedProducts products = products_of(body, convention, field());
        if (companion.shares_layout && products.scheme != reading_.scheme)
            throw InputError(companion.what + " differ from the others, which is ambiguous", companion.place);
        if (companion.shares_layout)
            return;
        if (companion.is_the_same && !reading_.program)
            reading_.program = products.program;
        reading_.claims.push_back(
            {claim::HasCompanion{companion.what, std::make_shared<const Scheme>(std::move(products.scheme)),
                                 companion.is_the_same},
             companion.place});
    }

    Stated stated_;
    const std::string& path_;
    const ReadOptions& options_;
    StatedRings rings_;
    Symbols symbols_;
    std::optional<Parameters> parameters_; // of a family
    std::vector<Body> members_;
    Reading reading_;
};

} // namespace

Reading interpret(Stated stated, const std::string& path, const ReadOptions& options) {
    const Place whole = stated.place.file.empty() ? Place{path} : stated.place;
    try {
        if (stated.error)
            throw InputError(*stated.error);
        return Interpreter(std::move(stated), path, options).run();
    } catch (InputError& error) {
        if (error.place.file.empty() && error.place.line == 0)
            error.place = whole;
        throw;
    }
}

} // namespace verifier
