"""What a release wrote must open whole. Each folder here is named for the release that wrote its files."""
import json
import unittest
from pathlib import Path

from commands import CommandTest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/reports.jsonl"))
FIELDS = (
    "file",
    "verdict",
    "shape",
    "rank",
    "ring",
    "failing_equations",
    "digest",
    "format",
    "convention",
    "ring_source",
    "engine",
    "holds_in",
)


class Stored(CommandTest):
    def test_schemes_keep_their_reports_and_digests(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            for before in map(json.loads, (release / "reports.jsonl").read_text().splitlines()):
                now = self.record("--allow=commutative,approximate", before["file"], cwd=release)
                self.assertEqual(
                    {key: now.get(key) for key in FIELDS}, {key: before.get(key) for key in FIELDS}
                )

    def test_certificates_are_checked_and_written_as_they_were(self):
        for release in RELEASES:
            self.run_command("check-certificate", "proof.json", "--source", "strassen.scheme", cwd=release)
            self.run_command("verify-scheme", release / "strassen.scheme", "--certificate", "proof.json")
            self.assertEqual((self.folder / "proof.json").read_text(), (release / "proof.json").read_text())

    def test_a_policy_still_applies(self):
        for release in RELEASES:
            for name in ("strassen.scheme", "gaussian.scheme"):
                self.write(f"d/{name}", (release / name).read_text())
            rulings = self.records("--gate", "--policy", release / "policy.toml", "d", code=1)
            self.assertEqual([ruling["gate"].get("reason") for ruling in rulings], ["ring", None])


if __name__ == "__main__":
    unittest.main()
