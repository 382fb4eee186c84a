"""The Python package, beside NumPy."""

import sys
import timeit
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from measure import BIN, duration, print_table


def fastest(*works: Callable[[], object]) -> list[float]:
    """In turns, so that a slow spell of the machine falls on all alike."""
    calls = [max(1, int(0.02 / timeit.timeit(work, number=1))) for work in works]
    rounds = [[timeit.timeit(work, number=n) / n for work, n in zip(works, calls)] for _ in range(15)]
    return [min(column) for column in zip(*rounds)]


def in_python(_: Path) -> None:
    sys.path.insert(0, str(BIN.parent / "python"))
    fmm, np = import_module("fmm_verify"), import_module("numpy")
    rows = []
    for recipe in ("4x4x4", "7x7x7"):
        scheme = fmm.construct(recipe)
        for kind in ("right", "one sign wrong", "random signs"):
            u, v, w = scheme.arrays()
            if kind == "one sign wrong":
                u[0] *= -1
            elif kind == "random signs":
                u, v, w = (x * np.random.default_rng(1).choice([-1, 1], x.shape) for x in (u, v, w))
            theirs, ours = fastest(
                lambda: np.einsum("ti,tj,tk->ijk", u, v, w), lambda: fmm.verify(u, v, w).verdict
            )
            rows.append(
                [f"{recipe}:{scheme.rank}, {kind}", duration(theirs), duration(ours), f"{theirs / ours:.1f}"]
            )
    print_table("A verdict on arrays", ["Scheme", "`einsum`", "`fmm_verify.verify`", "Ratio"], rows)

    code: dict[str, Any] = {}
    exec(fmm.construct("2x2x2").text(".py"), code)
    seconds = timeit.timeit(
        lambda: fmm.trace(partial(code["multiply"], cutoff=1), (32, 32, 32)).verify(), number=1
    )
    print(f"\nTracing and verifying Strassen's recursion on 32x32 takes {duration(seconds)}.")
