"""Runs what the manual shows. Each page has a folder of its own, and its code blocks are taken in order.

```console            each "$ command" must print what follows it; "..." stands for any text
```sh or ```python    must succeed
```KIND file=NAME     is saved under that name
```KIND same-as=PATH  must be that file of the repository
```KIND tested-by=PATH  is run by that test instead, since it installs, or needs a service
"""

import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from commands import BIN, PACKAGE, SANITIZED, SOURCE, CommandTest

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
ENVIRONMENT = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")} | {
    "PATH": f"{BIN}:{os.environ['PATH']}",
    "PYTHONPATH": str(PACKAGE.parent),
    "GIT_CONFIG_GLOBAL": os.devnull,
}
BLOCK = re.compile(r"^```(\w*) ?([\w-]*)=?(\S*)\n(.*?)^```$", re.M | re.S)


class DocsTest(CommandTest):
    def shell(self, script, *flags):
        return subprocess.run(
            ["bash", *flags, "-c", script],
            cwd=self.folder,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=ENVIRONMENT,
        )

    def run_console(self, text):
        for command, expected in re.findall(
            r"^\$ ((?:[^\n]*<<'END'\n.*?^END)|[^\n]*)\n(.*?)(?=^\$ |\Z)", text, re.M | re.S
        ):
            if ("coqc" in command and not shutil.which("coqc")) or (
                SANITIZED and re.search("coqc|--table", command)
            ):
                print(f"SKIPPED: the manual's '{command}'")
                continue
            pattern = ".*".join(map(re.escape, expected.split("...")))
            self.assertRegex(self.shell(command).stdout, re.compile(rf"\A{pattern}\Z", re.S), command)

    def assert_tested_by(self, test, text):
        """The test must run each command of the block, with each of its options."""
        folder = (SOURCE / test).parent
        sources = [SOURCE / test, *folder.glob("*/CMakeLists.txt")]
        words = " ".join(re.findall(r"[\w.:+-]+", "".join(path.read_text() for path in sources))).split()
        commands = [line[2:] for line in text.splitlines() if line.startswith("$ ")] or text.splitlines()
        for command in re.split(r"&&|\n", "\n".join(line.split("#")[0] for line in commands)):
            program, *arguments = re.findall(r"[\w./:+-]+", command.replace("sudo ", "")) or [""]
            for word in [Path(program).name, *(word for word in arguments if word.startswith("-"))]:
                self.assertIn(word, [*words, ""], f"{test} does not run: {command}")

    def test_a_block_that_its_test_does_not_run_is_caught(self):
        for text in ("scripts/test --quickly", "scripts/unknown"):
            self.assertRaises(AssertionError, self.assert_tested_by, ".ci/run", text)

    def run_block(self, kind, key, value, text):
        if key == "file":
            self.write(value, text)
        elif key == "same-as":
            self.assertEqual(text, (SOURCE / value).read_text())
        elif key == "tested-by":
            self.assert_tested_by(value, text)
        elif kind == "console":
            self.run_console(text)
        elif kind == "python" and "fmm_verify" in text and not PACKAGE.exists():
            print("SKIPPED: the manual's examples in Python need the package")
        elif kind in ("sh", "python"):
            self.write(".example", text)
            run = self.shell(text if kind == "sh" else f"{sys.executable} .example", "-e", "-o", "pipefail")
            self.assertEqual(run.returncode, 0, text + run.stdout)
        else:
            self.assertNotRegex(
                text,
                r"(?m)^(\$ |(verify-scheme|build-scheme|compare-schemes|check-certificate) )",
                "a command is not run",
            )

    def test_examples(self):
        for page in PAGES:
            with self.subTest(page=page.name):
                self.setUp()
                shutil.copytree(SOURCE / "schemes", self.folder / "schemes")
                for link, target in (("build/bin", BIN), ("scripts/verify", BIN / "verify-scheme")):
                    (self.folder / link).parent.mkdir()
                    (self.folder / link).symlink_to(target)  # tests/install/check.sh runs the real script
                for block in BLOCK.findall(page.read_text()):
                    self.run_block(*block)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(
                r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", page.read_text())
            ):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
                    self.assertIn(
                        anchor,
                        [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings],
                        page.name,
                    )

    def test_every_option_and_page_is_listed(self):
        manual = "".join(page.read_text() for page in PAGES)
        for command in ("verify-scheme", "build-scheme", "compare-schemes", "check-certificate"):
            for option in re.findall(r"--[a-z][a-z-]*", self.run_command(command, "--help").stdout):
                self.assertIn(option, manual)
        for page in PAGES[1:]:
            self.assertIn(f"docs/{page.name}", PAGES[0].read_text())


if __name__ == "__main__":
    unittest.main()
