"""What parameters cost."""

import re
from pathlib import Path

from measure import built, duration, median_time, print_table, verify


def families(folder: Path) -> None:
    """A hundred products of a 20x20x20 scheme get parameters, in three ways that leave it valid."""
    plain = built("20x20x20", folder / "plain.exp")
    lines = plain.read_text().splitlines()
    step = len(lines) // 100

    def changed(count: int, formulas: str) -> Path:
        others = list(lines)
        for k in range(count):
            u, v, w = re.split(r"(?<=\))\*(?=\()", lines[k * step])
            x = re.split(r"(?<=\))\*(?=\()", lines[k * step + 1])[1]
            others[k * step] = formulas.format(u=u, v=v, w=w, x=x, k=k)
        (folder / "family.exp").write_text("\n".join(others) + "\n")
        return folder / "family.exp"

    base = median_time(verify(plain), 7)
    rows = [["No parameters", duration(base), "1.0"]]
    for name, count, formulas in (
        ("100 products scaled, by 100 parameters", 100, "(s{k}*{u})*{v}*{w}/s{k}"),
        ("50 products split in two, by 50 parameters", 50, "{u}*({v} + s{k}*{x})*{w}\n(-s{k}*{u})*{x}*{w}"),
        (
            "50 products split in two, over 50 denominators in s and t",
            50,
            "{u}*{v}*{w}*s/(s + t + {k})\n{u}*{v}*{w}*(t + {k})/(s + t + {k})",
        ),
    ):
        seconds = median_time(verify(changed(count, formulas)), 7)
        rows.append([name, duration(seconds), f"{seconds / base:.1f}"])
    print_table(f"A 20x20x20 scheme of {len(lines)} products", ["Family", "Time", "Ratio"], rows)
