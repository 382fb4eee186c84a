"""A search's raw output: dense, noisy, long or modular coefficients."""

import json
import subprocess
import time
from fractions import Fraction
from importlib import import_module
from pathlib import Path

from measure import BIN, CORPUS, built, duration, median_time, peak_megabytes, print_table, verify

WANTED = CORPUS.parent / "wanted" / "published"


def blas(path: Path, folder: Path, runs: int = 30) -> float:
    """The arithmetic alone of a floating-point check, a matrix product for each slice, at its fastest."""
    import numpy as np

    scheme = json.loads(built(str(path), folder / "blas.json").read_text())
    u, v, w = (np.array([[float(Fraction(x)) for x in row] for row in scheme[key]]) for key in "uvw")
    scaled, product = np.empty_like(v), np.empty((v.shape[1], w.shape[1]))
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        for i in range(u.shape[1]):
            np.matmul(np.multiply(v, u[:, i:i + 1], out=scaled).T, w, out=product)
        times.append(time.perf_counter() - start)
    time.sleep(0.5)  # its threads spin for a while after their last product
    return min(times)


def disguised(source: Path, target: Path, *options: str) -> Path:
    subprocess.run([CORPUS.parent / "disguise", source, target, *options], check=True)
    return target


def dense(folder: Path) -> None:
    twelve = built(str(CORPUS / "lille/12x12x12_tensor.mpl"), folder / "twelve.json")
    sixteen = built("16x16x16", folder / "sixteen.json")
    rows = []
    for name, exact, suffix, options, runs in (
        ("12x12x12:1040 with noise of 1e-9", twelve, "npz", "--shears 0 --noise 1e-9", 9),
        ("12x12x12:1040, dense and exact", twelve, "json", "--shears 3", 15),
        ("16x16x16:2401, dense and exact", sixteen, "json", "--shears 3", 3),
    ):
        path = disguised(exact, folder / f"dense.{suffix}", *options.split())
        theirs = blas(exact, folder, runs)
        ours = median_time(verify(path), 5, code=int(suffix == "npz"))
        memory = f"{peak_megabytes(verify(path)):.0f} MB"
        rows.append([name, duration(theirs), duration(ours), f"{theirs / ours:.2f}", memory])
    print_table("Dense schemes", ["Input", "BLAS, inexact", "Our whole process", "Ratio", "Memory"], rows)


def length(folder: Path, plots: str | None) -> None:
    """More shears make the coefficients longer."""
    exact = built("9x9x9", folder / "nine.json")
    points = []
    for shears in (20, 60, 200, 400, 800, 1500):
        path = disguised(exact, folder / "long.json", f"--shears={shears}")
        scheme = json.loads(path.read_text())
        bits = max(Fraction(x).numerator.bit_length() for key in "uvw" for row in scheme[key] for x in row)
        points.append((bits, median_time(verify(path), 1)))
    print_table(
        "A dense 9x9x9 with long coefficients",
        ["Bits", "Time", "For each bit"],
        ([str(bits), duration(seconds), duration(seconds / bits)] for bits, seconds in points),
    )
    if plots:
        # Imported by name, since only some versions of matplotlib have types.
        import_module("matplotlib").rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "length"})
        figure = import_module("matplotlib.figure").Figure(figsize=(5, 3), layout="constrained")
        axes = figure.subplots()
        axes.plot(*zip(*points), marker="o")
        axes.set(xlabel="bits in the longest coefficient", ylabel="seconds", xlim=0, ylim=0)
        figure.savefig(f"{plots}/length.svg", metadata={"Date": None})


def lifting(folder: Path) -> None:
    seven = folder / "7x7x7-250-mod2.scheme"
    subprocess.run(
        [BIN / "build-scheme", "7x7x7", "--ring=GF(2)", "-o", seven], check=True, capture_output=True
    )
    published = [CORPUS / "flips/444-47-mod2.exp", *sorted(WANTED.glob("flips/*.exp"))]
    rows = []
    for path in (*published, WANTED / "symmetric-flips/666m153.txt", seven):
        command = [str(BIN / "build-scheme"), f"lift({path})", "--report=json"]
        run = subprocess.run(command, capture_output=True, check=False)
        outcome = (
            f"over {json.loads(run.stdout)['ring']}"
            if run.returncode == 0
            else ("", "none", "not found")[run.returncode]
        )
        seconds = median_time(command, 3, run.returncode)
        rows.append([f"`{path.name}`", outcome, duration(seconds), f"{peak_megabytes(command):.0f} MB"])
    print_table("Lifting from modulo 2", ["File", "Lift", "Time", "Memory"], rows)
