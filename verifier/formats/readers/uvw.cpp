// fast-matmul: U, V and W parted by # lines, with a row for each entry and a column for each product.
// After a line "# Substitution information", three more parts may define shared sums: of the entries of N,
// of those of M, and of the products. Each has a further row in U or V, or a further column in W.
#include "verifier/formats/readers/linear_maps.hpp"
#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/dense.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

// Here x2 is x², xi is 1/x, and x2i is 1/x². Some files call it e.
void spell_out_powers(Source& source, NodeId first) {
    for (NodeId id = first, end = static_cast<NodeId>(source.mark()[0]); id < end; ++id) {
        Node node = source[id];
        const std::string_view name = node.text;
        if (node.kind != Node::Kind::name || name.size() < 2 ||
            (to_lower(name[0]) != 'x' && to_lower(name[0]) != 'e'))
            continue;
        const bool is_inverse = to_lower(name.back()) == 'i';
        const std::string_view digits = name.substr(1, name.size() - (is_inverse ? 2 : 1));
        if (!digits.empty() && !all_digits(digits))
            continue;
        limits::digits.enforce(digits.size());
        const Integer exponent = digits.empty() ? 1 : Integer::from_digits(digits);
        const std::array parts{source.add({.kind = Node::Kind::name,
                                           .may_be_parameter = true,
                                           .start = node.start,
                                           .text = name.substr(0, 1)}),
                               source.add_number(is_inverse ? -exponent : exponent, node.start)};
        node.kind = Node::Kind::power;
        const NodeId power = source.add(node, parts);
        source[id] = source[power];
    }
}

struct Row {
    LinearForm form;
    std::uint32_t length = 0;
    const char* start = nullptr;
};

struct Part {
    std::vector<Row> rows;
    bool after_bare_mark = false; // and not only after a comment
};

// A comment line may part two matrices or stand inside one. Bare # lines decide where that is unclear.
void join_parts_across_comments(std::vector<Part>& parts) {
    std::vector<Part> joined;
    for (Part& part : parts) {
        if (joined.empty() || part.after_bare_mark)
            joined.emplace_back();
        std::move(part.rows.begin(), part.rows.end(), std::back_inserter(joined.back().rows));
    }
    parts = std::move(joined);
}

Forms forms_of(std::vector<Row>& rows) {
    Forms forms;
    for (Row& row : rows)
        forms.push_back(std::move(row.form));
    return forms;
}

struct Parts {
    std::vector<Part> matrices{1};
    std::vector<Part> substitutions;
};

Parts read_parts(Scanner& scanner, Context& context) {
    ExpressionParser parser(scanner, context, ExpressionParser::Spacing::tight);
    Parts parts;
    std::uint64_t rows = 0;
    for (;;) {
        scanner.at += std::min(scanner.rest().find_first_not_of(" \t\n"), scanner.rest().size());
        if (scanner.done())
            break;
        std::vector<Part>& current = parts.substitutions.empty() ? parts.matrices : parts.substitutions;
        if (*scanner.at == '#') {
            const char* const start = scanner.at + 1;
            scanner.skip_blanks();
            const std::string_view comment = std::string_view(start, scanner.at);
            const bool bare = comment.find_first_not_of("# \t,;") == std::string_view::npos;
            if (parts.substitutions.empty() && to_lower(trimmed(comment)).starts_with("substitution info"))
                parts.substitutions.emplace_back();
            else if (parts.substitutions.empty() ? !current.back().rows.empty() : bare && current.size() < 4)
                current.emplace_back();
            current.back().after_bare_mark |= bare;
            continue;
        }
        Row row{{}, 0, scanner.at};
        std::vector<Term> terms;
        row.length = read_row(parser, limits::rank.most + 1, true, terms);
        limits::rank.enforce(std::max<std::uint64_t>(row.length, ++rows));
        row.form = context.keep(std::move(terms));
        if (row.length != 0)
            current.back().rows.push_back(std::move(row));
    }
    if (parts.matrices.back().rows.empty())
        parts.matrices.pop_back();
    if (parts.matrices.size() > 3)
        join_parts_across_comments(parts.matrices);
    if (parts.matrices.size() != 3)
        scanner.fail(
            fmt::format("expected three matrices parted by '#' lines, found {}", parts.matrices.size()));
    if (parts.substitutions.size() > 3 && !parts.substitutions[3].rows.empty())
        scanner.fail_at(parts.substitutions[3].rows[0].start,
                        "there are more than three parts of substitutions");
    parts.substitutions.resize(3);
    return parts;
}

// The matrices are known by their positions, so a comment must not name them otherwise.
void refuse_other_labels(const Scanner& scanner) {
    const std::string_view text = scanner.text().view();
    char last = 'u';
    for (std::size_t at = 0; (at = text.find('#', at)) != text.npos;) {
        const std::size_t first = at + 1;
        at = std::min(text.find_first_of(":=\n", first), text.size());
        const std::string label = to_lower(trimmed(text.substr(first, at - first)));
        if (label.starts_with("substitution info"))
            return;
        if (is_among(label, "u v w") && std::exchange(last, label[0]) > label[0])
            scanner.fail_at(text.data() + first, "in this format the matrices come in the order U, V, W");
    }
}

} // namespace

Schemes read_uvw(Scanner& scanner, Context& context) {
    const Place start = scanner.place();
    const auto first_formula = static_cast<NodeId>(context.source->mark()[0]);
    refuse_other_labels(scanner);
    Parts parts = read_parts(scanner, context);
    spell_out_powers(*context.source, first_formula);
    const std::uint32_t rank = parts.matrices[0].rows[0].length;
    const bool is_a_program = std::any_of(parts.substitutions.begin(), parts.substitutions.end(),
                                          [](const Part& part) { return !part.rows.empty(); });
    Body body;
    std::array<std::vector<LinearMap>, 3> maps;
    for (const std::size_t factor : all_factors) {
        std::vector<Row>& rows = parts.matrices[factor].rows;
        const std::vector<Sum> sums = sums_of(forms_of(parts.substitutions[factor].rows));
        const std::size_t length = rank + (factor == factor_w ? sums.size() : 0);
        for (const Row& row : rows)
            if (row.length != length)
                scanner.fail_at(row.start,
                                fmt::format("this row has {}, not {}", counted(row.length, "entry"), length));
        body.layouts[factor].columns =
            rows.size() - (factor == factor_w ? 0 : std::min(sums.size(), rows.size()));
        if (!is_a_program)
            body.factors[factor] = by_product(forms_of(rows), rank);
        else if (factor == factor_w)
            maps[factor].push_back(linear_map(rank, sums, sums_of(forms_of(rows))));
        else
            maps[factor].push_back(
                linear_map(body.layouts[factor].columns, sums, sums_of(by_product(forms_of(rows), rank))));
    }
    return only(stated_as(is_a_program ? composed(maps, Layout::Order::by_rows) : std::move(body), start));
}

} // namespace verifier
