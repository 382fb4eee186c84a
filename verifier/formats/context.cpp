#include "verifier/formats/context.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {

void Declarations::add(const Declarations& others) {
    rings.insert(rings.end(), others.rings.begin(), others.rings.end());
    orders.insert(orders.end(), others.orders.begin(), others.orders.end());
    claims.insert(claims.end(), others.claims.begin(), others.claims.end());
    unread.insert(unread.end(), others.unread.begin(), others.unread.end());
    notes.insert(notes.end(), others.notes.begin(), others.notes.end());
    if (target && others.target && *target != *others.target)
        throw InputError("two different targets are stated");
    target = target ? target : others.target;
}

LinearForm Context::keep(std::vector<Term> terms) {
    LinearForm form(std::move(terms));
    limits::nonzeros.enforce(kept_ += form.is_small() ? form.size() : words_in(form.terms()));
    return form;
}

void Context::grow(std::uint64_t words) {
    limits::growth.enforce(grown_ += words);
}

std::optional<Shape> shape_with_entries(std::array<std::uint64_t, 3> entries) {
    const auto [nm, mp, np] = entries;
    for (std::uint32_t n = 1; n <= limits::dimension.most; ++n) {
        const std::uint64_t m = nm / n;
        const std::uint64_t p = np / n;
        if (std::min(m, p) > 0 && std::max(m, p) <= limits::dimension.most && n * m == nm && n * p == np &&
            m * p == mp)
            return Shape{n, static_cast<std::uint32_t>(m), static_cast<std::uint32_t>(p)};
    }
    return std::nullopt;
}

Shape shape_within_limits(std::uint64_t n, std::uint64_t m, std::uint64_t p) {
    if (std::min({n, m, p}) == 0)
        throw InputError("a dimension is zero");
    limits::dimension.enforce(std::max({n, m, p}));
    return {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(m), static_cast<std::uint32_t>(p)};
}

Forms by_product(const Forms& by_entry, std::size_t rank) {
    limits::rank.enforce(rank);
    std::vector<std::uint32_t> sizes(rank);
    for (const LinearForm& form : by_entry)
        for (const Term& term : form) {
            if (term.index >= rank)
                throw InputError(fmt::format("the result uses product number {}, counting from 0, of only {}",
                                             term.index, rank));
            ++sizes[term.index];
        }
    std::vector<std::vector<Term>> terms(rank);
    for (std::size_t t = 0; t < rank; ++t)
        terms[t].reserve(sizes[t]);
    for (std::uint32_t entry = 0; entry < by_entry.size(); ++entry)
        for (const Term& term : by_entry[entry])
            terms[term.index].push_back({entry, term.power, term.coefficient});
    Forms forms;
    for (std::vector<Term>& of_product : terms)
        forms.emplace_back(std::move(of_product));
    return forms;
}

} // namespace verifier
