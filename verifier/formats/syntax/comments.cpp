#include "verifier/formats/files/name_claims.hpp"
#include "verifier/formats/syntax/declarations.hpp"
#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/syntax/statements.hpp"
#include "verifier/formats/syntax/title.hpp"

#include <algorithm>
#include <numeric>

namespace verifier {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char c : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t k = 1; k < row.size(); ++k)
            diagonal = std::exchange(
                row[k], std::min({row[k] + 1, row[k - 1] + 1, diagonal + (c == b[k - 1] ? 0 : 1)}));
    }
    return row.back();
}

// What follows our name at the start of a comment, even if that is misspelt.
std::optional<std::string_view> after_our_name(std::string_view comment) {
    const std::size_t end = std::min({comment.find(':'), comment.find(" ring"), comment.size()});
    const std::string_view name = trimmed(comment.substr(0, end));
    if (end == comment.size() || name.size() > 16 ||
        (edit_distance(name, "verify-scheme") > 3 && edit_distance(name, "fmm-verify") > 1))
        return std::nullopt;
    return trimmed(comment.substr(end + 1));
}

// What follows a keyword and any : or =, or nothing.
std::optional<std::string_view> after_keyword(std::string_view comment, std::string_view keywords) {
    const std::size_t end = comment.find_first_of(" \t:=");
    if (end == comment.npos || !is_among(comment.substr(0, end), keywords))
        return std::nullopt;
    return comment.substr(std::min(comment.find_first_not_of(" \t:=", end), comment.size()));
}

// What follows the first of these words anywhere in a comment, and any : or =; or nothing.
std::string_view after_word(std::string_view comment, std::string_view words) {
    std::optional<std::string_view> rest;
    for_each_name(comment, [&](std::string_view name, char) {
        if (!rest)
            rest = after_keyword({name.data(), comment.data() + comment.size()}, words);
    });
    return rest.value_or("");
}

bool starts_with_a_number(std::string_view text) {
    const std::size_t first = text.find_first_not_of("+-.");
    return first != text.npos && is_digit(text[first]);
}

// As in "Strassen, rank 6", "15 additions", "<3,3,3;23>" or "w_transposed: true".
bool has_a_figure(std::string_view comment) {
    const std::size_t blank = comment.rfind(' ');
    return starts_with_a_number(after_word(comment, "rank additions multiplications products")) ||
           (blank != comment.npos && is_digit(comment[blank - 1]) &&
            is_among(comment.substr(blank + 1), "additions multiplications products")) ||
           (comment.starts_with('<') && comment.size() > 1 && is_digit(comment[1])) ||
           (comment.find("transposed") != comment.npos &&
            (comment.ends_with("true") || comment.ends_with("false")));
}

// The length of what parts two sizes of a shape at the start of a text, or 0.
std::size_t length_of_cross(std::string_view text, bool is_in_brackets) {
    for (const std::string_view cross : {"*", " x ", " * ", ",", ", "})
        if (text.starts_with(cross) && text.size() > cross.size() && is_digit(text[cross.size()]) &&
            (is_in_brackets || cross[0] != ','))
            return cross.size();
    return 0;
}

// Runs of letters and digits. A ring keeps its brackets, as in GF(2), and a shape is spelt 2x3x4.
std::vector<std::string> words_of(std::string_view comment) {
    std::vector<std::string> words(1);
    const std::size_t bracket = comment.find_first_of("<(");
    for (std::size_t at = 0; at < comment.size(); ++at) {
        const char c = comment[at];
        std::string& word = words.back();
        const std::size_t cross =
            !word.empty() && is_digit(word.back()) ? length_of_cross(comment.substr(at), at > bracket) : 0;
        if (cross != 0) {
            word += 'x';
            at += cross - 1;
        } else if (is_letter(c) || is_digit(c) || (c == '(' && is_among(word, "gf q z f")) ||
                   (c == '/' && word == "z") ||
                   (c == ')' && word.find('(') != word.npos && !word.ends_with(')'))) {
            word += c;
        } else if (!word.empty() && (c != '_' || !is_among(word, "gf z f"))) {
            words.emplace_back();
        }
    }
    return words;
}

// That of a word such as 2x3x4, or of "3x3 matrices".
std::optional<Shape> shape_in(const std::string& word, const std::string& before) {
    const std::string side = before.substr(0, before.find('x'));
    const std::string name = word == "matrices" && before == side + "x" + side ? before + "x" + side : word;
    const std::optional<Shape> shape =
        name.find('x') == name.npos ? std::nullopt : claims_in_name(name).shape;
    return shape && name.find(shape->to_string()) != name.npos ? shape : std::nullopt;
}

// As in "mod2" or "GF(2)", which could be nothing else.
bool names_a_modulus(std::string_view word) {
    return (word.starts_with("mod") && all_digits(word.substr(3)) && word != "mod0") ||
           ((word.starts_with("gf") || word.starts_with("z/")) && is_ring_name(word));
}

// The number after a letter and =, as in "n=3".
std::optional<std::uint32_t> value_of(std::string_view letters, std::string_view comment) {
    std::optional<std::uint32_t> value;
    for_each_name(comment, [&](std::string_view name, char) {
        const std::string_view rest = trimmed({name.data() + name.size(), comment.data() + comment.size()});
        const std::string_view right = rest.starts_with('=') ? trimmed(rest.substr(1, 20)) : "";
        const std::string_view number = right.substr(0, right.find_first_of(" ,;)"));
        if (is_among(name, letters) && all_digits(number) && number.size() < 10)
            value = std::stoul(std::string(number));
    });
    return value;
}

// Figures within a sentence, as in "Strassen, ring Z" or "3x3x3 in 23 products". The lines that credit a
// source speak of that.
void read_figures_in(std::string_view comment, const Place& place, Context& context) {
    if (is_among(comment.substr(0, comment.find(':')), "rank remark") || comment.starts_with("made by:"))
        return;
    claim::Mentions figures{"the comment " + in_quotes(comment)};
    const std::vector<std::string> words = words_of(comment);
    std::string before;
    bool speaks_of_a_scale = false;
    for (const std::string& word : words) {
        if (is_among(word,
                     "is of non scalar active bilinear matrix block")) // as in "7 scalar multiplications"
            continue;
        const bool follows_a_count = all_digits(before) && before.size() < 10;
        const std::optional<Shape> shape = shape_in(word, before);
        if ((is_among(before, "mod modulo modulus characteristic") && all_digits(word)) ||
            (is_among(before, "ring rings field fields over") && is_ring_name(word)) ||
            names_a_modulus(word) || (follows_a_count && is_among(word, "additions adds")) ||
            (speaks_of_a_scale && all_digits(word)) || (shape && figures.shape && shape != figures.shape))
            return context.common.claims.push_back({claim::Untestable{figures.what}, place});
        if (follows_a_count && !figures.rank && is_among(word, "products multiplications multiplies mults"))
            figures.rank = std::stoull(before);
        if (!figures.rank && is_among(before, "rank mults") && all_digits(word) && word.size() < 10)
            figures.rank = std::stoull(word);
        figures.shape = shape ? shape : figures.shape;
        speaks_of_a_scale |= is_among(word, "scale scaled scaling denominator divisor divided");
        before = word;
    }
    // Three digits in a sentence are no shape, though in a name they may be.
    if (const NameClaims named = claims_in_name(join(words, "-"));
        !figures.rank && (!named.shape || named.shape == figures.shape))
        figures.rank = named.rank;
    const auto n = value_of("n", comment), m = value_of("m", comment), p = value_of("p k", comment);
    const std::optional<Shape> shape = n && m && p ? Shape{*n, *m, *p} : figures.shape;
    const std::optional<std::uint64_t> rank = value_of("r", comment);
    if ((figures.shape && shape != figures.shape) || (rank && figures.rank && rank != figures.rank))
        return context.common.claims.push_back({claim::Untestable{figures.what}, place});
    figures.shape = shape;
    figures.rank = rank ? rank : figures.rank;
    if (figures.shape || figures.rank)
        context.common.claims.push_back({std::move(figures), place});
}

// "rank 7" or "shape 2x2x2" by itself is a claim. With more after it, it may speak of something else: our own
// "Rank: Strassen, 1969." does.
void read_claim_in(std::string_view comment, const Place& place, Context& context) {
    if (const auto target = after_keyword(comment, "target"); target && !target->empty()) {
        const std::optional<Shape> shape = target->find_first_not_of("0123456789x") == target->npos
                                               ? claims_in_name(*target).shape
                                               : std::nullopt;
        Claim claim{claim::Untestable{"the comment " + in_quotes(comment)}, place};
        if (shape)
            claim.value = claim::HasShape{*shape};
        return context.common.claims.push_back(std::move(claim));
    }
    const std::string_view rest =
        after_keyword(comment,
                      "rank shape additions ring field over mod modulo modulus multiplications dimensions")
            .value_or("");
    const std::size_t first = rest.find_first_not_of("<([{ \"'");
    const bool starts_a_claim =
        first != rest.npos && (is_digit(rest[first]) || static_cast<unsigned char>(rest[first]) >= 0x80 ||
                               is_ring_name(rest.substr(0, rest.find_first_of(" ,;."))));
    if (!starts_a_claim && !has_a_figure(comment))
        return read_figures_in(comment, place, context);
    Claim claim{claim::Untestable{"the comment " + in_quotes(comment)}, place};
    try {
        const Text text("", std::string(comment));
        Scanner scanner(text);
        Declarations stated;
        if (!comment.ends_with('.') && read_claim(scanner, stated) && scanner.done() &&
            !stated.claims.empty())
            claim.value = stated.claims[0].value;
    } catch (const InputError&) {
        // It stays untested.
    }
    context.common.claims.push_back(std::move(claim));
}

void read_comment(std::string_view written, Context& context) {
    written.remove_prefix(std::min(written.find_first_not_of(" \t\n#*/%!"), written.size()));
    written = trimmed(written);
    const std::string lower = to_lower(written);
    const auto as_written = [&](std::string_view part) {
        return std::string(written.substr(part.data() - lower.data(), part.size()));
    };
    const auto place = [&] { return context.source->place_of(written.data()); };
    if (const auto directive = after_our_name(lower)) {
        const auto name = after_keyword(*directive, "ring");
        if (!name)
            throw InputError("this comment is not understood: write '" + std::string(ring_comment) + "GF(3)'",
                             place());
        context.common.rings.push_back({as_written(*name), place()});
    } else if (lower.find(ring_comment) != lower.npos) {
        throw InputError("'" + std::string(ring_comment) + "...' counts only at the start of a comment",
                         place());
    } else if (const auto name = after_keyword(lower, "ring field over");
               name && is_ring_name(as_written(*name))) {
        context.common.rings.push_back({as_written(*name), place(), StatedRing::Role::claimed});
    } else if (const auto modulus = after_keyword(lower, "mod modulo modulus");
               modulus && all_digits(*modulus) && *modulus != "0") {
        context.common.rings.push_back({"Z/" + std::string(*modulus), place(), StatedRing::Role::claimed});
    } else if (const std::string_view scale = after_word(lower, "scale denominator divisor");
               starts_with_a_number(scale) && scale != "1") {
        throw InputError("this comment could be meant to change the scheme: multiply the coefficients out",
                         place());
    } else {
        read_claim_in(lower, place(), context);
    }
}

} // namespace

bool could_claim(std::string_view comment) {
    const Loader no_files;
    Context context(no_files, "");
    try {
        read_comment(context.source->keep(Text("", std::string(comment))).view(), context);
        const std::vector<Claim>& claims = context.common.claims;
        return !context.common.rings.empty() ||
               (!claims.empty() && claims[0].as<claim::Mentions>() == nullptr);
    } catch (const InputError&) {
        return true;
    }
}

void read_comments(Context& context) {
    std::vector<std::string_view> comments = std::exchange(context.comments, {});
    std::sort(comments.begin(), comments.end(),
              [](auto a, auto b) { return std::less<>()(a.data(), b.data()); });
    comments.erase(
        std::unique(comments.begin(), comments.end(), [](auto a, auto b) { return a.data() == b.data(); }),
        comments.end());
    const std::size_t before = context.common.rings.size();
    for (std::string_view comment : comments)
        while (!comment.empty()) { // each line of a long comment counts
            const std::string_view line = comment.substr(0, comment.find('\n'));
            comment.remove_prefix(std::min(line.size() + 1, comment.size()));
            if (std::any_of(line.begin(), line.end(), is_letter) || line.find_first_of("<*") != line.npos)
                read_comment(line, context);
        }
    // Which of them comes first in the file must not decide the ring of the verdict.
    std::stable_sort(context.common.rings.begin() + static_cast<std::ptrdiff_t>(before),
                     context.common.rings.end(),
                     [](const StatedRing& a, const StatedRing& b) { return a.name < b.name; });
}

} // namespace verifier
