"""The caller's arrays and numbers, checked and laid out for Java."""

import ctypes
import math
import numbers
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import checkpoint

FLOAT32 = np.dtype(np.float32)
UINT8 = np.dtype(np.uint8)
# What the decoders read in place. Other LLRs become float32, a block at a time.
_NATIVE = frozenset((FLOAT32, np.dtype(np.int16), np.dtype(np.int8)))
_BLOCK_VALUES = 1 << 20


def whole(name: str, value: Any, bits: int = 32) -> int:
    """A whole number that fits Java's integer of that size. MATLAB passes its numbers as floats."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or value % 1 != 0:
        raise TypeError(f"{name} must be a whole number, not {value!r:.40}")
    number = int(value) if isinstance(value, numbers.Integral) else math.floor(value)
    if not -(1 << bits - 1) <= number < 1 << bits - 1:
        raise ValueError(f"{name} = {number} is out of range")
    return number


def real(name: str, value: Any) -> float:
    """A number."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r:.40}")
    return float(value)


def text(name: str, value: object, example: str) -> str:
    """A string."""
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string such as {example!r}, not {type(value).__name__}")
    return value


def _array(name: str, values: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array; give rows of one length ({error})") from None
    except RuntimeError as error:
        raise TypeError(f"{name} cannot be read as an array: {error}") from None
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def _frames(name: str, array: NDArray[Any], symbol: str, width: int) -> NDArray[Any]:
    if array.shape[-1:] == (width,):
        return array
    if array.shape == (0,):
        return array.reshape(0, width)
    fix = "check the code's size"
    if width in array.shape:
        fix = "transpose it, so that a frame is a row"
    elif array.ndim == 1 and array.size % width == 0:
        fix = f"use reshape(-1, {width})"
    raise ValueError(f"{name} has the shape {array.shape}, but its last axis must be {symbol} = {width}; {fix}")


def llr_frames(values: ArrayLike, length: int) -> NDArray[Any]:
    """LLRs of the shape (..., length), not yet converted."""
    array = _array("llrs", values)
    if array.dtype.kind in "bu":
        raise TypeError(
            f"llrs holds {array.dtype}, but LLRs have a sign; pass 1 - 2.0 * x for bits, or x - 128.0 for bytes with"
            " an offset"
        )
    return _frames("llrs", array, "N", length)


def llr_type(array: NDArray[Any]) -> np.dtype[Any]:
    """The type in which Java gets these LLRs."""
    if array.dtype in _NATIVE:
        return array.dtype
    swapped = array.dtype.newbyteorder()
    return swapped if swapped in _NATIVE else FLOAT32


def refuse_nan(array: NDArray[Any]) -> None:
    """Raise for the first NaN, by its index in the caller's array."""
    for first, block in converted(array, FLOAT32):
        found = np.flatnonzero(np.isnan(block))
        if found.size:
            index = np.unravel_index(first * array.shape[-1] + found[0], array.shape)
            raise ValueError(f"llrs[{', '.join(map(str, index))}] is NaN; give 0 for a bit that is unknown") from None


def bits(name: str, values: ArrayLike) -> NDArray[np.uint8]:
    """An array of 0 and 1, of any type, as contiguous bytes."""
    array = _array(name, values)
    if array.dtype != UINT8 or array.max(initial=0) > 1:
        wrong = array[(array != 0) & (array != 1)]
        if wrong.size:
            raise ValueError(f"{name} holds {wrong[0]}; give bits, 0 or 1")
    return np.asarray(array, np.uint8, order="C")


def reals(name: str, values: ArrayLike) -> NDArray[np.float64]:
    """Numbers, as contiguous float64."""
    return np.asarray(_array(name, values), np.float64, order="C")


def floats(name: str, values: ArrayLike) -> NDArray[np.float32]:
    """Signed numbers without a NaN, as contiguous float32."""
    array = _array(name, values)
    if array.dtype.kind in "bu":
        raise TypeError(f"{name} must have a sign, but the type is {array.dtype}")
    with np.errstate(over="ignore"):
        narrow = np.asarray(array, np.float32, order="C")
    if np.isnan(narrow).any():
        raise ValueError(f"there is a NaN in {name}")
    return narrow


def bit_frames(name: str, values: ArrayLike, symbol: str, width: int) -> NDArray[np.uint8]:
    """Bits of the shape (..., width)."""
    return _frames(name, bits(name, values), symbol, width)


def positions(name: str, values: ArrayLike) -> list[int]:
    """Indices, also from a set."""
    array = _array(name, sorted(values) if isinstance(values, set | frozenset) else values)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}; give a flat list of positions")
    return [whole(f"a position in {name}", value) for value in array.tolist()]


def blocks(array: NDArray[Any], dtype: np.dtype[Any], threads: int) -> Iterable[tuple[int, NDArray[Any]]]:
    """The frames as contiguous blocks, each with the index of its first. An array that is one already is no copy."""
    if array.dtype == dtype and array.flags.c_contiguous:
        return ((0, array),)
    return converted(array, dtype, threads)


def converted(array: NDArray[Any], dtype: np.dtype[Any], threads: int = 1) -> Iterator[tuple[int, NDArray[Any]]]:
    """The same in blocks of a few megabytes for each thread, so that a large array is never copied whole."""
    width = array.shape[-1]
    flat = array.ndim <= 2 or array.flags.c_contiguous
    for rows in spans(array.size // width, width, threads):
        if flat:
            block = array.reshape(-1, width)[rows]
        else:
            block = array[np.unravel_index(np.arange(rows.start, rows.stop), array.shape[:-1])]
        with np.errstate(over="ignore"):
            block = np.ascontiguousarray(block, dtype)
        yield rows.start, block


def spans(frames: int, width: int, threads: int = 1) -> Iterator[slice]:
    """Runs of frames that are a block each."""
    step = threads * max(1, _BLOCK_VALUES // width)
    for first in range(0, frames, step):
        checkpoint()
        yield slice(first, min(first + step, frames))


def address(array: NDArray[Any] | None) -> int:
    """Where an array's memory begins, or 0 for none. The array must outlive its use."""
    if array is None:
        return 0
    try:
        # A third of the time that NumPy's own way takes, which shows in a call of one frame.
        return ctypes.addressof(ctypes.c_char.from_buffer(array))
    except (TypeError, ValueError):
        # It is read-only or empty.
        return array.ctypes.data
