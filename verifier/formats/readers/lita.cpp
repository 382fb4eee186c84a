#include "verifier/formats/readers/lita.hpp"

#include "verifier/formats/syntax/json_syntax.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/limits.hpp"

namespace verifier {
namespace {

Array list_named(const Archive& archive, const std::string& name) {
    const auto member = archive.find(name);
    if (member == archive.end())
        throw InputError("the archive lacks " + in_quotes(name));
    Array array = member->second();
    if (array.shape.size() != 1 || array.type.kind == 'O')
        throw InputError(in_quotes(name) + " is not a list of numbers");
    return array;
}

Forms read_rows(const Archive& archive, const std::string& factor, std::uint64_t& columns, Context& context) {
    const Array starts = list_named(archive, factor + "_indptr");
    const Array indices = list_named(archive, factor + "_indices");
    const Array numerators = list_named(archive, factor + "_numerators");
    const Array denominators = list_named(archive, factor + "_denominators");
    const std::uint64_t count = indices.count();
    limits::nonzeros.enforce(count);
    const auto inconsistent = [&] {
        return InputError("the four arrays of " + factor + " do not fit together");
    };
    if (starts.count() == 0 || numerators.count() != count || denominators.count() != count ||
        starts.integer(0) != 0 || starts.integer(starts.count() - 1) != static_cast<std::int64_t>(count))
        throw inconsistent();
    limits::rank.enforce(starts.count() - 1);
    Forms forms;
    std::int64_t at = 0;
    for (std::uint64_t row = 1; row < starts.count(); ++row) {
        const Integer end = starts.integer(row);
        if (end < at || end > static_cast<std::int64_t>(count))
            throw inconsistent();
        std::vector<Term> terms;
        terms.reserve(static_cast<std::size_t>(end.small() - at));
        for (; at < end.small(); ++at) {
            const Integer index = indices.integer(at);
            Integer denominator = denominators.integer(at);
            if (index < 0 ||
                index >= static_cast<std::int64_t>(limits::dimension.most * limits::dimension.most))
                throw InputError("the index " + index.to_string() + " in " + factor + " is negative or " +
                                 limits::dimension.refusal());
            if (denominator.is_zero())
                throw InputError("division by zero in " + factor + " of product " + std::to_string(row));
            columns = std::max<std::uint64_t>(columns, index.small() + 1);
            terms.push_back({static_cast<std::uint32_t>(index.small()), 0,
                             Rational(numerators.integer(at), std::move(denominator))});
        }
        forms.push_back(context.keep(std::move(terms)));
    }
    return forms;
}

Claims read_metadata(const Array& array, const std::string& file) {
    Claims claims;
    try {
        const Text text("", array.text());
        Scanner scanner(text);
        json::read_object(scanner, [&](const std::string& key) {
            if (key == "tensor") {
                std::vector<std::uint64_t> sizes;
                scanner.list('[', ']', [&] { sizes.push_back(json::read_natural(scanner, "a dimension")); });
                if (sizes.size() != 3)
                    scanner.fail("'tensor' should list three dimensions");
                claims.shape = {shape_within_limits(sizes[0], sizes[1], sizes[2]), {file}};
            } else if (key == "rank") {
                claims.rank = {json::read_natural(scanner, "the number of products"), {file}};
            } else if (key == "coefficient_field" || key == "field") {
                claims.rings.push_back({parse_ring(json::read_string(scanner)), {file}});
            } else {
                json::skip_value(scanner);
            }
        });
        scanner.expect_end();
    } catch (const InputError& error) {
        throw InputError(std::string("in metadata_json: ") + error.what());
    }
    return claims;
}

} // namespace

Reading read_lita(const Archive& archive, Context& context) {
    const auto metadata = archive.find("metadata_json");
    Claims claims = metadata == archive.end() ? Claims() : read_metadata(metadata->second(), context.file);
    std::array<Forms, 3> factors;
    std::array<std::uint64_t, 3> entries{};
    for (const std::size_t factor : all_factors)
        factors[factor] = read_rows(archive, std::string(1, "uvw"[factor]), entries[factor], context);
    // A right scheme uses every entry, so its indices show its shape; a wrong one may need the stated shape.
    const Shape shape = claims.shape ? shape_with_entries(entries).value_or(claims.shape->value)
                                     : shape_from_entries(entries);
    Reading reading = assemble(shape, std::move(factors), context.third_transposed(false));
    reading.claims = std::move(claims);
    return reading;
}

} // namespace verifier
