"""Running a function on symbols."""

from __future__ import annotations

import functools
import inspect
import numbers
import sys
from collections.abc import Callable
from decimal import Decimal
from types import FrameType
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import exact_text
from ._scheme import Scheme


def number_of(value: Any) -> _core.Number | None:
    if isinstance(value, Entry):
        return value._number
    if isinstance(value, (complex, np.complex64)):
        return _core.Number.of_complex(complex(value))
    if isinstance(value, (numbers.Real, Decimal, np.bool_)):
        return _core.Number.of_text(exact_text(value))
    return None


def operator(apply: Callable[[_core.Number, _core.Number], _core.Number]) -> Callable[[Entry, Any], Entry]:
    def method(self: Entry, other: Any) -> Any:
        number = number_of(other)
        return NotImplemented if number is None else Entry(apply(self._number, number))

    return method


def refusal(
    action: str, advice: str = "a scheme takes the same steps for all matrices"
) -> Callable[..., NoReturn]:
    def method(*_: Any, **__: Any) -> NoReturn:
        raise _core.Error(f"an entry is a symbol, and cannot be {action}: {advice}")

    return method


class Entry:
    """A value that holds entries of the traced matrices, which do not commute."""

    __slots__ = ("_number",)

    def __init__(self, number: _core.Number):
        self._number = number

    __add__ = operator(_core.Number.plus)
    __sub__ = operator(_core.Number.minus)
    __mul__ = __matmul__ = operator(_core.Number.times)
    __truediv__ = operator(_core.Number.over)
    __radd__ = operator(lambda a, b: b.plus(a))
    __rsub__ = operator(lambda a, b: b.minus(a))
    __rmul__ = operator(lambda a, b: b.times(a))
    __rtruediv__ = operator(lambda a, b: b.over(a))

    def __neg__(self) -> Entry:
        return Entry(_core.Number.of_text("0").minus(self._number))

    def __pos__(self) -> Entry:
        return self

    def __pow__(self, exponent: Any) -> Entry:
        if exponent not in (1, 2):
            raise _core.Error("a scheme takes no power of an entry but its square")
        return self if exponent == 1 else Entry(self._number.times(self._number))

    def __deepcopy__(self, _: Any) -> Entry:
        return self

    def __repr__(self) -> str:
        return "<entry>"

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __abs__ = refusal("compared")
    __bool__ = refusal("branched on")
    __float__ = __int__ = __complex__ = __index__ = __round__ = refusal(
        "converted to a number", "make arrays with np.zeros_like(A), or with dtype=A.dtype"
    )
    __floordiv__ = __mod__ = refusal(
        "divided with a remainder", "use /, and name a modulus as the ring of the verdict"
    )


def source_of(function: Any) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    function = inspect.unwrap(function)
    code = getattr(function, "__code__", None) or getattr(
        getattr(function, "__call__", None), "__code__", None
    )
    return "" if code is None else str(code.co_filename)


def sites_in(file: str) -> list[tuple[int, int]]:
    """The operator that is being run, and the call of the function that holds it, as lines and identities.

    A function that adds whole blocks has its sign chosen where it is called."""
    sites: list[tuple[int, int]] = []
    frame: FrameType | None = sys._getframe(1)
    is_inner = False  # a comprehension is a part of the function around it
    while frame is not None and frame.f_code is not trace.__code__ and len(sites) < 2:
        name = frame.f_code.co_filename
        if name == file or name.startswith("<ipython") or "ipykernel_" in name:
            if not is_inner:
                sites.append((frame.f_lineno or 0, id(frame.f_code) + (frame.f_lasti << 48) & (1 << 64) - 1))
            is_inner = frame.f_code.co_name in ("<listcomp>", "<genexpr>")
        frame = frame.f_back
    return sites


def trace(function: Callable[[NDArray[Any], NDArray[Any]], Any], shape: tuple[int, int, int]) -> Scheme:
    """The program that function(A, B) performs on an n x m and an m x p NumPy array of symbols.

    It may use loops, slices, recursion and NumPy's functions. A product of two values that hold entries is
    one product of the scheme, and a constant is read exactly. Comparing or converting an entry raises Error.
    """
    if len(shape) != 3 or not all(isinstance(size, numbers.Integral) and 0 < size < 2**31 for size in shape):
        raise _core.Error(f"a shape is three positive integers, not {shape!r}")

    def multiply(a: list[list[_core.Number]], b: list[list[_core.Number]]) -> list[list[_core.Number]]:
        matrices = (
            np.array([[Entry(number) for number in row] for row in rows], dtype=object) for rows in (a, b)
        )
        try:
            result = np.array(function(*matrices), dtype=object, ndmin=2)
        except ValueError as error:  # NumPy hides why it could not store an entry in an array of floats
            raise error.__cause__ if isinstance(error.__cause__, _core.Error) else error
        rows = [[number_of(value) for value in row] for row in result]
        if any(number is None for row in rows for number in row):
            raise _core.Error("the function's result is not a matrix of entries")
        return [[number for number in row if number is not None] for row in rows]

    file = source_of(function)
    return Scheme._of(_core.trace([int(size) for size in shape], multiply, file, lambda: sites_in(file)))
