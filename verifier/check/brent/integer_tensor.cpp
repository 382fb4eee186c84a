#include "verifier/check/brent/integer_tensor.hpp"

#include "verifier/support/limits.hpp"

#include <algorithm>
#include <map>

namespace verifier {
namespace {

std::map<int, LinearForm> by_power(const LinearForm& form) {
    std::map<int, std::vector<Term>> terms;
    for (const Term& term : form)
        terms[term.power].push_back({term.index, 0, term.coefficient});
    std::map<int, LinearForm> parts;
    for (auto& [power, part] : terms)
        parts.emplace(power, LinearForm(std::move(part)));
    return parts;
}

// The same sum with the symbol in W alone: (Σ U_a·x^a)·(Σ V_b·x^b)·W = Σ U_a·V_b·(x^(a+b)·W).
std::vector<Product> with_symbol_in_w(const Scheme& scheme, const Ring& ring) {
    std::vector<Product> products;
    const std::uint64_t usual = 64 * scheme.nonzeros();
    std::uint64_t nonzeros = 0;
    for (const auto& [u, v, w] : scheme.products) {
        const std::map<int, LinearForm> v_parts = by_power(v);
        for (const auto& [a, u_part] : by_power(u))
            for (const auto& [b, v_part] : v_parts) {
                const LinearForm w_part = scaled(w, Scalar({Term{0, a + b, 1}}));
                products.push_back({u_part, v_part, ring.is_number_field() ? reduced(w_part, ring) : w_part});
                nonzeros += u_part.size() + v_part.size() + products.back()[factor_w].size();
                limits::nonzeros.enforce(nonzeros);
                limits::symbol_growth.enforce(nonzeros - std::min(nonzeros, usual));
            }
    }
    return products;
}

// Appends the product's factors, each divided by its content, and returns the product of the contents.
Rational append_primitive_parts(IntegerTensor& tensor, const Product& product, std::uint64_t& bits) {
    Rational scale = 1;
    for (const std::size_t factor : all_factors) {
        SparseRows& rows = tensor.factors[factor];
        const Rational content = product[factor].content();
        if (!content.is_small())
            limits::brent_memory.enforce((bits += content.bits() * product[factor].size()) / 8);
        const std::uint32_t layers = factor == factor_w ? tensor.layers : 1;
        const int lowest_power = factor == factor_w ? tensor.lowest_power : 0;
        const bool is_primitive = content.is_one();
        for (const Term& term : product[factor]) {
            rows.indices.push_back(term.index * layers + (term.power - lowest_power));
            if (is_primitive)
                rows.values.push_back(term.coefficient.numerator());
            else
                rows.values.push_back(divided_by_content(term.coefficient, content));
        }
        rows.starts.push_back(static_cast<std::uint32_t>(rows.indices.size()));
        if (!is_primitive)
            scale *= content;
    }
    return scale;
}

// Returns the largest of the target's entries times D, in magnitude.
Integer subtract_target(IntegerTensor& tensor, const Scheme& scheme, const Ring& ring) {
    std::array<std::vector<char>, 3> occurs;
    for (const std::size_t factor : all_factors) {
        const std::uint32_t layers = factor == factor_w ? tensor.layers : 1;
        occurs[factor].resize(scheme.entries(factor));
        for (const std::uint32_t index : tensor.factors[factor].indices)
            occurs[factor][layers == 1 ? index : index / layers] = 1;
    }
    Integer largest;
    for_each_target(scheme, [&](Equation equation, const Rational& value) {
        if (!occurs[0][equation[0]] || !occurs[1][equation[1]] || !occurs[2][equation[2]]) {
            if (ring.is_zero(value))
                return;
            tensor.left_out.add(equation);
            tensor.left_out.lowest_power = 0;
            if (value != tensor.left_out.content)
                tensor.left_out.content = gcd(tensor.left_out.content, value);
            return;
        }
        equation[factor_w] = equation[factor_w] * tensor.layers - tensor.lowest_power;
        for (const std::size_t factor : all_factors) {
            SparseRows& rows = tensor.factors[factor];
            rows.indices.push_back(equation[factor]);
            rows.values.emplace_back(1);
            rows.starts.push_back(static_cast<std::uint32_t>(rows.indices.size()));
        }
        const Integer whole = value.is_one() ? tensor.denominator : (value * tensor.denominator).numerator();
        largest = std::max(largest, abs(whole));
        tensor.scales.push_back(-whole);
    });
    return largest;
}

// Entry (i, j, k) of the first `rank` tensors is Σ_t scale_t·U_ti·V_tj·W_tk, so by the triangle inequality
// it is at most Σ_t |scale_t|·|U_ti|·max|V_t|·max|W_t|.
Integer bound_on_entries(const IntegerTensor& tensor, std::size_t rank, std::uint32_t entries_of_u) {
    const auto& [u, v, w] = tensor.factors;
    std::vector<Integer> bounds(entries_of_u);
    for (std::size_t t = 0; t < rank; ++t) {
        const Integer weight = abs(tensor.scales[t]) * v.largest(t) * w.largest(t);
        for (std::uint32_t at = u.starts[t]; at < u.starts[t + 1]; ++at)
            bounds[u.indices[at]] += weight * abs(u.values[at]);
    }
    return *std::max_element(bounds.begin(), bounds.end());
}

} // namespace

Integer SparseRows::largest(std::size_t row) const {
    std::int64_t largest_small = 0;
    Integer largest;
    for (const Integer& value : std::span(values).subspan(starts[row], size(row))) {
        if (value.is_small())
            largest_small = std::max(largest_small, std::abs(value.small()));
        else if (value.bits() >= largest.bits())
            largest = std::max(largest, abs(value));
    }
    return largest.is_zero() ? largest_small : largest;
}

IntegerTensor::IntegerTensor(const Scheme& scheme, const Ring& ring, std::size_t equations_to_list)
    : left_out(scheme, equations_to_list) {
    const bool has_symbol = scheme.has_symbol();
    const std::vector<Product> split = has_symbol ? with_symbol_in_w(scheme, ring) : std::vector<Product>();
    const std::vector<Product>& products = has_symbol ? split : scheme.products;
    int highest_power = 0;
    for (const Product& product : split)
        for (const Term& term : product[factor_w]) {
            lowest_power = std::min(lowest_power, term.power);
            highest_power = std::max(highest_power, term.power);
        }
    layers = static_cast<std::uint32_t>(highest_power - lowest_power + 1);

    const std::uint64_t target_terms = scheme.target().terms();
    const std::size_t kept_terms = std::min(target_terms, scheme.triples()); // a guess, to reserve
    for (const std::size_t factor : all_factors) {
        std::size_t size = kept_terms;
        for (const Product& product : products)
            size += product[factor].size();
        factors[factor].indices.reserve(size);
        factors[factor].values.reserve(size);
    }
    if (scheme.tensor)
        denominator = scheme.tensor->denominator();
    std::vector<Rational> contents;
    std::uint64_t bits = 0;
    for (const Product& product : products) {
        if (has_vanished(product))
            continue;
        const Integer& below =
            contents.emplace_back(append_primitive_parts(*this, product, bits)).denominator();
        if (!below.divides(denominator)) {
            denominator = lcm(denominator, below);
            enforce_denominator_limit(denominator);
        }
    }
    limits::brent_memory.enforce((contents.size() + target_terms) * (denominator.bits() / 8));
    for (const Rational& content : contents)
        scales.push_back(content.numerator() * floor_quotient(denominator, content.denominator()));
    bound = bound_on_entries(*this, contents.size(), scheme.entries(factor_u));
    // No two terms of the target are in one equation, so it adds at most the largest of them to an entry.
    bound += std::max(denominator, subtract_target(*this, scheme, ring));
}

} // namespace verifier
