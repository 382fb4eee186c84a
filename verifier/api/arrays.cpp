// Schemes from arrays in memory.
#include "verifier/formats/readers/arrays.hpp"
#include "verifier/api/data.hpp"
#include "verifier/formats/containers/npy.hpp"
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/expression.hpp"

namespace fmm {

using namespace verifier; // inside fmm, its own Scheme, Shape and others come first

namespace {

using Terms = std::vector<verifier::Term>;

void append(std::int64_t value, std::uint32_t index, Terms& terms, Context& /*context*/) {
    if (value != 0)
        terms.push_back({index, 0, value});
}

void append(const std::string& value, std::uint32_t index, Terms& terms, Context& context) {
    if (const char* at = value.c_str(); value.find('\0') == std::string::npos &&
                                        read_simple_entry(at, index, terms, [](char c) { return c == '\0'; }))
        return;
    try {
        Scanner scanner(context.source->keep(Text("", value)));
        ExpressionParser(scanner, context, ExpressionParser::Spacing::free).entry(index, terms);
        if (scanner.skip_space() != '\0')
            scanner.unexpected("the end of the coefficient");
    } catch (const InputError& error) {
        throw InputError("in the coefficient " + in_quotes(value) + ": " + error.what());
    }
}

template <class Coefficient>
Forms rows_of(std::span<const Coefficient> values, std::size_t entries, Context& context) {
    Forms rows;
    for (std::size_t row = 0; row < values.size(); row += entries) {
        Terms terms;
        for (std::uint32_t index = 0; index < entries; ++index)
            append(values[row + index], index, terms, context);
        rows.push_back(context.keep(std::move(terms)));
    }
    return rows;
}

template <class Coefficient>
Stated from_rows(Shape claimed, const std::array<std::span<const Coefficient>, 3>& arrays) {
    const verifier::Shape shape = shape_within_limits(claimed.n, claimed.m, claimed.p);
    const Loader no_files;
    Context context(no_files, "");
    Body body{.layouts = flat_layouts(shape, verifier::Layout::Order::by_rows)};
    for (const std::size_t factor : all_factors) {
        const std::uint32_t entries = shape.entries(factor);
        if (arrays[factor].size() % entries != 0)
            throw InputError(std::string(1, "UVW"[factor]) + " has " +
                             counted(arrays[factor].size(), "coefficient") +
                             ", which is not a whole number of rows of " + std::to_string(entries));
        body.factors[factor] = rows_of(arrays[factor], entries, context);
    }
    Stated stated = stated_as(std::move(body), {});
    stated.source = context.source;
    return stated;
}

verifier::Array stated_array(const Array& array, Context& context) {
    const std::uint64_t size = limits::entries_with(array.axes);
    if (array.axes.size() < 2 || size == 0)
        throw InputError("each of U, V and W needs two axes or three, and none may be empty");
    if (!array.type.empty()) {
        const DataType type = DataType::parse(array.type);
        if (std::string_view("biufc").find(type.kind) == std::string_view::npos)
            throw InputError("an array of type " + in_quotes(array.type) + " does not hold numbers");
        Datum datum = RawArray{type, array.axes, false, array.bytes}.datum(context);
        return take_array(datum, context);
    }
    if (array.texts.size() != size)
        throw InputError("an array's data is longer or shorter than its axes say");
    return {array.axes, rows_of(std::span(array.texts), size / array.axes[0], context)};
}

} // namespace

Scheme::Scheme(Shape shape, std::span<const std::int64_t> u, std::span<const std::int64_t> v,
               std::span<const std::int64_t> w)
    : Scheme(guarded([&] {
          return Data::of(from_rows<std::int64_t>(shape, {u, v, w}));
      })) {}

Scheme::Scheme(Shape shape, std::span<const std::string> u, std::span<const std::string> v,
               std::span<const std::string> w)
    : Scheme(guarded([&] {
          return Data::of(from_rows<std::string>(shape, {u, v, w}));
      })) {}

Scheme Scheme::from_arrays(const std::array<Array, 3>& arrays, const std::string& target) {
    return guarded([&] {
        const Loader no_files;
        Context context(no_files, "");
        const std::optional<Target> asked = asked_target(target);
        Stated stated;
        stated.source = context.source;
        stated.bodies = bodies_of({stated_array(arrays[0], context), stated_array(arrays[1], context),
                                   stated_array(arrays[2], context)},
                                  {.has_other_target = asked && asked->tensor});
        return Scheme(Data::of(std::move(stated), "", {}, asked));
    });
}

} // namespace fmm
