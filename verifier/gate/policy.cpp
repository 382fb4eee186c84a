#include "verifier/gate/policy.hpp"

#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/syntax/text.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

// toml++ 3.3 asserts things of its input that malformed text makes false, and under NDEBUG it has the
// compiler assume them. With the assertions on but empty, it goes on to report the syntax error.
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
#include <toml++/toml.h>

#include <algorithm>
#include <array>

namespace verifier {
namespace {

constexpr std::uint64_t version = 1;

// toml++ 3.3 has undefined behaviour on some letters past ASCII, so it never sees one: in double quotes they
// become escapes, and in comments they are dropped.
std::string in_ascii(const Text& text) {
    std::string ascii;
    char within = 0; // the quote or the # that is open
    for (std::string_view rest = text.view(); !rest.empty();) {
        const auto [c, length] = first_code_point(rest);
        if (length == 1) {
            const bool escaped = within == '"' && ascii.ends_with('\\') && !ascii.ends_with("\\\\");
            if (c == '\n' || (rest[0] == within && within != '#' && !escaped))
                within = 0;
            else if (within == 0 && (c == '#' || c == '"' || c == '\''))
                within = rest[0];
            ascii += rest[0];
        } else if (within != '#') {
            if (length == 0 || within != '"')
                throw InputError("past ASCII, a policy takes only UTF-8, in double quotes or a comment",
                                 text.place_at(rest.data()));
            ascii += fmt::format("\\U{:08X}", static_cast<unsigned>(c));
        }
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return ascii;
}

Place place_of(const toml::source_region& region) {
    return {"", region.begin.line, region.begin.column};
}

[[noreturn]] void expected(const toml::node& node, const std::string& what) {
    throw InputError("expected " + what, place_of(node.source()));
}

std::uint64_t whole_number(const toml::node& node, std::uint64_t least, std::uint64_t most = INT64_MAX) {
    const std::int64_t value = node.value_exact<std::int64_t>().value_or(-1);
    if (value < 0 || static_cast<std::uint64_t>(value) < least || static_cast<std::uint64_t>(value) > most)
        expected(node, "a whole number from " + std::to_string(least) +
                           (most == INT64_MAX ? " up" : " to " + std::to_string(most)));
    return static_cast<std::uint64_t>(value);
}

template <class Read>
auto list_of(const toml::node& node, Read read) {
    if (!node.is_array())
        expected(node, "a list in [brackets]");
    std::vector<decltype(read(node))> items;
    for (const toml::node& item : *node.as_array())
        items.push_back(read(item));
    return items;
}

// An empty list could mean "none" as well as "any".
const toml::node& not_empty(const toml::node& node) {
    if (node.is_array() && node.as_array()->empty())
        expected(node, "a list with something in it; to allow anything, leave the key out");
    return node;
}

Ring ring(const toml::node& node) {
    if (!node.is_string())
        expected(node, "a ring in quotes, such as \"GF(2)\"");
    try {
        return parse_ring(node.as_string()->get());
    } catch (const InputError& error) {
        throw InputError(error.what(), place_of(node.source()));
    }
}

Rational coefficient(const toml::node& node) {
    if (node.is_integer())
        return node.as_integer()->get();
    const std::string text(trimmed(node.value_or(std::string_view())));
    const std::size_t start = text.starts_with('-') ? 1 : 0;
    const std::size_t slash = text.find('/');
    const std::string above = text.substr(0, slash).substr(start);
    const std::string below = slash == std::string::npos ? "1" : text.substr(slash + 1);
    if (!all_digits(above) || !all_digits(below) || Integer::from_digits(below).is_zero())
        expected(node, "an integer, or a fraction in quotes such as \"-1/2\"");
    const Rational magnitude(Integer::from_digits(above), Integer::from_digits(below));
    return start == 0 ? magnitude : -magnitude;
}

CoefficientSet coefficient_set(const toml::node& node) {
    return list_of(not_empty(node), coefficient);
}

std::string pattern(const toml::node& node) {
    std::string text(node.value_or(std::string_view()));
    if (text.ends_with('/'))
        text.pop_back();
    if (text.empty() || text.starts_with('/') || text.starts_with("./") || text.starts_with('!') ||
        text.find('\0') != std::string::npos)
        expected(node, "a pattern in quotes, from the root of the repository, such as \"schemes/drafts\"");
    return text;
}

bool truth(const toml::node& node) {
    if (!node.is_boolean())
        expected(node, "true or false");
    return node.as_boolean()->get();
}

Duplicates duplicates(const toml::node& node) {
    for (const Duplicates rule : {Duplicates::reject, Duplicates::other_forms, Duplicates::allow})
        if (node.value_or(std::string_view()) == to_string(rule))
            return rule;
    expected(node, R"("reject", "other-forms" or "allow")");
}

struct Key {
    std::string_view name;
    void (*read)(const toml::node&, Policy&);
};

constexpr std::array keys{
    Key{"version", [](const toml::node&, Policy&) {}},
    Key{"rings",
        [](const toml::node& node, Policy& policy) { policy.rings = list_of(not_empty(node), ring); }},
    Key{"coefficients",
        [](const toml::node& node, Policy& policy) {
            if (node.is_homogeneous(toml::node_type::array))
                policy.coefficients = list_of(node, coefficient_set);
            else
                policy.coefficients = {coefficient_set(node)};
        }},
    Key{"min_improvement",
        [](const toml::node& node, Policy& policy) { policy.min_improvement = whole_number(node, 0); }},
    Key{"keep_records", [](const toml::node& node, Policy& policy) { policy.keep_records = truth(node); }},
    Key{"duplicates", [](const toml::node& node, Policy& policy) { policy.duplicates = duplicates(node); }},
    Key{"novelty", [](const toml::node& node, Policy& policy) { policy.novelty = truth(node); }},
    Key{"ignore", [](const toml::node& node, Policy& policy) { policy.ignore = list_of(node, pattern); }},
    Key{"max_file_bytes",
        [](const toml::node& node, Policy& policy) {
            policy.file_size = {whole_number(node, 1, limits::file_size.most),
                                "bytes that the policy sets on file size"};
        }},
    Key{"max_files",
        [](const toml::node& node, Policy& policy) { policy.max_files = whole_number(node, 1); }},
    Key{"max_work", [](const toml::node& node,
                       Policy& policy) { policy.work = whole_number(node, 1, limits::work.most); }},
};

[[noreturn]] void unknown(const toml::key& key) {
    std::vector<std::string> names(keys.size());
    std::transform(keys.begin(), keys.end(), names.begin(), [](const Key& known) { return known.name; });
    throw InputError("the key " + in_quotes(key.str()) + " is unknown: use " + join(names, ", "),
                     place_of(key.source()));
}

Policy read_table(const toml::table& table) {
    if (table.empty()) // more likely a mishap than a wish for no rules
        throw InputError("the policy is empty: for one with no rules, write `version = 1`");
    // First, because a later version will have keys that this one does not know.
    if (const toml::node* const stated = table.get("version"); stated && whole_number(*stated, 1) != version)
        throw InputError("this program reads policies of version " + std::to_string(version) +
                             " only: upgrade it",
                         place_of(stated->source()));
    Policy policy;
    for (const auto& [key, value] : table) {
        const std::string_view name = key.str();
        const auto* const known =
            std::find_if(keys.begin(), keys.end(), [&](const Key& one) { return one.name == name; });
        if (known == keys.end())
            unknown(key);
        known->read(value, policy);
    }
    return policy;
}

} // namespace

const char* to_string(Duplicates rule) {
    return std::array{"reject", "other-forms", "allow"}.at(static_cast<std::size_t>(rule));
}

bool Policy::ignores(const std::string& path) const {
    return is_ignored(path, ignored_by_option) ||
           std::any_of(ignore.begin(), ignore.end(), [&](const std::string& glob) {
               return fnmatch(glob.c_str(), path.c_str(), FNM_LEADING_DIR) == 0;
           });
}

Policy parse_policy(const std::string& file, std::string bytes) {
    try {
        policy_size.enforce(bytes.size());
        return read_table(toml::parse(in_ascii(Text(file, std::move(bytes)))));
    } catch (const toml::parse_error& error) {
        throw InputError("the policy is not TOML: " + std::string(error.description()),
                         {file, error.source().begin.line, error.source().begin.column});
    } catch (InputError& error) {
        error.place.file = file;
        throw;
    }
}

} // namespace verifier
