#include "verifier/formats/context.hpp"

#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

std::uint64_t words_in(std::span<const Term> terms) {
    std::uint64_t words = terms.size();
    for (const Term& term : terms)
        if (!term.coefficient.is_small())
            words += 2 + term.coefficient.bits() / 64;
    return words;
}

} // namespace

void Context::declare(const Ring& ring) {
    if (!options.ring)
        field_ = ring;
}

bool Context::names_the_generator(std::string_view name) const {
    return field_ && field_->is_number_field() && to_lower(name) == to_lower(field_->variable());
}

Scalar Context::use(Symbol symbol) {
    if (symbol_.name.empty())
        symbol_ = std::move(symbol);
    else if (symbol.field ? symbol_.field != symbol.field : symbol_.field || symbol_.name != symbol.name)
        throw InputError(
            fmt::format("the coefficients have several free parameters or roots, {} and {}, and only "
                        "one is supported: give the others values",
                        in_quotes(symbol_.name), in_quotes(symbol.name)));
    return Scalar({Term{0, 1, 1}});
}

Scalar Context::use_symbol(std::string_view name) {
    if (names_the_generator(name))
        return use({std::string(name), field_});
    if (name.size() == 1 && (to_lower(name[0]) == 'i' || to_lower(name[0]) == 'j')) {
        if (imaginary_letter_ != 0 && imaginary_letter_ != to_lower(name[0]))
            throw InputError("both i and j occur: use one of them for the square root of -1");
        imaginary_letter_ = to_lower(name[0]);
        return imaginary_unit();
    }
    return use({std::string(name), std::nullopt});
}

Scalar Context::imaginary_unit() {
    static const Ring gaussian = Ring::gaussian_rationals();
    return symbol_.field == gaussian ? Scalar({Term{0, 1, 1}}) : use({"i", gaussian});
}

Scalar Context::square_root(const Rational& radicand) {
    // sqrt(a/b) = sqrt(a·b)/b
    const Integer square = radicand.numerator() * radicand.denominator();
    const Integer root = floor_square_root(abs(square));
    if (root * root == abs(square))
        return Rational(root, radicand.denominator()) *
               (square.sign() < 0 ? imaginary_unit() : Scalar::entry(0));
    const Ring field = Ring::number_field(Polynomial({-square, 0, 1}), "X");
    return Rational(1, radicand.denominator()) * use({"sqrt(" + square.to_string() + ")", field});
}

LinearForm Context::keep(std::vector<Term> terms) {
    LinearForm form(std::move(terms));
    limits::nonzeros.enforce(kept_ += form.is_small() ? form.size() : words_in(form.terms()));
    return form;
}

void Context::grow(std::uint64_t words) {
    limits::growth.enforce(grown_ += words);
}

void Context::grow(std::span<const Term> terms) {
    for (const Term& term : terms) {
        if (!term.coefficient.is_small() && term.coefficient.bits() > limits::bits_in(limits::digits.most))
            throw LimitError(limits::digits.refusal());
        limits::symbol_power.enforce(static_cast<std::uint64_t>(std::abs(term.power)));
    }
    grow(words_in(terms));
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

Shape shape_from_entries(std::array<std::uint64_t, 3> entries) {
    if (const std::optional<Shape> shape = shape_with_entries(entries))
        return *shape;
    const bool large = *std::max_element(entries.begin(), entries.end()) > limits::dimension.most;
    throw InputError(fmt::format(
        "the factors have {}, {} and {} entries, which are nm, mp and np for no shape{}", entries[0],
        entries[1], entries[2],
        large ? fmt::format(" within the limit of {} on a dimension", limits::dimension.most) : ""));
}

Shape shape_within_limits(std::uint64_t n, std::uint64_t m, std::uint64_t p) {
    if (std::min({n, m, p}) == 0)
        throw InputError("a dimension is zero");
    limits::dimension.enforce(std::max({n, m, p}));
    return {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(m), static_cast<std::uint32_t>(p)};
}

Reading assemble(Shape shape, std::array<Forms, 3> factors, bool third_transposed) {
    Forms u = std::move(factors[factor_u]);
    Forms v = std::move(factors[factor_v]);
    Forms w = std::move(factors[factor_w]);
    if (u.size() != v.size() || u.size() != w.size())
        throw InputError(
            fmt::format("the three factors are given for {}, {} and {} products, not for the same "
                        "number",
                        u.size(), v.size(), w.size()));
    if (u.empty())
        throw InputError("no scheme found: there are no products");
    limits::rank.enforce(u.size());
    Reading reading;
    reading.scheme.shape = shape;
    reading.scheme.products.reserve(u.size());
    for (std::size_t t = 0; t < u.size(); ++t) {
        const Product& product =
            reading.scheme.products.emplace_back(Product{std::move(u[t]), std::move(v[t]), std::move(w[t])});
        for (const std::size_t factor : all_factors)
            if (product[factor].end_index() > shape.entries(factor))
                throw InputError(fmt::format(
                    "factor {} of product {} uses position {}, and {} has only {} there", factor + 1, t + 1,
                    product[factor].end_index() - 1, shape.to_string(), shape.entries(factor)));
    }
    reading.notation.third_transposed = third_transposed;
    if (third_transposed)
        transpose_third_factor(reading.scheme);
    return reading;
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

Forms substitute(const Forms& forms, std::uint32_t inputs, const Forms& definitions, Context& context) {
    Forms defined;
    const auto expanded = [&](const LinearForm& form) {
        std::vector<Term> terms;
        for (const Term& term : form) {
            if (term.index < inputs) {
                terms.push_back(term);
                continue;
            }
            if (term.index - inputs >= defined.size())
                throw InputError(fmt::format("index {} is used where only {} values are defined", term.index,
                                             inputs + defined.size()));
            const std::size_t first = terms.size();
            for (const Term& part : defined[term.index - inputs])
                terms.push_back({part.index, part.power + term.power, part.coefficient * term.coefficient});
            context.grow(std::span(terms).subspan(first));
        }
        return LinearForm(std::move(terms));
    };
    for (const LinearForm& definition : definitions)
        defined.push_back(expanded(definition));
    Forms result;
    for (const LinearForm& form : forms)
        result.push_back(expanded(form));
    return result;
}

} // namespace verifier
