#include "verifier/formats/syntax/statements.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

constexpr std::string_view entry_letters = "abcnmp";

Shape read_shape(Scanner& scanner) {
    const auto skip = [&](std::string_view decoration) {
        while (scanner.skip_blanks() != '\0' && decoration.find(*scanner.at) != std::string_view::npos)
            ++scanner.at;
    };
    std::array<std::uint64_t, 3> dimensions{};
    for (std::size_t i = 0; i < 3; ++i) {
        skip(i == 0 ? "<([" : "xX*,");
        dimensions[i] = scanner.natural("a shape such as 7x7x7");
    }
    skip(">)]");
    return shape_within_limits(dimensions[0], dimensions[1], dimensions[2]);
}

} // namespace

char skip_separators(Scanner& scanner) {
    while (scanner.accept(';') || scanner.accept(','))
        ;
    return *scanner.at;
}

void expect_assignment(Scanner& scanner) {
    if (scanner.skip_blanks() == ':' && scanner.at[1] == '=')
        ++scanner.at;
    if (*scanner.at != '=')
        scanner.unexpected("'=' or ':='");
    ++scanner.at;
}

void end_statement(Scanner& scanner) {
    const char c = scanner.skip_blanks();
    if (c == ')')
        scanner.fail("unbalanced parenthesis: this one closes nothing");
    if (c != '\n' && c != '\0' && c != ';' && (c != ',' || is_digit(scanner.at[1])))
        scanner.unexpected("an operator or the end of the line");
}

bool at_claim(const Scanner& scanner) {
    Scanner ahead = scanner;
    return ahead.accept_word("format") || ahead.accept_word("shape") || ahead.accept_word("rank") ||
           ahead.accept_word("ring");
}

bool read_claim(Scanner& scanner, Context& context, Claims& claims) {
    if (!at_claim(scanner))
        return false;
    scanner.skip_space();
    const char* const start = scanner.at;
    const Place place = scanner.place();
    const std::string keyword = to_lower(scanner.name());
    for (const char c : {':', '='})
        scanner.at += scanner.skip_blanks() == c ? 1 : 0;
    scanner.skip_blanks();
    if (keyword == "shape"  ? claims.shape.has_value()
        : keyword == "rank" ? claims.rank.has_value()
                            : keyword == "ring" && !claims.rings.empty())
        scanner.fail_at(start, "the " + keyword + " is stated twice");
    if (keyword == "shape") {
        claims.shape = {read_shape(scanner), place};
    } else if (keyword == "rank") {
        claims.rank = {scanner.natural("the number of products"), place};
    } else if (keyword == "ring") {
        const std::string_view name =
            scanner.rest_of_line().substr(0, scanner.rest_of_line().find_first_of(";,"));
        claims.rings.push_back({parse_ring(name), place});
        context.declare(claims.rings.back().value);
        scanner.at += name.size();
    } else if (const std::uint64_t version = scanner.natural("the format's version");
               version == 0 || version > scheme_format_version) {
        scanner.fail_at(start, fmt::format("format {} is unknown: this version reads up to format {}",
                                           version, scheme_format_version));
    }
    end_statement(scanner);
    return true;
}

std::size_t EntryName::factor() const {
    return entry_letters.find(letter) % 3;
}

bool looks_like_entry(std::string_view name) {
    if (name.empty() || entry_letters.find(to_lower(name[0])) == std::string_view::npos)
        return false;
    const std::string_view indices = name.substr(1);
    const char after = *(name.data() + name.size());
    if (indices.empty() || indices == "_")
        return after == (indices.empty() ? '[' : '{');
    return indices.find_first_not_of("0123456789_") == std::string_view::npos &&
           std::count_if(indices.begin(), indices.end(), is_digit) >= 2;
}

EntryName read_entry_name(Scanner& scanner, std::string_view name) {
    std::string_view indices = name.substr(name.size() > 1 && name[1] == '_' ? 2 : 1);
    if (indices.empty()) {
        const std::size_t close = scanner.rest().substr(0, 24).find(*scanner.at == '[' ? ']' : '}');
        if (close == std::string_view::npos)
            scanner.fail("this bracket is never closed");
        indices = scanner.rest().substr(1, close - 1);
        scanner.at += close + 1;
    }
    const std::string_view written(name.data(), scanner.at);
    const std::size_t cut = indices.find_first_of("_,");
    if (cut == std::string_view::npos && indices.size() > 2 && all_digits(indices))
        scanner.fail_at(name.data(), fmt::format("{} is ambiguous: past 9, part the indices, as in {}_10_2",
                                                 in_quotes(written), name[0]));
    const auto index = [&](std::string_view digits) {
        digits = trimmed(digits);
        if (!all_digits(digits) || digits.size() > 9)
            scanner.fail_at(name.data(), in_quotes(written) + " should have two indices, a row and a column");
        const auto value = static_cast<std::uint32_t>(Integer::from_digits(digits).small());
        if (value == 0)
            scanner.fail_at(name.data(), in_quotes(written) + " has the index 0, and indices start at 1");
        limits::dimension.enforce(value);
        return value - 1;
    };
    const bool parted = cut != std::string_view::npos;
    const std::uint32_t row = index(indices.substr(0, parted ? cut : 1));
    return {to_lower(name[0]), row, index(indices.substr(parted ? cut + 1 : 1))};
}

static_assert(limits::dimension.most <= 256, "a provisional index has a byte for each of row and column");

Value Entries::use(const EntryName& entry, const Scanner& scanner, const char* where) {
    if (in_trace_letters_.value_or(entry.in_trace_letters()) != entry.in_trace_letters())
        scanner.fail_at(where, "the letters a, b, c and the letters n, m, p are mixed");
    in_trace_letters_ = entry.in_trace_letters();
    const auto factor = static_cast<std::uint32_t>(entry.factor());
    rows_[factor] = std::max(rows_[factor], entry.row + 1);
    columns_[factor] = std::max(columns_[factor], entry.column + 1);
    return {{Term{factor << 16 | entry.row << 8 | entry.column, 0, 1}}, 1U << factor};
}

Reading Entries::finish(std::vector<Product> products, bool bilinear, bool third_transposed) const {
    if (products.empty())
        throw InputError("no scheme found: there are no products");
    Reading reading;
    Scheme& scheme = reading.scheme;
    scheme.bilinear = bilinear;
    scheme.shape = shape_within_limits(std::max(rows_[0], third_transposed ? columns_[2] : rows_[2]),
                                       std::max(columns_[0], rows_[1]),
                                       std::max(columns_[1], third_transposed ? rows_[2] : columns_[2]));
    const auto index_of = [&](std::uint32_t provisional) {
        const std::uint32_t factor = provisional >> 16;
        std::uint32_t row = provisional >> 8 & 0xFF;
        std::uint32_t column = provisional & 0xFF;
        if (factor == factor_w && third_transposed)
            std::swap(row, column);
        return (factor == factor_v ? scheme.first_of_m() : 0) + row * scheme.shape.columns(factor) + column;
    };
    for (Product& product : products)
        for (LinearForm& form : product)
            form = std::move(form).renamed(index_of);
    scheme.products = std::move(products);
    if (in_trace_letters_.value_or(false))
        reading.notation = trace_notation;
    reading.notation.third_transposed = third_transposed;
    return reading;
}

} // namespace verifier
