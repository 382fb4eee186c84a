"""Good, wrong, mislabelled, duplicate, record, renamed and deleted submissions."""
import io
import unittest
import zipfile

from commands import ONE_SIGN_WRONG, SOURCE, STRASSEN
from repositories import DISGUISED, HALVES, MIRRORED, ONLY_MOD_2, GateTest, brief, plain

ONE = "1 1 R\n1 1 1\n0 0 0\n"
TRIO = {f"one_{part}.sms": ONE for part in "LRP"}


class Verdicts(GateTest):
    def test_a_good_scheme(self):
        self.submit({"2x2x2_m7_ZT.exp": STRASSEN})
        self.assertEqual(self.gate().stdout,
                         "schemes/2x2x2_m7_ZT.exp: accepted: 2x2x2 in 7 products over Q; "
                         "new record: the first scheme for 2x2x2 over Z\n"
                         "gate passed: 1 scheme in the change since main; 1 accepted, 1 record\n")

    def test_a_wrong_scheme_names_its_line_and_stops_no_other(self):
        self.submit({"a.exp": ONE_SIGN_WRONG, "b.exp": STRASSEN})
        wrong, _ = self.expect(["a.exp rejected verdict", "b.exp accepted record"], code=1)
        self.assertEqual((wrong["verdict"], wrong["line"], wrong["failing_equations"]), ("invalid", 2, 2))

    def test_false_claims(self):
        scaled = STRASSEN.replace("(a11)*(b12-b22)", "(2*a11)*(1/2*b12-1/2*b22)")
        cases = {
            "111-2-Z.exp": (HALVES, "its name claims that it holds over Z, and it does not"),
            "1x2x3-6.exp": (plain(3, 2, 1), "its name claims the shape 1x2x3, and its entries are those of"),
            "222-6-mod2.exp": (ONLY_MOD_2, "its name claims 6 products, and it holds 7"),
            "222-7-mod0.exp": ("# verify-scheme: ring GF(2)\n" + ONLY_MOD_2, "holds over Q, and it does not"),
            "2x2x2_m7_Q.exp": ("# verify-scheme: ring GF(2)\n" + ONLY_MOD_2, "it holds over Q, and it does"),
            "2x2x2_m7_ZT.exp": (scaled, "(ZT), and product 5 has the coefficient '2'"),
        }
        self.submit({name: contents for name, (contents, _) in cases.items()})
        for ruling, (_, message) in zip(self.expect([f"{name} rejected name" for name in cases], code=1),
                                        cases.values()):
            self.assertEqual(ruling["verdict"], "invalid")
            self.assertIn(message, ruling["message"])
        self.assertEqual(ruling["line"], 5)

    def test_a_false_claim_in_the_contents(self):
        self.submit({"a.exp": "# verify-scheme: ring Z\n" + HALVES})
        self.expect(["a.exp rejected verdict"], code=1)

    def test_what_should_be_a_scheme_must_be_readable(self):
        self.publish({"was-one": STRASSEN})
        prose = "Some words,\nand some more.\n"
        self.submit({"222-7": prose, "cut.exp": STRASSEN[:25], "notes": prose, "was-one": prose})
        self.expect(["222-7 error verdict", "cut.exp error verdict", "was-one error verdict",
                     "was-one warning record-lost"], code=2)

    def test_a_change_with_no_scheme_passes_and_says_so(self):
        self.submit({"README.md": "More.\n", "../elsewhere.exp": ONE_SIGN_WRONG})
        said = "gate passed: no scheme in the change since main; 1 other file skipped\n"
        self.assertEqual(self.gate().stdout, said)
        self.assertEqual(self.gate("--report", "json").stderr, said)

    def test_nothing_to_judge_is_no_success(self):
        self.assertIn("no scheme found", self.gate(since="", code=2).stderr)
        self.assertIn("there is no file here", self.gate(path="shcemes", code=2).stderr)

    def test_options_that_would_loosen_the_gate(self):
        for option in ["--allow=approximate", "--ring=GF(2)", "--report=html"]:
            self.assertIn("--gate", self.gate(option, code=2).stderr)

    def test_a_named_file_is_judged_against_its_folder(self):
        self.publish({"2x2x2-7.exp": STRASSEN, "1x1x2.exp": plain(1, 1, 2)})
        self.submit({"2x2x2-8.exp": plain(2, 2, 2), "1x1x2.exp": "# moved\n" + plain(1, 1, 2), "b.exp": "?"})
        self.expect(["2x2x2-8.exp accepted behind"], path="schemes/2x2x2-8.exp")

    def test_a_holder_that_cannot_be_read_is_named(self):
        (self.folder / "schemes" / "2x2x2-7.exp").symlink_to(self.write("../away.exp", STRASSEN))
        self.publish({"strassen.txt": STRASSEN + "found in 1969\n", "notes": "Some words,\nand some more.\n"})
        self.submit({"a.exp": plain(2, 2, 2)})
        self.expect(
            ["a.exp accepted record", "2x2x2-7.exp warning catalogue", "strassen.txt warning catalogue"])

    def test_a_name_with_mod0_competes_over_q_if_it_is_true(self):
        self.publish({"2x2x2-7_mod0_mod2.exp": STRASSEN})
        self.submit({"a.exp": plain(2, 2, 2)})
        self.expect(["a.exp accepted behind"])
        self.publish({"2x2x2-7_mod0_mod2.exp": ONLY_MOD_2, "a.exp": None})
        self.submit({"a.exp": plain(2, 2, 2)})
        self.expect(["a.exp accepted record", "2x2x2-7_mod0_mod2.exp warning catalogue"])

    def test_two_schemes_under_one_stem_are_rivals(self):
        self.submit({"a.exp": STRASSEN, "a.txt": plain(2, 2, 2)})
        self.expect(["a.exp accepted record", "a.txt accepted behind"], since="")

    def test_a_trio_is_judged_whole(self):
        self.submit(TRIO)
        self.expect(["one_L.sms accepted record"])
        self.publish({})
        self.submit({"one_P.sms": ONE.replace("1 1 1", "1 1 2")})
        self.expect(["one_L.sms rejected verdict", "one_L.sms warning record-lost"], code=1)
        self.submit({"one_P.sms": ONE, "one_L.sms": None})
        self.expect(["one_R.sms error verdict", "one_L.sms warning record-lost"], code=2)

    def test_each_scheme_of_an_archive_is_judged(self):
        def archive(*ranks):
            """For each rank, a 1x1x1 scheme whose products cancel in pairs but for the first."""
            buffer = io.BytesIO()
            with zipfile.ZipFile(buffer, "w") as members:
                for rank in ranks:
                    header = f"{{'descr': '|i1', 'fortran_order': False, 'shape': (3, 1, {rank}), }}\n"
                    members.writestr(f"r{rank}.npy", b"\x93NUMPY\1\0" + bytes([len(header), 0])
                                     + header.encode() + b"\1" * (2 * rank + 1) + b"\1\xff" * (rank // 2))
            return buffer.getvalue()

        self.publish({"all.npz": archive(5, 7)})
        self.submit({"all.npz": archive(1, 5, 7)})
        rulings = self.expect(["all.npz accepted record", "all.npz accepted kept", "all.npz accepted kept"])
        self.assertEqual(rulings[0]["gate"]["best"], {"file": "schemes/all.npz", "name": "r5", "rank": 5})

    def test_the_shipped_schemes_pass(self):
        self.assertIn("gate passed", self.gate(since="", cwd=SOURCE).stdout)


class Duplicates(GateTest):
    def test_of_the_catalogue(self):
        self.publish({"old/strassen": STRASSEN, "222-7.exp": MIRRORED})
        self.submit({"2x2x2-7-a.exp": DISGUISED, "b.exp": MIRRORED})
        rulings = self.expect(["2x2x2-7-a.exp rejected duplicate", "b.exp rejected duplicate"], code=1)
        self.assertEqual([ruling["gate"]["same_as"]["file"] for ruling in rulings],
                         ["schemes/old/strassen", "schemes/222-7.exp"])

    def test_within_a_submission(self):
        self.submit({"a.exp": STRASSEN, "b.exp": DISGUISED})
        self.expect(["a.exp accepted record", "b.exp rejected duplicate"], code=1)

    def test_a_renamed_or_rewritten_file_is_kept(self):
        self.publish({"2x2x2-6.exp": STRASSEN, "b.exp": MIRRORED})
        self.submit({"2x2x2-6.exp": None, "2x2x2-7.exp": DISGUISED, "b.exp": "# Credit.\n" + MIRRORED})
        moved, _ = self.expect(["2x2x2-7.exp accepted kept", "b.exp accepted kept"])
        self.assertEqual(moved["gate"]["message"], "moved from schemes/2x2x2-6.exp")

    def test_a_new_name_must_be_true(self):
        self.publish({"2x2x2-7.exp": STRASSEN})
        self.submit({"2x2x2-7.exp": None, "2x2x2-6.exp": STRASSEN})
        self.expect(["2x2x2-6.exp rejected name", "2x2x2-7.exp warning record-lost"], code=1)

    def test_one_rename_pays_for_one_copy(self):
        self.publish({"m.exp": STRASSEN})
        self.submit({"a.exp": STRASSEN, "m.exp": DISGUISED})
        self.expect(["a.exp rejected duplicate", "m.exp accepted kept"], code=1)
        self.submit({"m.exp": None, "b.exp": STRASSEN})
        self.expect(["a.exp accepted kept", "b.exp rejected duplicate"], code=1)

    def test_old_duplicates_may_be_moved(self):
        self.publish({"a.exp": STRASSEN, "b.exp": STRASSEN, "c.exp": STRASSEN})
        self.submit({"a.exp": None, "b.exp": None, "x.exp": STRASSEN, "y.exp": STRASSEN})
        self.expect(["x.exp accepted kept", "y.exp accepted kept"])

    def test_shards_together_give_the_whole_answer(self):
        self.submit({**{f"{name}.exp": STRASSEN for name in "abcdef"}, "222-8.exp": plain(2, 2, 2), **TRIO})
        whole = [brief(ruling) for ruling in self.rulings(since="", code=1)]
        self.assertEqual(whole, ["222-8.exp accepted behind", "a.exp accepted tie"]
                         + [f"{name}.exp rejected duplicate" for name in "bcdef"]
                         + ["one_L.sms accepted record"])
        shares = [self.rulings("--shard", f"{index}/2", since="", code=1) for index in (1, 2)]
        self.assertEqual(sorted(brief(ruling) for share in shares for ruling in share), whole)


class Records(GateTest):
    def test_record_tie_and_behind(self):
        self.publish({"2x2x2-8.exp": plain(2, 2, 2), "1x2x3-6.exp": plain(1, 2, 3), "1.exp": plain(1, 1, 1)})
        self.submit({"a.exp": STRASSEN, "b.exp": plain(3, 1, 2), "c.exp": HALVES})
        rulings = self.expect(["a.exp accepted record", "b.exp accepted tie", "c.exp accepted behind"])
        self.assertEqual([ruling["gate"]["best"]["rank"] for ruling in rulings], [8, 6, 1])

    def test_a_scheme_modulo_2_holds_no_record_over_q(self):
        self.publish({"222-7-mod2.exp": ONLY_MOD_2, "b.exp": "# verify-scheme: ring GF(2)\n" + MIRRORED})
        self.submit({"222-8.exp": plain(2, 2, 2)})
        (ruling,) = self.expect(["222-8.exp accepted record"])
        self.assertEqual((ruling["gate"]["ring"], ruling["gate"].get("best")), ("Q", None))

    def test_an_integer_scheme_counts_modulo_2_and_one_with_halves_does_not(self):
        self.publish({"strassen.exp": STRASSEN, "halves.exp": HALVES})
        self.submit({"111-3-mod2.exp": plain(1, 1, 1) * 3, "222-7-mod2.exp": ONLY_MOD_2})
        rulings = self.expect(["111-3-mod2.exp accepted record", "222-7-mod2.exp accepted tie"])
        self.assertEqual([ruling["gate"]["ring"] for ruling in rulings], ["GF(2)", "GF(2)"])

    def test_a_wrong_file_of_the_base_holds_no_record(self):
        self.publish({"2x2x2-5.exp": "(", "2x2x2-6.exp": STRASSEN.split("\n", 1)[1]})
        self.submit({"a.exp": STRASSEN})
        self.expect(["a.exp accepted record", "2x2x2-5.exp warning catalogue",
                     "2x2x2-6.exp warning catalogue"])

    def test_only_the_files_that_matter_are_read(self):
        others = {"3x3x3-23.exp": "other shape", "2x2x2-9.exp": "higher rank"}
        self.publish({"2x2x2-8.exp": plain(2, 2, 2), **others})
        self.submit({"a.exp": STRASSEN})

        def lose(name):
            blob = self.git("rev-parse", f"main:schemes/{name}")
            (self.folder / ".git" / "objects" / blob[:2] / blob[2:]).unlink()

        for name in others:
            lose(name)
        self.expect(["a.exp accepted record"])
        lose("2x2x2-8.exp")
        rulings = self.expect(["a.exp accepted record", "2x2x2-8.exp error catalogue",
                               "2x2x2-9.exp error catalogue"], code=2)
        self.assertIn("git does not have the contents", rulings[1]["gate"]["message"])

    def test_deleting(self):
        self.publish({"a.exp": STRASSEN, "b.exp": MIRRORED, "c.exp": plain(2, 2, 2), "d.exp": plain(2, 2, 1)})
        self.submit({"a.exp": None})
        self.expect(["a.exp warning holder-removed"])
        self.submit({"a.exp": STRASSEN, "c.exp": None})
        self.expect([])
        self.submit({"a.exp": None, "b.exp": None, "c.exp": plain(2, 2, 2), "d.exp": None})
        rulings = self.expect([f"{name}.exp warning record-lost" for name in "abd"])
        self.assertIn("the best is now 8 in schemes/c.exp", rulings[0]["gate"]["message"])
        self.assertIn("no scheme is left", rulings[2]["gate"]["message"])

    def test_worsening_is_reported_and_improving_is_not(self):
        self.publish({"a.exp": STRASSEN, "b.exp": HALVES})
        self.submit({"a.exp": plain(2, 2, 2), "b.exp": plain(1, 1, 1)})
        self.expect(["a.exp accepted behind", "b.exp accepted record", "a.exp warning record-lost"])

    def test_a_record_over_z_can_be_lost_while_that_over_q_stays(self):
        self.publish({"a.exp": "(2*a11)*(b11)*(c11)\n(-a11)*(b11)*(c11)\n"})
        self.submit({"a.exp": HALVES})
        _, loss = self.expect(["a.exp accepted tie", "a.exp warning record-lost"])
        self.assertIn("1x1x1 over Z", loss["gate"]["message"])


class Certificates(GateTest):
    def test_only_accepted_schemes_get_one_and_the_independent_checker_takes_it(self):
        self.submit({"a.exp": STRASSEN, "b.exp": DISGUISED, "c.exp": ONE_SIGN_WRONG, **TRIO})
        folder = self.outside / "new" / "proofs"
        rulings = self.rulings("--certificates", folder, code=1)
        accepted = [ruling for ruling in rulings if ruling["gate"]["outcome"] == "accepted"]
        self.assertEqual(len(accepted), 2)
        self.assertEqual({str(path) for path in folder.iterdir()},
                         {ruling["gate"]["certificate"] for ruling in accepted})
        for ruling in accepted:
            path = folder / ruling["gate"]["certificate"]
            self.assertIn(ruling["digest"], path.read_text())
            self.run_command("check-certificate", path)

    def test_one_that_cannot_be_written_fails_the_gate(self):
        self.submit({"a.exp": STRASSEN})
        (ruling,) = self.rulings("--certificates", self.outside)
        path = self.outside / ruling["gate"]["certificate"]
        path.unlink()
        path.symlink_to(self.folder / "schemes" / "a.exp")
        self.expect(["a.exp error certificate"], "--certificates", self.outside, code=2)
        self.assertEqual(path.read_text(), STRASSEN)


if __name__ == "__main__":
    unittest.main()
