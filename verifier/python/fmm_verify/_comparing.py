"""Whether schemes are the same in other bases."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from . import _core
from ._scheme import Scheme


class Witness(NamedTuple):
    """With the first scheme's dimensions in this order, the bases take its product t to matching[t]."""

    dimensions: list[int]
    bases: list[list[list[str]]]
    matching: list[int]


@dataclass(frozen=True)
class Comparison:
    """It is true only if the schemes are equivalent, and then it has the witness and its certificate."""

    answer: str  #: "equivalent", "not equivalent" or "undecided"
    over: str  #: the field
    reason: str
    witness: Witness | None = field(repr=False)
    certificate: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.answer == "equivalent"


def compare(first: Scheme, second: Scheme, ring: str | None = None, *, jobs: int = 1) -> Comparison:
    """Compares two valid schemes over `ring`, or else over the least field that holds both."""
    options = _core.Options(ring or "", False, jobs, True)
    answer, over, reason, witness, certificate = _core.compare(first._core, second._core, options)
    return Comparison(answer, over, reason, witness and Witness(*witness), certificate)


def classify(schemes: Iterable[Scheme], ring: str | None = None, *, jobs: int = 1) -> list[int | None]:
    """The class of each valid scheme, from 1; or None where that is undecided."""
    return _core.classify([scheme._core for scheme in schemes], _core.Options(ring or "", False, jobs, True))
