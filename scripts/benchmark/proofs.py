"""The two checkers of certificates."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from measure import BIN, CORPUS, Command, duration, print_table, time_and_memory, verify


def certified(source: str | Path, proof: Path) -> Path:
    """A recipe is followed by Coq, and a file's products are listed."""
    command: Command = verify(source) if isinstance(source, Path) else [BIN / "build-scheme", source]
    subprocess.run([*command, "--certificate", proof], check=True, capture_output=True)
    return proof


def cells(command: Command) -> list[str]:
    seconds, megabytes = time_and_memory(command, codes=(0,))
    return [duration(seconds), f"{megabytes:.0f} MB"]


def checker(folder: Path) -> None:
    def rows() -> Iterator[list[str]]:
        sources: tuple[str | Path, ...] = (
            "7x7x7",
            "21x21x21",
            CORPUS / "lille/12x12x12_tensor.mpl",
            CORPUS / "lita/26x26x26_r8639.npz",
            CORPUS / "plinopt/32x32x32_15096_L.slp",
        )
        for source in sources:
            proof = certified(source, folder / "proof.json")
            name = f"`{Path(source).name}`"
            yield [name, *cells([BIN / "check-certificate", proof])]
            if source == "21x21x21" and (release := os.environ.get("FMM_RELEASE")):
                yield [
                    f"{name}, by the earlier release",
                    *cells([Path(release).with_name("check-certificate"), proof]),
                ]

    print_table("check-certificate", ["Scheme", "Time", "Memory"], rows())


def coq(folder: Path) -> None:
    def rows() -> Iterator[list[str]]:
        sources: tuple[tuple[str, str | Path], ...] = (
            ("4x4x4:48 over Q(i), listed", CORPUS / "kemper/s4x4x4_48.tensor.txt"),
            (
                "4x4x4:48, a program of 302 additions",
                CORPUS.parent / "wanted/published/plinopt/4x4x4_48_rational-ALT_L.slp",
            ),
            ("7x7x7:250, listed", CORPUS / "lille/7x7x7_tensor.mpl"),
            ("7x7x7:250, by its recipe", "divide(4,3)"),
            ("21x21x21:5240, by its recipe", "divide(12,9)"),
            ("All 289 rows of the table", "--table"),
        )
        for name, source in sources:
            yield [name, *cells(["coqc", certified(source, folder / "proof.v")])]

    print_table("coqc", ["Scheme", "Time", "Memory"], rows())
