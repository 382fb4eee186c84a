import os
import pty
import signal
import subprocess
import unittest

from commands import BIN, ONE_SIGN_WRONG, STRASSEN, CommandTest


class VerifyTest(CommandTest):
    def verify(self, *arguments, **options):
        return self.run_command("verify-scheme", *arguments, **options)

    def test_exit_codes_and_allow(self):
        self.write("good.exp", STRASSEN)
        self.write("wrong.exp", ONE_SIGN_WRONG)
        self.write("swapped.scheme", "c11 = b11*a11")
        self.write("border.exp", "(1+x)*a11*b11*c11")
        self.verify("good.exp")
        self.verify("good.exp", "wrong.exp", code=1)
        self.assertIn("good.exp: valid", self.verify("missing.exp", "good.exp", "wrong.exp", code=2).stdout)
        self.verify("swapped.scheme", code=1)
        self.verify("--allow", "commutative", "swapped.scheme")
        self.verify("--allow", "commutative", "border.exp", code=1)
        self.verify("--allow", "commutative,approximate", "swapped.scheme", "border.exp")
        self.verify("--allow", "commutative,approximate", "wrong.exp", code=1)

    def test_bad_usage_is_an_error(self):
        self.write("good.exp", STRASSEN)
        for words in (
            ["--ring", "GF(4)"],
            ["--ring", ""],
            ["--engine", "fast"],
            ["--allow", "invalid"],
            ["--jobs", "0"],
            ["--shard", "3/2"],
            ["--since", "HEAD"],
            ["--from", "xlsx"],
            ["--what"],
        ):
            self.assertIn("verify-scheme: error: ", self.verify("good.exp", *words, code=2).stderr)
        self.verify(code=2)
        self.assertIn("Examples:", self.verify("--help").stdout)
        self.assertRegex(self.verify("--version").stdout, r"^verify-scheme \d+\.\d+\.\d+\n$")

    def test_from_overrides_detection(self):
        self.write("good.json", STRASSEN)
        self.assertEqual(self.record("good.json")["format"], "exp")
        self.record("--from", "json", "good.json", code=2)

    def test_standard_input_keeps_its_hints(self):
        record = self.record("--transpose-c", "-", input=STRASSEN, code=1)
        self.assertIn("without --transpose-c", record["hints"][0])

    def test_a_folder_with_no_scheme_is_an_error(self):
        self.write("d/README", "Nothing yet")
        self.assertEqual(self.record("d", code=2)["message"], "no scheme found")
        self.assertEqual(len(self.records(self.write("good.exp", STRASSEN), "d", code=2)), 2)

    def test_order_is_stable_and_shards_partition_the_files(self):
        names = sorted(f"d/{i % 3}/{i}.exp" for i in range(40))
        for name in names:
            self.write(name, STRASSEN)
        os.symlink("..", self.folder / "d/0/loop")
        for jobs in (1, 4):
            self.assertEqual([record["file"] for record in self.records("--jobs", jobs, "d")], names)
        shares = [[record["file"] for record in self.records("--shard", f"{i}/3", "d")] for i in (1, 2, 3)]
        self.assertTrue(all(shares))
        self.assertEqual(sorted(sum(shares, [])), names)

    def test_explain_lists_every_equation_and_the_residual(self):
        self.write("f.exp", STRASSEN)
        self.assertEqual(len(self.record("--transpose-c", "f.exp", code=1)["equations"]), 5)
        record = self.record("--transpose-c", "--explain", "f.exp", code=1)
        self.assertEqual((len(record["equations"]), record["residual"].count("*c")), (8, 8))

    def test_stats(self):
        self.assertEqual(
            self.record("--stats", self.write("f.exp", STRASSEN))["stats"],
            {"additions": 18, "coefficients": ["-1", "1"], "exponent": 2.80735, "type": "X^2Y^2Z^2 + 6XYZ",
             "nonzeros": 36, "gamma2": 14.8284271, "prefactor": 8, "stability": 12,
             "approximate": ["exponent", "gamma2", "stability"]},
        )

    def test_output_is_whole_or_absent(self):
        self.write("f.exp", STRASSEN)
        self.assertEqual(self.verify("f.exp", "--output", "report").stdout, "")
        before = (self.folder / "report").read_text()
        self.assertIn("valid", before)
        for option in ("--output", "--certificate"):
            self.assertIn("would be overwritten", self.verify("f.exp", option, "./f.exp", code=2).stderr)
        for report in ("p.json", "./p.json"):
            run = self.verify("f.exp", "--output", report, "--certificate", "p.json", code=2)
            self.assertIn("a file each", run.stderr)
        self.assertIn("cannot write", self.verify("f.exp", "--output", "no/such", code=2).stderr)
        with open("/dev/full", "w") as full:
            run = subprocess.run(
                [BIN / "verify-scheme", "f.exp"], cwd=self.folder, stdout=full, stderr=subprocess.PIPE
            )
        self.assertEqual(run.returncode, 2)

        os.mkfifo(self.folder / "slow")
        with subprocess.Popen(
            [BIN / "verify-scheme", "f.exp", "slow", "--output", "report"], cwd=self.folder
        ) as process:
            with open(self.folder / "slow", "w"):  # opens only once the command is at work
                process.send_signal(signal.SIGTERM)
                self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assertEqual((self.folder / "report").read_text(), before)
        self.assertEqual(sorted(os.listdir(self.folder)), ["f.exp", "report", "slow"])

    def test_colour_needs_a_terminal_and_honours_no_color(self):
        path = self.write("f.exp", STRASSEN)
        for no_colour, coloured in (("", True), ("1", False)):
            ours, theirs = pty.openpty()
            subprocess.run(
                [BIN / "verify-scheme", path],
                stdout=theirs,
                check=True,
                env=os.environ | {"TERM": "xterm", "NO_COLOR": no_colour},
            )
            self.assertEqual(b"\x1b[1;32mvalid" in os.read(ours, 1000), coloured)
            os.close(ours)
            os.close(theirs)
        self.assertNotIn("\x1b", self.verify(path).stdout)


if __name__ == "__main__":
    unittest.main()
