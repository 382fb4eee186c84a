"""What a catalogue that exists already needs: forms, other records, novelty, and a policy to start from."""

import json
import unittest

from commands import BIN, ONE_SIGN_WRONG, SOURCE, STRASSEN, WINOGRAD
from repositories import DISGUISED, MIRRORED, ONLY_MOD_2, GateTest, plain


def rescaled(factor):
    """Strassen's scheme with the second row of A, and of the result, in another unit."""
    text = STRASSEN
    for name in ("a21", "a22"):
        text = text.replace(name, f"{factor}*{name}")
    return text.replace("c12", f"c12/{factor}").replace("c22", f"c22/{factor}")


class AdoptionTest(GateTest):
    def policy(self, text):
        return "--policy", self.write("../policy.toml", text)

    def converted(self, text, suffix):
        self.write("../source.txt", text)
        self.execute(BIN / "build-scheme", "../source.txt", "-o", f"../converted.{suffix}")
        return (self.outside / f"converted.{suffix}").read_text()


class Forms(AdoptionTest):
    def test_a_maintainer_s_usual_commit(self):
        forms = {f"w.{suffix}": self.converted(WINOGRAD, suffix) for suffix in ("exp", "m")}
        self.submit(forms | {"w_reduced.txt": WINOGRAD})
        rulings = self.expect(
            ["w.exp accepted record", "w.m rejected duplicate", "w_reduced.txt rejected duplicate"], code=1
        )
        self.assertIn('duplicates = "other-forms"', rulings[1]["gate"]["message"])
        self.rulings(*self.policy('duplicates = "other-forms"'))
        self.rulings(*self.policy('duplicates = "other-forms"'), since="")

    def test_a_plain_copy_is_no_other_form(self):
        self.publish({"a.exp": STRASSEN})
        self.submit({"a.m": self.converted(STRASSEN, "m"), "b.exp": DISGUISED})
        rules = 'min_improvement = 1\nduplicates = "other-forms"'
        self.expect(["a.m accepted kept", "b.exp rejected duplicate"], *self.policy(rules), code=1)
        self.expect(["a.m accepted kept", "b.exp accepted tie"], *self.policy('duplicates = "allow"'))
        self.assertIn("other-forms", self.gate(*self.policy('duplicates = "some"'), code=2).stderr)

    def test_twins_by_name_hold_the_same_scheme(self):
        self.publish({"a.exp": STRASSEN, "a.m": self.converted(STRASSEN, "m")})
        self.submit({"a.exp": MIRRORED})
        rules = self.policy('duplicates = "other-forms"')
        self.assertEqual(self.rulings(*rules, code=1)[0]["gate"]["reason"], "twin")
        self.submit({"a.m": self.converted(MIRRORED, "m")})
        self.rulings(*rules)


class Records(AdoptionTest):
    def records_of(self, files, code=0):
        self.submit(files)
        rulings = self.rulings(*self.policy("min_improvement = 1\nnovelty = true"), code=code)
        return [ruling["gate"].get("records") for ruling in rulings]

    def test_fewer_additions_are_an_improvement(self):
        self.publish({"a.exp": STRASSEN})
        self.assertEqual(self.records_of({"w.txt": WINOGRAD}), [["additions"]])
        self.assertIn("15 additions, ahead of 18 in schemes/a.exp", self.gate().stdout)
        self.publish({})
        self.assertEqual(
            self.records_of({"x.txt": WINOGRAD.replace("a12*b21", "(-a12)*(-b21)")}, code=1), [None]
        )

    def test_no_record_is_new_that_the_same_submission_beats(self):
        self.publish({"a.exp": STRASSEN})
        longer = WINOGRAD.replace("a12*b21", "(a12 + a11 - a11)*b21")
        self.submit({"v.txt": longer, "w.txt": WINOGRAD})
        self.write("../policy.toml", 'duplicates = "other-forms"\n')
        printed = self.gate("--policy", "../policy.toml").stdout
        self.assertIn("v.txt: accepted", printed)
        self.assertIn("new record: 15 additions", printed)
        self.assertNotIn("new record: 17 additions", printed)

    def test_a_rotation_saves_no_additions(self):
        self.publish({"a.exp": plain(1, 2, 1)})
        self.assertEqual(self.records_of({"b.exp": plain(1, 1, 2)}, code=1), [None])

    def test_the_first_integer_and_the_first_ternary_scheme(self):
        self.publish({"a.exp": rescaled(2)})
        self.assertEqual(self.records_of({"b.exp": STRASSEN}), [["integer", "ternary"]])
        self.submit({"a.exp": None, "b.exp": None})
        self.publish(
            {"c.exp": STRASSEN.replace("(a11)*(b12-b22)*(c21+c22)", "(2*a11)*(b12-b22)*(c21/2+c22/2)")}
        )
        self.assertEqual(self.records_of({"d.exp": MIRRORED}), [["ternary"]])

    def test_tables_outside_the_repository(self):
        lille = {"createdAt": "2026-01-02T03:04:05", "entries": [{"format": [2, 2, 2], "rank": 9}]}
        tables = [self.write("../lille.json", json.dumps(lille))]
        tables.append(self.write("../status.json", json.dumps({"2x2x2": {"ranks": {"Q": 7, "ZT": 8}}})))
        self.submit({"a.exp": STRASSEN})
        (ruling,) = self.rulings("--records", tables[0])
        self.assertEqual(
            ruling["best_known"], {"rank": 9, "source": "lille.json", "date": "2026-01-02", "ring": None}
        )
        self.assertIn("9 in lille.json of 2026-01-02", ruling["gate"]["message"])
        record = self.record("--records", tables[0], "--records", tables[1], "schemes/a.exp")
        self.assertEqual(record["best_known"]["rank"], 7)
        self.assertIn(
            "than the 8 in status.json (undated), with the coefficients -1, 0 and 1", record["notes"][0]
        )
        self.assertIn(
            "GF(2), which is another contest",
            self.record("--records", tables[0], self.write("mod2.exp", ONLY_MOD_2))["notes"][0],
        )
        for text in ("[]", '{"entries": [{"format": [2, 2], "rank": 7}]}', '{"2x2x2": {"ranks": {"Q": 0}}}'):
            run = self.run_command(
                "verify-scheme", "--records", self.write("bad.json", text), "schemes/a.exp", code=2
            )
            self.assertRegex(run.stderr, "bad.json.*: error: expected")

    def test_the_shipped_ranks_are_the_published_ones(self):
        self.submit({"a.exp": STRASSEN})
        self.assertIn(
            "best listed rank: 7 in A. Sedoglavic's catalogue of 2026-08-19",
            self.run_command("verify-scheme", "--stats", "schemes/a.exp").stdout,
        )
        tables = [self.shared(f"wanted/published/records/{name}.json") for name in ("fmm_sota", "status")]
        self.assertEqual(
            self.execute(SOURCE / "scripts/records", *tables, "2026-07-02").stdout,
            (SOURCE / "verifier/verify/records.tsv").read_text(),
        )
        flips = self.shared("corpus/flips/444-47-mod2.exp")
        for options in ([], [f"--records={table}" for table in tables]):
            self.assertRegex(
                self.record(flips, *options)["notes"][0], "than the 48 in .* over GF.2., which is another"
            )


class Novelty(AdoptionTest):
    def test_an_equivalent_scheme_is_named_with_its_witness(self):
        self.publish({"a.exp": STRASSEN, "p.exp": plain(2, 2, 2)})
        self.submit({"b.exp": MIRRORED, "c.exp": plain(2, 2, 3), "d.exp": plain(3, 2, 2)})
        rulings = self.expect(
            ["b.exp rejected novelty", "c.exp accepted record", "d.exp rejected novelty"],
            *self.policy("novelty = true"),
            "--certificates",
            "../proofs",
            code=1,
        )
        self.assertEqual(
            [r["gate"].get("same_as", {}).get("file") for r in rulings],
            ["schemes/a.exp", None, "schemes/c.exp"],
        )
        self.assertIn(
            "are equivalent", self.run_command("check-certificate", rulings[0]["gate"]["certificate"]).stdout
        )
        self.rulings()

    def test_it_is_found_among_many_with_the_same_traces(self):
        def with_pair(k):
            return STRASSEN + f"({k}*a11)*(b21)*(c11)\n(-{k}*a11)*(b21)*(c11)\n"

        self.publish({f"{k}.exp": with_pair(k) for k in range(1, 8)})
        self.submit(
            {
                "new.exp": with_pair(9),
                "old.exp": with_pair(7).replace(STRASSEN, "").replace("a11", "a12").replace("b21", "b11")
                + MIRRORED,
            }
        )
        rulings = self.expect(
            ["new.exp accepted tie", "old.exp rejected novelty"], *self.policy("novelty = true"), code=1
        )
        self.assertEqual(rulings[1]["gate"]["same_as"]["file"], "schemes/7.exp")

    def test_undecided_is_a_warning(self):
        self.publish({"a.exp": "a11*b11*c11\n"})
        self.submit({"b.exp": "# verify-scheme: ring Z/4\n5*a11*b11*c11\n"})
        self.expect(["b.exp accepted tie", "b.exp warning novelty"], *self.policy("novelty = true"))


class Suggesting(AdoptionTest):
    def suggested(self, *options, code=0):
        text = self.execute(
            BIN / "verify-scheme", "--gate", "--suggest-policy", "schemes", *options, code=code
        ).stdout
        self.gate(*self.policy(text), since="", code=code)
        return text

    def test_each_key_is_as_strict_as_the_folder_allows(self):
        for files, lines in (
            (
                {"a.exp": STRASSEN},
                [
                    'rings = ["Z"]',
                    "coefficients = [-1, 1]",
                    'duplicates = "reject"',
                    "min_improvement = 1",
                    "novelty = true",
                ],
            ),
            (
                {"a.m": self.converted(STRASSEN, "m")},
                ['duplicates = "other-forms"', "min_improvement = 1", "novelty = true"],
            ),
            ({"b.exp": MIRRORED}, ["min_improvement = 0", "novelty = false"]),
            ({"c.exp": DISGUISED, "d.exp": rescaled(2)}, ['duplicates = "allow"', 'rings = ["Z", "Q"]']),
            ({"e_mod2.exp": plain(2, 2, 2)}, ['rings = ["Z", "Q", "GF(2)"]', "# min_improvement = 0"]),
        ):
            self.submit(files)
            self.assertLessEqual(set(lines), set(self.suggested().splitlines()))

    def test_what_is_wrong_is_listed_and_never_excused(self):
        self.submit(
            {
                "a.exp": STRASSEN,
                "wrong\nversion = 2.exp": ONE_SIGN_WRONG,
                "status.json": '{"2x2x2": [[7, 7]]}',
            }
        )
        self.assertRegex(self.suggested(code=2), "#   schemes/status.json.*\n#   schemes/wrong")
        self.assertNotIn("status.json:", self.suggested("--ignore", "status.json", code=1))


if __name__ == "__main__":
    unittest.main()
