"""compare-schemes, and its certificates."""

import copy
import json
import subprocess
import unittest

from commands import ONE_SIGN_WRONG, SANITIZED, SOURCE, STRASSEN, CommandTest

WINOGRAD = """s1 = a21 + a22; s2 = s1 - a11; s3 = a11 - a21; s4 = a12 - s2
t1 = b12 - b11; t2 = b22 - t1; t3 = b22 - b12; t4 = t2 - b21
p1 = a11*b11; p2 = a12*b21; p3 = s4*b22; p4 = a22*t4; p5 = s1*t1; p6 = s2*t2; p7 = s3*t3
u2 = p1 + p6; u3 = u2 + p7
c11 = p1 + p2; c12 = u2 + p5 + p3; c21 = u3 - p4; c22 = u3 + p5
"""
GAUSSIAN = "(a11+I*a12)*(b11-I*b21)*(c11)/2\n(a11-I*a12)*(b11+I*b21)*(c11)/2\n"


class Compare(CommandTest):
    def compare(self, *arguments, code=0):
        return self.run_command("compare-schemes", *arguments, code=code).stdout

    def classes(self, *arguments, code):
        return [
            json.loads(line)["class"]
            for line in self.compare("--report=json", *arguments, code=code).splitlines()
        ]

    def certified(self, first, second):
        said = self.compare(first, second, "--certificate=same.json")
        run = self.run_command("check-certificate", "same.json", "--source", first, "--source", second)
        self.assertRegex(run.stdout, "^proved: these two schemes of .* are equivalent over")
        return said

    def test_strassen_and_winograd(self):
        said = self.certified(self.write("s.exp", STRASSEN), self.write("w.txt", WINOGRAD))
        self.assertRegex(
            said, r"equivalent over Q\n  dimensions: .*\n  P = \[\[.*\n  Q = .*\n  R = .*\n  the products"
        )

    def test_a_witness_with_any_entry_changed_is_refused(self):
        self.run_command("build-scheme", "2x2x3", "-o", "first.exp")
        self.run_command("build-scheme", "transpose(2x2x3)", "-o", "second.exp")
        for first, second in (
            ("first.exp", "second.exp"),
            (self.write("s.exp", STRASSEN), self.write("w.txt", WINOGRAD)),
        ):
            self.certified(first, second)
        genuine = json.loads((self.folder / "same.json").read_text())
        try:
            import jsonschema

            jsonschema.validate(genuine, json.loads((SOURCE / "docs/certificate.schema.json").read_text()))
        except ImportError:
            print("SKIPPED: the schema needs python3-jsonschema")
        forgeries = [copy.deepcopy(genuine) for _ in range(6)]
        for forged, key in zip(forgeries, ("bases", "inverses", "scalars")):
            forged["witness"][key][1][0][1] = "3"
        forgeries[3]["witness"]["matching"].reverse()
        forgeries[4]["witness"]["matching"][0] = genuine["witness"]["matching"][1]
        forgeries[5]["witness"]["dimensions"].reverse()
        for forged in forgeries:
            run = self.run_command("check-certificate", self.write("forged.json", json.dumps(forged)), code=1)
            self.assertRegex(run.stdout, "^not proved: the witness is unsound")
        genuine["statement"]["verdict"] = "valid"
        self.run_command("check-certificate", self.write("forged.json", json.dumps(genuine)), code=2)

    def test_the_field_is_the_least_that_holds_both(self):
        self.write("plain.exp", "a11*b11*c11\na12*b21*c11\n")
        self.assertIn(
            "equivalent over Q(i)\n", self.certified("plain.exp", self.write("complex.exp", GAUSSIAN))
        )
        self.write("s_mod2.exp", STRASSEN.replace("-", "+"))
        self.assertIn("equivalent over GF(2)\n", self.certified("s_mod2.exp", self.write("w.txt", WINOGRAD)))
        self.write("mod3.exp", "# verify-scheme: ring GF(3)\n" + STRASSEN)
        self.assertIn("no field in common", self.compare("s_mod2.exp", "mod3.exp", code=2))
        self.assertIn("prime", self.compare("--ring=Z/4", "w.txt", "w.txt", code=2))

    def test_a_folder_is_sorted_into_classes(self):
        self.write("all/a.exp", STRASSEN)
        self.run_command("build-scheme", "schoolbook(2x2x2)", "-o", "all/b.exp")
        self.write("all/c <i>.txt", WINOGRAD)
        self.write("all/README.md", "Some schemes.\n")
        self.assertEqual(self.classes("all", code=1), [1, 2, 1])
        self.assertEqual(
            self.compare("all", code=1),
            "class 1: 2x2x2 in 7 products over Q\n  all/a.exp\n  all/c <i>.txt\n"
            "class 2: 2x2x2 in 8 products over Q\n  all/b.exp\n3 schemes in 2 classes\n",
        )
        self.assertIn("<li>all/c &lt;i&gt;.txt</li>", self.compare("--report=html", "all", code=1))
        self.assertEqual(self.classes("--budget=100", "all", code=2), [None, 1, None])
        self.write("all/d.exp", ONE_SIGN_WRONG)
        self.assertEqual(self.classes("all", code=2), [1, 2, 1, None])
        self.assertIn(
            "products differ", self.compare("all/a.exp", "all/b.exp", "--certificate=no.json", code=1)
        )
        self.assertFalse((self.folder / "no.json").exists())
        self.compare("all/a.exp", code=2)

    def test_published_schemes(self):
        corpus = self.shared("corpus")
        rational = corpus / "plinopt/4x4x4_48_rational_L.sms"
        self.assertIn("over Q(i)", self.certified(corpus / "kemper/s4x4x4_48.tensor.txt", rational))
        accurate = self.shared("wanted/published/plinopt/4x4x4_48_accurate_L.sms")
        self.assertEqual(
            self.classes(rational, accurate, corpus / "lille/4x4x4_tensor.mpl", code=0), [1, 1, 1]
        )
        self.certified(corpus / "lille/3x3x6_tensor.mpl", SOURCE / "schemes/3x3x6-40.scheme")
        twenty_threes = [*corpus.glob("*/*-333-23-*.m"), *corpus.glob("*/3x3x3_m23_cr58*.json")]
        self.assertEqual(self.classes(*twenty_threes, code=1), [1, 2, 3])

    def test_the_shared_disguise_of_every_seed_is_found(self):
        if SANITIZED:
            self.skip("a build that is not sanitized")
        for seed, path in enumerate(sorted((SOURCE / "schemes").glob("*.scheme"))):
            self.run_command("build-scheme", path, "-o", "plain.json")
            disguise = [self.shared("disguise"), "plain.json", "other.json", "--shuffle", f"--seed={seed}"]
            subprocess.run(disguise, cwd=self.folder, check=True)
            self.compare(path, "other.json")


if __name__ == "__main__":
    unittest.main()
