"""The gate on a large repository."""

import contextlib
import json
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from inexact import disguised
from measure import BIN, CORPUS, built, duration, median_time, print_table, verify


def submission(folder: Path) -> None:
    """Copies of the corpus's dense files, named by shape and rank as in a catalogue."""
    paths = sorted(path for pattern in ("*/*.json", "*/*.m", "*/*.mpl") for path in CORPUS.glob(pattern))
    records = subprocess.run(
        verify("--report=json", *paths), capture_output=True, check=False
    ).stdout.splitlines()
    sources = [record for record in map(json.loads, records) if record["verdict"] == "valid"]
    schemes = folder / "repository" / "schemes"
    schemes.mkdir(parents=True)
    for copy in range(-(-5000 // len(sources))):
        for k, record in enumerate(sources):
            ring = "_mod2" if record["ring"] == "GF(2)" else ""
            name = "{}x{}x{}_m{}_n{}n{}".format(*record["shape"], record["rank"], k, copy)
            shutil.copyfile(record["file"], schemes / (name + ring + Path(record["file"]).suffix))
    files = list(schemes.iterdir())
    for name, novelty in ("full", "false"), ("novelty", "true"):
        (folder / f"{name}.toml").write_text(f'duplicates = "allow"\nnovelty = {novelty}\n')

    with contextlib.chdir(schemes.parent):
        git = [
            "git",
            "-c",
            "core.compression=1",
            "-c",
            "user.name=bench",
            "-c",
            "user.email=bench@example.invalid",
        ]
        for words in ("init", "-q", "-b", "main"), ("add", "."), ("commit", "-q", "-m", "Catalogue"):
            subprocess.run([*git, *words], check=True)
        full = median_time(verify("--gate", "--policy=../full.toml", "schemes"), 1)
        rows = [["The full check", duration(full), "1"]]
        seven = built(str(CORPUS / "lille/7x7x7_tensor.mpl"), folder / "seven.json")
        submissions: tuple[tuple[str, int, Callable[[], Path]], ...] = (
            ("A new 3x3x3:23", 0, lambda: built("3x3x3", schemes / "3x3x3_m23.json")),
            (
                "A known 7x7x7:250 in another basis",
                1,
                lambda: disguised(seven, schemes / "7x7x7_m250.json", "--shuffle"),
            ),
            ("A new 9x9x9:507", 0, lambda: built("9x9x9", schemes / "9x9x9_m507.json")),
        )
        for name, code, made in submissions:
            path = made()
            seconds = median_time(
                [BIN / "verify-scheme", "--gate", "--since=main", "--policy=../novelty.toml", "schemes"],
                3,
                code,
            )
            rows.append([f"{name}, with `novelty`", duration(seconds), f"{seconds / full:.3f}"])
            path.unlink()
    size = sum(path.stat().st_size for path in files)
    print_table(f"A repository of {len(files)} files and {size / 1e9:.1f} GB", ["Run", "Time", "Ratio"], rows)
    shutil.rmtree(schemes.parent)
