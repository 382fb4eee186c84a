#include "verifier/formats/syntax/title.hpp"

#include "verifier/formats/readers/readers.hpp"
#include "verifier/formats/syntax/reference.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/support/limits.hpp"

#include <algorithm>

namespace verifier {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), to_lower(name)) != words.end();
}

bool is_prose(Scanner line, const char* end) {
    std::size_t words = 0;
    std::size_t numbers = 0;
    while (line.at < end) {
        if (is_digit(*line.at)) {
            ++numbers;
            while (is_name_character(*line.at) || *line.at == '.' ||
                   (*line.at == '*' && is_digit(line.at[1])))
                ++line.at;
        } else if (const std::string_view name = line.name(); name.empty()) {
            if (std::string_view("=*+{}^").find(*line.at) != std::string_view::npos ||
                line.rest().starts_with("[["))
                return false;
            ++line.at;
        } else if (looks_like_entry(name) || *line.at == '(') {
            return false;
        } else if (name.size() >= 3 && std::all_of(name.begin(), name.begin() + 3, is_letter)) {
            // These words alone make a coefficient, or a claim that must not go unchecked.
            words += is_one_of(name, {"eps", "epsilon", "lambda", "nan", "inf", "mod", "modulo", "field",
                                      "over", "size", "product", "products", "multiplications"})
                         ? 0
                         : 1;
        }
    }
    return words != 0 && numbers <= 6;
}

// A title such as "Rank 23, by Laderman" still claims its rank.
std::optional<std::uint64_t> leading_rank(Scanner scanner) {
    if (!scanner.accept_word("rank"))
        return std::nullopt;
    scanner.at += std::min(scanner.rest().find_first_not_of(" \t:-"), scanner.rest().size());
    return is_digit(*scanner.at) ? std::optional(scanner.natural("the number of products")) : std::nullopt;
}

bool is_title(const Scanner& scanner, std::string_view line) {
    const char* const end = line.data() + line.size();
    if (at_claim(scanner)) {
        Scanner rest = scanner;
        return leading_rank(scanner) && rest.accept_word("rank") &&
               to_lower(line).find("ring") == std::string::npos &&
               to_lower(line).find("shape") == std::string::npos && is_prose(rest, end);
    }
    // A row of numbers may start with a digit; only a shape such as 7x7x7 starts a title with one.
    const std::size_t after_digits = line.find_first_not_of("0123456789");
    const bool starts_a_row =
        after_digits != 0 && (after_digits == std::string_view::npos ||
                              (to_lower(line[after_digits]) != 'x' && line[after_digits] != '*'));
    return !starts_a_row && !at_bini_header(scanner) && is_prose(scanner, end);
}

} // namespace

std::string_view skip_title(Scanner& scanner) {
    constexpr std::size_t longest = 300;
    const char first = scanner.skip_space();
    if (first == '{' || first == '[' || first == '(' || first == '-' ||
        scanner.rest().substr(0, longest).find('\n') == std::string_view::npos)
        return {};
    const std::string_view line = scanner.rest_of_line();
    if (!is_title(scanner, line))
        return {};
    scanner.at += line.size();
    scanner.skip_space();
    return trimmed(line);
}

void read_title(Scanner& scanner, Context& context) {
    Scanner at_title = scanner;
    const std::string_view title = skip_title(scanner);
    if (title.empty())
        return;
    at_title.at = title.data();
    context.common.notes.push_back("the line " + in_quotes(title) + " was taken as a title");
    context.comments.push_back(title); // it may name a ring, as a comment may
    if (const std::optional<std::uint64_t> rank = leading_rank(at_title))
        context.common.claims.push_back({claim::HasRank{*rank}, at_title.place()});
}

} // namespace verifier
