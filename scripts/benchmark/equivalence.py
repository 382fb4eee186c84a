"""compare-schemes on pairs, and on a folder."""

import runpy
import sys
from pathlib import Path
from unittest import mock

from inexact import disguised
from measure import BIN, CORPUS, JOBS, ROOT, built, duration, median_time, print_table, verify, wall_time


def pairs(folder: Path) -> None:
    rows = []
    for name, recipe in (
        ("7x7x7:250 (Lille)", CORPUS / "lille/7x7x7_tensor.mpl"),
        ("8x8x8:343, Strassen's cubed", "2x2x2 * 2x2x2 * 2x2x2"),
        ("9x9x9:486 (Lille)", CORPUS / "lille/9x9x9_tensor.mpl"),
        ("9x9x9:520", "divide(6,3)"),
        ("9x9x9:729, the schoolbook scheme", "schoolbook(9x9x9)"),
        ("12x12x12:1040 (Lille)", CORPUS / "lille/12x12x12_tensor.mpl"),
    ):
        first = built(str(recipe), folder / "first.json")
        second = disguised(first, folder / "second.json", "--shuffle")
        ours = median_time([BIN / "compare-schemes", "--jobs", str(JOBS), first, second], 1)
        rows.append([name, duration(ours), duration(wall_time(verify(first, second)))])
    print_table("A scheme against its disguise", ["Scheme", "Comparing", "Verifying both"], rows)


def classes(folder: Path) -> None:
    sources = [
        ROOT / "schemes/3x3x3-23.scheme",
        *CORPUS.glob("*/*-333-23-*.m"),
        *CORPUS.glob("*/3x3x3_m23*.json"),
    ]
    plain = [built(str(source), folder / f"plain-{k}.json") for k, source in enumerate(sources)]
    target = folder / "disguised"
    target.mkdir()
    disguise = runpy.run_path(str(CORPUS.parent / "disguise"))[
        "main"
    ]  # in this process, to spare 10,000 starts
    for k in range(10_000):
        words = ["", str(plain[k % len(plain)]), str(target / f"{k}.json"), "--shuffle", f"--seed={k}"]
        with mock.patch.object(sys, "argv", words):
            disguise()
    verifying = median_time(verify(target), 3)
    classing = wall_time([BIN / "compare-schemes", "--jobs", str(JOBS), target], 1)
    print_table(
        f"10,000 disguises of {len(plain)} schemes of 3x3x3:23",
        ["Verifying", "Sorting into classes", "Ratio"],
        [[duration(verifying), duration(classing), f"{classing / verifying:.1f}"]],
    )
