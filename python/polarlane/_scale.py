"""The scale of LLRs: estimating it, and warning of a wrong one."""

import itertools
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._bridge import java

# A verdict on fewer values is tentative, and later calls add to them.
_ENOUGH_VALUES = 2048
_MOST_VALUES = 8192


def estimated(code: Any, array: NDArray[Any], threads: int = 1) -> Iterator[tuple[int, NDArray[np.float32]]]:
    """Blocks of true LLRs, each with the index of its first frame. `code` is Java's."""
    scaler = java("io.polarlane.embed.AutoScale")(code)
    for row, block in _arrays.converted(array, _arrays.FLOAT32, threads):
        # A block may be a view of the caller's array.
        own = block.copy()
        scaler.apply(_arrays.address(own), len(own))
        yield row, own


class ScaleWatch:
    """Judges the first frames that a decoder gets, and warns at most once."""

    def __init__(self) -> None:
        self.done = False
        self._frames: list[NDArray[np.float32]] = []

    def add(self, code: Any, array: NDArray[Any], factor: float) -> None:
        """Take a call's frames, which the decoder multiplies by `factor`."""
        n, first_call = array.shape[-1], not self._frames
        with np.errstate(over="ignore"):
            for index in itertools.islice(np.ndindex(array.shape[:-1]), -(-_MOST_VALUES // n)):
                self._frames.append(array[index].astype(np.float32) * np.float32(factor))
        frames = self._frames
        enough = len(frames) * n >= _ENOUGH_VALUES
        if not (first_call or enough):
            return
        check, as_floats = java("io.polarlane.ScaleCheck")(code, True), java("float[]")
        for frame in frames:
            check.add(as_floats(frame))
        correction = float(check.correction().orElse(1))
        if enough or correction != 1:
            self.done, self._frames = True, []
        if correction != 1:
            times = float(f"{max(correction, 1 / correction):.2g}")
            warnings.warn(
                f"the LLRs look about {times:g} times too {'small' if correction > 1 else 'large'}, and pruning"
                f' thresholds and soft output assume true LLRs; give scale="auto", or'
                f" scale={float(f'{correction * abs(factor):.2g}'):g}",
                # Past the decoder's own frames and the bridge's.
                stacklevel=5,
            )
