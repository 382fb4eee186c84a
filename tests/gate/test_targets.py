"""Each target has records of its own."""

import unittest

from commands import STRASSEN
from repositories import GateTest

UPPER = "(a1)*(b1)*(c1)\n(a1)*(b2)*(c2)\n(a2)*(b3)*(c2)\n(a3)*(b3)*(c3)\n"
STATED = "target matrices(2,upper,upper)\n" + UPPER
WASTEFUL = STATED + "(a1)*(b1)*(c3)\n(a1)*(b1)*(-c3)\n"


class Targets(GateTest):
    def test_a_structured_scheme_never_counts_for_the_general_shape(self):
        self.publish({"uu-222-rank4.txt": UPPER})
        self.submit(
            {
                "2x2x2-7.exp": STRASSEN,
                "k.scheme": "target polynomials(0,0)\n(a1)*(b1)*(c1)\n",
                "six.scheme": WASTEFUL,
            }
        )
        rulings = self.expect(
            ["2x2x2-7.exp accepted record", "k.scheme accepted record", "six.scheme accepted behind"]
        )
        self.assertIn(
            "matrices(2x2x2,upper,upper) over Q, 4 in schemes/uu-222-rank4.txt", rulings[2]["gate"]["message"]
        )

    def test_names_are_held_to_their_targets(self):
        self.submit({"2x2x2-4.scheme": STATED, "uu-222-rank3.txt": UPPER, "uu-222a-rank4.txt": UPPER})
        self.expect(
            [
                "2x2x2-4.scheme rejected name",
                "uu-222-rank3.txt rejected name",
                "uu-222a-rank4.txt rejected verdict",
            ],
            code=1,
        )

    def test_duplicates_certificates_and_novelty(self):
        self.publish({"six.scheme": WASTEFUL})
        self.submit({"a.scheme": STATED, "uu-222-rank4.txt": UPPER})
        policy = self.write("../policy.toml", "novelty = true")
        expected = [
            "a.scheme accepted record",
            "uu-222-rank4.txt rejected duplicate",
            "a.scheme warning novelty",
        ]
        rulings = self.expect(expected, "--policy", policy, "--certificates", "../proofs", code=1)
        self.run_command("check-certificate", rulings[0]["gate"]["certificate"])

    def test_a_family_counts_over_q_alone(self):
        family = "(s*a11)*(b11/(s*s + s))*((s + 1)*c11)\n"
        self.submit({"a.exp": "# mod 2\n# ring Z\n" + family, "b_Z.exp": family})
        rulings = self.expect(["a.exp accepted record", "b_Z.exp rejected name"], code=1)
        self.assertEqual((rulings[0]["gate"]["records"], rulings[0]["gate"]["ring"]), (["rank"], "Q"))
        self.expect(
            ["a.exp rejected ring", "b_Z.exp rejected name"],
            "--policy",
            self.write("../p.toml", 'rings = ["GF(2)"]'),
            code=1,
        )


if __name__ == "__main__":
    unittest.main()
