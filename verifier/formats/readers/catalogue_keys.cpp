#include "verifier/formats/readers/catalogue_keys.hpp"

#include "verifier/formats/readers/linear_maps.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

Scalar weight_in(const Datum& datum, Context& context) {
    std::vector<Term> terms;
    append_entry(datum, 0, terms, context);
    return Scalar(std::move(terms));
}

const std::vector<Datum>& list_in(const Datum* datum, const Datum& within, Context& context) {
    if (datum == nullptr || datum->kind != Datum::Kind::list)
        context.source->fail(datum == nullptr ? within.start : datum->start, "expected a list");
    return datum->items;
}

std::vector<Sum> sums_in(const Datum* rows, Context& context) {
    std::vector<Sum> sums;
    if (rows == nullptr)
        return sums;
    for (const Datum& row : list_in(rows, *rows, context)) {
        Sum& sum = sums.emplace_back();
        for (const Datum& term : list_in(&row, row, context)) {
            const Datum* const index = term.member("index");
            const Datum* const value = term.member("value");
            if (index == nullptr || value == nullptr || term.items.size() != 2)
                context.source->fail(term.start,
                                     "a term needs one 'index' and one 'value', and no other key");
            sum.emplace_back(position_in(*index, context), weight_in(*value, context));
        }
    }
    return sums;
}

// {"inputs": 4, "ops": [["+", result, x, y], ["*", result, x, constant], ...], "forms": [...]}
LinearMap embedded_map(const Datum& side, Context& context) {
    for (const Datum& member : side.items)
        if (!is_among(to_lower(member.key), "inputs ops forms"))
            context.common.claims.push_back(
                {claim::Untestable{"slp." + std::string(side.key) + "." + std::string(member.key)},
                 context.source->place_of(member.start)});
    const Datum* const inputs = side.member("inputs");
    const std::uint32_t count = position_in(inputs == nullptr ? side : *inputs, context);
    std::map<std::uint32_t, std::uint32_t> positions; // of the results so far
    const auto position_of = [&](const Datum& datum) {
        const std::uint32_t slot = position_in(datum, context);
        if (slot >= count && !positions.contains(slot))
            context.source->fail(datum.start, "this value is used before it is defined");
        return positions.contains(slot) ? positions[slot] : slot;
    };
    std::vector<Sum> definitions;
    for (const Datum& step : list_in(side.member("ops"), side, context)) {
        const std::vector<Datum>& words = step.items;
        if (words.size() != 4 || words[0].kind != Datum::Kind::text || !is_among(words[0].text, "+ - *"))
            context.source->fail(step.start, "expected [\"+\", \"-\" or \"*\", result, x, y]");
        const bool scales = words[0].text == "*";
        Sum& sum = definitions.emplace_back(
            Sum{{position_of(words[2]), scales ? weight_in(words[3], context) : Scalar::entry(0)}});
        if (!scales)
            sum.emplace_back(position_of(words[3]), Scalar::entry(0, words[0].text == "+" ? 1 : -1));
        positions[position_in(words[1], context)] =
            static_cast<std::uint32_t>(count + definitions.size() - 1);
    }
    std::vector<Sum> outputs;
    for (const Datum& form : list_in(side.member("forms"), side, context)) // -1 stands for zero
        outputs.push_back(form.kind == Datum::Kind::number && form.value.number == -1
                              ? Sum()
                              : Sum{{position_of(form), Scalar::entry(0)}});
    return linear_map(count, definitions, outputs);
}

const Datum& required(Members& members, const std::string& key) {
    const Datum* const datum = members.take(key);
    if (datum == nullptr)
        throw InputError("no scheme found: the key " + in_quotes(key) + " is missing");
    return *datum;
}

} // namespace

bool has_reduced_rows(const Members& members) {
    const Datum* const rows = members.find("u");
    return rows != nullptr && rows->kind == Datum::Kind::list &&
           std::any_of(rows->items.begin(), rows->items.end(), [](const Datum& row) {
               return row.kind == Datum::Kind::list && !row.items.empty() &&
                      row.items[0].kind == Datum::Kind::map;
           });
}

Body read_reduced_rows(Members& members, Shape shape, Layout::Order third, Context& context) {
    std::array<std::vector<LinearMap>, 3> maps;
    for (const std::size_t factor : all_factors) {
        const std::string key(1, "uvw"[factor]);
        const Datum& rows = required(members, key);
        const std::vector<Sum> fresh = sums_in(members.take(key + "_fresh"), context);
        const std::vector<Sum> outputs = sums_in(&rows, context);
        if (factor == factor_w && outputs.size() != shape.entries(factor_w))
            context.source->fail(rows.start, "'w' should have a row for each of the result's " +
                                                 counted(shape.entries(factor_w), "entry"));
        try {
            maps[factor].push_back(linear_map(
                factor == factor_w ? maps[factor_u][0].outputs() : shape.entries(factor), fresh, outputs));
        } catch (InputError& error) {
            error.place = context.source->place_of(rows.start);
            throw;
        }
    }
    return composed(maps, third);
}

Body read_quadratic_rows(Members& members, Shape shape, Context& context) {
    const Datum* const mixing = members.find("u_b");
    std::array<Forms, 5> parts;
    std::size_t at = 0;
    for (const char* key : {"u_a", "u_b", "v_a", "v_b", "w"}) {
        parts[at] = sparse_rows_in(required(members, key), context).rows;
        const std::uint32_t entries = shape.entries(at == 4 ? factor_w : at % 2);
        if (parts[at].size() != parts[0].size() ||
            std::any_of(parts[at].begin(), parts[at].end(),
                        [&](const LinearForm& form) { return form.end_index() > entries; }))
            throw InputError(in_quotes(key) +
                             " has another number of products than 'u_a', or a position outside " +
                             shape.to_string());
        ++at;
    }
    Body body;
    std::array<std::uint32_t, 3> first{};
    for (const std::size_t factor : all_factors) {
        first[factor] = static_cast<std::uint32_t>(body.labels.size());
        for (std::uint32_t entry = 0; entry < shape.entries(factor); ++entry)
            body.labels.push_back({factor, 0, entry});
        body.layouts[factor].columns = shape.entries(factor);
    }
    const auto of = [&](std::size_t factor, const LinearForm& form) {
        return form.renamed([&](std::uint32_t entry) { return first[factor] + entry; });
    };
    for (std::size_t t = 0; t < parts[0].size(); ++t) {
        body.factors[factor_u].push_back(parts[0][t] + of(factor_v, parts[1][t]));
        body.factors[factor_v].push_back(parts[2][t] + of(factor_v, parts[3][t]));
        body.factors[factor_w].push_back(of(factor_w, parts[4][t]));
        if (body.not_bilinear.file.empty() && (!parts[1][t].empty() || !parts[2][t].empty()))
            body.not_bilinear = context.source->place_of(mixing->start);
    }
    return body;
}

void read_embedded_program(Members& members, Stated& stated, Context& context) {
    const Datum* const program = members.find("slp");
    if (program == nullptr || program->member("a") == nullptr || program->member("b") == nullptr ||
        program->member("out") == nullptr)
        return;
    static_cast<void>(members.take("slp"));
    std::array<std::vector<LinearMap>, 3> maps;
    for (const std::size_t factor : all_factors)
        maps[factor].push_back(embedded_map(*program->member(std::array{"a", "b", "out"}[factor]), context));
    stated.companions.push_back({"the program under 'slp'", composed(maps, Layout::Order::by_rows), true,
                                 context.source->place_of(program->start)});
    const auto claim_additions = [&](const Datum* count) {
        const std::optional<std::uint64_t> additions = count == nullptr ? std::nullopt : count->natural();
        if (additions)
            stated.claims.push_back(
                {claim::TakesAdditions{claim::TakesAdditions::Count::as_written, *additions},
                 context.source->place_of(count->start)});
        return additions.has_value();
    };
    for (const Datum& member : program->items)
        if (!is_among(to_lower(member.key), "a b out") &&
            !(to_lower(member.key) == "additions" && claim_additions(&member)))
            stated.claims.push_back({claim::Untestable{"slp." + std::string(member.key)},
                                     context.source->place_of(member.start)});
}

} // namespace verifier
