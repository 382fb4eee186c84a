"""Speed and memory, as ratios to baselines that run on the same two cores. See scripts/bench."""
import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from equivalence import classes, pairs
from families import families
from growth import growth
from inexact import blas, dense, length, lifting
from measure import (
    BIN,
    CORPUS,
    JOBS,
    Command,
    built,
    duration,
    figures,
    median_time,
    peak_megabytes,
    print_table,
    tool,
    verify,
    wall_time,
)
from package import in_python
from proofs import checker, coq
from submission import submission


def baseline(method: str, path: Path) -> float:
    found = figures(tool(method, path))
    if found["failing"] != 0:
        raise RuntimeError(f"the baseline {method} finds {path.name} wrong")
    return found["checking"]


def small(folder: Path) -> None:
    nine, twelve = CORPUS / "perminov/9x9x9_m486_ZT.json", CORPUS / "lille/12x12x12_tensor.mpl"
    rows = []
    start_up = median_time(verify("--version"), 101)
    for path, name, theirs in (
        (twelve, "BLAS, inexact", blas(twelve, folder)),
        (nine, "sparse loop in integers", min(baseline("sparse-loop", nine) for _ in range(9))),
    ):
        runs = [figures(tool("brent", path)) for _ in range(31)]
        reads, checks = (statistics.median(run[part] for run in runs) for part in ("reading", "checking"))
        times = (theirs, checks, reads, start_up, median_time(verify(path), 101))
        rows.append([f"`{path.name}`", name, *map(duration, times), f"{theirs / checks:.1f}"])
    print_table(
        "Small schemes",
        ["File", "Baseline", "Its check", "Our check", "Reading", "Start-up", "Whole run", "Ratio of checks"],
        rows,
    )
    print_table(
        "The symbolic engine",
        ["File", "Triples", "Time", "Memory"],
        (
            [
                f"`{path.name}`",
                f"{figures(tool('brent', path))['triples']:.1e}",
                duration(median_time(verify("--engine=symbolic", path), 3)),
                f"{peak_megabytes(verify('--engine=symbolic', path)):.0f} MB",
            ]
            for path in (CORPUS / "lille/7x7x7_tensor.mpl", nine, CORPUS / "lille/9x9x9_tensor.mpl", twelve)
        ),
    )


def large(_: Path) -> None:
    def rows() -> Iterator[list[str]]:
        for path in (CORPUS / "plinopt/32x32x32_15096_L.slp", CORPUS / "lita/26x26x26_r8639.npz"):
            theirs, ours = baseline("sparse-loop", path), median_time(verify(path), 5)
            spoiled = tool("brent", path, spoil=True)
            yield [
                f"`{path.name}`",
                duration(theirs),
                duration(ours),
                f"{theirs / ours:.0f}",
                f"{peak_megabytes(verify(path)):.0f} MB",
                f"{duration(median_time(spoiled, 3))}, {peak_megabytes(spoiled):.0f} MB",
            ]

    print_table(
        "Large schemes",
        ["File", "Sparse loop", "Our whole process", "Ratio", "Memory", "With one sign wrong"],
        rows(),
    )


def catalogue(folder: Path) -> None:
    """Equal numbers of copies of the corpus's dense JSON, .m and Maple files, up to a gigabyte."""
    sources = sorted(path for pattern in ("*/*.json", "*/*.m", "*/*.mpl") for path in CORPUS.glob(pattern))
    copies = -(-(10**9) // sum(path.stat().st_size for path in sources))
    target = folder / "catalogue"
    target.mkdir()
    files = [
        Path(shutil.copyfile(path, target / f"{copy}-{path.name}"))
        for copy in range(copies)
        for path in sources
    ]
    os.sync()
    triples = copies * sum(figures(tool("brent", path))["triples"] for path in sources)
    commands: dict[str, Command] = {
        "`cat`": ["cat", *files],
        "`verify-scheme`": verify(target),
        "`verify-scheme --report json`, with digests": verify("--report=json", target),
    }
    if release := os.environ.get("FMM_RELEASE"):  # an earlier verify-scheme, to compare with
        commands["The earlier release"] = [release, *verify(target)[1:]]
    # In turns, so that a slow spell of the machine falls on all alike.
    rounds = [[wall_time(command) for command in commands.values()] for _ in range(8)][1:]
    times = [statistics.median(column) for column in zip(*rounds)]
    size = sum(path.stat().st_size for path in files)
    print_table(
        f"A catalogue of {len(files)} files, {size / 1e9:.2f} GB and {triples:.1e} triples",
        ["Command", "Time", "Times `cat`", "Memory"],
        (
            [name, duration(seconds), f"{seconds / times[0]:.1f}", f"{peak_megabytes(command):.0f} MB"]
            for (name, command), seconds in zip(commands.items(), times)
        ),
    )
    shutil.rmtree(target)


def build(folder: Path) -> None:
    output = folder / "built.scheme"
    commands: dict[str, Command] = {
        f"`build-scheme '{recipe}'`": [BIN / "build-scheme", recipe, "-o", output]
        for recipe in ("divide(4,3)", "divide(6,3)", "7x7x7", "9x9x9", "32x32x32")
    }
    commands["`build-scheme --table`"] = [BIN / "build-scheme", "--table"]
    print_table(
        "Building, with verification",
        ["Command", "Time"],
        ([name, duration(median_time(command, 5))] for name, command in commands.items()),
    )


def reading(folder: Path) -> None:
    """Each writable format at a usual size and at over ten times that."""

    def rows() -> Iterator[list[str]]:
        for suffix in ("scheme", "exp", "json", "m", "mpl"):
            row = [f"`.{suffix}`"]
            for recipe in ("3x3x3 * 4x4x4", "3x3x3 * 7x7x7"):
                path = built(recipe, folder / f"r.{suffix}")
                row += [
                    f"{path.stat().st_size / 1e6:.2f} MB",
                    duration(median_time(verify(path), 7)),
                    f"{peak_megabytes(verify(path)):.0f} MB",
                ]
            yield row

    print_table(
        "Ten times the size", ["Format", "12x12x12", "Time", "Memory", "21x21x21", "Time", "Memory"], rows()
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--plots", metavar="FOLDER", help="where to write the plots")
    parts: dict[str, Callable[[Path], None]] = {
        "small": small,
        "large": large,
        "catalogue": catalogue,
        "growth": lambda folder: growth(folder, arguments.plots and f"{arguments.plots}/growth.svg"),
        "dense": dense,
        "length": lambda folder: length(folder, arguments.plots),
        "lift": lifting,
        "pairs": pairs,
        "classes": classes,
        "python": in_python,
        "build": build,
        "reading": reading,
        "families": families,
        "submission": submission,
        "checker": checker,
        "coq": coq,
    }
    parser.add_argument("parts", nargs="*", help=f"{', '.join(parts)}; default: all")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"unknown part: {', '.join(sorted(unknown))}")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:JOBS])
    print(
        subprocess.check_output("lscpu | sed -n 's/^Model name: *//p'", shell=True, text=True).strip(),
        f"on {len(os.sched_getaffinity(0))} cores",
    )
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.parts or parts:
            if name not in ("growth", "python", "build", "reading", "families") and not CORPUS.exists():
                print(f"\nSkipped '{name}': it needs the published files in ../shared/corpus.")
            else:
                parts[name](Path(folder))


if __name__ == "__main__":
    main()
