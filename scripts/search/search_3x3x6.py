#!/usr/bin/python3
"""Find 3x3x6 in 40 products by imposing the symmetry of Smirnov's scheme.

The scheme is two orbits, of 16 and 24 products, under a group of order 96. Least squares finds one
product of each; only their rounding, checked in fractions, is kept.
"""

import argparse
import itertools
import json
import os
import random
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares  # type: ignore

Product = tuple[list[str], list[str], list[str]]  # the coefficients of U, V and W, by rows

Array = NDArray[np.float64]
Action = list[Array]  # one group element, as a signed permutation matrix on each flattened factor

SHAPE = (3, 3, 6)
COLUMNS = (3, 6, 6)  # of U, V and W, which all have 3 rows
RANK = 40
IDENTITY = np.eye(3)


def action(p: Array, q: Array) -> Action:
    """(U, V, W) -> (P U Q', Q V R', P W R'), where R is P (x) Q on the off-diagonal positions."""
    off_diagonal = [3 * i + j for i in range(3) for j in range(3) if i != j]
    r = np.kron(p, q)[np.ix_(off_diagonal, off_diagonal)]
    return [np.kron(p, q), np.kron(q, r), np.kron(p, r)]


def diagonal(*signs: int) -> Array:
    return np.diag(np.array(signs, dtype=np.float64))


def permutation(*images: int) -> Array:
    return np.array([IDENTITY[i] for i in images])


SIGNS = [diagonal(a, b, a * b) for a in (1, -1) for b in (1, -1)]
PERMUTATIONS = [permutation(*images) for images in itertools.permutations(range(3))]
GROUP = [action(d @ s, e @ s) for s in PERMUTATIONS for d in SIGNS for e in SIGNS]
FACTOR_SIGNS = [(a, b, a * b) for a in (1, -1) for b in (1, -1)]


def eigenspace(generators: list[Array], signs: list[int]) -> Array:
    """A basis, in columns, of the vectors that each generator multiplies by its sign.

    The generators are signed permutations, so the basis is one {-1, 0, 1} vector for each orbit of
    coordinates that allows it. Unlike a numerical null space, it is the same on every machine.
    """
    size = len(generators[0])
    signed = [sign * generator for generator, sign in zip(generators, signs)]
    basis: list[Array] = []
    for index in range(size):
        if any(vector[index] for vector in basis):
            continue
        vector = np.eye(size)[index]
        for generator in signed * size:
            vector = np.where(vector != 0, vector, generator @ vector)
        if all(np.array_equal(generator @ vector, vector) for generator in signed):
            basis.append(vector)
    return np.array(basis).reshape(-1, size).T


@dataclass
class Orbit:
    """The products that a stabiliser fixes with one choice of signs."""

    bases: list[Array]

    def sizes(self) -> list[int]:
        return [basis.shape[1] for basis in self.bases]

    def averages(self) -> Array:
        """A column for each triple of basis vectors: its tensor, averaged over the group."""
        images = [np.array([g[k] @ self.bases[k] for g in GROUP]) for k in range(3)]
        total: Array = np.einsum("gai,gbj,gck->abcijk", *images, optimize=True)
        return total.reshape(9 * 18 * 18, -1) / len(GROUP)


def orbit(generators: list[Action], signs: list[tuple[int, int, int]]) -> Orbit:
    return Orbit([eigenspace([g[k] for g in generators], [s[k] for s in signs]) for k in range(3)])


def sign_choices() -> list[tuple[Orbit, Orbit]]:
    """The 64 ways in which the two stabilisers can fix their products."""
    swaps = [action(s, s) for s in (permutation(1, 0, 2), permutation(0, 2, 1))]
    turns = [action(diagonal(1, -1, -1), IDENTITY), action(IDENTITY, diagonal(-1, 1, -1))]
    # The two swaps are conjugate, so they act by the same signs.
    short = [orbit(swaps, [signs, signs]) for signs in FACTOR_SIGNS]
    long = [orbit(turns, [first, second]) for first in FACTOR_SIGNS for second in FACTOR_SIGNS]
    return list(itertools.product(short, long))


def trace_tensor() -> Array:
    tensor = np.zeros((3, 3, 3, 6, 3, 6))
    for i, j, k in itertools.product(*map(range, SHAPE)):
        tensor[i, j, j, k, i, k] = 1
    return tensor.ravel()


def solutions(orbits: tuple[Orbit, Orbit], seed: int, starts: int) -> Iterator[list[Array]]:
    """Numerical solutions, each as the six flattened factors of the two products."""
    sizes = orbits[0].sizes() + orbits[1].sizes()
    if 0 in sizes:
        return
    # The 2916 equations repeat one another; keep one of each.
    equations = np.unique(np.column_stack([o.averages() for o in orbits] + [-trace_tensor()]), axis=0)
    cuts = list(itertools.accumulate(sizes))[:-1]

    def residual(unknowns: Array) -> Array:
        factors = np.split(unknowns, cuts)
        tensors = [np.einsum("i,j,k->ijk", *factors[k:k + 3]).ravel() for k in (0, 3)]
        result: Array = equations @ np.concatenate(tensors + [np.ones(1)])
        return result

    generator = random.Random(seed)  # Python promises that random() repeats across versions
    for _ in range(starts):
        start = np.array([4 * generator.random() - 2 for _ in range(sum(sizes))])
        fit = least_squares(residual, start, max_nfev=100, ftol=1e-12, xtol=1e-12, gtol=1e-12)
        if fit.cost < 1e-18:
            yield [b @ x for b, x in zip(orbits[0].bases + orbits[1].bases, np.split(fit.x, cuts))]


def linear_form(vector: Array, scale: Fraction) -> list[str]:
    return [str(scale * int(x)) for x in vector]


def rounded_orbit(factors: list[Array]) -> list[Product]:
    """Round each factor to a multiple of a {-1, 0, 1} matrix, and list the distinct images."""
    heights = [float(np.abs(factor).max()) for factor in factors]
    ternary = [np.rint(factor / height) for factor, height in zip(factors, heights)]
    images = set()
    for g in GROUP:
        u, v, w = (g[k] @ ternary[k] for k in range(3))
        u_sign, v_sign = u[np.flatnonzero(u)[0]], v[np.flatnonzero(v)[0]]
        images.add((tuple(u * u_sign), tuple(v * v_sign), tuple(w * u_sign * v_sign)))
    weight = Fraction(heights[0] * heights[1] * heights[2] / len(images)).limit_denominator(1024)
    one = Fraction(1)
    return [
        (linear_form(np.array(a), one), linear_form(np.array(b), one), linear_form(np.array(c), weight))
        for a, b, c in sorted(images, reverse=True)
    ]


def candidates(orbits: tuple[Orbit, Orbit], seed: int, starts: int) -> Iterator[list[Product]]:
    for factors in solutions(orbits, seed, starts):
        yield rounded_orbit(factors[:3]) + rounded_orbit(factors[3:])


def keep(products: list[Product], folder: Path, command: str) -> bool:
    """Hand the products to search-seed, which writes them only if they are exactly right."""
    n, _, p = SHAPE
    u, v, w = zip(*products)
    w_transposed = [[row[i * p + k] for k in range(p) for i in range(n)] for row in w]
    program = os.environ.get("SEARCH_SEED", "build/bin/search-seed")
    run = subprocess.run(
        [program, "x".join(map(str, SHAPE)), str(RANK), "--from", "-", "--found-by", command, "-o", folder],
        input=json.dumps({"n": SHAPE, "m": len(products), "u": u, "v": v, "w": w_transposed}),
        text=True,
        check=False,
    )
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--signs", type=int, choices=range(64), metavar="0..63",
                        help="try only this choice of signs (default: each in turn)")
    parser.add_argument("--seed", type=int, default=1, help="of the random starts (default: 1)")
    parser.add_argument("--starts", type=int, default=30, help="for each choice of signs (default: 30)")
    parser.add_argument("-o", "--output", type=Path, default=Path("schemes"), metavar="FOLDER",
                        help="where to write 3x3x6-40.scheme (default: schemes)")
    options = parser.parse_args()
    if not options.output.is_dir():
        parser.error(f"{options.output} is not a folder")
    for signs, orbits in enumerate(sign_choices()):
        if options.signs not in (None, signs):
            continue
        command = (f"scripts/search/search_3x3x6.py --signs {signs} --seed {options.seed}"
                   f" --starts {options.starts}")
        for products in candidates(orbits, options.seed, options.starts):
            if keep(products, options.output, command):
                return 0
        print(f"signs {signs}: no exact scheme", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
