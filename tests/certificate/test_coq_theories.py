"""coqc on number fields, programs, recipes and the table."""

import re
import unittest

from commands import WINOGRAD
from test_coq import CLOSED, CoqTest
from test_json import CUBIC, GAUSSIAN

FALSE = 'Unable to unify "true" with "false"'


class Theories(CoqTest):
    def constructed(self, recipe, *options):
        self.run_command("build-scheme", recipe, "--certificate", "proof.v", *options)
        return (self.folder / "proof.v").read_text()

    def test_number_fields(self):
        text = self.certify(self.write("gaussian.exp", GAUSSIAN))
        self.assertIn(
            "(forall y : R, y * x = x * y) -> in_powers x [1; 0; 1]%Z (number R) = zero R ->",
            self.claim(text),
        )
        self.assert_accepted(self.coqc(text))
        self.assert_refused(text.replace("[1; 0; 1]", "[2; 0; 1]"), FALSE)
        text = self.certify(self.write("cubic.exp", CUBIC.replace("X^2/2", "2*X^2")), "--ring=Q[X]/(2*X^3-1)")
        self.assertIn("x is 2 times the field's generator", text)
        self.assert_accepted(self.coqc(text))

    def test_alphaevolve_s_48(self):
        self.assert_accepted(self.coqc(self.certify(self.shared("corpus/kemper/s4x4x4_48.tensor.txt"))))

    def test_programs(self):
        text = self.certify(self.write("winograd.txt", WINOGRAD))
        self.assertIn(
            "products scheme = 7%Z /\\ additions scheme = 15%Z /\\ forall R : ring, forall (A B",
            self.claim(text),
        )
        self.assert_accepted(self.coqc(text))
        self.assert_refused(self.replaced(text, "= 15%Z", "= 14%Z"), 'Unable to unify "14%Z" with "15%Z"')
        self.assert_refused(re.sub(r"Times (\d+) (\d+)", r"Times \2 \1", text, count=1), FALSE)

    def test_programs_with_fractions_or_a_modulus(self):
        self.write("thirds.txt", "s = a11/3 + a12; c11 = (3*s)*b11 + (a12/2)*(2*b21 - 6*b11)")
        for ring in "Q", "GF(5)":
            self.assert_accepted(self.coqc(self.certify("thirds.txt", "--certify=program", "--ring", ring)))

    def test_a_recipe_is_followed_and_proposition_1_has_no_axioms(self):
        text = self.constructed("divide(4,3)")
        self.assertIn("that Coq computes from a recipe", text)
        self.assertEqual(re.findall(r":= listed (\d \d \d)", text), ["2 2 2", "2 2 2", "3 3 4", "3 4 4"])
        run = self.coqc(text + "Print Assumptions proposition_1.\n")
        self.assertEqual(run.stdout, CLOSED * 2, run.stderr)
        self.assert_refused(
            self.replaced(text, "[3; 4]%nat [3; 4]%nat [3; 4]%nat", "[4; 3]%nat [3; 4]%nat [3; 4]%nat"), FALSE
        )
        self.assert_refused(self.replaced(text, "= 250%Z", "= 249%Z"), 'Unable to unify "249%Z" with "250%Z"')

    def test_every_operation_with_denominators_and_modulo_3(self):
        self.write("halves.exp", "(a11+a12)*(b11+b21)*(c11)/2\n(a11-a12)*(b11-b21)*(c11)/2\n")
        turned = " * ".join(f"orient(1x2x3, {shape})" for shape in ("1x3x2", "2x1x3"))
        recipe = (
            f"sum(sum(rotate(halves.exp) * transpose(1x2x3), 6x1x1, m), project(2x3x2, 2x3x1), n) + 8x3x1"
            f" + divide({turned}, 3+5, 1+1+1, 1+1+1+1+1+2)"
            " + sum(orient(1x3x4, 4x3x1), orient(3x1x4, 4x3x1), n)"
        )
        for options in (), ("--ring=GF(3)",):
            self.assert_accepted(self.coqc(self.constructed(recipe, *options)))

    def test_listed_products_can_still_be_had(self):
        for arguments in ("2x2x2 * 1x1x2", "--certify=products"), ("project(3x3x3, 2x3x3)",):
            self.assertIn("Definition p1 := Product", self.constructed(*arguments))

    def test_a_sample_of_the_table(self):
        text = self.constructed("--table")
        rows = re.findall(r"Lemma row_(\S+) : solved \((.*?)\)\.", text)
        self.assertEqual(len(rows), 289)
        sample = dict(rows[::48])
        head, body = text.split("(** * 3. The recipes *)")
        # Each step is kept if a later one that is kept names it.
        needed, kept = {f"row_{shape}" for shape in sample}, []
        for step in reversed(re.split(r"\n(?=Definition |Lemma row_|Theorem )", body)):
            if step.split()[1:2] and step.split()[1] in needed:
                needed |= set(re.findall(r"\b(s\d+(?:_\d+)?)(?:_right)?\b", step))
                kept.insert(0, step)
        head = re.sub(r"(?s)(Definition ranks .*?:= \[).*?\]", rf"\1{'; '.join(sample.values())}]", head)
        steps = "".join(f"apply (Forall_cons _ row_{shape}). " for shape in sample)
        end = (
            "\nTheorem sample : Forall solved ranks.\n"
            f"Proof. {steps}apply Forall_nil. Qed.\nPrint Assumptions sample.\n"
        )
        self.assert_accepted(self.coqc(head + "\n".join(kept) + end))
        self.run_command("build-scheme", "--table", "--certificate=table.json", code=2)


if __name__ == "__main__":
    unittest.main()
