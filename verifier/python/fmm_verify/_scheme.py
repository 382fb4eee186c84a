"""Schemes and their reports."""

from __future__ import annotations

import html
import os
from functools import cached_property
from typing import Any, Literal, NamedTuple, Union

from numpy.typing import NDArray

from . import _core
from ._arrays import array_of, complex_array, parts_of

Path = Union[str, "os.PathLike[str]"]
TEXT, JSON, HTML = range(3)


class Equation(NamedTuple):
    """A Brent equation that fails, and the products that have a part in it, from 0."""

    entries: str
    expected: str
    found: str
    products: list[int]


class Statistics(NamedTuple):
    """What papers quote. `additions` counts a program as it is written; the last three are approximate."""

    naive_additions: int
    additions: int
    nonzeros: int
    coefficients: list[str]
    type: str
    exponent: float | None
    gamma2: float | None
    stability: float | None


class Report:
    """A verdict, which is true only if the scheme is valid. The diagnosis is made when it is asked for."""

    def __init__(self, scheme: _core.Scheme, ring: str, both_engines: bool, jobs: int):
        self._scheme, self._options = scheme, (ring, both_engines, jobs)
        brief = scheme.verify(_core.Options(*self._options, True))
        #: "valid", "invalid", "commutative" or "approximate".
        self.verdict: str = brief.verdict
        #: The ring over which it was checked.
        self.ring: str = brief.ring
        #: Their exact number; None if a coefficient is outside the ring, or counting is too much work.
        self.failing_equations: int | None = brief.failing_equations
        self.message: str = brief.message

    @cached_property
    def _full(self) -> _core.Report:
        return self._scheme.verify(_core.Options(*self._options, False))

    @property
    def hints(self) -> list[str]:
        """Repairs, each tested exactly."""
        return self._full.hints

    @property
    def digest(self) -> str:
        """The same for the same products, however they are ordered, scaled and written."""
        return self._full.digest

    @property
    def equations(self) -> list[Equation]:
        """The first few that fail."""
        return [Equation(*parts) for parts in self._full.equations]

    @property
    def largest_error(self) -> float | None:
        """Approximately, where errors have a size."""
        return self._full.largest_error

    @property
    def line(self) -> int | None:
        """That of the likely cause, in the file or the traced source."""
        return self._full.line or None

    def json(self) -> str:
        """As `verify-scheme --report json` prints it."""
        return self._laid_out(JSON)

    def html(self) -> str:
        """A whole page, with pictures."""
        return self._laid_out(HTML)

    def _laid_out(self, layout: int) -> str:
        return self._scheme.report(layout, _core.Options(*self._options, False))

    def __bool__(self) -> bool:
        return self.verdict == "valid"

    def __str__(self) -> str:
        return self._laid_out(TEXT).rstrip("\n")

    def __repr__(self) -> str:
        return f"<Report: {self.verdict} over {self.ring}; {self.message}>"

    def _repr_html_(self) -> str:
        # In a frame, the page's styles do not reach the notebook.
        page = html.escape(self.html())
        return f'<iframe sandbox style="width:100%;height:32em;border:0" srcdoc="{page}"></iframe>'


class Scheme:
    """Products that are meant to multiply an n x m matrix by an m x p matrix. It never changes."""

    def __init__(self, u: Any, v: Any, w: Any, *, target: str | None = None):
        """From arrays of NumPy, JAX or PyTorch, or nested lists of numbers, Fractions or texts such as "1/8".

        They are read as those of an .npz file are: the products may run along either axis, and W may be
        indexed like the result or its transpose, as far as the axes leave that open. A float is the exact
        number that it is. `target` names another product than that of general matrices, such as
        "polynomials(2,2)".
        """
        self._core = _core.Scheme.from_arrays([parts_of(u), parts_of(v), parts_of(w)], target or "")

    @classmethod
    def _of(cls, core: _core.Scheme) -> Scheme:
        scheme = cls.__new__(cls)
        scheme._core = core
        return scheme

    @property
    def shape(self) -> tuple[int, int, int]:
        """n, m and p. All are 0 for another target."""
        return self._core.shape()

    @property
    def target(self) -> str:
        """What it computes: "2x2x2", or a name such as "polynomials(2,2)"."""
        return self._core.target()

    @property
    def rank(self) -> int:
        """The number of products."""
        return self._core.rank()

    @property
    def name(self) -> str:
        """Within a file of many schemes."""
        return self._core.name()

    @property
    def ring(self) -> str:
        """The one that it declares or needs, or else Q."""
        return self._core.ring()

    def verify(self, ring: str | None = None, *, both_engines: bool = False, jobs: int = 1) -> Report:
        """The verdict over `ring`, or else over the scheme's own."""
        return Report(self._core, ring or "", both_engines, jobs)

    def arrays(self, power: int | None = None) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """U, V and W, exactly, with a row for each product. Entries go by rows, and W is like the result.

        Each holds integers, Fractions or complex floats. Where coefficients have any other symbol than i, say
        which `power` of it to give the coefficients of.
        """
        symbol = self._core.symbol()
        if power is None and symbol and self.ring != "Q(i)":
            raise _core.Error(f"the coefficients hold {symbol}: say which power of it to give")
        sizes = self._core.entries()

        def factor(k: int) -> NDArray[Any]:
            terms = self._core.terms(k)

            def part(wanted: int) -> NDArray[Any]:
                return array_of((self.rank, sizes[k]), [(t, at, c) for t, at, e, c in terms if e == wanted])

            return complex_array(part(0), part(1)) if symbol and power is None else part(power or 0)

        return factor(0), factor(1), factor(2)

    def statistics(self, ring: str | None = None) -> Statistics:
        """Its additions, coefficients and stability."""
        return Statistics(*self._core.statistics(_core.Options(ring or "", False, 1, True)))

    def round(self) -> Scheme:
        """The exact, verified scheme near a numerical solution. Raises Error if it finds none."""
        return Scheme._of(self._core.rounded(_core.Options("", False, 1, True)))

    def lift(self, ring: str | None = None, *, jobs: int = 1) -> Scheme:
        """A verified scheme over Z or Q that is this one over `ring`, a prime field.

        Raises NoLift if there is none, and Error if none is found.
        """
        return Scheme._of(self._core.lifted(_core.Options(ring or "", False, jobs, True)))

    def certify(
        self, kind: Literal["json", "coq"] = "json", ring: str | None = None, *, products: bool = False
    ) -> str:
        """A proof for check-certificate or Coq; in JSON, for a wrong scheme, a refutation.

        It is about a program's steps if they save additions, unless it is asked to be about the `products`.
        """
        if kind not in ("json", "coq"):
            raise _core.Error(f"a certificate is 'json' or 'coq', not {kind!r}")
        return self._core.certify(kind == "coq", products, _core.Options(ring or "", True, 1, False))

    def write(self, path: Path, ring: str | None = None) -> None:
        """Writes it atomically, valid or not. The suffix picks the format."""
        self._core.write(os.fsencode(path), ring or "")

    def text(self, suffix: str = ".scheme", ring: str | None = None) -> str:
        """What a file with this suffix would hold."""
        if suffix.lower().endswith("npz"):
            raise _core.Error("this format is not text: write it to a path")
        return self._core.text(suffix, ring or "").decode()

    def __repr__(self) -> str:
        return f"<Scheme: {self.target} in {self.rank} products>"

    def _repr_html_(self) -> str:
        return self.verify()._repr_html_()


def verify(
    u: Any,
    v: Any,
    w: Any,
    ring: str | None = None,
    *,
    target: str | None = None,
    both_engines: bool = False,
    jobs: int = 1,
) -> Report:
    """The verdict on three arrays, which are read as Scheme reads them."""
    return Scheme(u, v, w, target=target).verify(ring, both_engines=both_engines, jobs=jobs)


def read_all(path: Path, *, target: str | None = None) -> list[Scheme]:
    """Every scheme in a file of any format that verify-scheme reads."""
    return [Scheme._of(core) for core in _core.Scheme.read(os.fsencode(path), target or "")]


def read(path: Path, name: str | None = None, *, target: str | None = None) -> Scheme:
    """The one scheme in a file, or the one with this name."""
    schemes = read_all(path, target=target)
    chosen = [scheme for scheme in schemes if name in (None, scheme.name)]
    if len(chosen) != 1:
        raise _core.Error(f"{path}: name one of its schemes, such as {schemes[0].name!r}, or use read_all")
    return chosen[0]


def parse(contents: str | bytes) -> Scheme:
    """The one scheme in a file's contents."""
    return Scheme._of(_core.Scheme.parse(contents.encode() if isinstance(contents, str) else contents))


def construct(recipe: str, ring: str | None = None) -> Scheme:
    """A verified scheme from a recipe of build-scheme's, such as "7x7x7", of parts that hold in `ring`."""
    return Scheme._of(_core.Scheme.construct(recipe, ring or ""))
