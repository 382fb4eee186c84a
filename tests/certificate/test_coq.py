"""coqc accepts the Coq certificates, and refuses them once they say something false."""
import re
import shutil
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor

from commands import ONE_SIGN_WRONG, SANITIZED, SOURCE, STRASSEN, CommandTest

CLOSED = "Closed under the global context\n"
HALVES = "(a11+a12)*(b11+b21)*(c11)/2\n(a11-a12)*(b11-b21)*(c11)/2\n"

# The theorem is not vacuous and assumes no commutativity: it applies to 2x2 blocks of integers.
ON_BLOCKS = """
Inductive block := Block (a b c d : Z).
Definition blocks : ring.
  refine (Build_ring block (Block 0 0 0 0) (Block 1 0 0 1)
    (fun '(Block a b c d) => Block (- a) (- b) (- c) (- d))%Z
    (fun '(Block a b c d) '(Block e f g h) => Block (a + e) (b + f) (c + g) (d + h))%Z
    (fun '(Block a b c d) '(Block e f g h) =>
       Block (a * e + b * g) (a * f + b * h) (c * e + d * g) (c * f + d * h))%Z _ _ _ _ _ _ _ _ _);
  repeat intros [? ? ? ?]; f_equal; ring.
Defined.
Goal mul blocks (Block 0 1 0 0) (Block 0 0 1 0) <> mul blocks (Block 0 0 1 0) (Block 0 1 0 0).
Proof. discriminate. Qed.
Goal forall (A B : matrix blocks) (i := 2%positive) (k := 1%positive),
  run scheme A B i k = A i k * B k k + (A i i * B i k + zero blocks).
Proof. intros. apply (proj2 scheme_is_correct blocks A B i k); discriminate. Qed.
"""


class CoqTest(CommandTest):
    def setUp(self):
        super().setUp()
        if SANITIZED:
            self.skip("a build without sanitizers, which add nothing to coqc's check")
        if not shutil.which("coqc"):
            self.skip("coqc")

    def certify(self, path, *options):
        self.run_command("verify-scheme", path, "--certificate", "proof.v", *options)
        return (self.folder / "proof.v").read_text()

    def coqc(self, text, module="scheme"):
        return subprocess.run(["coqc", self.write(module + ".v", text)], capture_output=True, text=True)

    def assert_accepted(self, run):
        self.assertEqual((run.returncode, run.stdout), (0, CLOSED), run.stderr)

    def assert_refused(self, text, reason):
        run = self.coqc(text)
        self.assertEqual((run.returncode, run.stdout), (1, ""))
        self.assertRegex(" ".join(run.stderr.split()), reason)

    def replaced(self, text, old, new):
        self.assertIn(old, text)
        return text.replace(old, new, 1)

    def claim(self, text):
        return " ".join(re.search(r"Definition correct .*?:=(.*?)\.\n", text, re.DOTALL)[1].split())


class Listed(CoqTest):
    def test_the_two_constructions_and_their_subalgorithms(self):
        names = ["9x9x9-520", "7x7x7-250", "6x6x6-160", "3x6x6-80", "3x3x6-40",
                 "4x4x4-49", "3x4x4-38", "3x3x4-29"]
        texts = [self.certify(SOURCE / "schemes" / f"{name}.scheme") for name in names]
        with ThreadPoolExecutor(2) as pool:
            runs = list(pool.map(self.coqc, texts, ("scheme_" + name.replace("-", "_") for name in names)))
        for name, text, run in zip(names, texts, runs):
            with self.subTest(name):
                self.assert_accepted(run)
                n, m, p, rank = re.findall("[0-9]+", name)
                self.assertRegex(self.claim(text), rf"= {rank}%Z .*\(i <= {n}\).*\(k <= {p}\).*_product {m} ")

    def test_4x4x4_in_47_modulo_2(self):
        text = self.certify(self.shared("corpus/flips/444-47-mod2.exp"))
        self.assertIn("= 47%Z /\\ forall R : ring, number R 2 = zero R -> forall (A B", self.claim(text))
        self.assert_accepted(self.coqc(text))

    def test_an_integer_scheme_assumes_nothing_and_works_on_blocks(self):
        text = self.certify(self.write("strassen.exp", STRASSEN))
        self.assertEqual(self.claim(text),
                         "Z.of_nat (length scheme) = 7%Z /\\ forall R : ring, "
                         "forall (A B : matrix R) (i k : positive), (i <= 2)%positive -> "
                         "(k <= 2)%positive -> run scheme A B i k = matrix_product 2 A B i k")
        self.assertTrue(text.endswith("Print Assumptions scheme_is_correct.\n"))
        self.assert_accepted(self.coqc(text + ON_BLOCKS))

    def test_denominators_are_assumed_to_be_inverted(self):
        path = self.write("halves.exp", HALVES)
        self.assertIn("forall R : ring, forall inverse : R, inverse * number R 2 = one R -> forall (A B",
                      self.claim(self.certify(path)))
        text = self.certify(path, "--ring", f"Z/{3**100}")
        self.assertIn(f"forall R : ring, number R {3**100} = zero R -> forall (A B", self.claim(text))
        self.assert_accepted(self.coqc(text))

    def test_forgeries_fail(self):
        text = self.certify(self.write("strassen.exp", STRASSEN))
        false = 'Unable to unify "true" with "false"'
        self.assert_refused(self.replaced(text, "[T 1 1 1; T 1 2 1]", "[T 1 1 1; T 1 2 (-1)]"), false)
        self.assert_refused(self.replaced(text, "= 7%Z", "= 6%Z"), 'Unable to unify "6%Z" with "7%Z"')
        self.assert_refused(text.replace("(i <= 2)", "(i <= 3)").replace("check 2 2 2", "check 3 2 2"), false)
        text = self.certify(self.write("mod2.exp", STRASSEN.replace("-", "+")))
        self.assert_refused(self.replaced(self.replaced(text, "number R 2 =", "number R 4 ="), "1 2 scheme",
                                          "1 4 scheme"), false)

    def test_names_and_comments_inject_nothing(self):
        attack = 'x*) Axiom injected : False. Print injected. (* " \n.exp'
        text = self.certify(self.write(attack, "# *) Axiom commented : False. (*\n" + STRASSEN))
        self.assertNotIn("commented", text)
        self.assertIn("source x%2A%29%20Axiom%20injected", text)
        self.assert_accepted(self.coqc(text))

    def test_a_name_that_coqc_refuses_gets_advice(self):
        run = self.run_command("verify-scheme", self.write("s.exp", STRASSEN), "--certificate", "2x2x2-7.v")
        self.assertIn("coqc scheme.v", run.stderr)
        self.assertIn("save it as scheme.v", (self.folder / "2x2x2-7.v").read_text())

    def test_an_invalid_scheme_gets_no_file(self):
        self.write("s.exp", ONE_SIGN_WRONG)
        self.run_command("verify-scheme", "s.exp", "--certificate", "proof.v", code=2)
        self.assertFalse((self.folder / "proof.v").exists())


if __name__ == "__main__":
    unittest.main()
