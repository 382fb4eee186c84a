"""search-seed and scripts/search/reproduce."""
import subprocess
import unittest

from commands import BIN, SANITIZED, SOURCE, CommandTest


class SearchTest(CommandTest):
    def search(self, *arguments, code=0):
        run = self.run_command("search-seed", "-o", self.folder, *arguments, code=code, cwd=SOURCE)
        return run.stdout + run.stderr

    def reproduce(self, *seeds):
        command = [SOURCE / "scripts/search/reproduce", BIN / "search-seed", *seeds]
        return subprocess.run(command, cwd=SOURCE, capture_output=True, text=True)

    def test_a_failure_says_why_and_writes_nothing(self):
        self.assertIn("rank 7 modulo 2", self.search("2x2x2", 6, "--patience", 100000, code=1))
        for arguments, cause in (
            (["2x2x9", 40], "not a shape"),
            (["2x2x3", 11, "--cyclic"], "three equal sides"),
            (["2x2x2", 7, "--plus-after", 0], "not in range"),
            (["2x2x2", 7, "--seed", -1], "not in range"),
            (["2x2x2", 7, "--from", "absent"], "cannot read"),
            (["3x3x5", 36, "--from", "schemes/3x3x6-40.scheme"], "no value modulo 2"),
            (["2x2x2", 6, "--from", "schemes/2x2x2-7.scheme", "--found-by", "x"], "too many products"),
        ):
            self.assertIn(cause, self.search(*arguments, code=2))
        self.assertIn("not a folder", self.run_command("search-seed", "2x2x2", 7, "-o", "no", code=2).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_seed_is_reproduced_by_its_header(self):
        self.assertIn("2x2x3-11.scheme", self.search("2x2x3", 11, "--tries", 5))
        seed = self.folder / "2x2x3-11.scheme"
        self.assertEqual(self.reproduce(seed).returncode, 0)
        seed.write_text(seed.read_text() + "# changed\n")
        self.assertIn("DIFFERENT", self.reproduce(seed).stdout)

    def test_the_quick_seeds_of_each_kind_of_start(self):
        if SANITIZED:
            self.skip("a build without sanitizers")
        run = self.reproduce(
            *(f"schemes/{x}.scheme" for x in ("3x3x4-29", "3x4x5-47", "4x5x5-76", "5x5x5-93"))
        )
        self.assertEqual((run.returncode, run.stdout.count(": same")), (0, 4), run.stdout + run.stderr)


if __name__ == "__main__":
    unittest.main()
