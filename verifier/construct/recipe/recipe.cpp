#include "verifier/construct/recipe/recipe.hpp"

#include "verifier/construct/strassen.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/dimensions.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

using Operation = Recipe::Operation;

constexpr std::array operation_names{
    "best",   "file",    "seed", "schoolbook", "hopcroft_kerr", "strassen", "rotate", "transpose",
    "orient", "project", "sum",  "kronecker",  "divide",        "round",    "lift",   "substitute"};
constexpr std::size_t first_named = 2; // the two before it are written with no name
constexpr std::string_view spaces = " \t\r\n";
constexpr std::string_view word_ends = " \t\r\n()*+,\"";

std::size_t depth_of(const Recipe& recipe) {
    std::size_t deepest = 0;
    for (const Recipe& part : recipe.parts)
        deepest = std::max(deepest, depth_of(part));
    return deepest + 1;
}

class Parser {
public:
    explicit Parser(std::string_view text) : text_(text) {}

    Recipe whole() {
        enforce(limits::recipe_length, text_.size());
        Recipe recipe = expression();
        if (column() <= text_.size())
            expected("'+', '*' or the end");
        return recipe;
    }

private:
    // That of the next token.
    std::size_t column() {
        next_ = std::min(text_.find_first_not_of(spaces, next_), text_.size());
        return next_ + 1;
    }

    [[noreturn]] static void fail(const std::string& cause, std::size_t at) {
        throw InputError(cause, {"recipe", 1, at});
    }

    [[noreturn]] void expected(const std::string& what) {
        const std::size_t at = column();
        fail(fmt::format("expected {}, found {}", what,
                         at > text_.size() ? "the end" : in_quotes(text_.substr(next_))),
             at);
    }

    void enforce(const limits::Limit& limit, std::uint64_t amount) {
        if (amount > limit.most)
            throw LimitError(limit.refusal(), {"recipe", 1, column()});
    }

    bool accept(char wanted) {
        const bool found = column() <= text_.size() && text_[next_] == wanted;
        next_ += found ? 1 : 0;
        return found;
    }

    void expect(char wanted) {
        if (!accept(wanted))
            expected({'\'', wanted, '\''});
    }

    // The next word, without taking it. The name in "file[name]" may hold anything.
    std::string_view word() {
        std::size_t end = column() - 1;
        while (end < text_.size() && word_ends.find(text_[end]) == word_ends.npos) {
            const std::size_t close = text_[end] == '[' ? text_.find(']', end) : text_.npos;
            end = (close == text_.npos ? end : close) + 1;
        }
        return text_.substr(next_, end - next_);
    }

    std::uint32_t size_from(std::string_view digits) {
        std::uint32_t value = 0;
        for (const char digit : digits)
            enforce(limits::dimension, value = 10 * value + static_cast<std::uint32_t>(digit - '0'));
        if (value == 0)
            expected("a number above zero");
        return value;
    }

    std::uint32_t number() {
        const std::string_view digits = word();
        if (!all_digits(digits))
            expected("a number");
        const std::uint32_t value = size_from(digits);
        next_ += digits.size();
        return value;
    }

    Shape shape() {
        const std::string text = to_lower(word());
        Shape result;
        std::size_t start = 0;
        for (const std::size_t dimension : all_dimensions) {
            const std::size_t end = dimension == 2 ? text.size() : text.find('x', start);
            if (end == text.npos || !all_digits(text.substr(start, end - start)))
                expected("a shape such as 3x4x5");
            result = with_extent(result, dimension, size_from(text.substr(start, end - start)));
            start = end + 1;
        }
        next_ += text.size();
        return result;
    }

    // A quotation mark inside is doubled.
    std::string quoted(std::size_t start) {
        std::string name;
        while (true) {
            const std::size_t close = text_.find('"', next_);
            if (close == text_.npos)
                fail("this quotation mark is not closed", start);
            name += text_.substr(next_, close - next_);
            next_ = close + 1;
            if (!text_.substr(next_).starts_with('"'))
                return name;
            name += text_[next_++];
        }
    }

    Recipe chain(char sign, Operation operation, Recipe (Parser::*operand)()) {
        const std::size_t start = column();
        Recipe left = (this->*operand)();
        while (accept(sign)) {
            Recipe both{operation};
            both.parts.push_back(std::move(left));
            both.parts.push_back((this->*operand)());
            both.column = start;
            enforce(limits::nesting, depth_of(both));
            left = std::move(both);
        }
        return left;
    }

    Recipe expression() {
        enforce(limits::nesting, ++nesting_);
        Recipe recipe = chain('+', Operation::sum, &Parser::product);
        --nesting_;
        return recipe;
    }

    Recipe product() { return chain('*', Operation::kronecker, &Parser::atom); }

    Recipe atom() {
        if (accept('(')) {
            Recipe inner = expression();
            expect(')');
            return inner;
        }
        Recipe recipe{Operation::file};
        recipe.column = column();
        const std::string_view name = word();
        if (is_numeric(name)) {
            recipe.operation = Operation::best;
            recipe.shape = shape();
            return recipe;
        }
        next_ += name.size();
        if (!name.empty() && accept('(')) {
            arguments(recipe, name);
            expect(')');
            enforce(limits::nesting, depth_of(recipe));
            return recipe;
        }
        recipe.file = name.empty() && accept('"') ? quoted(recipe.column) : name;
        if (recipe.file.empty())
            expected("a shape, an operation or a file");
        if (recipe.file.find('\0') != std::string::npos)
            fail("a file's name cannot hold a zero byte", recipe.column);
        return recipe;
    }

    void arguments(Recipe& recipe, std::string_view name) {
        const auto* const known =
            std::find(operation_names.begin() + first_named, operation_names.end(), name);
        if (known == operation_names.end())
            fail(fmt::format("the operation {} is unknown: use one of {}", in_quotes(name),
                             join({operation_names.begin() + first_named, operation_names.end()}, ", ")),
                 recipe.column);
        switch (recipe.operation = static_cast<Operation>(known - operation_names.begin())) {
        case Operation::strassen:
            return variant(recipe);
        case Operation::divide:
            return all_digits(word()) ? proposition(recipe) : division(recipe);
        case Operation::sum:
        case Operation::kronecker:
            return two_parts(recipe);
        case Operation::round:
        case Operation::lift:
            return file_argument(recipe);
        case Operation::substitute:
            file_argument(recipe);
            return values(recipe);
        case Operation::rotate:
        case Operation::transpose:
            return recipe.parts.push_back(expression());
        case Operation::orient:
        case Operation::project:
            recipe.parts.push_back(expression());
            expect(',');
            [[fallthrough]];
        default:
            recipe.shape = shape();
        }
    }

    void file_argument(Recipe& recipe) {
        enforce(limits::nesting, ++nesting_);
        const Recipe argument = atom();
        --nesting_;
        if (argument.operation != Operation::file)
            fail(fmt::format("{} takes a file", to_string(recipe.operation)), argument.column);
        recipe.file = argument.file;
    }

    // ", s=2, t=-1/3"
    void values(Recipe& recipe) {
        for (expect(','); true; expect(',')) {
            const std::size_t at = column();
            const std::string name(word().substr(0, word().find('=')));
            if (name.empty() || is_digit(name[0]) ||
                !std::all_of(name.begin(), name.end(), is_name_character))
                expected("a parameter and its value, such as s=1/3");
            next_ += name.size();
            expect('=');
            if (!recipe.values.emplace(name, fraction()).second)
                fail("the parameter " + in_quotes(name) + " is given twice", at);
            if (column() > text_.size() || text_[next_] != ',')
                return;
        }
    }

    Rational fraction() {
        const int sign = accept('-') ? -1 : 1;
        const std::string_view text = word();
        const std::size_t slash = text.find('/');
        const std::string_view below = slash == text.npos ? "1" : text.substr(slash + 1);
        if (!all_digits(text.substr(0, slash)) || !all_digits(below) || Integer::from_digits(below).is_zero())
            expected("an integer or a fraction");
        next_ += text.size();
        return {sign * Integer::from_digits(text.substr(0, slash)), Integer::from_digits(below)};
    }

    void variant(Recipe& recipe) {
        for (const std::size_t dimension : all_dimensions) {
            if (dimension != 0)
                expect(',');
            const std::size_t at = column();
            if ((recipe.variant[dimension] = number() - 1) >= strassen_bases)
                fail(fmt::format("the bases are numbered from 1 to {}", strassen_bases), at);
        }
    }

    void two_parts(Recipe& recipe) {
        recipe.parts.push_back(expression());
        expect(',');
        recipe.parts.push_back(expression());
        if (recipe.operation != Operation::sum || !accept(','))
            return;
        for (const std::size_t dimension : all_dimensions)
            if (recipe.dimension == Recipe::inferred && accept(dimension_letters[dimension]))
                recipe.dimension = dimension;
        if (recipe.dimension == Recipe::inferred)
            expected("a dimension: n, m or p");
    }

    // The paper pads the first block, so the short one comes first.
    void proposition(Recipe& recipe) {
        const std::uint32_t u = number();
        expect(',');
        const std::uint32_t v = number();
        if (u <= v)
            fail(fmt::format("divide({},{}): Proposition 1 is divide(u,v) with u > v", u, v), recipe.column);
        enforce(limits::dimension, u + v);
        recipe.parts.push_back({Operation::strassen});
        recipe.cuts.fill({v, u});
    }

    void division(Recipe& recipe) {
        recipe.parts.push_back(expression());
        for (std::vector<std::uint32_t>& cut : recipe.cuts) {
            expect(',');
            std::uint32_t total = 0;
            do
                enforce(limits::dimension, total += cut.emplace_back(number()));
            while (accept('+'));
        }
    }

    std::string_view text_;
    std::size_t next_ = 0;
    std::size_t nesting_ = 0;
};

// How tightly its text holds together.
int precedence(const Recipe& recipe) {
    if (recipe.operation == Operation::sum && recipe.dimension == Recipe::inferred)
        return 0;
    return recipe.operation == Operation::kronecker ? 1 : 2;
}

bool is_proposition(const Recipe& recipe) {
    const auto& [n, m, p] = recipe.cuts;
    return recipe.operation == Operation::divide && recipe.parts[0].operation == Operation::strassen &&
           recipe.parts[0].variant == Variant{} && n.size() == 2 && n[0] < n[1] && n == m && n == p;
}

} // namespace

const char* to_string(Recipe::Operation operation) {
    return operation_names.at(static_cast<std::size_t>(operation));
}

std::string Recipe::to_string() const {
    if (operation == Operation::best || operation == Operation::file)
        return operation == Operation::best ? shape.to_string() : file_recipe(file);
    if (is_proposition(*this))
        return fmt::format("divide({},{})", cuts[0][1], cuts[0][0]);
    if (operation == Operation::strassen)
        return fmt::format("strassen({},{},{})", variant[0] + 1, variant[1] + 1, variant[2] + 1);
    if (const int level = precedence(*this); level < 2) {
        const auto operand = [](const Recipe& part, int least) {
            return precedence(part) < least ? "(" + part.to_string() + ")" : part.to_string();
        };
        return operand(parts[0], level) + (level == 0 ? " + " : " * ") + operand(parts[1], level + 1);
    }
    std::vector<std::string> arguments;
    if (!file.empty())
        arguments.push_back(file_recipe(file));
    for (const auto& [name, value] : values)
        arguments.push_back(name + "=" + value.to_string());
    for (const Recipe& part : parts)
        arguments.push_back(part.to_string());
    if (shape.volume() != 0)
        arguments.push_back(shape.to_string());
    if (dimension != inferred)
        arguments.emplace_back(1, dimension_letters.at(dimension));
    for (const std::vector<std::uint32_t>& cut : cuts)
        for (std::size_t i = 0; i < cut.size(); ++i)
            (i == 0 ? arguments.emplace_back() : arguments.back() += "+") += std::to_string(cut[i]);
    return fmt::format("{}({})", verifier::to_string(operation), join(arguments, ", "));
}

Recipe parse_recipe(std::string_view text) {
    return Parser(text).whole();
}

bool is_numeric(std::string_view word) {
    return !word.empty() && is_digit(word[0]) && word.find_first_not_of("0123456789xX") == word.npos;
}

std::string file_recipe(std::string_view path) {
    if (!is_numeric(path) && path.find_first_of(word_ends) == path.npos && path.find('[') == path.npos)
        return std::string(path);
    std::string text = "\"";
    for (const char c : path)
        text.append(c == '"' ? 2 : 1, c);
    return text + '"';
}

} // namespace verifier
