#include "verifier/formats/writers/write.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/syntax/title.hpp"
#include "verifier/formats/writers/writers.hpp"
#include "verifier/scheme/operation_counts.hpp"
#include "verifier/support/escape.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace verifier {
namespace {

struct Writer {
    const char* suffix;
    void (*write)(Writing&);
    bool keeps_steps = false;
};

constexpr std::array writers{
    Writer{"scheme", write_scheme, true},
    Writer{"json", write_json},
    Writer{"exp", write_exp},
    Writer{"m", write_mathematica},
    Writer{"mpl", write_maple},
    Writer{"npz", write_npz},
    Writer{"sms", write_sms},
    Writer{"slp", write_slp, true},
    Writer{"tex", write_latex, true},
    Writer{"py", write_python, true},
    Writer{"hpp", write_cpp, true},
};

const Writer& writer_for(const std::string& path) {
    for (const Writer& writer : writers)
        if (path == "-" || suffix_of(path) == writer.suffix)
            return writer;
    throw InputError("the suffix picks the format: use " + output_suffixes(), {path});
}

// The d of Q[X]/(X^2 - d), where no square divides it.
std::optional<std::int64_t> radicand_of(const Ring& ring) {
    if (!ring.is_number_field())
        return std::nullopt;
    const std::vector<Rational> f = ring.minimal_polynomial().coefficients();
    if (f.size() != 3 || !f[1].is_zero() || !f[0].is_integer() || abs(f[0]) > 1'000'000)
        return std::nullopt;
    const std::int64_t d = -f[0].numerator().small();
    for (std::int64_t k = 2; k * k <= std::abs(d); ++k)
        if (d % (k * k) == 0)
            return std::nullopt;
    return d;
}

} // namespace

void Writing::spell_root(const char* open, const char* close) {
    if (const std::optional<std::int64_t> d = radicand_of(ring); d && scheme.has_symbol()) {
        notation.symbol = *d == -1 ? "I" : open + std::to_string(*d) + close;
        spells_field = true;
    }
}

std::string Writing::ring_line(const char* open, const char* close) {
    const Ring assumed = ring_in_file_name(path).value_or(spells_field ? ring : Ring::rationals());
    if (assumed == (ring == Ring::integers() ? Ring::rationals() : ring))
        return "";
    if (output.warnings.empty() && suffix_of(path) != "tex")
        output.warnings.push_back(fmt::format(
            "the ring {} is kept only in a comment, which other tools may ignore or take for a product{}",
            ring.name(),
            ring.characteristic() == 2 ? "; with mod2 in the file's name, none is written" : ""));
    return fmt::format("{}{}{}{}\n", open, ring_comment, ring.name(), close);
}

std::string Writing::comment_lines(const char* mark) const {
    std::string text;
    for (const std::string& comment : options.comments) {
        std::string line = printable(comment);
        for (std::size_t at = 0; (at = to_lower(line).find(ring_comment)) != std::string::npos;)
            line.insert(at + ring_comment.find(':'), " ");
        if (line.ends_with('\\')) // in C++ it would join the next line to the comment
            line += " .";
        text += fmt::format("{}{}{}\n", mark,
                            line.empty()        ? ""
                            : could_claim(line) ? " Remark: "
                                                : " ",
                            line);
    }
    return text;
}

Program Writing::program() const {
    const Program* const given = options.program.get();
    // Text has no way to name a zero that belongs to one matrix.
    const auto is_zero = [&](const Program::Operand& operand) {
        return given->steps[operand.value].depends_on == 0;
    };
    return given != nullptr && std::none_of(given->operands.begin(), given->operands.end(), is_zero)
               ? *given
               : naive_program(scheme);
}

std::string Writing::plinopt_path(std::size_t factor, const char* half) const {
    const std::size_t dot = path.rfind('.');
    std::string stem = path.substr(0, dot);
    for (const char* endings : {"_l _r _p", "-alt -cob"})
        if (const std::size_t length = std::string_view(endings).find(' ');
            stem.size() > length && is_among(to_lower(stem.substr(stem.size() - length)), endings) &&
            (length == 2 || *half != '\0'))
            stem.resize(stem.size() - length);
    return stem + half + "_" + "LRP"[factor] + path.substr(dot);
}

std::string output_suffixes() {
    std::string text;
    for (const Writer& writer : writers)
        text += fmt::format("{}.{}",
                            text.empty()                 ? ""
                            : &writer == &writers.back() ? " or "
                                                         : ", ",
                            writer.suffix);
    return text;
}

void check_output_suffix(const std::string& path) {
    static_cast<void>(writer_for(path));
}

OutputFiles scheme_files(const Scheme& scheme, const Ring& ring, const std::string& path,
                         const WriteOptions& options) {
    const Writer& writer = writer_for(path);
    Writing out{scheme, ring, path, options};
    if (!scheme.bilinear && writer.write != write_scheme)
        out.refuse("a program that is not bilinear can be written only as .scheme");
    if (scheme.family && writer.write != write_scheme)
        out.refuse("a family can be written only as .scheme; the recipe substitute gives a member");
    if (scheme.tensor && writer.write == write_sms)
        out.output.warnings.push_back("this format does not keep the target: read it with --target");
    else if (scheme.tensor && writer.write != write_scheme)
        out.refuse("a scheme for " + scheme.tensor->name + " can be written only as .scheme or .sms");
    out.notation.symbol = out.is_gaussian() ? "I" : ring.is_number_field() ? ring.variable() : options.symbol;
    writer.write(out);
    if (options.program && !writer.keeps_steps &&
        count_operations(*options.program, scheme.shape).core.total().additions < naive_additions(scheme))
        out.output.warnings.emplace_back(
            "this format keeps the products and not the shared sums; .scheme and .slp keep both");
    return std::move(out.output);
}

std::string scheme_text(const Scheme& scheme, const Ring& ring, const std::string& path,
                        const WriteOptions& options) {
    OutputFiles output = scheme_files(scheme, ring, path, options);
    require(output.files.size() == 1, "the format has one file");
    return std::move(output.files[0].bytes);
}

} // namespace verifier
