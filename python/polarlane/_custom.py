"""Decoders and channels of one's own: Python functions, and plug-ins in a jar."""

import ctypes
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._arrays import address
from ._bridge import bridged, carried, java


@bridged
def load_plugin(path: "str | os.PathLike[str]") -> None:
    """Load the decoders in a jar, as --plugin does, so that their names work in a spec. This runs the jar's code."""
    java("io.polarlane.DecoderOptions").loadPlugin(java("java.nio.file.Path").of(os.path.abspath(path)))


def _check(name: object, function: object) -> None:
    _arrays.text("name", name, "mine")
    if not callable(function):
        raise TypeError(f"function must be callable, not {type(function).__name__}")


@dataclass(frozen=True)
class CustomDecoder:
    """A function as a decoder. It goes wherever a spec goes: into `simulate`, `bench` and `Code.decoder`.

    Attributes:
        name: What the rows call it.
        function: Takes LLRs, ln P(0)/P(1), as float32 of the shape (frames, N). Returns payloads of the shape
            (frames, K), or a tuple of payloads and `passed`, of the shape (frames,). The LLRs are a view that it may
            change, and that the next call overwrites. It is called on other threads, one call at a time.
    """

    name: str
    function: Callable[[NDArray[np.float32]], ArrayLike | tuple[ArrayLike, ArrayLike]]

    def __post_init__(self) -> None:
        _check(self.name, self.function)

    def _decode(self, calls: "Calls", frames: int, n: int, k: int, llrs: int, payloads: int, passed: int) -> None:
        answer = self.function(calls.view(llrs, (frames, n), _arrays.FLOAT32))
        bits, flags = answer if isinstance(answer, tuple) and len(answer) == 2 else (answer, None)
        _write(payloads, _shaped(_arrays.bits, f"the decoder {self.name}'s payloads", bits, (frames, k)))
        if flags is not None:
            _write(passed, _shaped(_arrays.bits, f"the decoder {self.name}'s passed", flags, (frames,)))


@dataclass(frozen=True)
class CustomChannel:
    """A function as a channel, for `channel=` in `simulate` and `bench`.

    Attributes:
        name: What the rows call it.
        function: Takes codewords, the Eb/N0 in dB and a NumPy generator. The codewords are int8 of the shape
            (frames, N), so that 1 - 2 * codewords is BPSK. Returns LLRs, ln P(0)/P(1), of the same shape. The generator
            is seeded by the run and the frames, so a run repeats if the function draws only from it.
    """

    name: str
    function: Callable[[NDArray[np.int8], float, "np.random.Generator"], ArrayLike]

    def __post_init__(self) -> None:
        _check(self.name, self.function)

    def _transmit(self, calls: "Calls", frames: int, n: int, ebn0: float, seed: int, codewords: int, llrs: int) -> None:
        rng = np.random.default_rng(int(seed) % 2**64)
        answer = self.function(calls.view(codewords, (frames, n), np.dtype(np.int8)), float(ebn0), rng)
        _write(llrs, _shaped(_arrays.floats, f"the channel {self.name}'s LLRs", answer, (frames, n)))


def _shaped(convert: Callable[[str, Any], NDArray[Any]], name: str, values: Any, shape: tuple[int, ...]) -> Any:
    if values is None:
        raise TypeError(f"{name} are None; return an array of the shape {shape}")
    array = convert(name, values)
    if array.shape != shape:
        raise ValueError(f"the shape of {name} is {array.shape}; return {shape}, with the frames on the first axis")
    return array


def _write(target: int, array: NDArray[Any]) -> None:
    ctypes.memmove(target, address(array), array.nbytes)


class Calls:
    """The calls that Java's threads make to one job's functions. They take turns, so no function needs a lock."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._buffer = np.empty(0, np.uint8)
        self._stopped = False
        self._caller: int | None = None

    def decoder(self, custom: CustomDecoder) -> Any:
        """The decoder as Java takes it."""
        return java("io.polarlane.embed.Callbacks").decoder(custom.name, self._guarded(custom._decode))

    def channel(self, custom: CustomChannel) -> Any:
        """The channel as Java takes it."""
        return java("io.polarlane.embed.Callbacks").channel(custom.name, self._guarded(custom._transmit))

    def _guarded(self, function: Callable[..., None]) -> Callable[..., Any]:
        """A function for Java, which returns what was raised."""

        @bridged
        def take_turn(*arguments: Any) -> None:
            with self._turn:
                try:
                    self._caller = threading.get_ident()
                    if self._stopped:
                        raise KeyboardInterrupt
                    function(self, *arguments)
                finally:
                    self._caller = None

        def call(*arguments: Any) -> Any:
            try:
                take_turn(*arguments)
            except BaseException as error:
                return carried(error)
            return None

        return call

    def view(self, source: int, shape: tuple[int, int], dtype: np.dtype[Any]) -> NDArray[Any]:
        """A batch in NumPy's own memory. Java's is shared with the other decoders, and may be freed after the call."""
        size = shape[0] * shape[1] * dtype.itemsize
        if self._buffer.size < size:
            self._buffer = np.empty(size, np.uint8)
        ctypes.memmove(address(self._buffer), source, size)
        return np.ndarray(shape, dtype, self._buffer)

    def stop(self) -> None:
        """Pass Ctrl-C on to the function that is running, since Python gives it only to the main thread."""
        self._stopped = True
        if (caller := self._caller) is not None:
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(caller), ctypes.py_object(KeyboardInterrupt))
