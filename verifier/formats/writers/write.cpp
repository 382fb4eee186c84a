#include "verifier/formats/writers/write.hpp"

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/formats/syntax/title.hpp"
#include "verifier/support/escape.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

struct Output {
    const Scheme& scheme;
    const Ring& ring;
    const std::string& path;
    const WriteOptions& options;
    Notation notation;

    [[nodiscard]] bool is_gaussian() const { return ring == Ring::gaussian_rationals(); }

    // For formats with no place for a ring, where a reader would take another than this one.
    [[nodiscard]] std::string ring_line(const char* open, const char* close) const {
        const Ring assumed =
            ring_in_file_name(path).value_or(is_gaussian() && scheme.has_symbol() ? ring : Ring::rationals());
        if (assumed == (ring == Ring::integers() ? Ring::rationals() : ring))
            return "";
        return fmt::format("{}{}{}{}\n", open, ring_comment, ring.name(), close);
    }

    // A factor as the rows of a dense matrix, with W as p×n.
    template <class Entry>
    [[nodiscard]] std::vector<std::string> rows(const Product& product, std::size_t factor, const char* comma,
                                                Entry entry) const {
        const std::uint32_t columns = scheme.shape.columns(factor);
        std::vector<std::string> rows(factor == factor_w ? columns : scheme.shape.rows(factor));
        const std::string zero = entry(Scalar());
        auto term = product[factor].begin();
        for (std::uint32_t index = 0; index < scheme.shape.entries(factor); ++index) {
            std::string& row = rows[factor == factor_w ? index % columns : index / columns];
            row += row.empty() ? "" : comma;
            const bool present = term != product[factor].end() && term->index == index;
            row += present ? entry(coefficient_of(product[factor], index)) : zero;
            while (term != product[factor].end() && term->index == index)
                ++term;
        }
        return rows;
    }

    [[nodiscard]] std::vector<std::string> rows(const Product& product, std::size_t factor,
                                                const char* comma) const {
        return rows(product, factor, comma, [&](const Scalar& scalar) { return notation.scalar(scalar); });
    }
};

std::string summands(const Scheme& scheme, const Notation& notation) {
    std::string text;
    for (const Product& product : scheme.products)
        text += notation.product(scheme, product) + "\n";
    return text;
}

std::string assignments(const Scheme& scheme, const Notation& notation) {
    std::string text;
    std::vector<std::string> results(scheme.entries(factor_w));
    for (std::size_t t = 0; t < scheme.rank(); ++t) {
        const std::string name = "t" + std::to_string(t + 1);
        const std::string product =
            notation.product(scheme, {scheme.products[t][0], scheme.products[t][1], {}});
        text += name + " = " + product.substr(0, product.rfind("*(")) + "\n";
        for (const Term& term : scheme.products[t][factor_w])
            notation.append_term(results[term.index], term, name);
    }
    for (std::uint32_t index = 0; index < results.size(); ++index)
        text += notation.entry(scheme, factor_w, index) + " = " +
                (results[index].empty() ? "0" : results[index]) + "\n";
    return text;
}

std::string write_scheme(Output& out) {
    std::string text;
    for (const std::string& comment : out.options.comments) {
        std::string line = printable(comment);
        // A user's text may not pass for the comment that gives a ring.
        for (std::size_t at = 0; (at = to_lower(line).find(ring_comment)) != std::string::npos;)
            line.insert(at + ring_comment.find(':'), " ");
        text += line.empty() ? "#\n" : "# " + line + "\n";
    }
    text += fmt::format("format {}\nshape {}\nrank {}\nring {}\n\n", scheme_format_version,
                        out.scheme.shape.to_string(), out.scheme.rank(), out.ring.name());
    if (!out.scheme.bilinear)
        return text + assignments(out.scheme, out.notation);
    out.notation.letters = trace_notation.letters;
    return text + summands(out.scheme, out.notation);
}

std::string write_exp(Output& out) {
    out.notation.third_transposed = true;
    return out.ring_line("# ", "") + summands(out.scheme, out.notation);
}

std::string write_json(Output& out) {
    const auto real = [&](const Scalar& scalar) {
        const bool plain =
            scalar.empty() || (!scalar.has_symbol() && scalar.begin()->coefficient.is_integer());
        return plain ? out.notation.scalar(scalar) : '"' + out.notation.scalar(scalar) + '"';
    };
    const bool complex = out.is_gaussian() && out.scheme.has_symbol();
    const auto entry = [&](const Scalar& scalar) {
        if (!complex)
            return real(scalar);
        std::array<Scalar, 2> parts;
        for (const Term& term : reduced(scalar, out.ring))
            parts.at(term.power) = Scalar::entry(0, term.coefficient);
        return "[" + real(parts[0]) + ", " + real(parts[1]) + "]";
    };
    const Shape& shape = out.scheme.shape;
    const bool z2 = out.ring.characteristic() == 2;
    std::string text = fmt::format("{{\n    \"n\": [{}, {}, {}],\n    \"m\": {},\n    \"z2\": {}", shape.n,
                                   shape.m, shape.p, out.scheme.rank(), z2);
    if (!z2 && (out.ring.is_number_field() || out.ring.kind() == Ring::Kind::residues))
        text += ",\n    \"fields\": [" + json_string(complex ? "C" : out.ring.name()) + "]";
    for (const std::size_t factor : all_factors) {
        text += fmt::format(",\n    \"{}\": [", "uvw"[factor]);
        for (const Product& product : out.scheme.products)
            text += (&product == out.scheme.products.data() ? "\n        [" : ",\n        [") +
                    join(out.rows(product, factor, ", ", entry), ", ") + "]";
        text += "\n    ]";
    }
    return text + "\n}\n";
}

std::string write_mathematica(Output& out) {
    std::vector<std::string> products;
    for (const Product& product : out.scheme.products) {
        std::vector<std::string> matrices(3);
        for (const std::size_t factor : all_factors)
            matrices[factor] = "{{" + join(out.rows(product, factor, ", "), "}, {") + "}}";
        products.push_back("  {" + join(matrices, ", ") + "}");
    }
    return out.ring_line("(* ", " *)") + "{\n" + join(products, ",\n") + "\n}\n";
}

std::string write_maple(Output& out) {
    std::vector<std::string> triads;
    for (const Product& product : out.scheme.products) {
        std::vector<std::string> matrices;
        for (const std::size_t factor : all_factors) {
            const std::vector<std::string> rows = out.rows(product, factor, ",");
            matrices.push_back(fmt::format("Matrix({}, {}, [[{}]])", rows.size(),
                                           out.scheme.shape.entries(factor) / rows.size(),
                                           join(rows, "],[")));
        }
        triads.push_back("Triad([" + join(matrices, ", ") + "])");
    }
    return out.ring_line("# ", "") + "Tensor:=TriadSet([\n" + join(triads, ",\n") + "\n]):\n";
}

using Writer = std::string (*)(Output&);

Writer writer_for(const std::string& path) {
    using Row = std::pair<const char*, Writer>;
    for (const auto& [suffix, writer] :
         {Row{".scheme", write_scheme}, Row{".json", write_json}, Row{".exp", write_exp},
          Row{".m", write_mathematica}, Row{".mpl", write_maple}})
        if (path == "-" || to_lower(path).ends_with(suffix))
            return writer;
    throw InputError("the suffix picks the format: use .scheme, .json, .exp, .m or .mpl", {path});
}

} // namespace

void check_output_suffix(const std::string& path) {
    static_cast<void>(writer_for(path));
}

std::string scheme_text(const Scheme& scheme, const Ring& ring, const std::string& path,
                        const WriteOptions& options) {
    const Writer writer = writer_for(path);
    if (!scheme.bilinear && writer != write_scheme)
        throw InputError("a program that is not bilinear can be written only as .scheme", {path});
    Output out{scheme, ring, path, options, {}};
    out.notation.symbol = out.is_gaussian() ? "I" : ring.is_number_field() ? ring.variable() : options.symbol;
    return writer(out);
}

} // namespace verifier
