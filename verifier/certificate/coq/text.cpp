#include "verifier/certificate/coq/text.hpp"

#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier::coq {

namespace {

// Coq reads comment marks and quotation marks inside a comment, so only harmless bytes stay as they are.
std::string comment_text(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (is_name_character(c) || std::string_view(".,+-").find(c) != std::string_view::npos)
            result += c;
        else
            result += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return result;
}

} // namespace

std::string around_claim(const std::string& claim, const std::vector<Theory>& theories) {
    constexpr std::string_view mark = "(* CLAIM *)";
    std::string before;
    std::string after;
    const auto add = [&](Theory theory) {
        const std::size_t at = theory.find(mark);
        require(at != Theory::npos, "a theory has a place for the claim");
        before += theory.substr(0, at);
        after += theory.substr(at + mark.size() + (after.empty() ? 0 : 1));
    };
    add(prelude);
    std::for_each(theories.begin(), theories.end(), add);
    return before + claim + after;
}

std::string how_to_check() {
    return "   To check it, save it as scheme.v and run: coqc scheme.v\n"
           "   or, from Rocq 9 on: rocq compile scheme.v\n"
           "   (Both refuse a name that starts with a digit or holds a hyphen.)\n"
           "   It must print: Closed under the global context";
}

std::string heading(const Subject& subject, const char* what) {
    const Result& result = subject.result;
    const Ring& ring = subject.ring;
    std::string text =
        fmt::format("(* A proof of {} for {} matrix multiplication in {}, over {}.\n\n{}\n\n"
                    "   For the record, and no part of the proof:\n   digest {}\n",
                    what, subject.scheme.shape.to_string(), counted(subject.scheme.rank(), "product"),
                    ring.is_number_field() ? "a number field" : ring.name(), how_to_check(), result.digest);
    for (const SourceFile& source : subject.sources)
        text +=
            fmt::format("   source {} sha256:{}\n", comment_text(source.path), comment_text(source.sha256));
    if (!result.name.empty())
        text += "   name " + comment_text(result.name) + "\n";
    if (!result.format.empty())
        text += fmt::format("   format {}, third factor {}\n", comment_text(result.format),
                            result.third_transposed ? "transposed" : "direct");
    text += result.engine == Engine::both
                ? "   both engines agreed"
                : "   only the brent engine ran: the scheme is past the symbolic engine's limit";
    return text + " *)\n\n";
}

Assumption::Assumption(Integer denominator, Integer characteristic)
    : d(std::move(denominator)), modulus(std::move(characteristic)) {
    require(d.is_one() || modulus.is_zero(), "coefficients modulo m are given as integers");
    if (!d.is_one()) {
        hypothesis = fmt::format("  forall inverse : R, inverse * number R {} = one R ->\n", d.to_string());
        names = "inverse inverts ";
    } else if (!modulus.is_zero()) {
        hypothesis = fmt::format("  number R {} = zero R ->\n", modulus.to_string());
        names = "characteristic ";
    }
}

std::string gives_the_product(const std::string& result, Shape shape) {
    return fmt::format(
        "  forall (A B : matrix R) (i k : positive), (i <= {})%positive -> (k <= {})%positive ->\n"
        "  {} A B i k = matrix_product {} A B i k.",
        shape.n, shape.p, result, shape.m);
}

std::string claim_on_products(Shape shape, std::size_t rank, const Assumption& assumed) {
    return fmt::format("(* The theorem at the end of the file is: correct scheme. *)\n"
                       "Definition correct (scheme : list product) : Prop :=\n"
                       "  Z.of_nat (length scheme) = {}%Z /\\\n"
                       "  forall R : ring,\n{}{}",
                       rank, assumed.hypothesis,
                       gives_the_product(assumed.d.is_one() ? "run scheme" : "inverse * run scheme", shape));
}

std::string theorem_on_products(const Assumption& assumed) {
    return fmt::format(
        "Theorem scheme_is_correct : correct scheme.\n"
        "Proof.\n  split; [vm_compute; reflexivity|].\n  intros R {}A B.\n  exact ({}).\nQed.\n\n"
        "Print Assumptions scheme_is_correct.\n",
        assumed.names,
        !assumed.d.is_one()         ? "sound_with_denominator R A B _ _ _ _ _ inverse checked inverts"
        : assumed.modulus.is_zero() ? "sound_without_denominator R A B _ _ _ _ _ checked eq_refl"
                                    : "sound_without_denominator R A B _ _ _ _ _ checked characteristic");
}

std::string number(const Integer& value) {
    return value.sign() < 0 ? "(" + value.to_string() + ")" : value.to_string();
}

// Coq's parser recurses along a list, so a long one is written as a concatenation of short ones.
std::string list_of(const std::vector<std::string>& items) {
    constexpr std::ptrdiff_t longest = 200;
    if (std::ssize(items) <= longest)
        return "[" + join(items, "; ") + "]";
    std::vector<std::string> pieces;
    for (std::ptrdiff_t first = 0; first < std::ssize(items); first += longest)
        pieces.push_back("\n  " + list_of({items.begin() + first,
                                           items.begin() + std::min(std::ssize(items), first + longest)}));
    return "(concat " + list_of(pieces) + ")";
}

std::string form_of(const LinearForm& form, std::uint32_t columns) {
    std::vector<std::string> terms;
    for (const Term& term : form) {
        require(term.coefficient.is_integer() && term.power == 0, "Coq is given integers");
        terms.push_back(fmt::format("T {} {} {}", term.index / columns + 1, term.index % columns + 1,
                                    number(term.coefficient.numerator())));
    }
    return list_of(terms);
}

Listing listing_of(const Scheme& scheme, const Integer& scale, const std::string& name) {
    std::string text;
    std::vector<std::string> names;
    for (Product product : scheme.products) {
        product[factor_w] = Rational(scale) * product[factor_w];
        names.push_back(name + std::to_string(names.size() + 1));
        text += "Definition " + names.back() + " := Product";
        for (const std::size_t factor : all_factors)
            text += "\n  " + form_of(product[factor], scheme.shape.columns(factor));
        text += ".\n";
    }
    return {text, list_of(names)};
}

} // namespace verifier::coq
