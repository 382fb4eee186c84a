#include "verifier/scheme/tensors.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/sha256.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <functional>

namespace verifier {

namespace {

void before_making(std::uint64_t terms) {
    limits::target_terms.enforce(terms);
    Budget::spend(2000 * terms);
}

Tensor::Terms in_order(Tensor::Terms terms) {
    std::sort(terms.begin(), terms.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    Tensor::Terms sums;
    for (auto& [equation, value] : terms)
        if (!sums.empty() && sums.back().first == equation)
            sums.back().second += value;
        else
            sums.emplace_back(equation, std::move(value));
    std::erase_if(sums, [](const auto& term) { return term.second.is_zero(); });
    return sums;
}

// Each position holds a free entry times a sign, which is 0 where the structure has a zero.
struct StructuredMatrix {
    StructuredMatrix(std::uint32_t rows, std::uint32_t columns, Structure given)
        : structure(given), grid{rows, columns,
                                 std::vector<std::optional<std::uint32_t>>(std::size_t{rows} * columns)} {
        if (structure != Structure::general && rows != columns)
            throw InputError(fmt::format("a matrix that is {} is square, and not {}x{}",
                                         structure_names[static_cast<std::size_t>(structure)], rows,
                                         columns));
        for (std::uint32_t i = 0; i < rows; ++i)
            for (std::uint32_t j = structure == Structure::general ? 0
                                   : structure == Structure::skew  ? i + 1
                                                                   : i;
                 j < columns; ++j)
                grid.entry_at[structure == Structure::lower ? j * columns + i : i * columns + j] = entries++;
        if (entries == 0)
            throw InputError("a skew matrix of size 1 has no entries");
    }

    [[nodiscard]] std::pair<std::uint32_t, int> at(std::uint32_t i, std::uint32_t j) const {
        if (const std::optional<std::uint32_t> own = grid.entry_at[i * grid.columns + j])
            return {*own, 1};
        const std::optional<std::uint32_t> mirrored = grid.entry_at[j * grid.columns + i];
        if (!mirrored || structure == Structure::upper || structure == Structure::lower)
            return {0, 0};
        return {*mirrored, structure == Structure::symmetric ? 1 : -1};
    }

    Structure structure;
    Tensor::Grid grid;
    std::uint32_t entries = 0;
};

} // namespace

Tensor structured_product(Shape shape, Structure a, Structure b) {
    const auto [n, m, p] = shape;
    const bool is_transposed = b == Structure::transposed;
    if (a == Structure::transposed || (is_transposed && n != p))
        throw InputError("only the second matrix can be transposed, and then the shape is n x m x n");
    before_making(shape.volume());
    const StructuredMatrix left(n, m, a);
    const StructuredMatrix right = is_transposed ? left : StructuredMatrix(m, p, b);
    const bool is_triangle = is_transposed || (a == Structure::upper && b == Structure::upper);
    const StructuredMatrix result(n, p, is_triangle ? Structure::upper : Structure::general);
    Tensor::Terms terms;
    for (std::uint32_t i = 0; i < n; ++i)
        for (std::uint32_t j = 0; j < m; ++j)
            for (std::uint32_t k = 0; k < p; ++k) {
                const auto [u, x] = left.at(i, j);
                const auto [v, y] = is_transposed ? right.at(k, j) : right.at(j, k);
                const auto [w, z] = result.at(i, k);
                terms.push_back({{u, v, w}, x * y * z});
            }
    const std::string text =
        fmt::format("matrices({},{},{})", shape.to_string(), structure_names[static_cast<std::size_t>(a)],
                    structure_names[static_cast<std::size_t>(b)]);
    return {text,
            text,
            {left.entries, right.entries, result.entries},
            {left.grid, right.grid, result.grid},
            in_order(std::move(terms))};
}

Tensor polynomial_product(std::uint32_t first, std::uint32_t second,
                          const std::optional<Polynomial>& modulus) {
    if (modulus && (modulus->degree() < 1 || !modulus->coefficients().back().is_one() ||
                    !std::all_of(modulus->coefficients().begin(), modulus->coefficients().end(),
                                 std::mem_fn(&Rational::is_integer))))
        throw InputError("the modulus must have integer coefficients, the highest 1, and not be constant");
    limits::symbol_power.enforce(modulus ? modulus->degree() : 0);
    const std::uint32_t results = modulus ? modulus->degree() : first + second + 1;
    limits::target_entries.enforce(std::max({first + 1, second + 1, results}));
    Tensor::Terms terms;
    std::vector<Rational> power{1}; // X^e, reduced
    for (std::uint32_t e = 0; e <= first + second; ++e) {
        const std::uint32_t low = e - std::min(e, second);
        for (std::uint32_t w = 0; w < power.size(); ++w)
            for (std::uint32_t u = low; u <= std::min(e, first) && !power[w].is_zero(); ++u) {
                limits::target_terms.enforce(terms.size() + 1);
                Budget::spend(2000 + 100 * power[w].bits());
                terms.push_back({{u, e - u, w}, power[w]});
            }
        power.insert(power.begin(), 0);
        if (modulus)
            power = (Polynomial(power) % *modulus).coefficients();
    }
    const std::string text =
        fmt::format("polynomials({},{}{})", first, second, modulus ? "," + modulus->to_string("X") : "");
    return {text, text, {first + 1, second + 1, results}, {}, in_order(std::move(terms))};
}

Tensor listed_tensor(std::array<std::uint32_t, 3> entries, Tensor::Terms terms) {
    before_making(terms.size());
    for (const std::size_t factor : all_factors) {
        limits::target_entries.enforce(entries[factor]);
        if (entries[factor] == 0 || std::any_of(terms.begin(), terms.end(), [&](const auto& term) {
                return term.first[factor] >= entries[factor];
            }))
            throw InputError("a size of the tensor is zero, or a term lies outside its sizes");
    }
    Tensor tensor{.entries = entries, .terms = in_order(std::move(terms))};
    std::vector<std::string> parts;
    for (const auto& [at, value] : tensor.terms)
        parts.push_back(fmt::format("{} {} {} {}", at[0] + 1, at[1] + 1, at[2] + 1, value.to_string()));
    const std::string head = fmt::format("tensor({}x{}x{}: ", entries[0], entries[1], entries[2]);
    tensor.text = head + join(parts, ", ") + ")";
    tensor.name = tensor.text.size() <= 60
                      ? tensor.text
                      : fmt::format("{}{}, sha256:{})", head, counted(parts.size(), "term"),
                                    sha256(tensor.text).substr(0, 16));
    return tensor;
}

Tensor without_results(Tensor tensor, std::vector<std::uint32_t> results) {
    std::sort(results.begin(), results.end());
    results.erase(std::unique(results.begin(), results.end()), results.end());
    std::vector<std::string> numbers;
    for (const std::uint32_t result : results) {
        if (result >= tensor.entries[factor_w])
            throw InputError(fmt::format("the result has entries from 1 to {}", tensor.entries[factor_w]));
        numbers.push_back(std::to_string(result + 1));
    }
    std::erase_if(tensor.terms, [&](const auto& term) {
        return std::binary_search(results.begin(), results.end(), term.first[factor_w]);
    });
    for (std::string* text : {&tensor.text, &tensor.name})
        *text += " without " + join(numbers, ",");
    return tensor;
}

} // namespace verifier
