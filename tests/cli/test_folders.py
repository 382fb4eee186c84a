"""What a folder's run leaves out, and what it must not."""

import json
import unittest

import scipy.io

from commands import ONE_SIGN_WRONG, STRASSEN, CommandTest


class Folders(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("d/good.exp", STRASSEN)

    def test_a_wrong_scheme_is_never_skipped(self):
        for name, contents in (
            ("found.txt", "My search\nits best result\n1 0 0 1\n0 1 0 1\n"),
            ("f.mpl", "f := proc(x) x end proc:\nT := TriadSet([Triad([Matrix(1,1,[[2]])"),
            ("big.json", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n"),
            ("2x2x2-6.md", "Soon.\n"),
            ("2x2x2-6.csv", "step,loss\n"),
            ("notice_2x2x2-6.txt", "Soon.\n"),
            ("flat.py", "U = np.array([1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 0, 0]).reshape(3, 4)\n"),
            ("flat.json", '{"alpha": [1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 0, 0]}'),
            ("found.md", "# Found\n\nHere it is.\n\n" + ONE_SIGN_WRONG),
        ):
            with self.subTest(name):
                path = self.write(f"d/{name}", contents)
                self.records("d", code=1 if name == "found.md" else 2)
                path.unlink()

    def test_the_error_names_the_way_round(self):
        self.write("d/sheet.xlsx", b"PK\3\4" + bytes(26) + b"[Content_Types].xml")
        self.write("d/old/wrong.exp", ONE_SIGN_WRONG)
        sheet = self.records("d", code=2)[-1]
        self.assertNotIn("NumPy", sheet["message"])
        self.assertIn("--ignore 'sheet.xlsx'", sheet["hints"][0])
        run = self.run_command("verify-scheme", "--ignore", "*.xlsx", "--ignore", "old", "d")
        self.assertIn("2 other files skipped", run.stdout)
        self.record("--ignore", "*.exp", "d/old/wrong.exp", code=1)  # a file that is named is never left out

    def test_a_named_folder_with_no_scheme_is_an_error_beside_others(self):
        self.write("e/notes.txt", "Found on Monday.\nTry again with more steps.\n")
        (self.folder / "empty").mkdir()
        for folder in ("e", "empty"):
            last = self.records("d", folder, code=2)[-1]
            self.assertEqual((last["file"], last["message"]), (folder, "no scheme found"))


class Names(CommandTest):
    def test_what_a_key_claims_is_tested_or_named(self):
        def under(key, w, code):
            text = json.dumps({key: {"u": [[1]], "v": [[1]], "w": [[w]], "ring": "GF(2)"}})
            return self.record(self.write("keyed.json", text), code=code)

        for key, w in (
            ("1x1x1_rank1_mod0", 3),
            ("1x1x1_rank1_cn5", 1),
            ("1x1x1_rank1_cr5", 1),
            ("1x1x1-1_rank6", 1),
        ):
            under(key, w, 1)
        for key in "333-23", "rank1_Z", "plain_ZT", "gt-222-rank1", "<3,3,3>:23", "3_3_3_23":
            self.assertIn("untested", [claim["result"] for claim in under(key, 3, 0)["claims"]])

    def test_coefficients_under_any_labels_are_not_skipped(self):
        self.write("all/right.exp", "a11*b11*c11\n")
        self.write("all/log.md", "# Runs\n\n" + "Started on 2026-01-01 10:00 with version 1.0.1.\n" * 3)
        self.assertEqual(len(self.records("all")), 1)
        for name, text in (
            ("s.yaml", "- left: [1, 0, 0]\n  right: [1, 0, -1]\n  out: [2, 0, 1]\n"),
            ("s.txt", "".join(f"alpha[{t},{t % 4}] = 1\n" for t in range(12))),
            ("s.xml", "".join(f'<entry product="{t}" index="{t % 4}" value="-1"/>\n' for t in range(12))),
            ("s.toml", "U = [[1, 0], [0, 1]]\n"),
            ("s.csv", "factor,product,first,second\n" + "alpha,0,1,-1\n" * 3),
            ("s.py", "dict(left=[0.31, 2.5, -0.7, 0.2])\n" * 3),
            ("s.json", json.dumps({"terms": [{key: [1, 0, 0, 1] for key in ("left", "right", "out")}]})),
            ("s.html", "<p>(a<sub>11</sub> + a<sub>22</sub>) times b<sub>11</sub></p>\n"),
        ):
            path = self.write(f"all/{name}", text)
            self.assertEqual(len(self.records("all", code=2)), 2, name)
            (self.folder / path).unlink()

    def test_a_listing_in_other_letters_is_not_skipped(self):
        self.write("other/good.exp", "a11*b11*c11\n")
        for line in "z11 = x11*y11 - x12*y21", "r = a*e - b*g", "r = ae - bg":
            self.write("other/notes.md", f"# Schoolbook\n\nThe product Z = XY is computed so.\n\n{line}\n")
            self.assertEqual(len(self.records("other", code=2)), 2, line)

    def test_a_change_of_basis_in_another_spelling_is_not_skipped(self):
        for letter in "LRP":
            self.write(f"six/x-ALT_{letter}.sms", "1 1 R\n1 1 1\n0 0 0\n")
            self.write(f"six/x-COB_{letter}.sms", "1 1 R\n1 1 2\n0 0 0\n")
        self.assertEqual(len(self.records("six", code=1)), 2)

    def test_the_rows_of_a_matrix_of_characters_are_not_joined(self):
        scipy.io.savemat(
            self.folder / "s.mat", {"u": [[1]], "v": [[1]], "w": [[1]], "fields_not": ["Z", "Q"]}
        )
        self.record("s.mat", code=2)


if __name__ == "__main__":
    unittest.main()
