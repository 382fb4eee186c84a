"""The statements of version 2: each is proved as it is, and none passes for another."""

import contextlib
import io
import json
import unittest

import numpy as np
from commands import SOURCE, STRASSEN, WINOGRAD
from test_json import CHECKER, GAUSSIAN, CertificateTest, changed, variants

SAMPLES = SOURCE / "tests" / "certificate" / "version-2"
BORDER = "(a0)*(b0)*(c0 - c1/x)\n(a0 + x*a1)*(b0 + x*b1)*(c1/x)\n"
INNER = "c11 = (a11 + b21)*(a12 + b11) - a11*a12 - b11*b21\n"
FAMILY = (
    "(a11 + s*a12)*(b11 - t*b21)*(c11)/(1 - s*t)\n"
    "(t*a11 + a12)*(b21 - s*b11)*(c11)/(1 - s*t)\n"
    "(a11)*(b11)*(0*c11)\n"
)
CASES = {
    "program": (WINOGRAD, 0),
    "approximate": ("target truncated(1)\n" + BORDER, 1),
    "commutative": (INNER, 1),
    "family": (FAMILY, 0),
    "valid": (
        "target polynomials(1,1)\n(a0)*(b0)*(c0 - c1)\n(a0 + a1)*(b0 + b1)*(c1)\n(a1)*(b1)*(c2 - c1)\n",
        0,
    ),
}


def sample(verdict):
    return json.loads((SAMPLES / f"{verdict}.json").read_text())


def stating(certificate, **fields):
    return {**certificate, "statement": {**certificate["statement"], **fields}}


class Statements(CertificateTest):
    def test_each_is_written_as_it_was_stored_and_says_what_it_proves(self):
        for (verdict, (text, code)), words in zip(
            CASES.items(),
            (
                "proved: these steps, with 7 products, 15 additions and 0 scalings, "
                "multiply 2x2 by 2x2 matrices over Q",
                "approximate: these 2 products compute polynomials(1,1,X^2) over Q "
                "only in the limit X -> 0, with an error of order X^1",
                "commutative: these 3 products multiply 1x2 by 2x1 matrices over Q if the entries commute",
                "proved: these 3 products multiply 1x2 by 2x1 matrices over Q, "
                "for all values of s, t at which",
                "proved: these 3 products compute polynomials(1,1) over Q",
            ),
        ):
            with self.subTest(verdict):
                certificate = self.certify(text, code=code, name=f"{verdict}.txt")
                self.assertEqual(certificate, sample(verdict))
                self.assertTrue(self.says(certificate, code=code).startswith(words))
                self.says(certificate, "--allow=approximate", "--allow=commutative")
                self.validator().validate(certificate)

    def test_each_is_read_as_the_scheme_of_its_source(self):
        for text, code in (
            *CASES.values(),
            (STRASSEN, 0),
            (GAUSSIAN, 0),
            (STRASSEN.replace("a12-", "a12+"), 1),
        ):
            self.certify(text, code=code)
            source, read = self.records("scheme.exp", "proof.json", code=code)
            self.assertEqual(
                [read[key] for key in ("verdict", "rank", "digest")],
                [source[key] for key in ("verdict", "rank", "digest")],
            )

    def test_a_certificate_that_is_read_is_held_to_its_statement(self):
        strassen = self.certify(STRASSEN)
        for forged, code in (
            (stating(strassen, rank=6), 1),
            ({**strassen, "digest": "sha256:0"}, 1),
            (stating(sample("program"), additions=14), 1),
            ({**strassen, "scale": 2}, 2),
            ({**strassen, "version": 3}, 2),
        ):
            self.record(self.write("forged.json", json.dumps(forged)), code=code)
        read = self.record(self.write("forged.json", json.dumps(stating(sample("program"), scalings=99))))
        results = {each["claim"]: each["result"] for each in read["claims"]}
        self.assertEqual(results["99 scalings"], "untested")

    def test_none_passes_for_the_plain_statement(self):
        for verdict in CASES:
            plain = {
                key: value
                for key, value in sample(verdict)["statement"].items()
                if key in ("shape", "target", "rank", "ring")
            }
            for version in (1, 2) if verdict != "valid" else (1,):
                self.says(
                    {**sample(verdict), "version": version, "statement": {**plain, "verdict": "valid"}},
                    code=2,
                )

    def test_no_damage_outside_the_provenance_is_proved(self):
        for verdict in "approximate", "commutative", "family", "valid":
            for forged in variants(sample(verdict)):
                with (
                    contextlib.suppress(ValueError, CHECKER["NotProved"]),
                    contextlib.redirect_stdout(io.StringIO()),
                ):
                    CHECKER["check"](forged, [])
                    statement, right = forged["statement"], sample(verdict)["statement"]
                    # A family has no digest, so its zero product and a parameter's name may change.
                    self.assertEqual({**statement, "parameters": 0}, {**right, "parameters": 0})
                    self.assertEqual(
                        [forged.get(key) for key in ("digest", "family")],
                        [sample(verdict).get(key) for key in ("digest", "family")],
                    )

    def test_a_program_is_recounted(self):
        program = sample("program")
        for field, reason in (
            ("additions", "it states 1 additions, and takes 15"),
            ("scalings", "it states 1 scalings, and takes 0"),
            ("rank", "it states rank 1, and holds 7 products"),
        ):
            self.assert_not_proved(stating(program, **{field: 1}), reason)
        last = len(program["steps"]) - 1
        self.assertRegex(
            self.says(changed(program, ["steps", last, 1, 0, 1], "-1"), code=1), "equation .* fails"
        )
        self.assert_not_proved(
            changed(program, ["steps", last], ["product", last - 1, 0]),
            "a product is multiplied, or added to an entry",
        )
        self.assert_not_proved(
            changed(program, ["results", 0], 0), "an entry of the result is no sum of products"
        )
        self.assert_unreadable(
            changed(program, ["steps", last, 1, 0, 0], last), f"a step is out of range: {last}"
        )

    def test_programs_of_other_kinds(self):
        for text, words in (
            ("s = a11/2; c11 = s*(2*b11)", "1 products, 0 additions and 2 scalings"),
            ("s = I*a11; c11 = -(s*(I*b11))", "2 scalings, multiply 1x1 by 1x1 matrices over Q(i)"),
            ("c11 = a11*(a11 + b11) - a11*a11", "2 products, 2 additions"),
            (STRASSEN, "7 products, 18 additions"),
        ):
            self.assertIn(words, self.says(self.certify(text, "--certify=program", name="steps.txt")))
            self.record("proof.json")
        self.write("swapped.txt", "c11 = b11*a11")
        self.run_command(
            "verify-scheme", "swapped.txt", "--certificate=proof.json", "--certify=program", code=2
        )

    def test_products_still_get_version_1(self):
        self.assertEqual(self.certify(WINOGRAD, "--certify=products")["version"], 1)
        self.assertEqual(self.certify("t = a11*b11; c11 = (t + t)/2", "--ring=GF(2)")["version"], 1)

    def test_the_order_of_the_error_is_exact(self):
        self.assert_not_proved(
            stating(sample("approximate"), order=2),
            "it states an error of order 2, and the lowest power there is 1",
        )

    def test_a_square_does_not_hide_modulo_2(self):
        certificate = self.certify("c11 = b11*a11", "--ring=GF(2)", code=1)
        self.write("square.txt", "c11 = (b11 + a11)*a11")
        certificate["digest"] = self.record("square.txt", "--ring=GF(2)", code=1)["digest"]
        certificate["products"][0][0] = [[0, "1"], [1, "1"]]
        self.assert_not_proved(certificate, "equation [0, 0, 0] fails over GF(2)")

    def test_a_family_must_hold_for_all_values(self):
        self.assertRegex(
            self.says(changed(sample("family"), ["family", 0, 2, 0, 1], "2"), code=1),
            "depends on the parameters",
        )
        self.assert_not_proved(stating(sample("family"), divisors=[[]]), "a divisor is zero")
        self.assertIn(
            "for all values of x",
            self.says(self.certify("(x*a11 + a12)*(b11)*(c11/x)\n(a12)*(b21 - b11/x)*(c11)\n")),
        )

    def test_a_huge_target_ends_soon(self):
        for target in "polynomials(99999,99999,X)", "matrices(9999x9999x9999,upper,upper)":
            self.assertIn("--max-steps", self.says(stating(sample("valid"), target=target), code=2))

    def test_one_scheme_of_many(self):
        one = np.ones((3, 1, 1))
        np.savez(self.folder / "all.npz", first=one, second=2 * one)
        self.assertIn(
            "name one, as in all.npz[first]",
            self.run_command("verify-scheme", "all.npz", "--certificate=proof.json", code=2).stderr,
        )
        self.certify_file("all.npz[first]")
        self.assertIn(
            "name: recorded as 'first'; nothing is proved of any other",
            self.run_command("check-certificate", "proof.json", "--source=all.npz").stdout,
        )
        self.assertRegex(self.says(self.certify_file("all.npz[second]", code=1), code=1), "^refuted")
        self.assertIn("no scheme named 'third'", self.record("all.npz[third]", code=2)["message"])


if __name__ == "__main__":
    unittest.main()
