"""What a folder's run leaves out, and what it must not."""
import unittest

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
            ("2x2x2-6.md", "Soon.\n"), ("2x2x2-6.csv", "step,loss\n"), ("notice_2x2x2-6.txt", "Soon.\n"),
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


if __name__ == "__main__":
    unittest.main()
