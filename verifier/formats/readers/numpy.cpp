// Schemes in .npy and .npz files: which arrays are U, V and W, and which axis runs over the products.
#include "verifier/formats/containers/zip.hpp"
#include "verifier/formats/files/trio.hpp"
#include "verifier/formats/readers/lita.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <set>

namespace verifier {
namespace {

// One factor's elements within an array: each axis's length and stride, from an offset.
struct Slab {
    const Array* array = nullptr;
    std::uint64_t offset = 0;
    std::vector<std::array<std::uint64_t, 2>> axes;

    // The whole array, or the part of it at one position of an axis.
    explicit Slab(const Array& whole, std::size_t cut = ~std::size_t{0}, std::uint64_t position = 0)
        : array(&whole) {
        for (std::size_t axis = 0; axis < whole.shape.size(); ++axis) {
            if (axis == cut)
                offset = position * whole.stride(axis);
            else
                axes.push_back({whole.shape[axis], whole.stride(axis)});
        }
        if (whole.type.kind == 'O' || whole.count() == 0 || axes.size() < 2 || axes.size() > 3)
            throw InputError(
                "no scheme found: expected three arrays of numbers, with an axis for the products and "
                "one or two for the entries");
    }

    [[nodiscard]] std::uint64_t products(bool first) const { return (first ? axes.front() : axes.back())[0]; }
    [[nodiscard]] std::uint64_t entries(bool products_first) const {
        std::uint64_t count = 1;
        for (const auto& [length, stride] : axes)
            count *= length;
        return count / products(products_first);
    }

    [[nodiscard]] Forms forms(bool products_first, Context& context) const {
        const auto [rank, product_stride] = products_first ? axes.front() : axes.back();
        const auto [columns, column_stride] = axes[axes.size() - (products_first ? 1 : 2)];
        const std::uint64_t row_stride = axes[products_first ? 1 : 0][1];
        const std::uint64_t rows = entries(products_first) / columns;
        limits::rank.enforce(rank);
        Forms forms;
        for (std::uint64_t t = 0; t < rank; ++t) {
            std::vector<Term> terms;
            for (std::uint64_t row = 0; row < rows; ++row)
                for (std::uint64_t column = 0; column < columns; ++column)
                    array->append(offset + t * product_stride + row * row_stride + column * column_stride,
                                  static_cast<std::uint32_t>(row * columns + column), terms, context);
            forms.push_back(context.keep(std::move(terms)));
        }
        return forms;
    }
};
using Slabs = std::array<Slab, 3>;

std::optional<Reading> read_slabs(const Slabs& slabs, bool products_first, bool third_transposed,
                                  Context& context) {
    const auto& [u, v, w] = slabs;
    const std::optional<Shape> shape =
        shape_with_entries({u.entries(products_first), v.entries(products_first), w.entries(products_first)});
    if (!shape || u.products(products_first) != v.products(products_first) ||
        u.products(products_first) != w.products(products_first))
        return std::nullopt;
    return assemble(*shape,
                    {u.forms(products_first, context), v.forms(products_first, context),
                     w.forms(products_first, context)},
                    third_transposed);
}

[[noreturn]] void fit_no_shape() {
    throw InputError(
        "no scheme found: the arrays do not have nm, mp and np entries for each of the same number of "
        "products, within the limit of " +
        std::to_string(limits::dimension.most) + " on a dimension");
}

// Plain arrays fix no convention, so each reading that fits is offered to the check.
Reading read_plain(const std::vector<Slabs>& cuts, Context& context) {
    Reading reading;
    for (const Slabs& slabs : cuts)
        for (const bool products_first : {true, false})
            if (std::optional<Reading> read = read_slabs(slabs, products_first, false, context)) {
                const std::string axis = products_first ? "a row" : "a column";
                reading.alternatives.push_back(
                    {read->scheme, false, axis + " for each product, and W indexed like C"});
                transpose_third_factor(read->scheme);
                reading.alternatives.push_back({std::move(read->scheme), true,
                                                axis + " for each product, and W indexed like C transposed"});
            }
    if (reading.alternatives.empty())
        fit_no_shape();
    return reading;
}

Reading read_plain(const Array& u, const Array& v, const Array& w, Context& context) {
    return read_plain({Slabs{Slab(u), Slab(v), Slab(w)}}, context);
}

// The ways to cut one array into U, V and W, the first axis first.
std::vector<Slabs> cuts_of(const Array& array) {
    if (array.items.size() == 3)
        return {Slabs{Slab(array.items[0]), Slab(array.items[1]), Slab(array.items[2])}};
    std::vector<Slabs> cuts;
    for (std::size_t axis = 0; axis < 2 && array.shape.size() >= 3; ++axis)
        if (array.shape[axis] == 3)
            cuts.push_back({Slab(array, axis, 0), Slab(array, axis, 1), Slab(array, axis, 2)});
    if (cuts.empty())
        throw InputError("no scheme found: one array must hold U, V and W along an axis of length 3");
    return cuts;
}

// AlphaTensor's keys are shapes, such as "3,4,5".
std::optional<Shape> shape_in_key(std::string_view key) {
    std::array<std::uint64_t, 3> dimensions{};
    for (std::size_t i = 0; i < 3; ++i) {
        const std::string_view digits = i < 2 ? key.substr(0, key.find(',')) : key;
        if (!all_digits(digits) || digits.size() > 9 || (i < 2 && digits.size() == key.size()))
            return std::nullopt;
        dimensions[i] = static_cast<std::uint64_t>(Integer::from_digits(digits).small());
        key.remove_prefix(std::min(key.size(), digits.size() + 1));
    }
    return shape_within_limits(dimensions[0], dimensions[1], dimensions[2]);
}

Reading read_keyed(const std::string& key, const ZipMember& member, Context& context) {
    const Array array = parse_npy(member.contents());
    const std::optional<Shape> shape = shape_in_key(key);
    if (!shape)
        return read_plain(cuts_of(array), context);
    std::optional<Reading> reading =
        read_slabs(cuts_of(array)[0], false, context.third_transposed(true), context);
    if (!reading)
        fit_no_shape();
    reading->claims.shape = {*shape, {context.file}};
    return std::move(*reading);
}

std::string key_of(const ZipMember& member) {
    return member.name.substr(0, member.name.size() - (member.name.ends_with(".npy") ? 4 : 0));
}

// As weights of the products would, or a second scheme.
bool runs_over_products(const std::function<Array()>& load, const Reading& reading) {
    std::vector<std::uint64_t> shape;
    try {
        shape = load().shape;
    } catch (const InputError&) {
        return false; // no array of numbers: a pickled note, say
    }
    return std::any_of(shape.begin(), shape.end(), [&](std::uint64_t length) {
        return reading.alternatives.empty()
                   ? length == reading.scheme.rank()
                   : std::any_of(
                         reading.alternatives.begin(), reading.alternatives.end(),
                         [&](const Reading::Alternative& other) { return length == other.scheme.rank(); });
    });
}

// The one scheme of an archive whose arrays are its parts. Other arrays are notes, and the report names them.
std::optional<Reading> read_parts(const std::vector<ZipMember>& members, Context& context) {
    Archive archive;
    std::set<std::string> unread;
    for (const ZipMember& member : members) {
        const std::string key = to_lower(key_of(member));
        if (!unread.insert(key).second)
            throw InputError("the archive holds " + in_quotes(key) + " twice, which is ambiguous");
        archive[key] = [&member, &unread, key] {
            unread.erase(key);
            return parse_npy(member.contents());
        };
    }
    std::optional<Reading> reading;
    const auto has = [&](const char* key) { return archive.contains(key); };
    if (has("u_indptr") || has("v_indptr") || has("w_indptr")) {
        if (has("u"))
            throw InputError("the archive holds both dense and sparse arrays, which is ambiguous");
        reading = read_lita(archive, context);
    } else if (has("u") || has("v") || has("w")) {
        if (!has("u") || !has("v") || !has("w"))
            throw InputError("the archive lacks one of 'u', 'v' and 'w'");
        reading = read_plain(archive["u"](), archive["v"](), archive["w"](), context);
    } else if (has("a") && has("b") && has("c") && archive["a"]().shape.size() == 2) {
        reading = read_plain(archive["a"](), archive["b"](), archive["c"](), context);
    } else if (archive.size() == 3 && has("arr_0") && has("arr_1") && has("arr_2") &&
               archive["arr_0"]().shape.size() == 2) {
        reading = read_plain(archive["arr_0"](), archive["arr_1"](), archive["arr_2"](), context);
    }
    for (const std::string& key : reading ? std::set(unread) : std::set<std::string>()) {
        if (shape_in_key(key) || runs_over_products(archive[key], *reading))
            throw InputError("the array " + in_quotes(key) +
                             " could be part of the scheme, and has no known meaning");
        unread.insert(key);
    }
    if (reading && !unread.empty())
        reading->notes.push_back("arrays not read: " + join({unread.begin(), unread.end()}, ", "));
    return reading;
}

Readings read_archive(std::string_view bytes, Context& context) {
    const std::vector<ZipMember> members = zip_members(bytes);
    if (members.empty())
        throw InputError("no scheme found: the archive is empty");
    if (std::optional<Reading> reading = read_parts(members, context))
        return only(std::move(*reading));
    Readings readings;
    for (const ZipMember& member : members) {
        Reading& reading = readings.emplace_back();
        context.forget_symbol();
        try {
            reading = read_keyed(key_of(member), member, context);
        } catch (const InputError& error) {
            reading.error = error;
        }
        reading.name = key_of(member);
        reading.symbol = context.symbol();
    }
    return readings;
}

} // namespace

Readings read_numpy(std::string_view bytes, Context& context) {
    const auto paths = trio_of(context.file);
    if (!paths && bytes.starts_with("PK"))
        return read_archive(bytes, context);
    if (!paths)
        return only(read_plain(cuts_of(parse_npy(std::string(bytes))), context));
    const auto array = [&](std::size_t factor) {
        const std::string& path = (*paths)[factor];
        return parse_npy(path == context.file ? std::string(bytes) : context.load(path));
    };
    return only(read_plain(array(factor_u), array(factor_v), array(factor_w), context));
}

} // namespace verifier
