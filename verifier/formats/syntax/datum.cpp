#include "verifier/formats/syntax/datum.hpp"

#include "verifier/formats/syntax/expression.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

bool is_scalar(const Datum& datum) {
    return !datum.is_sequence() || (datum.array && datum.array->is_one_number);
}

void append_formula(const Datum& datum, std::uint32_t index, std::vector<Term>& terms, Context& context) {
    const char* at = datum.text.data();
    const char* const end = at + datum.text.size();
    const std::size_t before = terms.size();
    if (!datum.text.empty() &&
        read_simple_entry(at, index, terms, [](char c) { return c == '"' || c == '\0'; }) && at == end)
        return;
    terms.resize(before);
    try {
        Scanner scanner(context.source->keep(Text("", std::string(datum.text)), datum.start));
        ExpressionParser(scanner, context, ExpressionParser::Spacing::free).entry(index, terms);
        if (scanner.skip_space() != '\0' || datum.text.find('#') != std::string_view::npos)
            scanner.unexpected("the closing quote");
    } catch (InputError& error) {
        error.place = context.source->place_of(datum.start);
        throw;
    }
}

Array stacked(std::vector<Array> parts, const Datum& list, Context& context) {
    Array array{parts[0].axes};
    array.axes.insert(array.axes.begin(), parts.size());
    limits::nonzeros.enforce(parts[0].size());
    for (std::size_t k = 0; k < parts.size(); ++k) {
        const char* const start = list.items[k].start;
        if (parts[k].axes != parts[0].axes)
            context.source->fail(
                start, parts[k].axes[0] == parts[0].axes[0]
                           ? "this part has another shape than those before it"
                           : fmt::format("this row has {}, and those before it have {}{}",
                                         counted(parts[k].axes[0], "entry"), parts[0].axes[0],
                                         parts[k].axes[0] > parts[0].axes[0]
                                             ? " (is one of them cut short, or is there a decimal comma?)"
                                             : ""));
        array.rows.push_back(parts[k].flattened());
    }
    return array;
}

} // namespace

std::uint64_t Array::size() const {
    return limits::entries_with(axes);
}

LinearForm Array::flattened() const {
    if (rows.size() == 1)
        return rows[0];
    const std::uint64_t length = rows.empty() ? 0 : size() / rows.size();
    std::vector<Term> terms;
    for (std::size_t row = 0; row < rows.size(); ++row)
        for (const Term& term : rows[row])
            terms.push_back(
                {static_cast<std::uint32_t>(row * length + term.index), term.power, term.coefficient});
    return LinearForm(std::move(terms));
}

Array Array::reshaped(std::vector<std::uint64_t> new_axes) const {
    Array array{std::move(new_axes)};
    if (array.axes.empty() || array.size() != size() || size() == 0)
        throw InputError(fmt::format("{} do not fill the array's stated size", counted(size(), "entry")));
    const std::uint64_t count = array.axes.size() == 1 ? 1 : array.axes[0];
    limits::rank.enforce(count);
    const std::uint64_t length = size() / count;
    std::vector<std::vector<Term>> terms(count);
    for (const Term& term : flattened())
        terms[term.index / length].push_back(
            {static_cast<std::uint32_t>(term.index % length), term.power, term.coefficient});
    for (std::vector<Term>& row : terms)
        array.rows.emplace_back(std::move(row));
    return array;
}

Array Array::part(std::size_t axis, std::uint64_t position) const {
    require(axis < 2 && axes.size() >= 2 + axis, "a part of an array is an array");
    std::vector<std::uint64_t> others = axes;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(axis));
    if (axis == 0) {
        const Array row{{size() / axes[0]}, {rows[position]}};
        return others.size() == 1 ? row : row.reshaped(others);
    }
    const std::uint64_t length = size() / axes[0] / axes[1];
    Array array{others, {}, lines};
    for (const LinearForm& row : rows) {
        std::vector<Term> terms;
        for (const Term& term : row)
            if (term.index / length == position)
                terms.push_back(
                    {static_cast<std::uint32_t>(term.index % length), term.power, term.coefficient});
        array.rows.emplace_back(std::move(terms));
    }
    return array;
}

Datum Datum::of(Array array, const char* start) {
    return {.kind = Kind::array, .start = start, .array = std::make_shared<Array>(std::move(array))};
}

std::optional<std::uint64_t> Datum::natural() const {
    if (kind == Kind::text && all_digits(text) && text.size() < 18)
        return Integer::from_digits(text).small();
    Coefficient number = value;
    if (kind == Kind::array && array->size() == 1 && array->rows[0].size() <= 1)
        number = array->rows[0].empty()
                     ? Coefficient{0}
                     : Coefficient{array->rows[0].begin()->coefficient, array->rows[0].begin()->power};
    else if (kind != Kind::number)
        return std::nullopt;
    if (number.formula != 0 || !number.number.is_integer() || !number.number.is_small() ||
        number.number.sign() < 0)
        return std::nullopt;
    return number.number.numerator().small();
}

const Datum* Datum::member(std::string_view name) const {
    for (const Datum& item : items)
        if (kind == Kind::map && item.kind != Kind::nothing && item.key.size() == name.size() &&
            std::equal(item.key.begin(), item.key.end(), name.begin(), name.end(),
                       [](char c, char lower) { return to_lower(c) == lower; }))
            return &item;
    return nullptr;
}

Datum nested(std::vector<Datum> items, std::vector<std::uint64_t> axes) {
    if (items.empty())
        return {.kind = Datum::Kind::list};
    for (; !axes.empty(); axes.pop_back()) {
        std::vector<Datum> lists(items.size() / axes.back(), Datum{.kind = Datum::Kind::list});
        for (std::size_t k = 0; k < items.size(); ++k)
            lists.at(k / axes.back()).items.push_back(std::move(items[k]));
        items = std::move(lists);
    }
    return std::move(items.at(0));
}

const std::vector<Datum>& items_of(const Datum& datum, std::vector<Datum>& parts, Context& context) {
    if (datum.kind == Datum::Kind::list)
        return datum.items;
    if (datum.kind != Datum::Kind::array)
        context.source->fail(datum.start, "expected a list");
    const Array& array = *datum.array;
    limits::rank.enforce(array.axes[0]);
    parts.clear();
    for (std::uint32_t k = 0; k < array.axes[0]; ++k) {
        if (array.axes.size() > 1) {
            parts.push_back(Datum::of(array.part(0, k), datum.start));
            continue;
        }
        const std::span terms = array.rows[0].at(k);
        if (terms.size() > 1)
            parts.push_back(
                Datum::of({{1}, {coefficient_of(array.rows[0], k)}, {}, false, true}, datum.start));
        else
            parts.push_back({.kind = Datum::Kind::number,
                             .start = datum.start,
                             .value = terms.empty() ? Coefficient{0}
                                                    : Coefficient{terms[0].coefficient, terms[0].power}});
    }
    return parts;
}

std::uint32_t position_in(const Datum& datum, Context& context) {
    const std::optional<std::uint64_t> position = datum.natural();
    if (!position)
        context.source->fail(datum.start, "expected a position");
    limits::nonzeros.enforce(*position);
    return static_cast<std::uint32_t>(*position);
}

void append_entry(const Datum& datum, std::uint32_t index, std::vector<Term>& terms, Context& context) {
    if (datum.kind == Datum::Kind::number) {
        if (!datum.value.number.is_zero())
            terms.push_back(datum.value.at(index));
    } else if (datum.kind == Datum::Kind::text) {
        append_formula(datum, index, terms, context);
    } else if (datum.kind == Datum::Kind::array && datum.array->size() == 1) {
        for (const Term& term : datum.array->rows[0])
            terms.push_back({index, term.power, term.coefficient});
    } else if (datum.is_sequence() && datum.length() == 2) {
        const Array parts = array_of(datum, context);
        if (parts.axes.size() != 1)
            context.source->fail(datum.start, "expected a complex number's two parts");
        for (const Term& term : with_complex_entries(parts.reshaped({1, 2}), context).flattened())
            terms.push_back({index, term.power, term.coefficient});
    } else {
        context.source->fail(datum.start, datum.kind == Datum::Kind::unreadable ? std::string(datum.text)
                                                                                : "expected a number");
    }
}

Array array_of(const Datum& datum, Context& context) {
    if (datum.kind == Datum::Kind::array)
        return *datum.array;
    if (datum.kind != Datum::Kind::list || datum.items.empty())
        context.source->fail(datum.start, datum.kind == Datum::Kind::unreadable ? std::string(datum.text)
                                          : datum.kind == Datum::Kind::list
                                              ? "no scheme found: this list is empty"
                                              : "expected an array of numbers");
    if (std::any_of(datum.items.begin(), datum.items.end(), is_scalar)) {
        std::vector<Term> terms;
        for (std::uint32_t index = 0; index < datum.items.size(); ++index)
            append_entry(datum.items[index], index, terms, context);
        return {{datum.items.size()}, {context.keep(std::move(terms))}};
    }
    std::vector<Array> parts;
    parts.reserve(datum.items.size());
    for (const Datum& item : datum.items)
        parts.push_back(array_of(item, context));
    // Where some rows mix numbers with pairs, a row of pairs alone is complex too.
    const auto least = std::min_element(parts.begin(), parts.end(), [](const Array& a, const Array& b) {
                           return a.axes.size() < b.axes.size();
                       })->axes.size();
    for (Array& part : parts)
        if (part.axes.size() == least + 1 && part.axes.back() == 2)
            part = with_complex_entries(part, context);
    return stacked(std::move(parts), datum, context);
}

Array take_array(Datum& datum, Context& context) {
    return datum.array.use_count() == 1 ? std::move(*std::exchange(datum, {.start = datum.start}).array)
                                        : array_of(datum, context);
}

Array with_complex_entries(const Array& array, Context& context) {
    require(array.axes.size() >= 2 && array.axes.back() == 2, "the last axis has two parts");
    Source& source = *context.source;
    std::vector<Term> terms;
    for (const Term& term : array.flattened()) {
        const Coefficient part{term.coefficient, term.power};
        terms.push_back((term.index % 2 == 0 ? part : source.times(part, {1, source.imaginary_unit()}))
                            .at(term.index / 2));
    }
    Array result = Array{{array.size() / 2}, {LinearForm(std::move(terms))}}.reshaped(
        {array.axes.begin(), array.axes.end() - 1});
    result.lines = array.lines;
    return result;
}

} // namespace verifier
