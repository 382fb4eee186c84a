#include "verifier/formats/syntax/target_names.hpp"

#include "verifier/formats/context.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/syntax/scanner.hpp"
#include "verifier/scheme/tensors.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>
#include <set>

namespace verifier {

namespace {

// flip-cpd's letter for each structure.
constexpr std::string_view structure_letters = "gulskwt";

std::uint32_t count_at(Scanner& scanner, const char* what, std::uint64_t least) {
    scanner.skip_blanks();
    const char* const start = scanner.at;
    const std::uint64_t count = scanner.natural(what);
    if (count < least)
        scanner.fail_at(start, std::string(what) + " counts from 1");
    limits::target_entries.enforce(count);
    return static_cast<std::uint32_t>(count);
}

// "4x5x6", or "4" for all three.
std::array<std::uint32_t, 3> sizes_at(Scanner& scanner) {
    const std::uint32_t first = count_at(scanner, "a size", 1);
    if (!scanner.accept('x'))
        return {first, first, first};
    const std::uint32_t second = count_at(scanner, "a size", 1);
    scanner.expect('x');
    return {first, second, count_at(scanner, "a size", 1)};
}

Shape shape_at(Scanner& scanner) {
    const auto [n, m, p] = sizes_at(scanner);
    return shape_within_limits(n, m, p);
}

std::string_view take_until(Scanner& scanner, const char* ends) {
    const std::string_view text = scanner.rest().substr(0, scanner.rest().find_first_of(ends));
    scanner.at += text.size();
    return trimmed(text);
}

Structure structure_at(Scanner& scanner) {
    scanner.expect(',');
    const std::string word = to_lower(take_until(scanner, ",)"));
    const auto* const known = std::find(structure_names.begin(), structure_names.end(), word);
    if (known == structure_names.end())
        scanner.fail("the structure " + in_quotes(word) + " is unknown: use one of " +
                     join({structure_names.begin(), structure_names.end()}, ", "));
    return static_cast<Structure>(known - structure_names.begin());
}

Rational value_at(Scanner& scanner) {
    const bool is_negative = scanner.skip_blanks() == '-';
    scanner.at += is_negative ? 1 : 0;
    if (!scanner.at_number())
        scanner.unexpected("a value such as 1, -2 or 1/2");
    Rational value = scanner.number();
    if (*scanner.at == '/') {
        const Rational divisor = (++scanner.at, scanner.at_number()) ? scanner.number() : 0;
        if (divisor.is_zero())
            scanner.fail("expected a denominator that is not zero");
        value = value / divisor;
    }
    return is_negative ? -value : value;
}

class TermReader {
public:
    void read(Scanner& scanner) {
        const char* const start = scanner.at;
        Equation at{};
        for (std::uint32_t& index : at)
            index = count_at(scanner, "an index", 1) - 1;
        if (!seen_.insert(at).second)
            scanner.fail_at(start, "this entry of the tensor is given twice");
        limits::target_terms.enforce(seen_.size());
        terms.emplace_back(at, value_at(scanner));
    }

    Tensor::Terms terms;

private:
    std::set<Equation> seen_;
};

Tensor tensor_at(Scanner& scanner) {
    const std::string kind = to_lower(scanner.name());
    if (!is_among(kind, "matrices polynomials truncated field tensor sum"))
        scanner.fail("expected a shape, matrices(...), polynomials(...), truncated(...), field(...), "
                     "tensor(...) or sum(...)");
    scanner.expect('(');
    if (kind == "matrices") {
        const Shape shape = shape_at(scanner);
        const Structure a = structure_at(scanner);
        return structured_product(shape, a, structure_at(scanner));
    }
    if (kind == "field") {
        const Polynomial modulus = parse_polynomial(take_until(scanner, ")"));
        const auto degree = static_cast<std::uint32_t>(std::max(modulus.degree() - 1, 0));
        return polynomial_product(degree, degree, modulus);
    }
    if (kind == "truncated") {
        const std::uint32_t degree = count_at(scanner, "a degree", 0);
        return polynomial_product(degree, degree, Polynomial::monomial(1, static_cast<int>(degree) + 1));
    }
    if (kind == "polynomials") {
        const std::uint32_t first = count_at(scanner, "a degree", 0);
        scanner.expect(',');
        const std::uint32_t second = count_at(scanner, "a degree", 0);
        return polynomial_product(
            first, second,
            scanner.accept(',') ? std::optional(parse_polynomial(take_until(scanner, ")"))) : std::nullopt);
    }
    if (kind == "sum" || scanner.rest().find(':') == std::string_view::npos)
        scanner.fail(
            "only --target may name another file; build-scheme writes a .scheme file that states the tensor");
    const std::array<std::uint32_t, 3> sizes = sizes_at(scanner);
    scanner.expect(':');
    TermReader reader;
    for (bool more = scanner.skip_blanks() != ')'; more; more = scanner.accept(','))
        reader.read(scanner);
    return listed_tensor(sizes, std::move(reader.terms));
}

// "gt-444c"
std::optional<Target> in_short(std::string_view code) {
    if (code.size() < 6 || code.size() > 7 || code[2] != '-' || !all_digits(code.substr(3, 3)) ||
        code.find('0') != code.npos || structure_letters.find(code[0]) >= 6 ||
        structure_letters.find(code[1]) == code.npos ||
        (code.size() == 7 && (code[6] < 'a' || code[6] > 'c')))
        return std::nullopt;
    const Shape shape = shape_within_limits(code[3] - '0', code[4] - '0', code[5] - '0');
    if (code.starts_with("gg") && code.size() == 6)
        return shape;
    Tensor tensor = structured_product(shape, static_cast<Structure>(structure_letters.find(code[0])),
                                       static_cast<Structure>(structure_letters.find(code[1])));
    if (code.size() == 6)
        return Target(std::move(tensor));
    const std::uint32_t last = tensor.entries[factor_w] - 1;
    return Target(without_results(std::move(tensor), {code[6] == 'b' ? last : 0, code[6] == 'a' ? 0 : last}));
}

Target target_at(Scanner& scanner) {
    if (is_digit(scanner.skip_blanks()))
        return shape_at(scanner);
    Tensor tensor = tensor_at(scanner);
    scanner.expect(')');
    if (scanner.accept_word("without")) {
        std::vector<std::uint32_t> results;
        do
            results.push_back(count_at(scanner, "an entry of the result", 1) - 1);
        while (scanner.accept(','));
        return Target(without_results(std::move(tensor), std::move(results)));
    }
    const auto& [a, b, c] = tensor.grids;
    return tensor.text.ends_with(",general,general)") ? Target(Shape{a.rows, a.columns, b.columns})
                                                      : Target(std::move(tensor));
}

} // namespace

Target parse_target(std::string_view text) {
    try {
        if (const std::optional<Target> target = in_short(text))
            return *target;
        const Text whole("", std::string(text));
        Scanner scanner(whole);
        Target target = target_at(scanner);
        if (scanner.skip_space() != '\0')
            scanner.unexpected("the end of the target");
        return target;
    } catch (const InputError& error) {
        throw InputError("in the target " + in_quotes(text) + ": " + error.what());
    }
}

Tensor parse_sparse_tensor(const std::string& path, std::string contents) {
    const Text text(path, std::move(contents));
    Scanner scanner(text);
    return placing_errors(scanner, [&] {
        std::optional<std::array<std::uint32_t, 3>> stated;
        std::array<std::uint32_t, 3> sizes{};
        scanner.skip_space();
        Scanner header = scanner;
        for (std::uint32_t& size : sizes)
            size = count_at(header, "an index", 1);
        if (header.skip_blanks() == '\n') {
            stated = sizes;
            scanner = header;
        }
        TermReader reader;
        while (scanner.skip_space() != '\0') {
            reader.read(scanner);
            if (const char c = scanner.skip_blanks(); c != '\n' && c != '\0')
                scanner.unexpected("the end of the line");
            for (const std::size_t factor : all_factors)
                sizes[factor] = std::max(sizes[factor], reader.terms.back().first[factor] + 1);
            if (stated && sizes != *stated)
                scanner.fail("this term lies outside the sizes in the first line");
        }
        return listed_tensor(sizes, std::move(reader.terms));
    });
}

std::optional<Target> target_in_file_name(std::string_view path) {
    const std::string name = to_lower(base_name(path));
    const std::size_t rank = name.find("-rank");
    if ((rank != 6 && rank != 7) || !is_digit(name[rank + 5]))
        return std::nullopt;
    try {
        const std::optional<Target> target = in_short(name.substr(0, rank));
        return target && target->tensor ? target : std::nullopt;
    } catch (const LimitError&) {
        throw;
    } catch (const InputError&) {
        return std::nullopt; // there is no such product, so the name only looks like the pattern
    }
}

} // namespace verifier
