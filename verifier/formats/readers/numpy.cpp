// Schemes in .npy and .npz files, and in pickles.
#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/containers/mat.hpp"
#include "verifier/formats/containers/zip.hpp"
#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/readers/arrays.hpp"
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/readers/lita.hpp"
#include "verifier/formats/syntax/json_syntax.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>

namespace verifier {
namespace {

Datum datum_in_npy(std::string_view bytes, Context& context) {
    const RawArray array = parse_npy(bytes);
    if (array.type.kind != 'O')
        return array.datum(context);
    return unpickle(context.source->keep(std::string(array.data)), context);
}

Datum member_of(const ZipMember& member, Context& context) {
    const std::string contents = member.contents();
    try {
        Datum datum = datum_in_npy(contents, context);
        if (member.name == "metadata_json.npy" && datum.kind == Datum::Kind::text)
            return parse_json(std::string(datum.text), context);
        return datum;
    } catch (const LimitError&) {
        throw;
    } catch (const InputError& error) {
        if (member.name == "metadata_json.npy")
            throw InputError(std::string("in metadata_json: ") + error.what());
        return {.kind = Datum::Kind::unreadable,
                .text = context.source->keep(error.what())}; // a note may be anything
    }
}

Schemes read_archive(std::string_view bytes, Context& context) {
    std::vector<ZipMember> members = zip_members(bytes);
    if (members.empty())
        throw InputError("no scheme found: the archive is empty");
    const auto has = [&](std::string_view start) {
        return std::any_of(members.begin(), members.end(),
                           [&](const ZipMember& member) { return member.name.starts_with(start); });
    };
    if (std::none_of(members.begin(), members.end(),
                     [](const ZipMember& member) { return member.name.ends_with(".npy"); }))
        throw InputError(has("xl/") || has("content.xml")
                             ? "this is a spreadsheet: save its three tables as CSV"
                         : has("word/") ? "this is a document of Word: save its listing as plain text"
                         : suffix_of(context.file) == "pt" || suffix_of(context.file) == "pth"
                             ? "this is a file of PyTorch: save its arrays with numpy.savez"
                             : "this is a ZIP archive of other things than NumPy's arrays: unpack it first");
    Datum archive{.kind = Datum::Kind::map};
    const bool is_lita = take_compressed_rows(members, archive, context);
    for (const ZipMember& member : members) {
        archive.items.push_back(member_of(member, context));
        archive.items.back().key = context.source->keep(
            member.name.substr(0, member.name.size() - (member.name.ends_with(".npy") ? 4 : 0)));
    }
    Schemes schemes = schemes_in(archive, Wrapper::archive, context);
    for (Stated& stated : schemes)
        for (Body& body : stated.bodies)
            if (is_lita) {
                body.axes.clear();
                for (Layout& layout : body.layouts)
                    layout.order =
                        layout.order == Layout::Order::open ? Layout::Order::by_rows : layout.order;
            }
    return schemes;
}

// flip-cpd's one row of numerators and denominators: all of U, then V, then W, product by product.
Stated read_fractions(const RawArray& row, Context& context) {
    const std::uint64_t count = row.count() / 2;
    std::vector<Term> terms;
    for (std::uint32_t at = 0; at < count; ++at) {
        Integer denominator = row.integer(2 * at + 1);
        if (denominator.is_zero() || row.count() % 2 != 0)
            throw InputError("no scheme found: a single row must be pairs of a numerator and a denominator");
        if (Integer numerator = row.integer(2 * at); !numerator.is_zero())
            terms.push_back({at, 0, Rational(std::move(numerator), std::move(denominator))});
    }
    const LinearForm all = context.keep(std::move(terms));
    // The row does not show its shape. It is the one in the file's name, or else any square that fits.
    std::vector<std::array<std::uint64_t, 3>> candidates;
    const std::optional<Shape> named = claims_in_name(context.file).shape;
    if (const auto& known = context.entries)
        candidates.push_back({(*known)[factor_u], (*known)[factor_v], (*known)[factor_w]});
    else if (named)
        candidates.push_back({named->entries(factor_u), named->entries(factor_v), named->entries(factor_w)});
    for (std::uint64_t n = 1; !named && !context.entries && n <= limits::dimension.most; ++n)
        if (const std::uint64_t rank = count / (3 * n * n); rank >= n * n && rank <= 2 * n * n * n)
            candidates.push_back({n * n, n * n, n * n});
    Stated stated;
    for (const std::array<std::uint64_t, 3>& entries : candidates) {
        const std::uint64_t rank = count / (entries[0] + entries[1] + entries[2]);
        if (rank == 0 || rank * (entries[0] + entries[1] + entries[2]) != count)
            continue;
        limits::rank.enforce(rank);
        Body& body = stated.bodies.emplace_back();
        body.layouts = flat_layouts(entries, Layout::Order::by_rows);
        auto term = all.begin();
        std::uint64_t start = 0;
        for (const std::size_t factor : all_factors)
            for (std::uint64_t t = 0; t < rank; ++t, start += entries[factor]) {
                std::vector<Term> form;
                for (; term != all.end() && term->index < start + entries[factor]; ++term)
                    form.push_back({static_cast<std::uint32_t>(term->index - start), 0, term->coefficient});
                body.factors[factor].emplace_back(std::move(form));
            }
    }
    if (stated.bodies.empty())
        throw InputError(context.entries
                             ? "this row of fractions is no whole number of products for the target"
                             : "no scheme found: this row of fractions fits no square shape; put its shape "
                               "in the file's name");
    return stated;
}

} // namespace

Schemes read_numpy(std::string_view bytes, Context& context) {
    if (const std::vector<std::string> paths = group_of(context.file, context.load); paths.size() == 3) {
        Arrays arrays;
        for (const std::size_t factor : all_factors) {
            Datum part =
                datum_in_npy(paths[factor] == context.file ? std::string(bytes)
                                                           : decompressed(context.load(paths[factor])),
                             context);
            arrays[factor] = take_array(part, context);
        }
        Stated stated;
        stated.bodies = bodies_of(std::move(arrays), {.has_other_target = context.has_other_target});
        return only(std::move(stated));
    }
    if (bytes.starts_with("PK"))
        return read_archive(bytes, context);
    if (bytes.starts_with("\x80")) {
        Datum pickled = unpickle(context.source->keep(std::string(bytes)), context);
        return schemes_in(pickled, Wrapper::data, context);
    }
    if (const RawArray row = parse_npy(bytes);
        row.type.kind == 'i' && (row.shape.size() == 1 || (row.shape.size() == 2 && row.shape[0] == 1)))
        return only(read_fractions(row, context));
    Datum datum = datum_in_npy(bytes, context);
    return schemes_in(datum, Wrapper::data, context);
}

Schemes read_matlab(std::string_view bytes, Context& context) {
    Datum variables = parse_mat(bytes, context);
    return schemes_in(variables, Wrapper::data, context);
}

} // namespace verifier
