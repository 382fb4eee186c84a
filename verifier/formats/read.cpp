#include "verifier/formats/read.hpp"

#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/files/groups.hpp"
#include "verifier/formats/interpret/interpret.hpp"
#include "verifier/formats/readers/detect.hpp"
#include "verifier/formats/syntax/language.hpp"
#include "verifier/formats/syntax/target_names.hpp"
#include "verifier/formats/syntax/title.hpp"
#include "verifier/support/budget.hpp"

#include <map>

namespace verifier {
namespace {

const TextFormat& format_named(const std::string& name, const Context& context) {
    for (const TextFormat& format : text_formats())
        if (format.name == name)
            return format;
    throw InputError("the format " + in_quotes(name) + " is unknown: use one of " +
                         join(format_names(), ", "),
                     {context.file});
}

const TextFormat& choose_format(const Scanner& scanner, const std::string& named, const Context& context) {
    const std::string suffix = suffix_of(without_compression_suffix(context.file));
    // The files of a group are checked as one, so the others must not be left unread.
    if (group_of(context.file, context.load).size() != 1) {
        const std::string name = suffix == "sms" || suffix == "slp" ? suffix : "tables";
        if (!named.empty() && named != name && !(is_among(named, "sms slp") && name != "tables"))
            scanner.fail("this name is that of one of three files, so it cannot be read as " + named);
        return format_named(named.empty() ? name : named, context);
    }
    if (!named.empty())
        return format_named(named, context);
    if (const TextFormat* const detected = detect_text_format(scanner))
        return *detected;
    // The reader that the suffix suggests can say best what is wrong.
    for (const TextFormat& format : text_formats())
        if (is_among(suffix, format.suffixes))
            return format;
    scanner.fail("no scheme found: " + what_text_looks_like(scanner.text().view()));
}

Schemes read_text(std::string bytes, const std::string& named, Context& context) {
    Scanner scanner(context.source->keep(Text(context.file, std::move(bytes))));
    if (scanner.rest().starts_with("version https://git-lfs."))
        throw InputError("this is a pointer of Git LFS, and not the file: fetch it with `git lfs pull`");
    Schemes schemes = placing_errors(scanner, [&] {
        // Code has its own comments, and no title.
        if (const Language language = language_by_suffix(context.file);
            named.empty() && language != Language::plain && !is_json_text(scanner))
            return read_code_in(language, scanner, context);
        scanner.comments = &context.comments;
        Scanner untitled = scanner;
        const Declarations before = context.common;
        read_title(scanner, context);
        if (scanner.done())
            scanner.fail("no scheme found: the file is empty, or has only comments and a title");
        Scanner ahead = scanner;
        ahead.comments = nullptr;
        const TextFormat& format = choose_format(ahead, named, context);
        if (format.name == "listing" &&
            is_code(language_of(scanner.text()))) { // its first line is no title after all
            context.common = before;
            context.comments.clear();
            scanner = untitled;
        }
        Schemes found = format.read(scanner, context);
        for (Stated& stated : found)
            if (stated.format.empty())
                stated.format = format.name;
        return found;
    });
    read_comments(context);
    return schemes;
}

Schemes read_bytes_as(std::string bytes, const std::string& named, Context& context) {
    const std::string suffix = suffix_of(without_compression_suffix(context.file));
    const bool is_matlab =
        named.empty() ? bytes.starts_with("MATLAB ") || suffix == "mat" : named == "matlab";
    if (!is_matlab &&
        !(named.empty() ? is_numpy(bytes) || suffix == "npy" || suffix == "npz" : named == "numpy")) {
        if (const std::string kind = named.empty() ? what_bytes_look_like(bytes, context.file) : "";
            !kind.empty())
            throw InputError(kind);
        return read_text(std::move(bytes), named, context);
    }
    Schemes schemes = is_matlab ? read_matlab(bytes, context) : read_numpy(bytes, context);
    for (Stated& stated : schemes)
        stated.format = is_matlab ? "matlab" : "numpy";
    return schemes;
}

// A file's budget grows with its own size, so what it inflates to draws on it.
std::string inflated(std::string bytes) {
    const std::size_t stored = bytes.size();
    bytes = decompressed(std::move(bytes));
    Budget::spend(std::uint64_t{bytes.size() > stored ? 400U : 0U} * bytes.size());
    return bytes;
}

// Schemes are told apart by their names.
void give_names(Schemes& schemes) {
    std::map<std::string, std::size_t> seen;
    for (std::size_t k = 0; k < schemes.size(); ++k) {
        std::string& name = schemes[k].name;
        if (name.empty() && schemes.size() != 1)
            name = std::to_string(k + 1);
        if (const std::size_t turn = ++seen[name]; turn != 1)
            name += "#" + std::to_string(turn);
    }
    // The one scheme of a text needs none.
    if (schemes.size() == 1 && schemes[0].format != "numpy")
        schemes[0].name.clear();
}

} // namespace

Scanner open_part(const std::string& path, Context& context) {
    try {
        Scanner scanner(context.source->keep(Text(path, inflated(context.load(path)))));
        scanner.comments = &context.comments;
        placing_errors(scanner, [&] { read_title(scanner, context); });
        return scanner;
    } catch (InputError& error) {
        if (error.place.file.empty())
            error.place.file = path;
        throw;
    }
}

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    for (const TextFormat& format : text_formats())
        names.emplace_back(format.name);
    names.insert(names.end(), {"numpy", "matlab"});
    return names;
}

std::vector<Stated> state_schemes(const std::string& path, std::string bytes, const ReadOptions& options,
                                  const Loader& load) {
    Context context(load, path);
    if (const std::optional<Target> target = options.target ? options.target : target_in_file_name(path);
        target && target->tensor)
        context.entries = target->tensor->entries;
    context.has_other_target = context.entries || options.takes_any_sizes;
    try {
        Schemes schemes = read_bytes_as(inflated(std::move(bytes)), options.format, context);
        require(!schemes.empty(), "a reader gives a scheme or an error");
        give_names(schemes);
        for (Stated& stated : schemes) {
            stated.source = context.source;
            const Declarations own = std::exchange(static_cast<Declarations&>(stated), context.common);
            context.grow(context.common.unread.size() + context.common.claims.size());
            stated.add(own);
        }
        return schemes;
    } catch (InputError& error) {
        if (error.place.file.empty())
            error.place.file = path;
        throw;
    }
}

std::vector<Reading> read_schemes(const std::string& path, std::string bytes, const ReadOptions& options,
                                  const Loader& load) {
    std::vector<Stated> schemes = state_schemes(path, std::move(bytes), options, load);
    std::vector<Reading> readings;
    for (Stated& stated : schemes) {
        const std::string name = stated.name;
        try {
            readings.push_back(interpret(std::move(stated), path, options));
        } catch (const InputError& error) {
            if (schemes.size() == 1)
                throw;
            readings.push_back({.name = name, .error = error});
        }
    }
    return readings;
}

} // namespace verifier
