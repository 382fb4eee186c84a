"""What the tests of the built commands share."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ.get("FMM_SOURCE", Path(__file__).resolve().parents[2]))
BIN = Path(os.environ.get("FMM_BIN", SOURCE / "build" / "bin"))
PACKAGE = BIN.parent / "python" / "fmm_verify"
SHARED = SOURCE.parent / "shared"
SANITIZED = os.environ.get("FMM_SANITIZE") == "1"

STRASSEN = """(a11+a22)*(b11+b22)*(c11+c22)
(a12-a22)*(b21+b22)*(c11)
(a21-a11)*(b11+b12)*(c22)
(a11+a12)*(b22)*(c21-c11)
(a11)*(b12-b22)*(c21+c22)
(a22)*(b21-b11)*(c11+c12)
(a21+a22)*(b11)*(c12-c22)
"""
WINOGRAD = """s1 = a21 + a22; s2 = s1 - a11; s3 = a11 - a21; s4 = a12 - s2
t1 = b12 - b11; t2 = b22 - t1; t3 = b22 - b12; t4 = t2 - b21
p1 = a11*b11; p2 = a12*b21; p3 = s4*b22; p4 = a22*t4; p5 = s1*t1; p6 = s2*t2; p7 = s3*t3
u2 = p1 + p6; u3 = u2 + p7; u4 = u2 + p5
c11 = p1 + p2; c12 = u4 + p3; c21 = u3 - p4; c22 = u3 + p5
"""
ONE_SIGN_WRONG = STRASSEN.replace("a12-a22", "a12+a22")


class CommandTest(unittest.TestCase):
    """Each test has an empty folder of its own, in which commands run."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def run_command(self, name, *arguments, code=0, **options):
        """Runs a built command and asserts its exact exit code."""
        options.setdefault("cwd", self.folder)
        run = subprocess.run([BIN / name, *map(str, arguments)], capture_output=True, text=True, **options)
        self.assertEqual(run.returncode, code, run.stdout + run.stderr)
        return run

    def records(self, *arguments, code=0, **options):
        run = self.run_command("verify-scheme", "--report", "json", *arguments, code=code, **options)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def record(self, *arguments, code=0, **options):
        (record,) = self.records(*arguments, code=code, **options)
        return record

    def skip(self, needed):
        print(f"SKIPPED: {self.id()} needs {needed}", flush=True)
        self.skipTest(needed)

    def shared(self, relative):
        if not (SHARED / relative).exists():
            self.skip(f"../shared/{relative}")
        return SHARED / relative
