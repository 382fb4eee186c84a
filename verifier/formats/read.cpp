#include "verifier/formats/read.hpp"

#include "verifier/formats/files/trio.hpp"
#include "verifier/formats/readers/detect.hpp"
#include "verifier/formats/syntax/title.hpp"

namespace verifier {
namespace {

const TextFormat& choose_format(const Scanner& scanner, const Context& context) {
    const std::string& named = context.options.format;
    if (const TextFormat* detected =
            named.empty() && !trio_of(context.file) ? detect_text_format(scanner) : nullptr)
        return *detected;
    // The reader that the suffix suggests can say best what is wrong.
    for (const TextFormat& format : text_formats())
        if (named.empty() ? !format.suffix.empty() && to_lower(context.file).ends_with(format.suffix)
                          : format.name == named)
            return format;
    if (!named.empty())
        throw InputError("the format " + in_quotes(named) + " is unknown: use one of " +
                             join(format_names(), ", "),
                         {context.file});
    scanner.fail(
        "no scheme found: this is in none of the known formats (--from names one; a comment starts with #)");
}

Readings read_text(const Text& text, Context& context) {
    Scanner scanner(text);
    return placing_errors(scanner, [&] {
        read_preamble(scanner, context);
        if (scanner.done())
            scanner.fail("no scheme found: the file is empty, or has only comments and a title");
        const TextFormat& format = choose_format(scanner, context);
        // The files of a trio are checked as one, so the other two must not be left unread.
        if (trio_of(context.file) && format.name != "sms" && format.name != "slp")
            scanner.fail("this name is that of one of three files, so it cannot be read as " +
                         std::string(format.name));
        Readings readings = format.read(scanner, context);
        const auto& [claims, notes] = context.preamble;
        for (Reading& reading : readings) {
            if (reading.format.empty())
                reading.format = format.name;
            reading.notes.insert(reading.notes.end(), notes.begin(), notes.end());
            reading.claims.rings.insert(reading.claims.rings.begin(), claims.rings.begin(),
                                        claims.rings.end());
            if (claims.rank && claims.rank->value != reading.scheme.rank())
                reading.claims.rank = claims.rank;
        }
        return readings;
    });
}

} // namespace

std::vector<std::string> format_names() {
    std::vector<std::string> names;
    for (const TextFormat& format : text_formats())
        names.emplace_back(format.name);
    names.emplace_back("numpy");
    return names;
}

std::vector<Reading> read_schemes(const std::string& path, std::string bytes, const ReadOptions& options,
                                  const Loader& load) {
    Context context(options, load, path);
    Readings readings;
    try {
        const std::string name = to_lower(path);
        for (const char* suffix : {".gz", ".tgz", ".xz", ".bz2", ".zst", ".tar", ".7z"})
            if (name.ends_with(suffix) && options.format.empty())
                throw InputError("this is a compressed file or an archive: unpack it first");
        const bool binary = options.format.empty()
                                ? is_numpy(bytes) || name.ends_with(".npy") || name.ends_with(".npz")
                                : options.format == "numpy";
        readings = binary ? read_numpy(bytes, context) : read_text(Text(path, std::move(bytes)), context);
    } catch (InputError& error) {
        if (error.place.file.empty())
            error.place.file = path;
        throw;
    }
    for (Reading& reading : readings) {
        if (reading.format.empty())
            reading.format = "numpy";
        if (readings.size() == 1)
            reading.symbol = context.symbol();
        if (!reading.symbol.name.empty())
            reading.notation.symbol = reading.symbol.name;
    }
    return readings;
}

} // namespace verifier
