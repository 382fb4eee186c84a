#include "verifier/formats/readers/keys.hpp"

#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Order = Layout::Order;
using Count = claim::TakesAdditions::Count;

template <class Visit>
void for_each_word(std::string_view words, Visit visit) {
    for (std::size_t at = 0; at < words.size(); at = std::min(words.find(' ', at), words.size()) + 1)
        visit(words.substr(at, words.find(' ', at) - at));
}

// The numbers of a flat list, or of one row or column, if all are whole.
std::optional<std::vector<std::uint64_t>> naturals_of(const Datum& datum, Context& context) {
    const Datum row = datum.array && datum.array->size() != 0 && datum.array->size() <= 8
                          ? Datum::of(datum.array->reshaped({datum.array->size()}))
                          : Datum();
    if (datum.kind != Datum::Kind::list && row.kind != Datum::Kind::array)
        return std::nullopt;
    std::vector<Datum> parts;
    std::vector<std::uint64_t> numbers;
    for (const Datum& item : items_of(row.array ? row : datum, parts, context)) {
        const std::optional<std::uint64_t> number = item.natural();
        if (!number)
            return std::nullopt;
        numbers.push_back(*number);
    }
    return numbers;
}

class KeyReader {
public:
    KeyReader(Members& members, Stated& stated, Conventions& conventions, Context& context)
        : members_(members), stated_(stated), conventions_(conventions), context_(context) {}

    void read_all() {
        read_shape();
        read_rank();
        read_rings();
        read_scale();
        read_layout();
        read_additions();
    }

private:
    [[nodiscard]] Place place_of(const Datum& datum) const { return context_.source->place_of(datum.start); }
    [[noreturn]] void expected(const Datum& datum, const std::string& what) const {
        context_.source->fail(datum.start,
                              "expected " + what +
                                  (datum.key.empty() ? "" : " under the key " + in_quotes(datum.key)));
    }

    // Calls read(datum) for each of these keys that is there, and takes those for which it returns true.
    template <class Read>
    void each_of(std::string_view keys, Read read) {
        for_each_word(keys, [&](std::string_view key) {
            if (const Datum* const datum = members_.find(key); datum != nullptr && read(*datum))
                static_cast<void>(members_.take(key));
        });
    }

    [[nodiscard]] std::uint64_t natural(const Datum& datum, const char* what) const {
        const std::optional<std::uint64_t> number = datum.natural();
        if (!number)
            expected(datum, what);
        return *number;
    }

    [[nodiscard]] bool truth(const Datum& datum) const {
        if (datum.kind != Datum::Kind::truth &&
            (datum.kind == Datum::Kind::text || datum.natural().value_or(2) > 1))
            expected(datum, "true or false");
        return datum.kind == Datum::Kind::truth ? datum.value.number.is_one() : datum.natural() == 1;
    }

    void claim_shape(Shape shape, const Datum& datum) {
        stated_.claims.push_back({claim::HasShape{shape}, place_of(datum)});
        conventions_.shape = conventions_.shape.value_or(shape);
    }

    void read_shape() {
        each_of(
            "n shape dims dimensions dimension format tensor target size sizes matrix_size matrix_sizes nmp",
            [&](const Datum& datum) {
                const std::optional<std::vector<std::uint64_t>> sizes = naturals_of(datum, context_);
                if (sizes && sizes->size() == 3)
                    claim_shape(shape_within_limits((*sizes)[0], (*sizes)[1], (*sizes)[2]), datum);
                else if (const std::optional<Shape> shape = shape_in_text(datum.text);
                         shape && datum.kind == Datum::Kind::text)
                    claim_shape(*shape, datum);
                else
                    return false;
                return true;
            });
        const Datum* const n = members_.find("n");
        if (n == nullptr)
            return;
        // Authors differ on which of m, n and k is the middle one.
        m_may_be_the_rank_ = !members_.has("k") && !members_.has("p");
        const std::uint64_t rows = natural(*n, "a dimension, or a list of three,");
        if (members_.has("k") || (members_.has("p") && !members_.has("m")))
            return;
        static_cast<void>(members_.take("n"));
        if (m_may_be_the_rank_)
            return claim_shape(shape_within_limits(rows, rows, rows), *n);
        const std::uint64_t inner = natural(*members_.take("m"), "a dimension");
        claim_shape(shape_within_limits(rows, inner, natural(*members_.take("p"), "a dimension")), *n);
    }

    void read_rank() {
        each_of(m_may_be_the_rank_ ? "m rank" : "rank", [&](const Datum& datum) {
            stated_.claims.push_back(
                {claim::HasRank{natural(datum, "the number of products")}, place_of(datum)});
            return true;
        });
        each_of("r products multiplications num_products num_multiplications n_products",
                [&](const Datum& datum) {
                    if (const std::optional<std::uint64_t> rank = datum.natural())
                        stated_.claims.push_back({claim::HasRank{*rank}, place_of(datum)});
                    return datum.natural().has_value();
                });
    }

    void add_rings(const Datum& datum, StatedRing::Role role) {
        if (datum.kind == Datum::Kind::list && !datum.key.empty()) {
            for (const Datum& item : datum.items)
                add_rings(item, role);
        } else if (datum.kind == Datum::Kind::text) {
            stated_.rings.push_back({std::string(datum.text), place_of(datum), role});
        } else if (datum.natural() >= 2) {
            stated_.rings.push_back(
                {"GF(" + std::to_string(natural(datum, "")) + ")", place_of(datum), role});
        } else {
            expected(datum, "the name of a ring, or a list of them,");
        }
    }

    void read_rings() {
        each_of("fields field ring rings coefficient_field coefficient_ring base_ring base_field domain over",
                [&](const Datum& datum) { return add_rings(datum, StatedRing::Role::declared), true; });
        each_of("fields_not field_not rings_not",
                [&](const Datum& datum) { return add_rings(datum, StatedRing::Role::denied), true; });
        const auto add_modulus = [&](std::uint64_t modulus, const Datum& datum) {
            stated_.rings.push_back(
                {modulus == 0 ? "" : "Z/" + std::to_string(modulus), place_of(datum),
                 modulus == 0 ? StatedRing::Role::no_modulus : StatedRing::Role::declared});
        };
        each_of("mod modulus modulo characteristic char prime", [&](const Datum& datum) {
            return add_modulus(
                       datum.kind == Datum::Kind::truth && !truth(datum) ? 0 : natural(datum, "a modulus"),
                       datum),
                   true;
        });
        each_of("z2 mod2 gf2", [&](const Datum& datum) {
            if (truth(datum) || stated_.rings.empty())
                add_modulus(truth(datum) ? 2 : 0, datum);
            // Beside a ring such as GF(2), `false` is named as untested.
            return truth(datum) ||
                   std::none_of(stated_.rings.begin(), stated_.rings.end(),
                                [](const StatedRing& ring) { return ring.name.find('2') != ring.name.npos; });
        });
        each_of("zt ternary", [&](const Datum& datum) {
            const bool is_claimed = datum.kind == Datum::Kind::truth && truth(datum);
            if (is_claimed)
                stated_.claims.push_back({claim::IsTernary{}, place_of(datum)});
            return is_claimed;
        });
    }

    void read_scale() {
        each_of("scale", [&](const Datum& datum) {
            if (datum.kind == Datum::Kind::list || (datum.array && datum.array->size() != 1))
                expected(datum, "one number, which divides W,");
            std::vector<Term> terms;
            append_entry(datum, 0, terms, context_);
            if (terms.empty())
                context_.source->fail(datum.start, "division by zero: the scale divides W");
            stated_.divisor = Scalar(std::move(terms));
            return true;
        });
        each_of("index_base", [&](const Datum& datum) {
            if (datum.natural() != 0)
                expected(datum, "0, since positions are read from 0,");
            return true;
        });
    }

    void state_order(std::size_t factor, Order order, const Datum& datum) {
        if (conventions_.orders[factor] != Order::open && conventions_.orders[factor] != order)
            context_.source->fail(
                datum.start, "the key " + in_quotes(datum.key) +
                                 " contradicts the other keys, or the format, on the order of the entries");
        conventions_.orders[factor] = order;
    }

    // A sentence cannot be tested, but once there is one, no other order is sought for U and V.
    void read_layout() {
        each_of("layout order ordering convention conventions indexing flattening vectorization",
                [&](const Datum& datum) {
                    if (datum.kind != Datum::Kind::text && datum.kind != Datum::Kind::map)
                        return false;
                    std::string text = to_lower(datum.text);
                    std::erase_if(text, [](char c) { return !is_letter(c); });
                    const auto says = [&](const char* words) {
                        return text.find(words) != std::string::npos;
                    };
                    const bool by_columns = !says("rowmajor") && (says("columnmajor") || says("colmajor") ||
                                                                  text == "f" || text == "fortran");
                    // A convention "C" may be NumPy's order, or may say that W is like the result.
                    const bool is_whole = is_among(text, "rowmajor columnmajor colmajor f fortran") ||
                                          (text == "c" && is_among(to_lower(datum.key), "order ordering"));
                    const bool is_open = conventions_.orders[factor_u] == Order::open;
                    const Order order = by_columns ? Order::by_columns : Order::by_rows;
                    for (const std::size_t factor : all_factors) {
                        if (factor != factor_w && (is_whole || is_open))
                            state_order(factor, order, datum);
                        if (is_whole || says("major"))
                            stated_.orders.push_back({factor, order, place_of(datum)});
                    }
                    return is_whole;
                });
        each_of("w_transposed c_transposed transpose_c transpose_w transposed_w transposed_c",
                [&](const Datum& datum) {
                    for (const std::size_t factor : {factor_u, factor_v})
                        if (conventions_.orders[factor] == Order::open)
                            state_order(factor, Order::by_rows, datum);
                    const bool is_turned =
                        truth(datum) != (conventions_.orders[factor_u] == Order::by_columns);
                    state_order(factor_w, is_turned ? Order::by_columns : Order::by_rows, datum);
                    stated_.orders.push_back({factor_w, conventions_.orders[factor_w], place_of(datum)});
                    return true;
                });
    }

    bool claim_additions(const Datum& datum, Count count) {
        if (const std::optional<std::uint64_t> additions = datum.natural())
            stated_.claims.push_back({claim::TakesAdditions{count, *additions}, place_of(datum)});
        return datum.natural().has_value();
    }

    void read_additions() {
        each_of("complexity", [&](const Datum& datum) {
            for (const Datum& count : datum.kind == Datum::Kind::map ? datum.items : std::vector<Datum>()) {
                const std::string key = to_lower(count.key);
                if (!is_among(key, "naive reduced") ||
                    !claim_additions(count, key == "naive" ? Count::naive : Count::as_written))
                    stated_.claims.push_back(
                        {claim::Untestable{"complexity." + std::string(count.key)}, place_of(count)});
            }
            return datum.kind == Datum::Kind::map || claim_additions(datum, Count::naive);
        });
        each_of("naive_additions", [&](const Datum& datum) { return claim_additions(datum, Count::naive); });
        each_of("additions", [&](const Datum& datum) { return claim_additions(datum, Count::either); });
    }

    Members& members_;
    Stated& stated_;
    Conventions& conventions_;
    Context& context_;
    bool m_may_be_the_rank_ = true;
};

// Whether a key has one of these names, perhaps in the plural, or with a factor's letter before or after it.
bool is_named(std::string_view key, std::string_view names) {
    constexpr std::string_view letters = "uvwabc";
    if (key.size() > 2 && key[1] == '_' && letters.find(key[0]) != letters.npos)
        key.remove_prefix(2);
    else if (key.size() > 2 && key[key.size() - 2] == '_' && letters.find(key.back()) != letters.npos)
        key.remove_suffix(2);
    return is_among(key, names) || (key.ends_with('s') && is_among(key.substr(0, key.size() - 1), names));
}

bool could_change_the_scheme(std::string_view key, const Datum& datum, const Stated& stated, bool by_length) {
    const bool is_harmless =
        datum.natural() == 1 || (datum.kind == Datum::Kind::truth && datum.value.number.is_zero()) ||
        (datum.kind == Datum::Kind::text && is_among(to_lower(datum.text), "none no identity false"));
    if (!is_harmless &&
        is_named(
            key,
            "scale scaling scale_factor scaling_factor global_scale output_scale denominator denom den "
            "common_denominator divisor divide_by multiplier normalization normalisation factor perm "
            "permutation transpose transposed basis_change change_of_basis index_offset offset one_based"))
        return true;
    const bool is_numbers =
        datum.array || (datum.kind == Datum::Kind::list && !datum.items.empty() &&
                        std::all_of(datum.items.begin(), datum.items.end(), [](const Datum& item) {
                            return item.kind == Datum::Kind::number || item.is_sequence();
                        }));
    if (is_named(key, "weight lambda sign basis") && datum.is_sequence() && datum.natural() != 1)
        return true;
    return is_numbers && by_length &&
           std::any_of(stated.bodies.begin(), stated.bodies.end(), [&](const Body& body) {
               const std::uint64_t rank = body.factors[factor_u].size();
               return datum.array ? std::count(datum.array->axes.begin(), datum.array->axes.end(), rank) != 0
                                  : datum.length() == rank;
           });
}

} // namespace

Members::Members(Datum& map, Context& context) {
    for (Datum& member : map.items)
        add(member, context);
}

void Members::add(Datum& member, Context& context) {
    std::string key = to_lower(trimmed(member.key));
    std::replace(key.begin(), key.end(), '-', '_');
    if (member.kind == Datum::Kind::nothing)
        return;
    // R may be an array beside the rank r, and the like.
    if (const Datum* const other = find(key);
        other != nullptr && other->is_sequence() != member.is_sequence() && key.size() == 1) {
        if (!member.is_sequence())
            key += '\'';
        else
            members_[key + '\''] = take(key);
    }
    if (!members_.emplace(key, &member).second)
        context.source->fail(member.start,
                             "the key " + in_quotes(key) + " is given twice, which is ambiguous");
}

Datum* Members::find(std::string_view key) const {
    const auto found = members_.find(key);
    return found == members_.end() ? nullptr : found->second;
}

Datum* Members::take(std::string_view key) {
    const auto found = members_.find(key);
    return found == members_.end() ? nullptr : members_.extract(found).mapped();
}

bool has_catalogue_keys(const Members& members) {
    return members.has("z2") || members.has("scheme_type") ||
           (members.has("n") &&
            (members.has("fields") || (members.has("m") && !members.has("p") && !members.has("k"))));
}

void read_keys(Members& members, Stated& stated, Conventions& conventions, Context& context) {
    KeyReader(members, stated, conventions, context).read_all();
}

void name_other_keys(const Members& members, Stated& stated, bool by_length, Context& context) {
    for (const auto& [key, datum] : members) {
        if (could_change_the_scheme(key, *datum, stated, by_length) ||
            (shape_in_text(key) && datum->is_sequence()))
            context.source->fail(datum->start, "what stands under " + in_quotes(datum->key) +
                                                   " could be part of the scheme, and has no known meaning");
        stated.claims.push_back(
            {claim::Untestable{std::string(datum->key)}, context.source->place_of(datum->start)});
    }
}

std::optional<Shape> shape_in_text(std::string_view text) {
    std::vector<std::uint64_t> sizes;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
        if (end == at ? std::string_view("xX*,_ <>()[]").find(text[at]) == text.npos : end - at > 9)
            return std::nullopt;
        if (end != at)
            sizes.push_back(Integer::from_digits(text.substr(at, end - at)).small());
        at = std::max(end, at + 1);
    }
    return sizes.size() == 3 ? std::optional(shape_within_limits(sizes[0], sizes[1], sizes[2]))
                             : std::nullopt;
}

} // namespace verifier
