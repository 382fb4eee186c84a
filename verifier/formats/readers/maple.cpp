// Maple, as Sedoglavic's catalogue has it and as Maple itself saves it:
//
//     NAME := TriadSet([Triad([Matrix(...), Matrix(...), Matrix(...)]), ...])    with W as p×n
//     LRP := [L, R, P]                L and R are flattened by columns, and P has a column for each product
//     MUL := [m_1 = ..., ...]  ADD := [C_1_1 = ..., ...]
//     NAME := any list or table of three arrays
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/readers/listing.hpp"
#include "verifier/formats/readers/triples.hpp"
#include "verifier/formats/syntax/literal.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

namespace verifier {
namespace {

class MapleReader {
public:
    MapleReader(Scanner& scanner, Context& context) : scanner_(scanner), context_(context) {}

    Schemes read() {
        while (scanner_.skip_space() != '\0')
            if (!scanner_.accept(':') && !scanner_.accept(';') && !scanner_.accept(','))
                read_statement();
        const std::size_t triad_sets = schemes_.size();
        if (!arrays_.items.empty()) {
            const char* const first = arrays_.items[0].start;
            for (Stated& stated : schemes_in(arrays_, Wrapper::script, context_))
                schemes_.push_back(std::move(stated));
            if (schemes_.size() == triad_sets && (triad_sets != 0 || !listing_.statements.empty()))
                scanner_.fail_at(first, "this is no scheme, and could change the one that the file has");
        }
        if (!listing_.statements.empty())
            add_listing(triad_sets == 1 && schemes_.size() == 1);
        claim_shape();
        if (modulus_ && schemes_.size() > 1 && modular_schemes_ != schemes_.size())
            throw InputError(
                "it is unclear which of the file's schemes this modulus is for: keep each in a file",
                *modulus_);
        if (schemes_.empty())
            scanner_.fail("no scheme found: there is no TriadSet");
        return std::move(schemes_);
    }

private:
    struct Unknowns {
        std::string_view name;
        std::string_view arguments; // of its Matrix(...)
        std::size_t unread_at;      // its place among what is passed over

        // Its rows and columns, or nothing.
        [[nodiscard]] std::vector<std::uint64_t> sizes() const {
            const std::size_t comma = arguments.find(',');
            std::vector<std::uint64_t> both = sizes_in(arguments.substr(0, arguments.find(',', comma + 1)));
            if (both.size() == 2 && both[0] != 0 && both[1] != 0)
                return both;
            const std::vector<std::uint64_t> one = sizes_in(arguments.substr(0, comma));
            return one.size() == 1 ? std::vector{one[0], one[0]} : std::vector<std::uint64_t>();
        }

        // Whether it has its own entries, each in its place, and no option that could move them.
        [[nodiscard]] bool is_plain() const {
            std::string written = to_lower(arguments.substr(1, arguments.size() - 2));
            std::erase_if(written, [](char c) {
                return std::string_view(" \t\n_[],").find(c) != std::string_view::npos;
            });
            written.erase(0, written.find_first_not_of("0123456789"));
            const std::vector<std::uint64_t> size = sizes();
            if (size.empty() || std::max(size[0], size[1]) > limits::dimension.most)
                return false;
            std::string entries;
            for (std::uint64_t at = 0; at < size[0] * size[1] && entries.size() <= written.size(); ++at)
                entries += fmt::format("{}{}{}", to_lower(name), at / size[1] + 1, at % size[1] + 1);
            return written == entries || written == "symbol=" + to_lower(name);
        }
    };

    // Other tools take the shape from A and B. A declaration that this does not account for is named as
    // unread.
    void claim_shape() {
        std::map<std::string_view, std::vector<std::uint64_t>> sizes;
        for (const Unknowns& matrix : unknowns_)
            sizes[matrix.name] = matrix.sizes();
        const std::vector<std::uint64_t>& a = sizes["A"];
        const std::vector<std::uint64_t>& b = sizes["B"];
        const auto is_a_factor = [](const Unknowns& matrix) { return is_among(matrix.name, "A B"); };
        const bool claims =
            !a.empty() && !b.empty() &&
            (schemes_.size() == 1 || std::count_if(unknowns_.begin(), unknowns_.end(), is_a_factor) == 2);
        for (const Unknowns& matrix : unknowns_) {
            const std::vector<std::uint64_t> own = matrix.sizes();
            context_.common.unread[matrix.unread_at].is_routine =
                claims && is_among(matrix.name, "A B C") && matrix.is_plain() &&
                (is_a_factor(matrix) ? own == sizes[matrix.name]
                                     : own == std::vector{a[0], b[1]} || own == std::vector{b[1], a[0]});
        }
        if (!claims)
            return;
        for (Stated& stated : schemes_)
            for (const std::uint64_t inner : std::set{a[1], b[0]})
                stated.claims.push_back(
                    {claim::HasShape{shape_within_limits(a[0], inner, b[1])}, {context_.file}});
    }

    void add_listing(bool is_beside_triads) {
        for (const Unknowns& matrix : unknowns_) // MUL and ADD are read by their names
            if (!matrix.is_plain())
                scanner_.fail_at(matrix.name.data(),
                                 fmt::format("MUL is read by the names of its entries, so declare this as "
                                             "Matrix(rows, columns, [[{0}_1_1, {0}_1_2, ...], ...])",
                                             matrix.name));
        const Place place =
            context_.source->place_of((*context_.source)[listing_.statements[0].target].start);
        Stated stated = program_of(std::move(listing_), scanner_, context_);
        stated.format.clear();
        stated.name = "MUL";
        if (!is_beside_triads)
            return schemes_.push_back(std::move(stated));
        schemes_[0].companions.push_back(
            {"the lists MUL and ADD", std::move(stated.bodies[0]), false, place});
        schemes_[0].symbols = stated.symbols;
    }

    void pass_over(const char* start) {
        context_.common.unread.push_back(
            {"the statement " + in_quotes({start, scanner_.at}), scanner_.text().place_at(start), true});
    }

    void read_statement() {
        const char* const start = scanner_.at;
        std::string_view target;
        std::string_view called = scanner_.name();
        if (called == "Warning" && (*scanner_.at == ':' || *scanner_.at == ',') && scanner_.at[1] != '=' &&
            scanner_.rest_of_line().find(":=") == std::string_view::npos &&
            scanner_.rest_of_line().find("Triad(") == std::string_view::npos) {
            scanner_.at += scanner_.rest_of_line().size();
            return pass_over(start);
        }
        const char* value = start;
        if (scanner_.skip_space() == ':' && scanner_.at[1] == '=') {
            scanner_.at += 2;
            scanner_.skip_space();
            value = scanner_.at;
            target = std::exchange(called, scanner_.name());
        }
        const std::string function = to_lower(called);
        if (assigned_.contains(target))
            scanner_.fail_at(start, in_quotes(target) + " is assigned twice");
        if (function == "triadset") {
            schemes_.push_back(read_triad_set());
            schemes_.back().name = target.empty() ? std::to_string(schemes_.size()) : target;
            claim_as_named(schemes_.back(), schemes_.back().name);
        } else if (target.empty() ? is_among(function, "map with simplify") && scanner_.skip_space() == '('
                                  : function == "matrix" && declares_unknowns()) {
            const char* const arguments = scanner_.at;
            skip_call();
            if (!target.empty())
                unknowns_.push_back({target, {arguments, scanner_.at}, context_.common.unread.size()});
            read_modulus();
            return pass_over(start);
        } else if (function == "restart" || (!target.empty() && called == target)) {
            return;
        } else {
            scanner_.at = value;
            read_data(target, start);
        }
        if (!target.empty())
            assigned_.insert(target);
        modular_schemes_ += read_modulus() && function == "triadset" ? 1 : 0;
    }

    // A check that ends in "mod 2", or a value that does, is one modulo 2.
    bool read_modulus() {
        if (!scanner_.accept_word("mod"))
            return false;
        scanner_.skip_space();
        const Place place = scanner_.place();
        context_.common.rings.push_back({"Z/" + std::to_string(scanner_.natural("a modulus")), place});
        modulus_ = place;
        return true;
    }

    void read_data(std::string_view target, const char* start) {
        if (target == "MUL" || target == "ADD")
            return read_equations();
        if (!LiteralParser::at_container(scanner_) || *scanner_.at == '{')
            scanner_.fail_at(start, "expected 'NAME := TriadSet([...])': this statement is not understood, "
                                    "and could change the scheme");
        Datum datum = LiteralParser(scanner_, context_, Language::plain).value();
        if (target != "LRP") {
            datum.key =
                target.empty() ? context_.source->keep(std::to_string(arrays_.items.size() + 1)) : target;
            return arrays_.items.push_back(std::move(datum));
        }
        if (datum.items.size() != 3)
            scanner_.fail_at(start, "LRP should be three matrices");
        Body body;
        for (const std::size_t factor : all_factors) {
            Array matrix = take_array(datum.items[factor], context_);
            if (matrix.axes.size() != 2)
                scanner_.fail_at(start, "LRP should be three matrices");
            body.layouts[factor] = {Layout::Kind::flat, 1, matrix.axes[factor == factor_w ? 0 : 1],
                                    factor == factor_w ? Layout::Order::by_rows : Layout::Order::by_columns};
            body.factors[factor] =
                factor == factor_w ? by_product(matrix.rows, matrix.axes[1]) : std::move(matrix.rows);
        }
        schemes_.push_back(stated_as(std::move(body), scanner_.text().place_at(start)));
        schemes_.back().name = target;
    }

    void read_equations() {
        ExpressionParser parser(scanner_, context_, ExpressionParser::Spacing::free, Language::plain, true);
        const Source& source = *context_.source;
        scanner_.list('[', ']', [&] {
            const NodeId target = parser.sum();
            scanner_.expect('=');
            const NodeId value = parser.sum();
            if (source.plain_value(target) != Rational(0) ||
                source.plain_value(value) != Rational(0)) // 0=0 ends each list
                listing_.statements.push_back({Statement::Kind::assignment, target, value});
        });
    }

    Stated read_triad_set() {
        MatrixTriples triples(scanner_, context_, '[', ']');
        scanner_.expect('(');
        scanner_.list('[', ']', [&] {
            if (!scanner_.accept_word("triad"))
                scanner_.unexpected("Triad");
            scanner_.expect('(');
            triples.read_product([&](std::size_t factor) { read_matrix(triples, factor); });
            scanner_.expect(')');
        });
        scanner_.expect(')');
        return triples.finish();
    }

    // Catalogues have Matrix(rows, columns, [[...]]), which is read at speed.
    void read_matrix(MatrixTriples& triples, std::size_t factor) {
        const char* const start = scanner_.at;
        if (!scanner_.accept_word("matrix"))
            scanner_.unexpected("Matrix");
        scanner_.expect('(');
        std::array<std::uint64_t, 2> stated{};
        std::size_t dimensions = 0;
        while (is_digit(scanner_.skip_space()) && dimensions < 2) {
            stated[dimensions++] = scanner_.natural("a dimension");
            scanner_.accept(',');
        }
        if (*scanner_.at == '[' && dimensions != 1) {
            const auto [rows, columns] = triples.read_rows(factor);
            if (dimensions != 0 && (stated[0] != rows || stated[1] != columns))
                scanner_.fail_at(start, fmt::format("this matrix is said to be {}x{}, and is {}x{}",
                                                    stated[0], stated[1], rows, columns));
            if (scanner_.accept(')'))
                return;
            triples.take_back(factor);
        }
        scanner_.at = start;
        triples.read_literal(factor);
    }

    // As in A := Matrix(2, 2, [[A_1_1, ...]]) or Matrix(2, 2, symbol = a).
    [[nodiscard]] bool declares_unknowns() const {
        const std::size_t first = scanner_.rest().find_first_not_of("0123456789([, \t\n");
        return first != std::string_view::npos &&
               (is_letter(scanner_.at[first]) || scanner_.at[first] == ')') &&
               (scanner_.rest().substr(0, first).find('[') == std::string_view::npos ||
                trimmed(scanner_.rest().substr(0, first)).ends_with('['));
    }

    // Catalogues declare the matrices of unknowns and end with a check of their own. Neither can be part of
    // the scheme, provided that it holds no Triad and no assignment.
    void skip_call() {
        std::size_t depth = 0;
        do {
            const char c = scanner_.skip_space();
            if (c == '\0' || c == ';' || (c == ':' && scanner_.at[1] != '-'))
                scanner_.unexpected("')'");
            if (const std::string_view name = scanner_.name(); !name.empty()) {
                if (to_lower(name[0]) == 't' && to_lower(name).starts_with("triad"))
                    scanner_.fail_at(name.data(), "a Triad stands outside 'NAME := TriadSet([...])'");
                continue;
            }
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            ++scanner_.at;
        } while (depth != 0);
    }

    Scanner& scanner_;
    Context& context_;
    Schemes schemes_;
    std::optional<Place> modulus_;
    std::size_t modular_schemes_ = 0;
    std::vector<Unknowns> unknowns_;
    std::set<std::string_view> assigned_; // the names that hold data
    Datum arrays_{.kind = Datum::Kind::map};
    Listing listing_;
};

} // namespace

Schemes read_maple(Scanner& scanner, Context& context) {
    return MapleReader(scanner, context).read();
}

} // namespace verifier
