"""The gate's reports, and that names and file text stay text in each."""
import os
import unittest
from xml.etree import ElementTree

from commands import ONE_SIGN_WRONG, STRASSEN
from repositories import MIRRORED, GateTest, plain

ODD = "-x\n::error::%0A|<b>,\x1b[31m $(touch ran) `*'\".exp"
SHOWN = ODD.replace("\n", "\\x0a").replace("\x1b", "\\x1b")


class Reports(GateTest):
    def setUp(self):
        super().setUp()
        self.publish({"old.exp": plain(2, 2, 2), "gone.exp": plain(1, 1, 1)})
        self.submit({"good.exp": STRASSEN, "wrong.exp": ONE_SIGN_WRONG, "gone.exp": None, "README.md": "."})

    def report(self, kind):
        return self.gate("--report", kind, code=1).stdout

    def test_github(self):
        lines = self.report("github").splitlines()
        self.assertEqual([line.split("::")[1] for line in lines[:-1]],
                         ["notice file=schemes/good.exp,title=accepted",
                          "error file=schemes/wrong.exp,line=2,title=rejected",
                          "warning file=schemes/gone.exp,title=warning"])
        self.assertIn("expected 0, found 2", lines[1])
        self.assertEqual(lines[-1], "gate failed: 2 schemes in the change since main; "
                                    "1 accepted, 1 record, 1 rejected, 1 warning, 1 other file skipped")

    def test_markdown(self):
        report = self.report("markdown")
        self.assertIn("| schemes/good.exp | 2x2x2 | Q | 7 | **new record** | 8 in schemes/old.exp |", report)
        self.assertIn("- **rejected** schemes/wrong.exp:2: invalid", report)

    def test_junit(self):
        cases = ElementTree.fromstring(self.report("junit")).iter("testcase")
        self.assertEqual([(case.get("name"), case[0].tag) for case in cases],
                         [("schemes/good.exp", "system-out"), ("schemes/wrong.exp", "failure"),
                          ("schemes/gone.exp (record-lost)", "system-out"), ("schemes/README.md", "skipped")])

    def test_json(self):
        good, wrong, gone = self.rulings(code=1)
        self.assertEqual(good["gate"], {
            "outcome": "accepted", "standing": "record", "ring": "Q", "records": ["rank"],
            "message": "new record for 2x2x2 over Q, ahead of 8 in schemes/old.exp",
            "best": {"file": "schemes/old.exp", "rank": 8}})
        self.assertEqual(good["digest"], self.record("schemes/good.exp")["digest"])
        self.assertEqual(set(wrong["gate"]), {"outcome", "reason", "message"})
        self.assertEqual(set(gone), {"file", "gate"})


class OddText(GateTest):
    """The odd name is a submission, a record holder and an original; odd text is in a file as well."""

    def setUp(self):
        super().setUp()
        self.publish({f"old/{ODD}": STRASSEN})
        self.submit({ODD: MIRRORED, "copy.exp": STRASSEN, os.fsdecode(b"\xff.exp"): plain(1, 1, 1),
                     "text.exp": '# verify-scheme: ring <b>|%0A::\x1b[31m\n' + STRASSEN})

    def report(self, kind):
        report = self.gate("--report", kind, code=2).stdout
        self.assertNotIn("\x1b", report)
        self.assertFalse((self.folder / "ran").exists())
        return report

    def test_text(self):
        lines = self.report("text").splitlines()
        self.assertEqual(len(lines), 5)
        self.assertEqual(lines[0].count(SHOWN), 2)
        self.assertIn("<b>|%0A::\\x1b[31m", lines[2])

    def test_github(self):
        lines = self.report("github").splitlines()
        self.assertEqual([line.split()[0] for line in lines],
                         ["::notice", "::error", "::error", "::notice", "gate"])
        self.assertIn("file=schemes/-x%0A%3A%3Aerror%3A%3A%250A|<b>%2C", lines[0])
        for line in lines[:3]:
            self.assertIn("%250A", line.split("::", 2)[2])
            self.assertNotIn("%0A", line.split("::", 2)[2])

    def test_markdown(self):
        report = self.report("markdown")
        self.assertNotIn("<", report)
        self.assertNotIn("`", report)
        self.assertEqual([line.count("|") for line in report.splitlines() if "|" in line], [7] * 4)

    def test_junit(self):
        cases = list(ElementTree.fromstring(self.report("junit")).iter("testcase"))
        self.assertEqual(cases[0].get("name"), f"schemes/{SHOWN}")
        self.assertIn("<b>|%0A", cases[2][0].get("message"))

    def test_json(self):
        odd, copy, _, _ = self.rulings(code=2)
        self.assertEqual(odd["file"], f"schemes/{ODD}")
        self.assertEqual(odd["gate"]["best"]["file"], f"schemes/old/{ODD}")
        self.assertEqual(copy["gate"]["same_as"]["file"], f"schemes/old/{ODD}")


if __name__ == "__main__":
    unittest.main()
