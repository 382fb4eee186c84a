// A theorem on products that are listed one by one.
#include "verifier/certificate/coq/text.hpp"

#include <fmt/format.h>

namespace verifier {

namespace {

std::string title_of_listing(const Integer& denominator) {
    return fmt::format("\n(** * 3. The scheme{} *)\n\n",
                       denominator.is_one() ? "" : ", with each W multiplied by " + denominator.to_string());
}

// The checker reduces powers with no division, so it needs a generator x = scale·X whose polynomial is monic
// over Z.
struct IntegralGenerator {
    explicit IntegralGenerator(const Ring& field) {
        const std::vector<Rational>& f = field.minimal_polynomial().coefficients();
        for (const Rational& coefficient : f)
            scale = lcm(scale, coefficient.denominator());
        for (std::size_t k = 0; k < f.size(); ++k)
            polynomial.push_back(coq::number((f[k] * power(scale, f.size() - 1 - k)).numerator()));
    }
    [[nodiscard]] LinearForm rewritten(const LinearForm& form) const {
        std::vector<Term> terms = form.terms();
        for (Term& term : terms)
            term.coefficient = term.coefficient / power(scale, static_cast<std::uint64_t>(term.power));
        return LinearForm(std::move(terms));
    }

    Integer scale = 1;
    std::vector<std::string> polynomial;
};

std::string forms_by_power(const LinearForm& form, std::uint32_t columns) {
    std::vector<std::vector<Term>> parts(form.largest_power() + 1);
    for (const Term& term : form)
        parts.at(term.power).push_back({term.index, 0, term.coefficient});
    std::vector<std::string> texts;
    texts.reserve(parts.size());
    for (std::vector<Term>& part : parts)
        texts.push_back(coq::form_of(LinearForm(std::move(part)), columns));
    return coq::list_of(texts);
}

std::string over_a_number_field(const Subject& subject) {
    const IntegralGenerator generator(subject.ring);
    Scheme scheme = subject.scheme;
    for (Product& product : scheme.products) {
        for (LinearForm& form : product)
            form = generator.rewritten(form);
        for (const std::size_t factor : {factor_u, factor_v})
            if (const Rational content = product[factor].content(); !content.is_zero()) {
                product[factor] = (1 / content) * product[factor];
                product[factor_w] = content * product[factor_w];
            }
    }
    const coq::Assumption assumed(common_denominator(scheme), 0);
    const std::string f = coq::list_of(generator.polynomial) + "%Z";
    const std::string claim =
        fmt::format("(* The theorem at the end of the file is: correct scheme. A polynomial starts with its "
                    "constant.{} *)\n"
                    "Definition correct (scheme : list algebraic_product) : Prop :=\n"
                    "  Z.of_nat (length scheme) = {}%Z /\\\n"
                    "  forall (R : ring) (x : R), (forall y : R, y * x = x * y) -> in_powers x {} (number R) "
                    "= zero R ->\n"
                    "{}{}",
                    generator.scale.is_one()
                        ? ""
                        : "\n   x is " + generator.scale.to_string() + " times the field's generator.",
                    scheme.rank(), f, assumed.hypothesis,
                    coq::gives_the_product(
                        assumed.d.is_one() ? "run_at x scheme" : "inverse * run_at x scheme", scheme.shape));

    std::string text = coq::heading(subject, "a scheme") +
                       coq::around_claim(claim, {coq::sums, coq::number_fields}) +
                       title_of_listing(assumed.d);
    std::vector<std::string> names;
    for (const auto& [u, v, w] : scheme.products) {
        names.push_back("p" + std::to_string(names.size() + 1));
        text += fmt::format("Definition {} := Algebraic\n  {}\n  {}\n  {}.\n", names.back(),
                            forms_by_power(u, scheme.shape.m), forms_by_power(v, scheme.shape.p),
                            forms_by_power(Rational(assumed.d) * w, scheme.shape.p));
    }
    const auto [n, m, p] = scheme.shape;
    return text +
           fmt::format("Definition scheme : list algebraic_product := {}.\n\n(** * 4. The theorem *)\n\n"
                       "Lemma checked : check_algebraic {} {} {} {} {} scheme = true.\n"
                       "Proof. vm_compute. reflexivity. Qed.\n\n"
                       "Theorem scheme_is_correct : correct scheme.\n"
                       "Proof.\n  split; [vm_compute; reflexivity|].\n  intros R x central root {}A B i k.\n"
                       "  exact ({}).\nQed.\n\nPrint Assumptions scheme_is_correct.\n",
                       coq::list_of(names), n, m, p, assumed.d.to_string(), f, assumed.names,
                       assumed.d.is_one()
                           ? "algebraic_sound_without_denominator R x _ A B i k central root _ _ _ _ checked"
                           : "algebraic_sound R x _ A B i k central root _ _ _ _ _ inverse checked inverts");
}

} // namespace

std::string coq_certificate(const Subject& subject) {
    const Scheme& scheme = subject.scheme;
    if (scheme.has_symbol())
        return over_a_number_field(subject);
    // In canonical form only W has denominators, and modulo m nothing has.
    const coq::Assumption assumed(common_denominator(scheme), subject.ring.characteristic());
    const coq::Listing listing = coq::listing_of(scheme, assumed.d, "p");
    const auto [n, m, p] = scheme.shape;
    return coq::heading(subject, "a scheme") +
           coq::around_claim(coq::claim_on_products(scheme.shape, scheme.rank(), assumed), {}) +
           title_of_listing(assumed.d) + listing.definitions +
           fmt::format("Definition scheme : list product := {}.\n\n(** * 4. The theorem *)\n\n"
                       "Lemma checked : check {} {} {} {} {} scheme = true.\n"
                       "Proof. vm_compute. reflexivity. Qed.\n\n",
                       listing.list, n, m, p, assumed.d.to_string(), assumed.modulus.to_string()) +
           coq::theorem_on_products(assumed);
}

} // namespace verifier
