// A theorem on a scheme that Coq computes by a recipe. Only the steps with no lemma in constructions.v are
// listed and checked.
#include "verifier/certificate/coq/text.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/strings.hpp"
#include "verifier/transform/operations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <map>

namespace verifier {

namespace {

// Writes each step once, as a definition sN and a lemma sN_right.
class Derivation {
public:
    struct Step {
        std::string name;
        Integer denominator; // as Coq works it out
    };

    explicit Derivation(Integer modulus, std::string prefix = "s")
        : modulus_(std::move(modulus)), prefix_(std::move(prefix)) {}

    Step follow(const RecipeTree& tree) {
        if (tree.listed)
            return listed_.contains(tree.listed.get()) ? listed_[tree.listed.get()]
                                                       : listed_[tree.listed.get()] = list(*tree.listed);
        std::vector<Step> parts;
        parts.reserve(tree.parts.size());
        for (const RecipeTree& part : tree.parts)
            parts.push_back(follow(part));
        if (tree.division)
            return divide(*tree.division, parts);
        if (tree.operation == "sum")
            return sum(parts[0], parts[1], tree.parts[0].shape, tree.shape);
        if (tree.operation == "kronecker")
            return add(
                fmt::format("kronecker {} {}", parts[0].name, parts[1].name),
                fmt::format("exact (kronecker_right _ _ _ {}_right {}_right).", parts[0].name, parts[1].name),
                parts[0].denominator * parts[1].denominator);
        return turned(parts.at(0), tree.operation == "rotate" ? rotation
                                   : tree.operation == "transpose"
                                       ? transposition
                                       : symmetry_between(tree.parts[0].shape, tree.shape));
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    Step add(const std::string& value, const std::string& proof, const Integer& denominator) {
        const auto [known, is_new] = steps_.try_emplace(value, Step{next_name(), denominator});
        if (is_new)
            text_ +=
                fmt::format("Definition {0} := {1}.\nLemma {0}_right : right {2} {0}.\nProof. {3} Qed.\n\n",
                            known->second.name, value, modulus_.to_string(), proof);
        return known->second;
    }
    [[nodiscard]] std::string next_name() const { return prefix_ + std::to_string(steps_.size() + 1); }

    Step apply(const std::string& operation, const Step& part) {
        return add(operation + " " + part.name,
                   fmt::format("exact ({}_right _ _ {}_right).", operation, part.name), part.denominator);
    }

    Step turned(Step step, const Symmetry& order) {
        const bool is_even = (order[0] + 1) % 3 == order[1];
        for (std::size_t turns = is_even ? order[0] : order[2]; turns != 0; --turns)
            step = apply("rotate", step);
        return is_even ? step : apply("transpose", step);
    }

    // In one orientation, so that a seed is checked once.
    Step list(const Scheme& given) {
        const Symmetry order = symmetry_between(sorted(given.shape), given.shape);
        Symmetry inverse{};
        for (const std::size_t d : all_dimensions)
            inverse[order[d]] = d;
        return turned(list_as_it_is(permuted(given, inverse)), order);
    }

    Step list_as_it_is(Scheme scheme) {
        // Nothing is reduced modulo m, since that could change which products vanish in a division.
        for (Product& product : scheme.products)
            product = canonical_product(product, Ring::rationals());
        const Integer d = common_denominator(scheme);
        const Integer scale = modulus_.is_zero() ? d : d * inverse_modulo(d, modulus_);
        const Integer left = modulus_.is_zero() ? d : 1;
        const auto [n, m, p] = scheme.shape;
        const std::string head = fmt::format("listed {} {} {} {} ", n, m, p, left.to_string());
        const auto [known, is_new] =
            by_text_.try_emplace(head + coq::listing_of(scheme, scale, "").definitions);
        if (is_new) {
            const coq::Listing listing = coq::listing_of(scheme, scale, next_name() + "_");
            text_ += listing.definitions;
            known->second = add(head + listing.list, "apply listed_right. vm_compute. reflexivity.", left);
        }
        return known->second;
    }

    Step sum(const Step& first, const Step& second, Shape of_first, Shape whole) {
        const std::size_t d = of_first.n != whole.n ? 0 : of_first.m != whole.m ? 1 : 2;
        const Symmetry to_last = all_symmetries[(d + 1) % 3];
        const Step a = turned(first, to_last);
        const Step b = turned(second, to_last);
        return turned(
            add(fmt::format("beside {} {}", a.name, b.name),
                fmt::format("apply (beside_right _ _ _ {}_right {}_right). vm_compute. reflexivity.", a.name,
                            b.name),
                lcm(a.denominator, b.denominator)),
            all_symmetries[2 - d]);
    }

    Step divide(const Division& division, const std::vector<Step>& parts) {
        const Step outer = list_as_it_is(division.outer);
        std::string cuts;
        for (const std::vector<std::uint32_t>& cut : division.cuts)
            cuts += fmt::format("[{}]%nat ", fmt::join(cut, "; "));
        Integer common = 1;
        std::vector<std::string> names;
        std::string each;
        for (const Step& part : parts) {
            common = lcm(common, part.denominator);
            names.push_back(part.name);
            each += fmt::format("apply (Forall_cons _ {}_right). ", part.name);
        }
        return apply(
            "prune",
            add(fmt::format("divide {}{} [{}]", cuts, outer.name, join(names, "; ")),
                fmt::format("apply (divide_right _ _ _ _ _ _ {}_right). 2: vm_compute; reflexivity.\n  "
                            "{}apply Forall_nil.",
                            outer.name, each),
                common * outer.denominator));
    }

    Integer modulus_;
    std::string prefix_;
    std::string text_;
    std::map<std::string, Step> steps_; // by their definitions
    std::map<std::string, Step> by_text_;
    std::map<const Scheme*, Step> listed_;
};

} // namespace

std::string coq_certificate_by_recipe(const Subject& subject, const RecipeTree& recipe) {
    const Integer& modulus = subject.ring.characteristic();
    Derivation derivation(modulus);
    const Derivation::Step last = derivation.follow(recipe);
    const coq::Assumption assumed(last.denominator, modulus);
    const auto [n, m, p] = recipe.shape;
    return coq::heading(subject, "a scheme that Coq computes from a recipe,") +
           coq::around_claim(coq::claim_on_products(recipe.shape, recipe.rank, assumed),
                             {coq::sums, coq::constructions}) +
           fmt::format("\n(** * 3. The recipe *)\n\n{0}Definition scheme : list product := products {1}.\n\n"
                       "(** * 4. The theorem *)\n\n"
                       "Lemma checked : check {2} {3} {4} {5} {6} scheme = true.\n"
                       "Proof. apply (right_passes _ _ _ _ _ _ {1}_right). vm_compute. reflexivity. Qed.\n\n",
                       derivation.text(), last.name, n, m, p, assumed.d.to_string(), modulus.to_string()) +
           coq::theorem_on_products(assumed);
}

std::string certificate_of_table(const std::vector<RecipeInRing>& rows) {
    std::map<Integer, Derivation> derivations; // for each modulus
    std::string table;
    std::string lemmas;
    std::string theorem;
    std::size_t count = 0;
    for (const auto& [recipe, ring] : rows) {
        if (!is_rational(recipe))
            throw InputError("no certificate: the row " + recipe.shape.to_string() +
                             " has a part with a symbol in its coefficients; certify that scheme by itself");
        const Integer& modulus = ring.characteristic();
        const std::string prefix = modulus.is_zero() ? "s" : "mod" + modulus.to_string() + "s";
        const Derivation::Step last =
            derivations.try_emplace(modulus, modulus, prefix).first->second.follow(recipe);
        const std::string row =
            fmt::format("Row {} {} {} {} {} {}", recipe.shape.n, recipe.shape.m, recipe.shape.p, recipe.rank,
                        last.denominator.to_string(), modulus.to_string());
        table += (count == 0 ? "\n  " : count % 4 == 0 ? ";\n  " : "; ") + row;
        ++count;
        lemmas +=
            fmt::format("Lemma row_{} : solved ({}).\n"
                        "Proof. apply (solved_by _ _ _ _ _ _ _ {}_right). vm_compute. reflexivity. Qed.\n",
                        recipe.shape.to_string(), row, last.name);
        theorem += fmt::format("  apply (Forall_cons _ row_{}).\n", recipe.shape.to_string());
    }
    std::string text =
        fmt::format(
            "(* A proof of a table of {}, each by a scheme that Coq computes from a recipe.\n\n{} *)\n\n",
            counted(rows.size(), "rank"), coq::how_to_check()) +
        coq::around_claim("(* The theorem at the end of the file is: Forall solved ranks. *)\n"
                          "Definition ranks : list table_row := [" +
                              table + "].",
                          {coq::sums, coq::constructions, coq::tables}) +
        "\n(** * 3. The recipes *)\n\n";
    for (const auto& [modulus, derivation] : derivations)
        text += derivation.text();
    return text + "(** * 4. The theorem *)\n\n" + lemmas +
           "\nTheorem table_is_correct : Forall solved ranks.\nProof.\n" + theorem +
           "  apply Forall_nil.\nQed.\n\nPrint Assumptions table_is_correct.\n";
}

} // namespace verifier
