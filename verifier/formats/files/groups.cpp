#include "verifier/formats/files/groups.hpp"

#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/syntax/text.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

using Paths = std::vector<std::string>;

// The three paths that differ from this one in a letter that stands by itself.
Paths siblings_at(const std::string& path, std::size_t at, std::string_view letters) {
    const auto is_part_of_word = [&](std::size_t other) {
        return other < path.size() && (is_letter(path[other]) || is_digit(path[other]));
    };
    if (letters.find(to_lower(path[at])) == letters.npos || is_part_of_word(at - 1) ||
        is_part_of_word(at + 1))
        return {};
    Paths paths(3, path);
    for (const std::size_t factor : all_factors)
        paths[factor][at] = static_cast<char>(letters[factor] + (path[at] - to_lower(path[at])));
    return paths;
}

struct Candidate {
    Paths paths;
    bool is_certain = true;
    Paths other_half; // of a scheme in an alternative basis
};

Candidate by_name(const std::string& path) {
    const std::string plain = without_compression_suffix(path);
    const std::string suffix = suffix_of(plain);
    const std::size_t name = path.rfind('/') + 1;
    if (plain.size() < name + suffix.size() + 2)
        return {};
    const std::size_t last = plain.size() - suffix.size() - 2;
    if (suffix == "sms" || suffix == "slp") {
        Candidate trio{siblings_at(path, last, "lrp")};
        const std::string half = last < name + 4 ? "" : path.substr(last - 4, 3);
        // Each half must find the other, or one of them could go unchecked.
        if (!trio.paths.empty() && is_among(half, "ALT CoB alt cob"))
            for (std::string other : trio.paths)
                trio.other_half.push_back(other.replace(last - 4, 3,
                                                        half == "ALT"   ? "CoB"
                                                        : half == "alt" ? "cob"
                                                        : half == "cob" ? "alt"
                                                                        : "ALT"));
        return trio;
    }
    if (const Paths arrays = siblings_at(path, last, "uvw"); suffix == "npy" && !arrays.empty())
        return {arrays};
    for (std::size_t at = last + 1; is_among(suffix, "csv tsv txt dat npy") && at-- > name;)
        for (const char* letters : {"uvw", "abc"})
            if (const Paths tables = siblings_at(path, at, letters); !tables.empty())
                return {tables, false};
    return {};
}

bool exists(const std::string& path, const Loader& load) {
    try {
        return load && (load(path), true);
    } catch (const InputError&) {
        return false;
    }
}

bool holds_one_table(const std::string& path, const Loader& load) {
    try {
        std::string bytes = load ? decompressed(load(path)) : "";
        if (bytes.starts_with("\x93NUMPY")) { // a whole scheme has three axes, or is an array of objects
            const std::string_view shape =
                std::string_view(bytes).substr(0, 256).substr(std::min(bytes.find('('), std::size_t{255}));
            const std::string_view axes = shape.substr(0, shape.find(')'));
            return std::count(axes.begin(), axes.end(), ',') == 1 && !axes.ends_with(',') &&
                   !axes.starts_with("(1,");
        }
        return is_one_table(Text(path, std::move(bytes)).view());
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace

bool is_one_table(std::string_view text) {
    std::size_t rows = 0;
    std::size_t words = 0;
    for (text = trimmed(text); !text.empty();) {
        const std::string_view line = trimmed(text.substr(0, text.find('\n')));
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
        const bool is_row = !line.empty() && std::string_view("0123456789+-.(\"").find(line[0]) != line.npos;
        if (rows != 0 && !is_row)
            return false;
        if (!is_row)
            continue;
        std::size_t count = 0;
        for (std::size_t at = 0; at < line.size(); ++at)
            count += std::string_view(" \t,;").find(line[at]) == line.npos &&
                             (at == 0 || std::string_view(" \t,;").find(line[at - 1]) != line.npos)
                         ? 1
                         : 0;
        if ((rows++ != 0 && count != words) || line.find_first_of("abcnmpABCNMP=") != line.npos)
            return false;
        words = count;
    }
    return rows != 0;
}

std::vector<std::string> group_of(const std::string& path, const Loader& load) {
    Candidate group = by_name(path);
    if (group.paths.empty() || (!group.is_certain && !std::all_of(group.paths.begin(), group.paths.end(),
                                                                  [&](const std::string& one) {
                                                                      return holds_one_table(one, load);
                                                                  })))
        return {path};
    if (std::any_of(group.other_half.begin(), group.other_half.end(),
                    [&](const std::string& one) { return exists(one, load); })) {
        const bool is_core = to_lower(group.paths[0]) < to_lower(group.other_half[0]);
        group.paths.insert(is_core ? group.paths.end() : group.paths.begin(), group.other_half.begin(),
                           group.other_half.end());
    }
    return group.paths;
}

std::vector<std::string> possible_group_of(const std::string& path) {
    Candidate group = by_name(path);
    group.paths.insert(group.paths.end(), group.other_half.begin(), group.other_half.end());
    return group.paths.empty() ? Paths{path} : group.paths;
}

std::string group_name(const std::string& path) {
    const Candidate group = by_name(path);
    if (group.paths.empty())
        return base_name(path);
    return base_name(group.other_half.empty() ? group.paths[0]
                                              : std::min(group.paths[0], group.other_half[0]));
}

} // namespace verifier
