"""A record is held in every ring that is claimed, and a name is held to all that it says."""
import json
import unittest

from commands import SOURCE, STRASSEN
from repositories import ONLY_MOD_2, GateTest, plain

DENSE = json.loads((SOURCE / "tests/formats/samples/dense.json").read_text())
SHARED_SUM = "s = a11 + a12\nc11 = s*b11 + a12*(b21 - b11)\nc12 = s*b12 + a12*(b22 - b12)\n"


class Claims(GateTest):
    def test_a_holder_counts_in_each_ring_that_it_claims(self):
        seven = json.dumps({key: DENSE[key] for key in "uvw"} | {"fields": ["F2", "F3"]})
        for name, holder, rival in (
            ("2x2x2-7.json", seven, "2x2x2-8-mod3.exp"),
            ("2x2x2-7-mod2.json", seven, "2x2x2-8-mod3.exp"),
            ("2x2x2-7-Z-mod2.exp", STRASSEN, "2x2x2-8-Z.exp"),
        ):
            self.publish({name: holder})
            self.submit({rival: plain(2, 2, 2)})
            self.expect([f"{rival} accepted behind"])
            self.submit({name: None, rival: None})
            self.expect([f"{name} warning record-lost"])

    def test_a_record_in_any_claimed_ring_is_one(self):
        self.publish({"2x2x2-7-mod2.exp": ONLY_MOD_2})
        self.submit({"2x2x2-8-mod2-Z.exp": plain(2, 2, 2)})
        (ruling,) = self.expect(["2x2x2-8-mod2-Z.exp accepted record"])
        self.assertEqual(ruling["gate"]["ring"], "Z")

    def test_no_record_is_new_that_the_same_change_beats(self):
        self.submit({"a.exp": plain(2, 2, 2), "b.exp": STRASSEN})
        self.expect(["a.exp accepted behind", "b.exp accepted record"])

    def test_rings_and_additions_in_names(self):
        for name, contents, outcome in (
            ("2x2x2-7-F11.exp", "ring GF(2)\n" + ONLY_MOD_2, "rejected name"),
            ("2x2x2-7-F11.exp", STRASSEN, "accepted record"),
            ("1x2x2_m4_cr5_cn6.txt", SHARED_SUM, "accepted record"),
            ("strassen_rank6.exp", STRASSEN, "rejected name"),
            ("2x2x2_6mults.exp", STRASSEN, "rejected name"),
            ("2x2x2_6mul.exp", STRASSEN, "rejected name"),
            ("2x2x2_R-6.exp", STRASSEN, "rejected name"),
            ("2×2×2-6.exp", STRASSEN, "rejected name"),
            ("1x2x2_m4_cr4_cn6.txt", SHARED_SUM, "rejected name"),
            ("1x2x2_m4_cr5_cn5.txt", SHARED_SUM, "rejected name"),
        ):
            self.submit({name: contents})
            self.expect([f"{name} {outcome}"], code=int("rejected" in outcome))
            self.submit({name: None})

    def test_the_summary_names_a_claim_that_was_not_tested(self):
        self.submit({"a.exp": "# Mine, rank 6\n" + STRASSEN})
        self.assertIn("untested: the comment", self.gate("--report", "markdown").stdout)

    def test_a_name_that_claims_a_shape_is_never_skipped(self):
        self.submit({"2x2x2-6.csv": "step,loss\n", "notice_2x2x2-6.txt": "Soon.\n", "a.exp": STRASSEN})
        self.expect(
            ["2x2x2-6.csv error verdict", "a.exp accepted record", "notice_2x2x2-6.txt error verdict"], code=2
        )
        self.execute(self.environment["VERIFY_SCHEME"], "--gate", "--ignore", "*-6.*", "schemes")

    def test_each_named_folder_needs_a_scheme(self):
        self.write("other/README.md", "Nothing yet.\n")
        self.submit({"a.exp": STRASSEN})
        run = self.execute(self.environment["VERIFY_SCHEME"], "--gate", "schemes", "other", code=2)
        self.assertIn("other: error: no scheme found", run.stderr)


if __name__ == "__main__":
    unittest.main()
