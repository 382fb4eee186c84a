"""Between Python's arrays and exact coefficients. Nothing here rounds."""

from __future__ import annotations

import numbers
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import Error


def exact_text(value: Any) -> str:
    if isinstance(value, (numbers.Integral, np.bool_)):
        return str(int(value))
    if isinstance(value, numbers.Rational):
        return f"{value.numerator}/{value.denominator}"
    if isinstance(value, str):
        return value
    if isinstance(value, (complex, np.complexfloating)):
        return (
            f"{exact_text(value.real)}+({exact_text(value.imag)})*i" if value.imag else exact_text(value.real)
        )
    if getattr(value, "shape", None) == () and not isinstance(value, np.generic):  # one entry of a tensor
        return exact_text(value.item())
    try:
        return "{}/{}".format(*value.as_integer_ratio())
    except (AttributeError, ValueError, OverflowError):
        raise Error(f"{value!r} is not a finite number") from None


def is_masked(array: Any) -> bool:
    if isinstance(array, (list, tuple)):
        return any(map(is_masked, array))
    return isinstance(array, np.ma.MaskedArray) and bool(array.mask.any())


def parts_of(array: Any) -> tuple[tuple[int, ...], str, bytes, list[str]]:
    """The axes, and then either NumPy's type and the bytes, or each coefficient as text."""
    if hasattr(array, "detach"):  # PyTorch's, which may have a gradient, be on a device or be bfloat16
        array = array.detach().cpu().to_dense().resolve_conj().resolve_neg()
        array = (array.double() if array.is_floating_point() else array).numpy()
    if is_masked(array):
        raise Error("a masked coefficient has no value")
    # In one array of floats, a long integer beside a float would be rounded.
    values = np.array(array, dtype=object) if isinstance(array, (list, tuple)) else np.asarray(array)
    if values.dtype.type.__module__ == "ml_dtypes" and np.can_cast(values.dtype, float):  # JAX's short types
        values = values.astype(float)
    if values.dtype.kind in "biufc" and values.dtype.itemsize <= (16 if values.dtype.kind == "c" else 8):
        return values.shape, values.dtype.str, values.tobytes(), []
    return values.shape, "", b"", [exact_text(value) for value in values.flat]


def array_of(shape: tuple[int, int], terms: list[tuple[int, int, str]]) -> NDArray[Any]:
    """Of 64-bit integers if those hold it, and otherwise of Fractions."""
    values = {text: Fraction(text) for text in {text for _, _, text in terms}}
    is_whole = all(value.denominator == 1 and abs(value) < 2**63 for value in values.values())
    array: NDArray[Any] = np.zeros(shape, np.int64) if is_whole else np.full(shape, Fraction(0), object)
    for row, column, text in terms:
        array[row, column] = values[text].numerator if is_whole else values[text]
    return array


def complex_array(real: NDArray[Any], imaginary: NDArray[Any]) -> NDArray[Any]:
    if not all(
        abs(x) < 2**1000 and Fraction(float(x)) == x
        for x in {*real.ravel().tolist(), *imaginary.ravel().tolist()}
    ):
        raise Error("a coefficient is no complex float: ask for the parts, with power=0 and power=1")
    array: NDArray[Any] = real.astype(float) + 1j * imaginary.astype(float)
    return array
