// Every parser behind one libFuzzer target. An input's first byte picks the parser; parts are cut at
// "\n@@\n". Besides not crashing, a scheme that is read must get one verdict from both engines, and survive
// writing.
#include "verifier/construct/recipe/recipe.hpp"
#include "verifier/formats/files/inputs.hpp"
#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/read.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/writers/write.hpp"
#include "verifier/gate/policy.hpp"
#include "verifier/report/report.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/verify/verify.hpp"

#include <libdeflate.h>

namespace verifier {
namespace {

std::vector<std::string> parts_of(std::string_view input) {
    std::vector<std::string> parts;
    for (std::size_t cut = 0; (cut = input.find("\n@@\n")) != std::string_view::npos;
         input.remove_prefix(cut + 4))
        parts.emplace_back(input.substr(0, cut));
    parts.emplace_back(input);
    return parts;
}

// An archive with right checksums, which mutation alone would never keep. The parts are names and contents.
std::string archive_of(const std::vector<std::string>& parts) {
    const auto number = [](std::size_t value, int bytes) {
        std::string text;
        for (int i = 0; i < bytes; ++i)
            text += static_cast<char>(value >> 8 * i);
        return text;
    };
    std::string members;
    std::string directory;
    for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
        const std::string& data = parts[i + 1];
        const std::string header =
            std::string(10, '\0') + number(libdeflate_crc32(0, data.data(), data.size()), 4) +
            number(data.size(), 4) + number(data.size(), 4) + number(parts[i].size(), 4);
        directory += "PK\1\2xx" + header + std::string(10, '\0') + number(members.size(), 4) + parts[i];
        members += "PK\3\4" + header + parts[i] + data;
    }
    return members + directory + "PK\5\6" + std::string(6, '\0') + number(parts.size() / 2, 2) +
           number(directory.size(), 4) + number(members.size(), 6);
}

// Larger schemes would spend the time in the engines.
bool is_small(const Scheme& scheme) {
    for (const Product& product : scheme.products)
        for (const LinearForm& form : product)
            if (form.content().bits() > 2000)
                return false;
    return scheme.shape.volume() <= 216 && scheme.rank() <= 100 && scheme.triples() <= 2000;
}

void check_reading(const std::string& path, Reading reading) {

    if (!is_small(reading.scheme))
        return;
    VerifyOptions options;
    options.check.engine = Engine::both;
    options.digest = options.evidence = options.statistics = true;
    const Result result = verify_reading(path, std::move(reading), options);
    if (result.message.starts_with("internal error"))
        throw InternalError(result.message);
    require(json_report(result, {true}).find('\n') == json_report(result, {true}).size() - 1,
            "a record is one line");
    if (result.verdict != Verdict::valid || result.family) // whose parameters may be named like entries
        return;
    const auto& [read, ring, finding] = *result.evidence;
    const std::string text = scheme_text(read.scheme, ring, "-", {.program = read.program});
    require(digest(read_schemes("-", text, {}, {}).at(0).scheme, ring) == result.digest,
            "writing keeps the digest");
}

void read_file(const std::string& path, const std::vector<std::string>& parts,
               const std::string& format = "") {
    const Loader load = [&](const std::string& name) {
        return parts[name[2] == 'R' ? 1 % parts.size() : parts.size() - 1];
    };
    const Budget budget(Budget::for_bytes(0) / 50); // instrumented code is that much slower
    for (Reading& reading : read_schemes(path, parts[0], {format}, load))
        check_reading(path, std::move(reading));
}

void parse(char kind, const std::string& input) {
    switch (kind) {
    case 'r':
        require(parse_ring(parse_ring(input).name()) == parse_ring(input), "a ring's name is read back");
        return;
    case 'c':
        return static_cast<void>(parse_recipe(input));
    case 'p':
        return static_cast<void>(parse_policy("policy.toml", input));
    case 'n':
        static_cast<void>(what_name_says(input));
        return static_cast<void>(claims_in_name(input));
    case 's':
    case 'l':
        return read_file(kind == 's' ? "f_L.sms" : "f_L.slp", parts_of(input));
    case 'z':
        return read_file("f.npz", {archive_of(parts_of(input))});
    case 'x': // the first part is the file's name, which picks the language
        static_cast<void>(is_plainly_not_a_scheme("f." + parts_of(input).front(), parts_of(input).back()));
        return read_file("f." + parts_of(input).front(), {parts_of(input).back()});
    case 'f':
        static_cast<void>(is_plainly_not_a_scheme("f", input));
        return read_file("f", {input});
    default:
        return read_file("f", {input},
                         format_names()[static_cast<unsigned char>(kind) % format_names().size()]);
    }
}

} // namespace
} // namespace verifier

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        if (size != 0)
            verifier::parse(static_cast<char>(data[0]), std::string(data + 1, data + size));
    } catch (const verifier::InputError&) {
        // A refusal is a right answer. Any other exception is a finding.
    }
    return 0;
}
