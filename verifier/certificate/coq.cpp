// A Coq certificate is prelude.v with the claim put in, then the products and a proof by computation.
#include "verifier/certificate/writers.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

namespace verifier {

extern const char* const coq_prelude;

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

std::string heading(const Subject& subject) {
    const Result& result = subject.result;
    std::string text = fmt::format("(* A proof of a scheme for {} matrix multiplication in {}, over {}.\n\n",
                                   subject.scheme.shape.to_string(),
                                   counted(subject.scheme.rank(), "product"), subject.ring.name());
    text += "   To check it, save it as scheme.v and run: coqc scheme.v\n"
            "   (coqc refuses a name that starts with a digit or holds a hyphen.)\n"
            "   It must print: Closed under the global context\n\n"
            "   For the record, and no part of the proof:\n";
    text += "   digest " + result.digest + "\n";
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

// What the theorem assumes of the ring, and how its proof starts. In canonical form only W has
// denominators, and modulo m nothing has, so one assumption is the most that a scheme needs.
struct Assumption {
    std::string hypothesis;
    std::string scale; // of the result
    std::string proof;
};

Assumption assumption(const Integer& denominator, const Integer& characteristic) {
    if (!denominator.is_one()) {
        require(characteristic.is_zero(), "canonical coefficients modulo m are integers");
        return {
            fmt::format("  forall inverse : R, inverse * number R {} = one R ->\n", denominator.to_string()),
            "inverse * ",
            "intros R inverse inverts A B.\n"
            "  exact (sound_with_denominator R A B _ _ _ _ _ inverse checked inverts)."};
    }
    if (!characteristic.is_zero())
        return {fmt::format("  number R {} = zero R ->\n", characteristic.to_string()), "",
                "intros R characteristic A B.\n"
                "  exact (sound_without_denominator R A B _ _ _ _ _ checked characteristic)."};
    return {"", "", "intros R A B.\n  exact (sound_without_denominator R A B _ _ _ _ _ checked eq_refl)."};
}

std::string theorem_text(const Scheme& scheme, const Assumption& assumed) {
    return fmt::format(
        "(* The theorem at the end of the file is: correct scheme. *)\n"
        "Definition correct (scheme : list product) : Prop :=\n"
        "  Z.of_nat (length scheme) = {}%Z /\\\n"
        "  forall R : ring,\n{}"
        "  forall (A B : matrix R) (i k : positive), (i <= {})%positive -> (k <= {})%positive ->\n"
        "  {}run scheme A B i k = matrix_product {} A B i k.",
        scheme.rank(), assumed.hypothesis, scheme.shape.n, scheme.shape.p, assumed.scale, scheme.shape.m);
}

// Coq's parser recurses along a list, so a long one is written as a concatenation of short ones.
std::string list_of(const std::vector<std::string>& items) {
    constexpr std::size_t longest = 200;
    if (items.size() <= longest)
        return "[" + join(items, "; ") + "]";
    std::vector<std::string> pieces;
    for (std::size_t first = 0; first < items.size(); first += longest)
        pieces.push_back("\n  " + list_of({items.begin() + first,
                                           items.begin() + std::min(items.size(), first + longest)}));
    return "(concat " + list_of(pieces) + ")";
}

std::string form_of(const LinearForm& form, std::uint32_t columns) {
    std::vector<std::string> terms;
    for (const Term& term : form) {
        require(term.coefficient.is_integer() && term.power == 0, "Coq is given integers");
        const std::string number = term.coefficient.to_string();
        terms.push_back(fmt::format("T {} {} {}", term.index / columns + 1, term.index % columns + 1,
                                    term.coefficient.sign() < 0 ? "(" + number + ")" : number));
    }
    return list_of(terms);
}

std::string products(const Scheme& scheme, const Integer& denominator) {
    std::string text = "\n(** * 3. The scheme";
    if (!denominator.is_one())
        text += ", with each W multiplied by " + denominator.to_string();
    text += " *)\n\n";
    std::vector<std::string> names;
    for (Product product : scheme.products) {
        product[factor_w] = Rational(denominator) * product[factor_w];
        names.push_back("p" + std::to_string(names.size() + 1));
        text += "Definition " + names.back() + " := Product";
        for (const std::size_t factor : all_factors)
            text += "\n  " + form_of(product[factor], scheme.shape.columns(factor));
        text += ".\n";
    }
    return text + "Definition scheme : list product := " + list_of(names) + ".\n";
}

std::string theorem(const Subject& subject, const Integer& denominator, const Assumption& assumed) {
    const Shape& shape = subject.scheme.shape;
    return fmt::format("\n(** * 4. The theorem *)\n\n"
                       "Lemma checked : check {} {} {} {} {} scheme = true.\n"
                       "Proof. vm_compute. reflexivity. Qed.\n\n"
                       "Theorem scheme_is_correct : correct scheme.\n"
                       "Proof.\n  split; [vm_compute; reflexivity|].\n  {}\nQed.\n\n"
                       "Print Assumptions scheme_is_correct.\n",
                       shape.n, shape.m, shape.p, denominator.to_string(),
                       subject.ring.characteristic().to_string(), assumed.proof);
}

} // namespace

std::string coq_certificate(const Subject& subject) {
    Integer denominator = 1;
    for (const Product& product : subject.scheme.products)
        denominator = lcm(denominator, product[factor_w].content().denominator());
    const Assumption assumed = assumption(denominator, subject.ring.characteristic());

    constexpr std::string_view mark = "(* CLAIM *)";
    std::string prelude = coq_prelude;
    const std::size_t at = prelude.find(mark);
    require(at != std::string::npos, "the prelude has a place for the claim");
    prelude.replace(at, mark.size(), theorem_text(subject.scheme, assumed));
    return heading(subject) + prelude + products(subject.scheme, denominator) +
           theorem(subject, denominator, assumed);
}

} // namespace verifier
