#include "verifier/search/lift.hpp"

#include "verifier/check/check.hpp"
#include "verifier/transform/lift.hpp"

namespace verifier::search {

std::optional<Scheme> lift(const BitScheme& scheme) {
    Scheme modular{scheme.shape};
    for (const auto& masks : scheme.products) {
        Product& product = modular.products.emplace_back();
        for (int k = 0; k < 3; ++k) {
            const int columns = side(scheme.shape, after(k));
            std::vector<Term> terms;
            for (int i = 0; i < side(scheme.shape, k) * columns; ++i)
                if ((masks[k] >> entry(i / columns, i % columns) & 1) != 0)
                    terms.push_back({static_cast<std::uint32_t>(i), 0, 1});
            product[k] = LinearForm(std::move(terms));
        }
    }
    transpose_factor(modular, factor_w);
    if (check(modular, Ring::residues(2)).verdict != Verdict::valid)
        return std::nullopt;
    return verifier::lift(modular, 2, {.attempts = 1}).scheme;
}

} // namespace verifier::search
