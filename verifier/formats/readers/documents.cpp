#include "verifier/formats/readers/documents.hpp"

#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/readers/catalogue_keys.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

namespace verifier {
namespace {

using Products = Conventions::Products;
using Order = Layout::Order;
using FactorKeys = std::array<std::string, 3>;

constexpr std::string_view keys_of_the_factors =
    "factors decomposition scheme uvw algorithm solution factor_matrices triads products terms data";
constexpr std::string_view keys_of_more_keys = "meta metadata metadata_json info params parameters problem";

bool holds_numbers(const Datum* datum) {
    return datum != nullptr && (datum->is_sequence() || datum->kind == Datum::Kind::unreadable);
}

// The number of axes, by the first item at each depth.
std::size_t depth_of(const Datum& datum) {
    if (datum.array)
        return datum.array->axes.size();
    if (datum.kind != Datum::Kind::list || datum.items.empty())
        return 0;
    return 1 + depth_of(datum.items[0]);
}

// Keys that differ only in a word that names the factor: u, v, w; U_mat, V_mat, W_mat; arr_0, arr_1, arr_2.
std::vector<FactorKeys> factor_keys_in(const Members& members) {
    using Words = std::array<std::string_view, 3>;
    std::vector<FactorKeys> found;
    for (const auto& [key, datum] : members)
        for (const Words& words : {Words{"u", "v", "w"},
                                   {"a", "b", "c"},
                                   {"alpha", "beta", "gamma"},
                                   {"l", "r", "p"},
                                   {"x", "y", "z"},
                                   {"left", "right", "output"},
                                   {"arr_0", "arr_1", "arr_2"},
                                   {"factor_0", "factor_1", "factor_2"},
                                   {"factor_1", "factor_2", "factor_3"},
                                   {"factor_matrix_1", "factor_matrix_2", "factor_matrix_3"}}) {
            const std::size_t length = words[0].size();
            const bool leads =
                key.starts_with(words[0]) &&
                (key.size() == length || (is_letter(words[0].back()) && !is_letter(key[length])));
            if (!holds_numbers(datum) || key.ends_with("_fresh") || key.ends_with("_sparse") ||
                (!leads && !key.ends_with("_" + std::string(words[0]))))
                continue;
            FactorKeys keys{key, key, key};
            for (const std::size_t factor : all_factors)
                keys[factor].replace(leads ? 0 : key.size() - length, length, words[factor]);
            if (holds_numbers(members.find(keys[1])) && holds_numbers(members.find(keys[2])) &&
                !(words[0] == "factor_1" && members.has("factor_0")))
                found.push_back(keys);
        }
    return found;
}

class SchemeFinder {
public:
    SchemeFinder(Wrapper wrapper, Context& context) : wrapper_(wrapper), context_(context) {}

    Schemes schemes_of(Datum& datum, std::size_t depth = 0) {
        limits::nesting.enforce(depth);
        try {
            if (datum.member("certificate") != nullptr && datum.member("statement") != nullptr)
                throw InputError("a certificate is read only from a JSON file of its own");
            return datum.kind == Datum::Kind::map ? in_map(datum, depth) : in_sequence(datum, depth);
        } catch (InputError& error) {
            if (error.place.line == 0)
                error.place = context_.source->place_of(datum.start);
            throw;
        }
    }

private:
    [[nodiscard]] Conventions open_conventions() const {
        return {.usual_third_order =
                    wrapper_ == Wrapper::json ? std::optional(Order::by_columns) : std::nullopt,
                .has_other_target = context_.has_other_target};
    }

    // One scheme of many may be unreadable, and the others still get their verdicts.
    template <class Find>
    void add_named(Schemes& schemes, const std::string& name, Find find) {
        try {
            Schemes found = find();
            for (Stated& stated : found) {
                if (!shape_in_text(name))
                    claim_as_named(stated, name);
                stated.name = found.size() == 1 || name.empty() ? (name.empty() ? stated.name : name)
                                                                : name + "/" + stated.name;
                schemes.push_back(std::move(stated));
            }
        } catch (const InputError& error) {
            Stated& unreadable = schemes.emplace_back();
            unreadable.name = name;
            unreadable.error = error;
        }
        limits::rank.enforce(schemes.size());
    }

    // [{"u": [...], "v": [...], "w": [...]}, ...], where each map is one product, as a list of triples.
    std::optional<Datum> as_triples(Datum& list) {
        Datum triples{.kind = Datum::Kind::list, .start = list.start};
        for (Datum& item : list.items) {
            const Members members(item, context_);
            const std::vector<FactorKeys> keys =
                item.kind == Datum::Kind::map ? factor_keys_in(members) : std::vector<FactorKeys>();
            if (keys.size() != 1 || item.items.size() != 3)
                return std::nullopt;
            const std::vector<Datum> factors{*members.find(keys[0][0]), *members.find(keys[0][1]),
                                             *members.find(keys[0][2])};
            if (triples.items.empty() && depth_of(factors[0]) != 1 && is_scheme_by_itself(factors))
                return std::nullopt;
            triples.items.push_back({.kind = Datum::Kind::list, .start = item.start, .items = factors});
        }
        return triples;
    }

    bool is_scheme_by_itself(const std::vector<Datum>& factors) {
        try {
            return could_be_a_scheme({array_of(factors[0], context_), array_of(factors[1], context_),
                                      array_of(factors[2], context_)});
        } catch (const InputError&) {
            return true; // reading it as one will say what is wrong
        }
    }

    std::vector<Body> bodies_in(Datum& datum, const Conventions& conventions) {
        const bool has_maps = datum.kind == Datum::Kind::list && !datum.items.empty() &&
                              datum.items[0].kind == Datum::Kind::map;
        const std::optional<Datum> triples = has_maps ? as_triples(datum) : std::nullopt;
        std::vector<Arrays> cuts = cuts_of(triples ? *triples : datum, context_);
        if (cuts.empty())
            context_.source->fail(
                datum.start,
                datum.kind == Datum::Kind::unreadable
                    ? std::string(datum.text)
                    : "no scheme found: one array must hold U, V and W along an axis of length 3");
        if (std::any_of(cuts.begin(), cuts.end(), fit_a_shape))
            std::erase_if(cuts, [](const Arrays& arrays) { return !fit_a_shape(arrays); });
        else
            cuts.resize(1);
        if (conventions.products != Products::open)
            cuts.resize(1);
        std::vector<Body> bodies;
        for (Arrays& arrays : cuts)
            for (Body& body : bodies_of(std::move(arrays), conventions))
                bodies.push_back(std::move(body));
        return bodies;
    }

    // Whether a sequence is one scheme, and not a list of them.
    bool is_one_scheme(Datum& datum) {
        if (datum.kind == Datum::Kind::list && !datum.items.empty() &&
            datum.items[0].kind == Datum::Kind::map)
            return as_triples(datum).has_value();
        if (depth_of(datum) < 4)
            return true;
        try {
            const std::vector<Arrays> cuts = cuts_of(datum, context_);
            if (std::any_of(cuts.begin(), cuts.end(), fit_a_shape))
                return true;
            std::vector<Datum> parts;
            const std::vector<Arrays> inner = cuts_of(items_of(datum, parts, context_)[0], context_);
            return std::none_of(inner.begin(), inner.end(), could_be_a_scheme);
        } catch (const InputError&) {
            return depth_of(datum) == 4 && !is_list_of_triples_of_rows(datum);
        }
    }

    bool is_list_of_triples_of_rows(const Datum& datum) {
        try {
            const std::vector<Arrays> inner =
                datum.items.empty() ? std::vector<Arrays>() : cuts_of(datum.items[0], context_);
            return std::any_of(inner.begin(), inner.end(), could_be_a_scheme);
        } catch (const InputError&) {
            return false;
        }
    }

    Schemes in_sequence(Datum& datum, std::size_t depth,
                        const std::optional<Conventions>& conventions = std::nullopt) {
        if (is_one_scheme(datum)) {
            Stated stated;
            stated.place = context_.source->place_of(datum.start);
            stated.bodies = bodies_in(datum, conventions.value_or(open_conventions()));
            return only(std::move(stated));
        }
        if (datum.array) {
            std::vector<Datum> parts;
            datum.items = items_of(datum, parts, context_);
        }
        Schemes schemes;
        for (std::size_t k = 0; k < datum.items.size(); ++k)
            add_named(schemes, std::to_string(k + 1), [&] { return schemes_of(datum.items[k], depth + 1); });
        return schemes;
    }

    // Whether a member is to be read as schemes. In doubt it is, since an error is safer than a skip.
    bool may_hold_schemes(Datum& datum, std::size_t depth = 0) {
        if (datum.kind == Datum::Kind::map && depth < limits::nesting.most) {
            const Members members(datum, context_);
            return !factor_keys_in(members).empty() || has_own_factors(members) ||
                   are_two_factors(members.find("a"), members.find("b")) ||
                   std::any_of(datum.items.begin(), datum.items.end(),
                               [&](Datum& member) { return may_hold_schemes(member, depth + 1); });
        }
        if (datum.kind == Datum::Kind::list &&
            std::any_of(datum.items.begin(), datum.items.end(), [&](Datum& item) {
                return item.kind == Datum::Kind::map && may_hold_schemes(item, depth + 1);
            }))
            return true;
        if (datum.kind == Datum::Kind::unreadable)
            return datum.value.number.is_zero(); // a script marks those that start like three matrices
        if (depth_of(datum) < 3)
            return false;
        if (wrapper_ != Wrapper::script || datum.length() == 3 ||
            (datum.length() == 2 && !datum.array && are_two_factors(&datum.items[0], &datum.items[1])))
            return true;
        try {
            const std::vector<Arrays> cuts = cuts_of(datum, context_);
            return std::any_of(cuts.begin(), cuts.end(), fit_a_shape) || !is_one_scheme(datum);
        } catch (const InputError&) {
            return true;
        }
    }

    // Two tables with a row for each product, unlike two matrices to test with, cannot be multiplied.
    static bool are_two_factors(const Datum* left, const Datum* right) {
        if (left == nullptr || right == nullptr || depth_of(*left) != 2 || left->length() != right->length())
            return false;
        const std::uint64_t columns = left->array ? left->array->axes[1] : left->items[0].length();
        return columns != right->length() && std::min<std::uint64_t>(columns, right->length()) >= 4;
    }

    static bool has_own_factors(const Members& members) {
        for (const char* key :
             {"u", "v", "w", "u_sparse", "v_sparse", "w_sparse", "u_a", "u_b", "v_a", "v_b"})
            if (const Datum* const datum = members.find(key);
                datum != nullptr && (depth_of(*datum) >= 2 || datum->kind == Datum::Kind::map ||
                                     datum->kind == Datum::Kind::unreadable || key[1] == '_'))
                return true;
        return members.has("scheme_type");
    }

    // A script's a, b and c may be matrices to test with, and NumPy's unnamed arrays may be three schemes.
    bool are_factors(const Members& members, const FactorKeys& keys, bool is_the_only_choice) {
        if (keys[0][0] == 'u' || keys[0].ends_with("_u"))
            return wrapper_ != Wrapper::script || depth_of(*members.find(keys[0])) != 1;
        const std::size_t depth = depth_of(*members.find(keys[0]));
        if (wrapper_ != Wrapper::script && is_the_only_choice && (depth == 2 || wrapper_ == Wrapper::json))
            return true;
        try {
            const Arrays arrays{array_of(*members.find(keys[0]), context_),
                                array_of(*members.find(keys[1]), context_),
                                array_of(*members.find(keys[2]), context_)};
            return wrapper_ == Wrapper::script
                       ? could_be_a_scheme(arrays) ||
                             are_two_factors(members.find(keys[0]), members.find(keys[1]))
                       : fit_a_shape(arrays);
        } catch (const InputError&) {
            return depth >= 2;
        }
    }

    Schemes in_map(Datum& map, std::size_t depth) {
        Members members(map, context_);
        const bool is_catalogued =
            wrapper_ == Wrapper::json && has_catalogue_keys(members) && has_own_factors(members);
        for (const auto& [key, member] : Members(members))
            if (member->kind == Datum::Kind::map && !is_catalogued &&
                (is_among(key, keys_of_more_keys) ||
                 (is_among(key, keys_of_the_factors) &&
                  factor_keys_in(Members(*member, context_)).size() == 1 && factor_keys_in(members).empty())))
                merge(*members.take(key), members);
        std::vector<FactorKeys> groups = factor_keys_in(members);
        const bool is_the_only_choice = groups.size() == 1;
        std::erase_if(
            groups, [&](const FactorKeys& keys) { return !are_factors(members, keys, is_the_only_choice); });
        if (is_catalogued || members.has("u_a") || members.has("u_b") ||
            (groups.empty() && has_own_factors(members) && wrapper_ != Wrapper::script))
            groups = {{"u", "v", "w"}};

        // Each part that holds schemes is taken out, and what is left is said of them all.
        std::vector<std::pair<std::string, Members>> keyed;
        for (const FactorKeys& keys : groups) {
            Members& own = keyed.emplace_back(keys[0], Members(empty_, context_)).second;
            for (const std::string& key :
                 groups.size() == 1 ? std::vector<std::string>() : std::vector(keys.begin(), keys.end()))
                if (Datum* const factor = members.take(key))
                    own.add(*factor, context_);
        }
        std::vector<Datum*> others;
        for (Datum& member : map.items) {
            const std::string key = key_in(members, member);
            const bool is_a_factor =
                groups.size() == 1 &&
                (std::count(groups[0].begin(), groups[0].end(), key) != 0 || key.starts_with("u_") ||
                 key.starts_with("v_") || key.starts_with("w_"));
            if (!key.empty() && !is_a_factor && !is_catalogued && key != "slp" &&
                (may_hold_schemes(member) ||
                 (groups.empty() && wrapper_ == Wrapper::archive && !is_known_key(member)) ||
                 (groups.empty() && wrapper_ != Wrapper::script && holds_numbers(&member) &&
                  shape_in_text(key))))
                others.push_back(members.take(key));
        }
        if (groups.empty() && others.empty() && wrapper_ == Wrapper::script && !has_own_factors(members))
            return {};
        if (groups.empty() && others.empty())
            throw InputError("no scheme found: there are no factors under keys such as 'u', 'v' and 'w'");
        if (groups.size() == 1 && others.empty())
            return only(keyed_scheme(members, groups[0], is_catalogued, map));
        if (groups.empty() && others.size() == 1 && others[0]->is_sequence() &&
            is_among(to_lower(others[0]->key), keys_of_the_factors) && is_one_scheme(*others[0]))
            return only(listed_scheme(members, *others[0]));
        return several(members, groups, keyed, others, map, depth);
    }

    Schemes several(Members& members, const std::vector<FactorKeys>& groups,
                    std::vector<std::pair<std::string, Members>>& keyed, const std::vector<Datum*>& others,
                    const Datum& map, std::size_t depth) {
        if (groups.size() == 1)
            for (const std::string& key : groups[0])
                if (Datum* const factor = members.take(key))
                    keyed[0].second.add(*factor, context_);
        Stated shared;
        Conventions conventions = open_conventions();
        read_keys(members, shared, conventions, context_);
        if (wrapper_ == Wrapper::script && has_own_factors(members))
            throw InputError("one of the arrays U, V and W is missing");
        name_other_keys(members, shared, false, context_);
        Schemes schemes;
        for (std::size_t k = 0; k < groups.size(); ++k)
            add_named(schemes, keyed[k].first,
                      [&] { return only(keyed_scheme(keyed[k].second, groups[k], false, map)); });
        for (Datum* const member : others)
            add_named(schemes, std::string(member->key), [&] {
                const std::optional<Shape> shape = shape_in_text(member->key);
                Schemes found =
                    member->kind == Datum::Kind::map
                        ? schemes_of(*member, depth + 1)
                        : in_sequence(*member, depth + 1,
                                      shape && wrapper_ == Wrapper::archive
                                          ? Conventions::fixed(Products::last_axis, Order::by_columns)
                                          : conventions);
                for (Stated& stated : found)
                    if (shape)
                        stated.claims.push_back(
                            {claim::HasShape{*shape}, context_.source->place_of(member->start)});
                return found;
            });
        for (Stated& stated : schemes)
            apply(shared, conventions, stated);
        return schemes;
    }

    // What the keys around a scheme say holds for it too.
    static void apply(const Stated& shared, const Conventions& conventions, Stated& stated) {
        stated.add(shared);
        if (shared.divisor && stated.divisor)
            stated.error = InputError("a scale is given twice, which is ambiguous");
        if (shared.divisor)
            stated.divisor = shared.divisor;
        for (Body& body : stated.bodies)
            for (const std::size_t factor : all_factors) {
                Layout& layout = body.layouts[factor];
                const Order order = conventions.orders[factor] == Order::open
                                        ? Order::open
                                        : conventions.order_of(factor, layout.is_flat());
                if (order != Order::open && layout.order != Order::open && layout.order != order)
                    stated.error = InputError("the keys contradict each other on the order of the entries");
                if (layout.order == Order::open)
                    layout.order = order;
            }
    }

    static std::string key_in(const Members& members, const Datum& member) {
        std::string key = to_lower(trimmed(member.key));
        std::replace(key.begin(), key.end(), '-', '_');
        return members.find(key) == &member ? key : "";
    }

    bool is_known_key(Datum& member) {
        Members alone(empty_, context_);
        alone.add(member, context_);
        Stated ignored;
        Conventions conventions;
        read_keys(alone, ignored, conventions, context_);
        return alone.begin() == alone.end();
    }

    // A key that both have must say the same twice, so both are kept.
    void merge(Datum& inner, Members& members) {
        for (Datum& member : inner.items) {
            const Datum* const outer = members.find(to_lower(member.key));
            if (outer == nullptr || outer->kind != member.kind || outer->is_sequence() ||
                outer->kind == Datum::Kind::map || outer->text != member.text ||
                outer->value.number != member.value.number)
                members.add(member, context_);
        }
    }

    Stated listed_scheme(Members& members, Datum& factors) {
        Stated stated;
        stated.place = context_.source->place_of(factors.start);
        Conventions conventions = open_conventions();
        read_keys(members, stated, conventions, context_);
        stated.bodies = bodies_in(factors, conventions);
        name_other_keys(members, stated, true, context_);
        return stated;
    }

    void refuse_beside(const Members& members, std::initializer_list<const char*> keys,
                       const std::string& layout) const {
        for (const char* key : keys)
            if (const Datum* const datum = members.find(key))
                context_.source->fail(datum->start,
                                      "the key " + in_quotes(key) + " has no meaning beside " + layout);
    }

    std::array<Datum*, 3> take_factors(Members& members, const FactorKeys& keys, const Datum& map) const {
        std::array<Datum*, 3> factors{};
        for (const std::size_t factor : all_factors)
            if ((factors[factor] = members.take(keys[factor])) == nullptr)
                context_.source->fail(map.start,
                                      "no scheme found: the key " + in_quotes(keys[factor]) + " is missing");
        return factors;
    }

    Stated keyed_scheme(Members& members, const FactorKeys& keys, bool is_catalogued, const Datum& map) {
        if (const Datum* const type = members.find("scheme_type");
            type != nullptr && to_lower(type->text) == "stub")
            context_.source->fail(type->start,
                                  "no scheme found: this is a stub, which holds no coefficients");
        const bool is_quadratic =
            members.has("u_a") || members.has("u_b") || members.has("v_a") || members.has("v_b");
        const bool is_reduced = has_reduced_rows(members);
        const bool is_sparse = !members.has(keys[0]) && members.has("u_sparse");
        Stated stated;
        const Datum* const first = members.find(is_sparse ? "u_sparse" : is_quadratic ? "u_a" : keys[0]);
        stated.place = context_.source->place_of(first == nullptr ? map.start : first->start);
        const std::array<Datum*, 3> factors =
            is_quadratic || is_reduced
                ? std::array<Datum*, 3>{}
                : take_factors(members, is_sparse ? FactorKeys{"u_sparse", "v_sparse", "w_sparse"} : keys,
                               map);
        Conventions conventions = is_quadratic ? Conventions::fixed(Products::first_axis, Order::by_rows)
                                  : is_catalogued || is_reduced
                                      ? Conventions::fixed(Products::first_axis, Order::by_columns)
                                      : open_conventions();
        conventions.pairs_are_complex = is_catalogued;
        read_keys(members, stated, conventions, context_);
        if ((is_quadratic || is_reduced) && !conventions.shape)
            context_.source->fail(map.start, "the key 'n' is missing, and sparse rows do not show the shape");
        if (is_quadratic) {
            refuse_beside(members,
                          {"u", "v", "u_sparse", "v_sparse", "w_sparse", "u_fresh", "v_fresh", "w_fresh"},
                          "u_a, u_b, v_a and v_b");
            stated.bodies.push_back(
                read_quadratic_rows(members, conventions.shape.value_or(Shape{}), context_));
        } else if (is_reduced) {
            stated.bodies.push_back(
                read_reduced_rows(members, conventions.shape.value_or(Shape{}), Order::by_columns, context_));
        } else {
            refuse_beside(members, {"u_fresh", "v_fresh", "w_fresh"},
                          is_sparse ? "sparse rows" : "dense rows");
            refuse_beside(members, {is_sparse ? "v" : "", is_sparse ? "w" : ""}, "sparse rows");
            stated.bodies = placed(stated.place, [&] {
                return bodies_of(is_sparse ? sparse_arrays(factors)
                                           : arrays_in(factors, conventions, context_),
                                 conventions);
            });
        }
        if (members.has("u_sparse") || members.has("v_sparse") || members.has("w_sparse"))
            add_sparse_companion(members, stated, conventions, map);
        read_embedded_program(members, stated, context_);
        claim_as_named(stated, keys[0]);
        name_other_keys(members, stated, !is_catalogued && wrapper_ != Wrapper::script, context_);
        return stated;
    }

    template <class Read>
    static auto placed(const Place& place, Read read) -> decltype(read()) {
        try {
            return read();
        } catch (InputError& error) {
            if (error.place.line == 0)
                error.place = place;
            throw;
        }
    }

    Arrays sparse_arrays(const std::array<Datum*, 3>& factors) {
        return {sparse_rows_in(*factors[0], context_), sparse_rows_in(*factors[1], context_),
                sparse_rows_in(*factors[2], context_)};
    }

    void add_sparse_companion(Members& members, Stated& stated, Conventions conventions, const Datum& map) {
        const std::array<Datum*, 3> factors =
            take_factors(members, {"u_sparse", "v_sparse", "w_sparse"}, map);
        conventions.products = Products::first_axis;
        stated.companions.push_back({"the sparse rows",
                                     std::move(bodies_of(sparse_arrays(factors), conventions)[0]), true,
                                     context_.source->place_of(factors[0]->start), true});
    }

    Wrapper wrapper_;
    Context& context_;
    Datum empty_;
};

} // namespace

void claim_as_named(Stated& stated, const std::string& name) {
    using Count = claim::TakesAdditions::Count;
    const std::string lower = to_lower(name);
    const NameClaims named = claims_in_name(name);
    const auto add = [&](auto claim) { stated.claims.push_back({std::move(claim), stated.place}); };
    const bool has_shape = named.shape && lower.find(named.shape->to_string()) != lower.npos;
    if (has_shape)
        add(claim::HasShape{*named.shape});
    // In "3x3x3_2", the last number may as well count the schemes.
    const bool may_count =
        named.rank && has_shape &&
        lower.find(fmt::format("{}_{}", named.shape->to_string(), *named.rank)) != lower.npos;
    if (may_count)
        add(claim::Untestable{"the number after the shape in " + in_quotes(name)});
    else if (named.rank && (has_shape || lower.find("rank") != lower.npos))
        add(claim::HasRank{*named.rank});
    if (named.other_rank)
        add(claim::HasRank{*named.other_rank});
    // Without a shape in full, "run_222_6" and "factors_z" may mean something else.
    if (!has_shape) {
        const auto starts_a_number = [](char before, char c) { return !is_digit(before) && is_digit(c); };
        const std::string padded = " " + name;
        const int numbers = std::inner_product(padded.begin(), padded.end() - 1, name.begin(), 0,
                                               std::plus<>(), starts_a_number);
        if (named.target() || !named.rings.empty() || named.characteristic_zero || numbers >= 3 ||
            is_among(name, "Z Q"))
            add(claim::Untestable{"what the name " + in_quotes(name) + " may claim"});
        return;
    }
    for (const Ring& ring : named.rings)
        add(claim::HoldsOver{ring, false});
    if (named.characteristic_zero)
        stated.rings.push_back({"", stated.place, StatedRing::Role::no_modulus});
    if (named.ternary)
        add(claim::IsTernary{});
    if (named.additions)
        add(claim::TakesAdditions{Count::as_written, *named.additions});
    if (named.naive_additions)
        add(claim::TakesAdditions{Count::naive, *named.naive_additions});
}

Schemes schemes_in(Datum& datum, Wrapper wrapper, Context& context) {
    return SchemeFinder(wrapper, context).schemes_of(datum);
}

} // namespace verifier
