"""Runs clang-tidy on every source of a build, in the pieces in which it is compiled, except
 those that passed before with the same inputs.

usage: tidy.py BUILD
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fmm-verify" / "clang-tidy"
TIDY = [
    "clang-tidy",
    "--quiet",
    "--extra-arg=-Wno-unknown-warning-option",
    f"--config-file={ROOT}/.clang-tidy",
]


def plain_command(entry: dict[str, str]) -> list[str]:
    """Without the precompiled header, which Clang cannot read, and which would hide a missing include."""
    command = re.sub(r"-include \S+cmake_pch.hxx|--param=\S+", "", entry["command"])
    words = [word for word in shlex.split(command) if word != "-Werror"]
    del words[words.index("-o"):words.index("-o") + 2]
    return words


def inputs_of(entry: dict[str, str], rules: bytes) -> str:
    """A hash of the rules, the command, and every file that the source includes."""
    words = plain_command(entry)
    listing = subprocess.run(
        [*words, "-M"], cwd=entry["directory"], capture_output=True, text=True, check=True
    )
    digest = hashlib.sha256(rules + " ".join(words).replace(str(ROOT), "").encode())
    for name in shlex.split(listing.stdout.replace("\\\n", " "))[1:]:
        digest.update(Path(entry["directory"], name).read_bytes())
    return digest.hexdigest()


def passes(entry: dict[str, str], rules: bytes) -> bool:
    stamp = PASSED / inputs_of(entry, rules)
    if not stamp.exists():
        flags = [word for word in plain_command(entry)[1:] if word not in ("-c", entry["file"])]
        command = [*TIDY, entry["file"], "--", *flags]
        run = subprocess.run(command, cwd=entry["directory"], capture_output=True, text=True, check=False)
        if run.returncode != 0:
            print(run.stdout or run.stderr, flush=True)
            return False
        stamp.touch()
    return True


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    entries = [
        entry
        for entry in json.loads((build / "compile_commands.json").read_text())
        if build not in Path(entry["file"]).parents or Path(entry["file"]).parent.name == "Unity"
    ]
    rules = (ROOT / ".clang-tidy").read_bytes() + subprocess.check_output([*TIDY, "--version"])
    PASSED.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda entry: passes(entry, rules), entries))
    print(f"clang-tidy: {sum(results)} of {len(results)} pieces are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
