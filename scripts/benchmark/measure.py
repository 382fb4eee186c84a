"""Running and timing whole processes, and printing tables."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build" / "bin"
CORPUS = ROOT.parent / "shared" / "corpus"
JOBS = 2

Command = Sequence[str | Path]


def wall_time(command: Command, code: int = 0) -> float:
    """From before the process starts until it has ended with the given exit code."""
    words = [str(word) for word in command]
    to_null = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    environment = dict(os.environ)
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(words[0], words, environment, file_actions=to_null), 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) != code:
        raise RuntimeError(f"{words[:4]} ended with {os.waitstatus_to_exitcode(status)}")
    return seconds


def median_time(command: Command, runs: int, code: int = 0) -> float:
    wall_time(command, code)  # warms the caches
    return statistics.median(wall_time(command, code) for _ in range(runs))


def time_and_memory(command: Command, codes: Sequence[int] = (0, 1)) -> tuple[float, float]:
    """Seconds and megabytes of one run, by GNU time: our own child would be charged with Python's memory."""
    run = subprocess.run(
        ["/usr/bin/time", "-f", "%x %e %M", *command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        check=False,
    )
    code, seconds, kilobytes = run.stderr.split()[-3:]
    if int(code) not in codes:
        raise RuntimeError(run.stderr)
    return float(seconds), int(kilobytes) * 1024 / 1e6


def peak_megabytes(command: Command) -> float:
    return time_and_memory(command)[1]


def verify(*arguments: str | Path) -> Command:
    return [BIN / "verify-scheme", "--jobs", str(JOBS), *arguments]


def tool(method: str, path: Path, jobs: int = JOBS, spoil: bool = False) -> Command:
    return [BIN / "bench-tool", method, str(jobs), path, *(["spoil"] if spoil else [])]


def figures(command: Command) -> dict[str, float]:
    result: dict[str, float] = json.loads(subprocess.check_output(command))
    return result


def built(recipe: str, path: Path) -> Path:
    subprocess.run([BIN / "build-scheme", recipe, "-o", path], check=True, capture_output=True)
    return path


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def print_table(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n## {title}\n\n| " + " | ".join(headings) + " |\n|---|" + "--:|" * (len(headings) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
