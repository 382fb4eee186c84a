#include "verifier/formats/readers/lita.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

// Takes it out of the archive.
std::string contents_of(std::vector<ZipMember>& members, const std::string& name) {
    const auto member = std::find_if(members.begin(), members.end(), [&](const ZipMember& one) {
        return to_lower(one.name) == name + ".npy";
    });
    if (member == members.end())
        throw InputError("the archive lacks " + in_quotes(name));
    std::string contents = member->contents();
    members.erase(member);
    return contents;
}

RawArray list_in(const std::string& contents) {
    RawArray array = parse_npy(contents);
    if (array.shape.size() != 1 || array.type.kind == 'O')
        throw InputError("a part of the compressed rows is not a list of numbers");
    return array;
}

Array read_rows(std::vector<ZipMember>& members, const std::string& factor, Context& context) {
    const std::array files{
        contents_of(members, factor + "_indptr"), contents_of(members, factor + "_indices"),
        contents_of(members, factor + "_numerators"), contents_of(members, factor + "_denominators")};
    const RawArray starts = list_in(files[0]);
    const RawArray indices = list_in(files[1]);
    const RawArray numerators = list_in(files[2]);
    const RawArray denominators = list_in(files[3]);
    std::uint64_t columns = 0;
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
    return {{forms.size(), columns}, std::move(forms), {}, true};
}

} // namespace

bool take_compressed_rows(std::vector<ZipMember>& members, Datum& map, Context& context) {
    if (std::none_of(members.begin(), members.end(), [](const ZipMember& member) {
            return is_among(to_lower(member.name), "u_indptr.npy v_indptr.npy w_indptr.npy");
        }))
        return false;
    for (const char* factor : {"u", "v", "w"}) {
        map.items.push_back(Datum::of(read_rows(members, factor, context)));
        map.items.back().key = factor;
    }
    return true;
}

} // namespace verifier
