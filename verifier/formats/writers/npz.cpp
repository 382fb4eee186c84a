// The arrays u, v and w, with a column for each product and W indexed like C transposed, as AlphaTensor has
// them.
#include "verifier/formats/containers/npy.hpp"
#include "verifier/formats/containers/zip.hpp"
#include "verifier/formats/writers/writers.hpp"
#include "verifier/support/limits.hpp"

#include <bit>
#include <cmath>

namespace verifier {
namespace {

void put_word(std::string& data, std::size_t position, std::uint64_t word) {
    for (std::size_t byte = 0; byte < 8; ++byte)
        data[8 * position + byte] = static_cast<char>(word >> 8 * byte);
}

std::optional<std::uint64_t> as_float(const Rational& value) {
    const double near = value.approximately();
    const auto bits = std::bit_cast<std::uint64_t>(near);
    return std::isfinite(near) && exact_value(bits, 8) == value ? std::optional(bits) : std::nullopt;
}

template <class Test>
bool all_coefficients(const std::vector<Product>& products, Test test) {
    for (const Product& product : products)
        for (const LinearForm& form : product)
            for (const Term& term : form)
                if (!test(term.coefficient))
                    return false;
    return true;
}

// Makes every coefficient whole, and returns the number by which W must then be divided.
Integer clear_denominators(std::vector<Product>& products) {
    Integer scale = 1;
    for (auto& [u, v, w] : products) {
        const Rational of_u = u.content().denominator();
        const Rational of_v = v.content().denominator();
        u = of_u * u;
        v = of_v * v;
        w = 1 / (of_u * of_v) * w;
        scale = lcm(scale, w.content().denominator());
    }
    for (Product& product : products)
        product[factor_w] = Rational(scale) * product[factor_w];
    return scale;
}

} // namespace

void write_npz(Writing& out) {
    const bool complex = out.scheme.has_symbol();
    if (complex && !out.is_gaussian())
        out.refuse("NumPy has no exact type for these coefficients: write .scheme, .json or .mpl");
    std::vector<Product> products = out.scheme.products;
    for (Product& product : products)
        for (LinearForm& form : product)
            form = complex ? reduced(form, out.ring) : form;
    const Integer scale = all_coefficients(products, as_float) ? 1 : clear_denominators(products);
    const bool whole = !complex && all_coefficients(products, [](const Rational& value) {
        return value.is_integer() && value.is_small();
    });
    if (!scale.is_small() || (!whole && !all_coefficients(products, as_float)))
        out.refuse("these coefficients are too long for NumPy's types: write .scheme or .json");

    const Shape& shape = out.scheme.shape;
    const std::size_t words = complex ? 2 : 1;
    std::vector<std::pair<std::string, std::string>> members;
    for (const std::size_t factor : all_factors) {
        limits::inflated_size.enforce(std::uint64_t{24} * words * shape.entries(factor) * products.size());
        std::string data(8 * words * shape.entries(factor) * products.size(), '\0');
        for (std::size_t t = 0; t < products.size(); ++t)
            for (const auto& [index, power, coefficient] : products[t][factor]) {
                const std::size_t row =
                    factor == factor_w ? index % shape.p * shape.n + index / shape.p : index;
                put_word(data, (row * products.size() + t) * words + power,
                         whole ? coefficient.numerator().small() : as_float(coefficient).value_or(0));
            }
        members.emplace_back(std::string(1, "uvw"[factor]) + ".npy",
                             npy_file(whole     ? "<i8"
                                      : complex ? "<c16"
                                                : "<f8",
                                      {shape.entries(factor), products.size()}, data));
    }
    if (std::string word(8, '\0'); !scale.is_one()) {
        put_word(word, 0, scale.small());
        members.emplace_back("scale.npy", npy_file("<i8", {}, word));
        out.output.warnings.push_back("no float holds these fractions, so W is multiplied by " +
                                      scale.to_string() + ", which is stored as `scale`");
    }
    const std::string ring = out.ring.name();
    members.emplace_back("ring.npy", npy_file("|S" + std::to_string(ring.size()), {}, ring));
    out.add(zip_archive(members));
}

} // namespace verifier
