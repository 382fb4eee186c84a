// The formats that give each factor as a dense matrix: JSON, Mathematica and Maple.
#include "verifier/formats/writers/writers.hpp"
#include "verifier/support/json.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// A factor as the rows of a dense matrix, with W as p×n.
template <class Entry>
std::vector<std::string> dense_rows(const Shape& shape, const Product& product, std::size_t factor,
                                    const char* comma, Entry entry) {
    const std::uint32_t columns = shape.columns(factor);
    std::vector<std::string> rows(factor == factor_w ? columns : shape.rows(factor));
    const std::string zero = entry(Scalar());
    auto term = product[factor].begin();
    for (std::uint32_t index = 0; index < shape.entries(factor); ++index) {
        std::string& row = rows[factor == factor_w ? index % columns : index / columns];
        row += row.empty() ? "" : comma;
        const bool present = term != product[factor].end() && term->index == index;
        row += present ? entry(coefficient_of(product[factor], index)) : zero;
        while (term != product[factor].end() && term->index == index)
            ++term;
    }
    return rows;
}

std::vector<std::string> dense_rows(const Writing& out, const Product& product, std::size_t factor,
                                    const char* comma) {
    return dense_rows(out.scheme.shape, product, factor, comma,
                      [&](const Scalar& scalar) { return out.notation.scalar(scalar); });
}

std::string maple_matrix(const std::vector<std::string>& rows, std::size_t entries) {
    return fmt::format("Matrix({}, {}, [[{}]])", rows.size(), entries / rows.size(), join(rows, "],["));
}

// Other tools take the shape from these three lines.
std::string symbolic_matrices(const Shape& shape) {
    std::string text;
    for (const auto& [letter, height, width] :
         {std::tuple{'A', shape.n, shape.m}, {'B', shape.m, shape.p}, {'C', shape.p, shape.n}}) {
        std::vector<std::string> rows(height);
        for (std::uint32_t row = 0; row < height; ++row)
            for (std::uint32_t column = 0; column < width; ++column)
                rows[row] += fmt::format("{}{}_{}_{}", column == 0 ? "" : ",", letter, row + 1, column + 1);
        text += fmt::format("{}:={}:\n", letter, maple_matrix(rows, std::size_t{height} * width));
    }
    return text;
}

} // namespace

// The layout is that of Perminov's files, with a row a line.
void write_json(Writing& out) {
    out.spell_root("sqrt(", ")");
    const auto real = [&](const Scalar& scalar) {
        const bool plain =
            scalar.empty() || (!scalar.has_symbol() && scalar.begin()->coefficient.is_integer());
        return plain ? out.notation.scalar(scalar) : Json(out.notation.scalar(scalar)).text();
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
    if (complex ||
        (!z2 && !out.spells_field && (out.ring.is_number_field() || out.ring.kind() == Ring::Kind::residues)))
        text += ",\n    \"fields\": [" + Json(complex ? "C" : out.ring.name()).text() + "]";
    for (const std::size_t factor : all_factors) {
        text += fmt::format(",\n    \"{}\": [", "uvw"[factor]);
        for (const Product& product : out.scheme.products)
            text += (&product == out.scheme.products.data() ? "\n        [" : ",\n        [") +
                    join(dense_rows(shape, product, factor, ", ", entry), ", ") + "]";
        text += "\n    ]";
    }
    out.add(text + "\n}\n");
}

void write_mathematica(Writing& out) {
    out.spell_root("Sqrt[", "]");
    std::vector<std::string> products;
    for (const Product& product : out.scheme.products) {
        std::vector<std::string> matrices(3);
        for (const std::size_t factor : all_factors)
            matrices[factor] = "{{" + join(dense_rows(out, product, factor, ", "), "}, {") + "}}";
        products.push_back("  {" + join(matrices, ", ") + "}");
    }
    out.add(out.ring_line("(* ", " *)") + "{\n" + join(products, ",\n") + "\n}\n");
}

void write_maple(Writing& out) {
    out.spell_root("sqrt(", ")");
    std::vector<std::string> triads;
    for (const Product& product : out.scheme.products) {
        std::vector<std::string> matrices(3);
        for (const std::size_t factor : all_factors)
            matrices[factor] =
                maple_matrix(dense_rows(out, product, factor, ","), out.scheme.shape.entries(factor));
        triads.push_back("Triad([" + join(matrices, ", ") + "])");
    }
    out.add(symbolic_matrices(out.scheme.shape) + "Tensor:=TriadSet([" + join(triads, ", ") + "]):\n" +
            out.ring_line("# "));
}

} // namespace verifier
