// The formats that give each product as a formula: .scheme and .exp.
#include "verifier/formats/writers/steps.hpp"
#include "verifier/formats/writers/writers.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/scheme/family.hpp"

#include <fmt/format.h>

namespace verifier {

void write_scheme(Writing& out) {
    std::string body;
    bool has_basis = false;
    if (out.options.program || !out.scheme.bilinear) {
        bool in_basis = false;
        for (const auto& [name, formula, changes_basis] :
             assignments_of(out.program(), plain_spelling(out.notation, out.scheme))) {
            if (std::exchange(in_basis, changes_basis) != changes_basis)
                body += changes_basis ? "basis\n" : "core\n";
            has_basis |= changes_basis;
            body += fmt::format("{} = {}\n", name, formula);
        }
    } else {
        out.notation.letters = trace_notation.letters;
        for (std::size_t t = 0; t < out.scheme.rank(); ++t)
            body += text_of_product(out.scheme, t, out.notation) + "\n";
    }
    // The oldest version that can say it, so that older releases read what they can.
    out.add(out.comment_lines("#") +
            fmt::format("format {}\n{}rank {}\nring {}\n\n",
                        out.scheme.tensor || out.scheme.family ? 3
                        : has_basis                            ? 2
                                                               : 1,
                        canonical_line(out.scheme.target()), out.scheme.rank(), out.ring.name()) +
            body);
}

// Other tools know integers inside the factors, and one divisor after them.
void write_exp(Writing& out) {
    out.notation.third_transposed = true;
    out.spell_root("sqrt(", ")");
    std::string text = out.ring_line("# ");
    for (Product product : out.scheme.products) {
        Integer divisor = 1;
        for (LinearForm& form : product)
            if (const Integer denominator = form.content().denominator(); !denominator.is_one()) {
                form = Rational(denominator) * form;
                divisor = divisor * denominator;
            }
        text += out.notation.product(out.scheme, product) +
                (divisor.is_one() ? "" : "/" + divisor.to_string()) + "\n";
    }
    out.add(std::move(text));
}

} // namespace verifier
