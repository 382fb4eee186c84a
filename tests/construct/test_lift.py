"""lift(FILE), and its three outcomes."""

import json
import unittest

from commands import ONE_SIGN_WRONG, STRASSEN, CommandTest


class Lift(CommandTest):
    def lifted(self, path, prime, *options):
        """The lift's record, once it is seen to be the file's scheme modulo the prime."""
        self.run_command("build-scheme", f"lift({path})", "-o", "lifted.scheme", *options)
        ring = f"--ring=GF({prime})"
        self.assertEqual(self.record(ring, "lifted.scheme")["digest"], self.record(ring, path)["digest"])
        record = self.record("--stats", "--engine=both", "lifted.scheme")
        self.assertIn(record["ring"], ("Z", "Q"))
        return record

    def test_our_own_schemes_come_back_from_any_prime(self):
        for recipe, prime in (("2x2x2", 2), ("3x4x5", 2), ("3x3x4", 3), ("2x3x4", 7), ("7x7x7", 2)):
            with self.subTest(recipe):
                self.run_command("build-scheme", recipe, f"--ring=GF({prime})", "-o", "modular.scheme")
                self.assertEqual(self.lifted("modular.scheme", prime)["ring"], "Z")

    def test_fractions_come_back(self):
        for prime in (3, 5, 1000003, 2**89 - 1):
            with self.subTest(prime):
                self.run_command("build-scheme", "3x3x6", f"--ring=GF({prime})", "-o", "modular.scheme")
                self.assertEqual(self.lifted("modular.scheme", prime)["ring"], "Q")
        run = self.run_command("build-scheme", "lift(modular.scheme)", "--ring=Z", code=2)
        self.assertIn("is not over Z", run.stderr)

    def test_the_prime_is_the_file_s_or_the_option_s_or_the_only_one(self):
        path = self.write("unsigned.exp", STRASSEN.replace("-", "+"))
        self.assertIn("lift(FILE)", self.record(path, code=1)["hints"][0])
        for options in ((), ("--ring=GF(2)",)):
            self.assertEqual(self.lifted("unsigned.exp", 2, *options)["stats"]["coefficients"], ["-1", "1"])
        self.assertIn("in 49 products", self.run_command("build-scheme", "lift(unsigned.exp) * 2x2x2").stderr)

    def test_only_a_valid_scheme_over_a_prime_field_is_lifted(self):
        self.write("wrong.exp", ONE_SIGN_WRONG)
        self.assertIn(
            "invalid", self.run_command("build-scheme", "lift(wrong.exp)", "--ring=GF(3)", code=1).stderr
        )
        self.write("right.exp", STRASSEN)
        self.assertIn(
            "GF(p)", self.run_command("build-scheme", "lift(right.exp)", "--ring=Z/4", code=2).stderr
        )
        self.assertIn("already", self.run_command("build-scheme", "lift(right.exp)").stderr)

    def test_published_schemes_lift(self):
        for name in ("346-56", "446-74", "556-116"):
            with self.subTest(name):
                self.lifted(self.shared(f"wanted/published/flips/{name}-mod2.exp"), 2)
        record = self.lifted(self.shared("wanted/published/symmetric-flips/666m153.txt"), 2)
        self.assertEqual(record["stats"]["coefficients"], ["-1", "1"])

    def test_a_scheme_with_no_lift_is_refuted(self):
        for path in (
            self.shared("corpus/flips/444-47-mod2.exp"),
            self.shared("wanted/published/flips/445-60-mod2.exp"),
        ):
            run = self.run_command(
                "build-scheme", f"lift({path})", "--certificate=no.json", "-o", "no.scheme", code=1
            )
            self.assertIn("no lift modulo 4", run.stderr)
            self.assertFalse((self.folder / "no.scheme").exists())
            run = self.run_command("check-certificate", "no.json", "--source", path, code=1)
            self.assertRegex(run.stdout, "^refuted: .* no lift modulo 4")
            certificate = json.loads((self.folder / "no.json").read_text())
            for damaged in (certificate["obstruction"][1:], [], certificate["obstruction"] * 2):
                self.write("damaged.json", json.dumps(certificate | {"obstruction": damaged}))
                self.assertRegex(
                    self.run_command("check-certificate", "damaged.json", code=1).stdout, "^not proved"
                )


if __name__ == "__main__":
    unittest.main()
