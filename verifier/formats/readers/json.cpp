// Perminov's JSON, dense or reduced, and matmulcatalog's extensions of it. Keys not named here are notes.
#include "verifier/formats/readers/json_forms.hpp"
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <map>

namespace verifier {
namespace {

const std::array<std::string, 3> factor_keys{"u", "v", "w"};

bool is_known(const std::string& key) {
    static const std::set<std::string> known{
        "n",   "m",   "p",        "rank",     "z2",       "fields",     "field", "ring",
        "u",   "v",   "w",        "u_fresh",  "v_fresh",  "w_fresh",    "u_a",   "u_b",
        "v_a", "v_b", "u_sparse", "v_sparse", "w_sparse", "scheme_type"};
    return known.contains(key);
}

// The first character inside the first row that has one.
char first_in_rows(Scanner ahead) {
    if (!ahead.accept('['))
        return '\0';
    while (ahead.accept('[')) {
        if (!ahead.accept(']'))
            return *ahead.at;
        ahead.accept(',');
    }
    return '\0';
}

class JsonScheme {
public:
    JsonScheme(Scanner& scanner, Context& context)
        : scanner_(scanner), context_(context), parser_(scanner, context, ExpressionParser::Spacing::lines) {}

    Reading read() {
        find_members();
        if (seek("scheme_type") && to_lower(json::read_string(scanner_)) == "stub")
            scanner_.fail_at(members_["scheme_type"],
                             "no scheme found: this is a stub, which holds no coefficients");
        Claims claims;
        claims.shape = read_shape();
        if (seek("fields"))
            read_fields(claims);
        for (const char* key : {"field", "ring"})
            if (seek(key) && *scanner_.at == '"')
                read_field_note(claims);
        Reading reading = has("u_a") || has("u_b") || has("v_a") || has("v_b") ? read_quadratic(claims)
                                                                               : read_bilinear(claims);
        for (const char* key : {"m", "rank"})
            if (!(m_is_a_dimension_ && key[0] == 'm') && seek(key) &&
                (!claims.rank || claims.rank->value == reading.scheme.rank())) {
                const Place place = scanner_.place();
                claims.rank = {json::read_natural(scanner_, "the number of products"), place};
            }
        add_implied_rings(claims);
        reading.claims = std::move(claims);
        return reading;
    }

private:
    // Keys come in any order, so values wait until all are known. Plain dense rows, which are most of a
    // large file, are read at once to spare a second pass.
    void find_members() {
        scanner_.skip_space();
        start_ = scanner_.at;
        json::read_object(scanner_, [&](const std::string& written) {
            const std::string key = to_lower(written);
            if (is_known(key) && !members_.emplace(key, scanner_.at).second)
                scanner_.fail("the key " + in_quotes(key) + " is given twice, which is ambiguous");
            const char first = key == "u" || key == "v" || key == "w" ? first_in_rows(scanner_) : '\0';
            if (first != '\0' && first != '[' && first != '{')
                dense_[key[0] - 'u'] = json::read_dense_rows(parser_);
            else
                json::skip_value(scanner_);
        });
        scanner_.expect_end();
    }

    [[nodiscard]] bool has(const std::string& key) const { return members_.contains(key); }

    bool seek(const std::string& key) {
        if (has(key))
            scanner_.at = members_[key];
        return has(key);
    }

    ExpressionParser& at(const std::string& key) {
        if (!seek(key))
            scanner_.fail_at(start_, "no scheme found: the key " + in_quotes(key) + " is missing");
        return parser_;
    }

    void refuse_beside(const std::string& key, const std::string& layout) {
        if (seek(key))
            scanner_.fail("the key " + in_quotes(key) + " has no meaning beside " + layout);
    }

    std::optional<Claim<Shape>> read_shape() {
        if (!seek("n"))
            return std::nullopt;
        const Place place = scanner_.place();
        std::vector<std::uint64_t> dimensions;
        const auto read_dimension = [&] {
            dimensions.push_back(json::read_natural(scanner_, "a dimension"));
        };
        if (*scanner_.at == '[') {
            scanner_.list('[', ']', read_dimension);
        } else {
            m_is_a_dimension_ = has("m") && has("p");
            for (const char* key : {"n", "m", "p"}) {
                seek(m_is_a_dimension_ ? key : "n");
                read_dimension();
            }
        }
        seek("n");
        if (dimensions.size() != 3)
            scanner_.fail("'n' should list three dimensions");
        return Claim<Shape>{shape_within_limits(dimensions[0], dimensions[1], dimensions[2]), place};
    }

    Shape stated_shape(const Claims& claims) {
        if (!claims.shape)
            scanner_.fail_at(start_, "the key 'n' is missing, and sparse rows do not show the shape");
        return claims.shape->value;
    }

    void read_fields(Claims& claims) {
        const Place place = scanner_.place();
        scanner_.list('[', ']', [&] { add_field(claims, json::read_string(scanner_), place); });
    }

    // Under these keys, a ring's name is a claim and any other text a note.
    void read_field_note(Claims& claims) {
        const Place place = scanner_.place();
        const std::string name = json::read_string(scanner_);
        try {
            add_field(claims, to_lower(name) == "zt" ? "Z" : name, place);
        } catch (const InputError&) {
            context_.preamble.notes.push_back("the ring " + in_quotes(name) +
                                              " is unknown, and was taken as a note");
        }
    }

    void add_field(Claims& claims, const std::string& name, const Place& place) {
        if (to_lower(name) == "c" || to_lower(name) == "r") {
            (to_lower(name) == "c" ? complex_claim_ : real_claim_) = place;
            return;
        }
        const Ring ring = parse_ring(name);
        add_ring(claims, ring, place);
        if (ring.is_number_field())
            context_.declare(ring);
    }

    void add_ring(Claims& claims, const Ring& ring, const Place& place) {
        if (std::none_of(claims.rings.begin(), claims.rings.end(),
                         [&](const Claim<Ring>& claim) { return claim.value == ring; }))
            claims.rings.push_back({ring, place});
        limits::rings_claimed.enforce(claims.rings.size());
    }

    // An exact scheme holds over R or C when it holds over the field of its coefficients.
    void add_implied_rings(Claims& claims) {
        const Ring natural = context_.natural_ring();
        // Of the fields that entries can name by themselves, X² - d is real when d is positive.
        const bool is_real = natural.minimal_polynomial().degree() == 2 &&
                             natural.minimal_polynomial().coefficients()[0].sign() < 0;
        if (real_claim_)
            add_ring(claims, is_real ? natural : Ring::rationals(), *real_claim_);
        if (complex_claim_)
            add_ring(claims, natural, *complex_claim_);
        if (seek("z2")) {
            const Place place = scanner_.place();
            if (const bool z2 = json::read_boolean(scanner_); z2 || claims.rings.empty())
                add_ring(claims, z2 ? Ring::residues(2) : natural, place);
        }
        std::stable_sort(
            claims.rings.begin(), claims.rings.end(),
            [](const Claim<Ring>& a, const Claim<Ring>& b) { return a.value.kind() < b.value.kind(); });
    }

    Forms read_reduced(std::size_t factor, std::size_t inputs) {
        const std::string& key = factor_keys[factor];
        const Forms fresh = seek(key + "_fresh") ? json::read_index_value_rows(parser_) : Forms();
        const Forms forms = json::read_index_value_rows(at(key));
        seek(key);
        return substitute(forms, static_cast<std::uint32_t>(inputs), fresh, context_);
    }

    Reading read_bilinear(const Claims& claims) {
        std::array<Forms, 3> factors;
        std::vector<std::uint32_t> lines;
        Shape shape;
        if (seek("u") && first_in_rows(scanner_) == '{') {
            shape = stated_shape(claims);
            factors[factor_u] = read_reduced(factor_u, shape.entries(factor_u));
            factors[factor_v] = read_reduced(factor_v, shape.entries(factor_v));
            const std::size_t rank = factors[factor_u].size();
            const Forms results = read_reduced(factor_w, rank);
            if (results.size() != shape.entries(factor_w))
                scanner_.fail("'w' should have a row for each of the result's " +
                              counted(shape.entries(factor_w), "entry"));
            factors[factor_w] = by_product(results, rank);
        } else if (has("u") || !has("u_sparse")) {
            std::array<std::uint64_t, 3> entries{};
            for (const std::size_t factor : all_factors) {
                refuse_beside(factor_keys[factor] + "_fresh", "dense rows");
                json::DenseRows rows = dense_[factor].forms.empty()
                                           ? json::read_dense_rows(at(factor_keys[factor]))
                                           : std::move(dense_[factor]);
                factors[factor] = std::move(rows.forms);
                entries[factor] = rows.length;
                if (factor == factor_u)
                    lines = std::move(rows.lines);
            }
            seek("u");
            shape = shape_from_entries(entries);
        } else {
            shape = stated_shape(claims);
            factors = read_sparse_factors();
        }
        if (has("u") && (has("u_sparse") || has("v_sparse") || has("w_sparse")) &&
            read_sparse_factors() != factors)
            scanner_.fail_at(members_["u_sparse"],
                             "the sparse rows differ from the others, which is ambiguous");
        seek(has("u") ? "u" : "u_sparse");
        Reading reading = assemble(shape, std::move(factors), context_.third_transposed(true));
        reading.lines = std::move(lines);
        return reading;
    }

    std::array<Forms, 3> read_sparse_factors() {
        std::array<Forms, 3> factors;
        for (const std::size_t factor : all_factors) {
            if (!has("u")) {
                refuse_beside(factor_keys[factor], "sparse rows");
                refuse_beside(factor_keys[factor] + "_fresh", "sparse rows");
            }
            factors[factor] = json::read_sparse_rows(at(factor_keys[factor] + "_sparse"));
        }
        return factors;
    }

    // Each of the two factors has a part in N and a part in M. Here W is n×p.
    Reading read_quadratic(const Claims& claims) {
        for (const char* key :
             {"u", "v", "u_sparse", "v_sparse", "w_sparse", "u_fresh", "v_fresh", "w_fresh"})
            refuse_beside(key, "u_a, u_b, v_a and v_b");
        const Shape shape = stated_shape(claims);
        const auto rows = [&](const char* key) { return json::read_pair_rows(at(key)); };
        Forms w = rows("w");
        Reading swapped = assemble(shape, {rows("v_a"), rows("u_b"), Forms(w.size())}, false);
        Reading reading =
            assemble(shape, {rows("u_a"), rows("v_b"), std::move(w)}, context_.third_transposed(false));
        const std::vector<Product>& others = swapped.scheme.products;
        if (std::all_of(others.begin(), others.end(),
                        [](const Product& p) { return p[0].empty() && p[1].empty(); }))
            return reading;
        reading.scheme.bilinear = false;
        const auto of_m = [&](std::uint32_t index) { return index + reading.scheme.first_of_m(); };
        for (std::size_t t = 0; t < others.size(); ++t) {
            Product& product = reading.scheme.products[t];
            product[factor_u] = product[factor_u] + others[t][factor_v].renamed(of_m);
            product[factor_v] = others[t][factor_u] + product[factor_v].renamed(of_m);
        }
        seek("u_b");
        reading.not_bilinear = scanner_.place();
        return reading;
    }

    Scanner& scanner_;
    Context& context_;
    ExpressionParser parser_;
    const char* start_ = nullptr;
    std::map<std::string, const char*> members_;
    std::array<json::DenseRows, 3> dense_;
    bool m_is_a_dimension_ = false;
    std::optional<Place> real_claim_;
    std::optional<Place> complex_claim_;
};

} // namespace

Readings read_json(Scanner& scanner, Context& context) {
    return only(JsonScheme(scanner, context).read());
}

} // namespace verifier
