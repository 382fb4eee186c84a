// A listing, a program or a script. Its schemes are the functions that work on entries, and the literals that
// are three arrays; or, if it has neither, all its statements together.
#include "verifier/formats/readers/documents.hpp"
#include "verifier/formats/readers/listing.hpp"
#include "verifier/formats/readers/script.hpp"
#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/formats/syntax/literal.hpp"
#include "verifier/formats/syntax/reference.hpp"
#include "verifier/support/budget.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace verifier {
namespace {

// How many entries a text names of the one of the two matrices of which it names fewer.
std::size_t entries_named(std::string_view text, const Function& function, bool with_two_indices) {
    std::array<std::set<std::string_view>, 2> names;
    for_each_name(text, [&](std::string_view name, char) {
        const auto first = static_cast<std::size_t>(name.data() - text.data());
        std::size_t at = first + name.size();
        if (at < text.size() && (text[at] == '[' || text[at] == '(')) {
            const std::size_t end =
                std::min(text.find_first_not_of(text[at] == '[' ? "[]0123456789, " : "(0123456789, ", at),
                         text.size());
            const std::size_t close = text[at] == '['              ? text.substr(at, end - at).rfind(']')
                                      : text.substr(end, 1) == ")" ? end - at
                                                                   : text.npos;
            at += close == text.npos ? 0 : close + 1;
        }
        const std::optional<Reference> reference = reference_in(text.substr(first, at - first));
        if (!reference || (with_two_indices && reference->count + reference->digits < 3))
            return;
        for (std::size_t k = 0; k < 2; ++k)
            if (to_lower(reference->stem) == (k == 0 ? "a" : "b") ||
                (k < function.parameters.size() && reference->stem == function.parameters[k]))
                names[k].insert(text.substr(first, at - first));
    });
    return std::min(names[0].size(), names[1].size());
}

// Whether it multiplies sums more than once, or what it has unpacked, whatever the terms are called.
bool multiplies_parts(const Function& function) {
    std::string tight(function.body);
    std::erase(tight, ' ');
    std::replace(tight.begin(), tight.end(), '@', '*');
    const auto unpacks = [&](std::string_view parameter) {
        return tight.find(")=" + std::string(parameter)) != tight.npos ||
               tight.find("]=" + std::string(parameter) + ";") != tight.npos;
    };
    return tight.find(")*(") != tight.rfind(")*(") ||
           (unpacks(function.parameters[0]) && unpacks(function.parameters[1]) &&
            tight.find('*') != tight.npos);
}

// Whether a statement only gives back one name that the code has elsewhere, or three such as "U, V, W" in
// order.
bool returns_in_order(std::string_view statement, std::string_view code) {
    if (!statement.starts_with("return") || statement.find_first_of("(.@*/+-:") != statement.npos)
        return false;
    std::vector<std::string_view> names;
    for_each_name(statement.substr(6), [&](std::string_view name, char) { names.push_back(name); });
    std::map<std::string_view, std::size_t> uses;
    Budget::spend(100 * code.size());
    for_each_name(code, [&](std::string_view name, char) { ++uses[name]; });
    const auto is_known = [&](std::string_view name) { return uses[name] > 1; };
    return names.size() != 2 &&
           std::adjacent_find(names.begin(), names.end(), std::greater_equal<>()) == names.end() &&
           std::all_of(names.begin(), names.end(), is_known);
}

class CodeReader {
public:
    CodeReader(Language language, const Scanner& scanner, Context& context)
        : language_(language), context_(context),
          code_(context.source->keep(without_comments(scanner.text(), language, context.comments))),
          start_(code_.view().substr(static_cast<std::size_t>(scanner.at - scanner.text().view().data()))),
          functions_(functions_in(start_, language)) {}

    Schemes read() {
        const Scanner outside = scanner_of(start_, true);
        std::vector<std::string_view> others;
        const bool may_have_literals = has_literal(outside.rest());
        Schemes schemes =
            may_have_literals ? literals_in(outside, language_, context_, functions_, others) : Schemes();
        std::vector<const Function*> passed;
        for (const Function& function : functions_) {
            std::vector<std::string_view> rest;
            Schemes found = has_literal(function.body)
                                ? literals_in(scanner_of(function.body), language_, context_, {}, rest)
                                : Schemes();
            for (Stated& stated : found) {
                claim_as_named(stated, std::string(function.name));
                stated.name = std::string(function.name) + (stated.name.empty() ? "" : "/" + stated.name);
                schemes.push_back(std::move(stated));
            }
            if (found.empty())
                passed.push_back(&function);
            else
                pass_over_the_rest(outside, &rest,
                                   entries_named(function.body, function, true) >= 4 &&
                                       has_products(function.body));
        }
        const bool has_arrays = !schemes.empty();
        for (Stated& stated : schemes)
            stated.format = "arrays";
        const auto works_on_entries = [&](std::string_view text, const Function& function) {
            return entries_named(text, function, has_arrays) >= (has_arrays ? 4 : 1);
        };
        const bool is_the_only_one =
            !has_arrays && passed.size() == 1 && !works_on_entries(outside.rest(), {});
        std::erase_if(passed, [&](const Function* function) {
            const bool is_a_scheme =
                is_the_only_one || works_on_entries(function->body, *function) ||
                (!has_arrays && function->parameters.size() >= 2 && multiplies_parts(*function));
            if (is_a_scheme)
                schemes.push_back(function_as_scheme(*function));
            return is_a_scheme;
        });
        if (schemes.empty())
            return only(loose_statements());
        for (const Function* function : passed)
            context_.common.unread.push_back({"the function " + in_quotes(function->name),
                                              context_.source->place_of(function->name.data())});
        pass_over_the_rest(outside, may_have_literals ? &others : nullptr,
                           works_on_entries(outside.rest(), {}) && has_products(outside.rest()));
        return schemes;
    }

private:
    // Whether it has a list of numbers within a list, or MATLAB's rows.
    [[nodiscard]] bool has_literal(std::string_view text) const {
        for (std::size_t at = 0; (at = text.find_first_of("[{", at)) != text.npos; ++at) {
            const std::size_t before = text.substr(0, at).find_last_not_of(" \t\n!");
            const std::size_t after = text.find_first_not_of(" \t\n", at + 1);
            if ((before == text.npos || std::string_view("=([{,").find(text[before]) != text.npos) &&
                after != text.npos &&
                (is_digit(text[after]) || std::string_view("-\"'.F").find(text[after]) != text.npos))
                return true;
        }
        return false;
    }

    static bool has_products(std::string_view text) {
        return text.find('*') != text.npos || text.find('@') != text.npos || text.find(")(") != text.npos;
    }

    // A scanner of one part of the code, with all else blank.
    Scanner scanner_of(std::string_view part, bool without_functions = false) {
        const std::string_view all = code_.view();
        if (part.data() == start_.data() && part.size() == start_.size() &&
            (!without_functions || functions_.empty())) {
            Scanner scanner(code_);
            scanner.at = part.data();
            scanner.comments = &context_.comments;
            return scanner;
        }
        Budget::spend(20 * all.size());
        context_.grow(all.size() / 24);
        std::string characters(all);
        const auto blank = [&](const char* from, const char* to) {
            std::replace_if(
                characters.begin() + (from - all.data()), characters.begin() + (to - all.data()),
                [](char c) { return c != '\n'; }, ' ');
        };
        blank(all.data(), part.data());
        characters.resize(static_cast<std::size_t>(part.data() + part.size() - all.data()));
        for (const Function& function : without_functions ? functions_ : std::vector<Function>())
            blank(function.whole.data(), function.whole.data() + function.whole.size());
        Scanner scanner(context_.source->keep(code_.with(std::move(characters))));
        scanner.at += part.data() - all.data();
        return scanner;
    }

    Stated listing_in(Scanner scanner, const Function& function) {
        Listing listing{language_, function};
        for (const Function& other : functions_)
            if (&other != &function)
                listing.other_functions.push_back(other.name);
        for (const char* name : {"dot", "matmul", "sqrt"})
            if (start_.find(std::string(" as ") + name) != start_.npos)
                listing.other_functions.emplace_back(name);
        for_each_name(start_, [&](std::string_view word, char after) {
            const std::string_view rest =
                start_.substr(static_cast<std::size_t>(word.data() - start_.data()), 200);
            if (after == ' ' && is_code(language_) && is_among(word, "using typedef type"))
                listing.types.note(rest.substr(0, rest.find_first_of(";\n"))); // another name may hide a type
        });
        parse_statements(scanner, context_, listing);
        return program_of(std::move(listing), scanner, context_);
    }

    void refuse_other_meanings(const Function& function) const {
        for (const Function& other : functions_)
            if (&other > &function && other.name == function.name && lines_end_statements(language_))
                context_.source->fail(other.name.data(), in_quotes(other.name) + " is defined again");
        const std::string_view before =
            trimmed({start_.data(), std::max(start_.data(), function.whole.data())});
        const std::string_view line = trimmed(before.substr(before.rfind('\n') + 1));
        const std::string_view decorator = line.substr(0, line.find('('));
        if (line.starts_with('@') && !is_among(decorator.substr(decorator.find_last_of("@.") + 1),
                                               "staticmethod classmethod jit njit no_grad Override"))
            context_.source->fail(line.data(),
                                  "nothing is run, and this decorator could change the function");
    }

    Stated function_as_scheme(const Function& function) {
        Stated stated;
        try {
            if (std::count(function.parameters.begin(), function.parameters.end(), "") != 0)
                context_.source->fail(
                    function.name.data(),
                    "a parameter that is a pattern is not read: unpack it in the function's body");
            refuse_other_meanings(function);
            stated = listing_in(scanner_of(function.body), function);
            claim_as_named(stated, std::string(function.name));
        } catch (const InputError& error) {
            stated.error = error;
        }
        stated.name = function.name;
        return stated;
    }

    Stated loose_statements() {
        Scanner scanner = scanner_of(start_);
        if (language_ == Language::latex && start_.find('=') == start_.npos)
            return summands_in(scanner, context_, language_);
        if (!functions_.empty() && entries_named(start_, {}, false) == 0)
            scanner.fail("no scheme found: no function here works on entries such as a11 or A[0][1], and "
                         "there are no three arrays");
        if (entries_named(start_, {}, false) == 0 && has_literal(start_) && !has_products(start_))
            scanner.fail("no scheme found: these are not three arrays of a scheme; name them U, V and W, or "
                         "put them in one list");
        return listing_in(functions_.empty() ? scanner : scanner_of(start_, true), {});
    }

    void pass_over_the_rest(Scanner outside, const std::vector<std::string_view>* others,
                            bool may_be_a_scheme) {
        std::vector<std::string_view> statements =
            others != nullptr ? *others : std::vector<std::string_view>();
        while (others == nullptr && skip_separators(outside) != '\0')
            outside.at +=
                std::max<std::size_t>(statements.emplace_back(rest_of_statement(outside)).size(), 1);
        for (const std::string_view statement : statements) {
            const Place place = context_.source->place_of(statement.data());
            if (may_be_a_scheme && entries_named(statement, {}, false) != 0 &&
                !statement.starts_with("assert") && !statement.starts_with("print"))
                throw InputError("this works on entries outside the function or the arrays that were read: "
                                 "keep one scheme in the file, or put each in a function",
                                 place);
            context_.common.unread.push_back(
                {"the line " + in_quotes(trimmed(statement.substr(0, statement.find('\n')))), place,
                 is_among(statement.substr(0, statement.find_first_of(" (")),
                          "import from use using package print } ```") ||
                     returns_in_order(statement, start_)});
        }
    }

    Language language_;
    Context& context_;
    const Text& code_;
    std::string_view start_; // after any title
    std::vector<Function> functions_;
};

} // namespace

Schemes read_code_in(Language language, Scanner& scanner, Context& context) {
    return CodeReader(language, scanner, context).read();
}

Schemes read_code(Scanner& scanner, Context& context) {
    return read_code_in(language_of(scanner.text()), scanner, context);
}

} // namespace verifier
