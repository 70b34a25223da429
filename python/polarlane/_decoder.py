"""Decoders and their results."""

import json
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._arrays import address
from ._bridge import Handle, bridged, checkpoint, java
from ._custom import Calls, CustomDecoder
from ._progress import Progress
from ._scale import ScaleWatch, estimated

if TYPE_CHECKING:
    from ._code import Code

_MAX_THREADS = 1024


@dataclass(eq=False, slots=True)
class Result:
    """What a decoder made of LLRs of the shape (..., N). It owns its arrays. What was not asked for is None.

    Attributes:
        payloads: (..., K) bits. Where a frame failed, they are the best guess.
        passed: (...) False where the decoder knows that it failed, as by the CRC. A frame that passed can be wrong.
        rnti: (...) For a DCI, the RNTI that was found, or -1.
        metrics: (...) How unlikely each answer is, in nats.
        confidence: (...) The probability that each payload is right.
        soft: (..., N) Posterior LLRs of the bits sent, in nats, with the sign that the input has.
        counts: An array (...) for each of the decoder's counters, such as "sorts".
        fields: A dict for each frame, in a flat list: "passed", and a DCI's "rnti" or a PBCH's MIB with "sfn".
    """

    payloads: NDArray[np.uint8]
    passed: NDArray[np.bool_]
    rnti: NDArray[np.int32] | None = None
    metrics: NDArray[np.float64] | None = None
    confidence: NDArray[np.float64] | None = None
    soft: NDArray[np.float32] | None = None
    counts: dict[str, NDArray[np.int64]] | None = None
    fields: list[dict[str, int | bool]] | None = None


@dataclass(eq=False, slots=True)
class FinalLists:
    """Each frame's final list, best first. A frame's answer is the first path that passed, or else the first.

    Attributes:
        payloads: (..., L, K) bits, where L is the longest list.
        metrics: (..., L) in nats; infinite beyond a list's end.
        passed: (..., L) whether the path passes the CRC; False beyond a list's end.
        sizes: (...) the paths in each list.
    """

    payloads: NDArray[np.uint8]
    metrics: NDArray[np.float64]
    passed: NDArray[np.bool_]
    sizes: NDArray[np.int64]


def decoder_options(recipe: str | CustomDecoder, calls: Calls) -> Any:
    """A spec or a function, as Java takes it."""
    if isinstance(recipe, CustomDecoder):
        return calls.decoder(recipe)
    return java("io.polarlane.DecoderOptions").parse(recipe)


def _make(code: Handle, recipe: str | CustomDecoder, ebn0: float | None) -> Any:
    options = decoder_options(recipe, Calls())
    return java("io.polarlane.embed.SharedDecoder")(code.get(), options if ebn0 is None else options.withEbN0(ebn0))


def _recipe(spec: str | CustomDecoder, keys: dict[str, Any]) -> str | CustomDecoder:
    """What a decoder is made from, here and in a job."""
    if isinstance(spec, CustomDecoder):
        if keys:
            raise TypeError(f"a CustomDecoder has no keys; leave out {', '.join(keys)}")
        return spec
    spec = _arrays.text("the decoder", spec, "pscl:L=8")
    for key, value in keys.items():
        text = _thresholds(value) if key.lower() == "mt" and np.ndim(value) else value
        spec += f"{',' if ':' in spec else ':'}{key}={text}"
    return spec


def _thresholds(values: ArrayLike) -> str:
    """A threshold for each position, as a spec holds them."""
    array = _arrays.reals("mt", values)
    if array.ndim != 1:
        raise ValueError(f"mt has the shape {array.shape}; give one threshold for each position of the mother code")
    options = java("io.polarlane.DecoderOptions").pscl(1).withMtByPosition(java("double[]")(array))
    return str(options.get("mt").get())


def thread_count(threads: int) -> int:
    """The threads that a caller asks for, where -1 is every core."""
    count = _arrays.whole("threads", threads)
    if count == -1:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not 1 <= count <= _MAX_THREADS:
        raise ValueError(f"threads = {count} is out of range; use 1 to {_MAX_THREADS}, or -1 for every core")
    return count


def signed_scale(scale: float, positive: int) -> float:
    """What turns a value into ln P(0)/P(1)."""
    if positive not in (0, 1):
        raise ValueError(f"positive is the bit that a positive LLR stands for; give 0 or 1, not {positive!r:.40}")
    factor = scale if type(scale) is float else _arrays.real("scale", scale)
    if not 1e-30 <= factor <= 1e30:
        raise ValueError(f"scale = {scale} is not usable; give the LLR of one step, such as 0.25")
    return -factor if positive else factor


class Decoder:
    """Decodes frames of one code; see `Code.decoder`. It releases the GIL, threads can share it, and it pickles."""

    @bridged
    def __init__(
        self,
        code: "Code",
        spec: str | CustomDecoder = "pscl:L=8",
        *,
        ebn0: float | None = None,
        threads: int = 1,
        **keys: str | ArrayLike,
    ) -> None:
        self._recipe = _recipe(spec, keys)
        self._code = code
        self._threads = thread_count(threads)
        self._handle = Handle(_make, code._handle, self._recipe, None if ebn0 is None else _arrays.real("ebn0", ebn0))
        self._spec = str(self._handle.get().spec())
        self._label = str(java("io.polarlane.DecoderOptions").label(self._spec))
        self._counters = [str(name) for name in self._handle.get().counters()]
        self._needs_scale = bool(self._handle.get().needsScale())
        self._watch = ScaleWatch()
        self._finds_rnti = code.spec.startswith("nr-dci")

    @property
    def code(self) -> "Code":
        """The code."""
        return self._code

    @property
    def spec(self) -> str:
        """The options in force, with the default thresholds filled in."""
        return self._spec

    @bridged
    def decode(
        self,
        llrs: ArrayLike,
        *,
        positive: Literal[0, 1] = 0,
        scale: float | Literal["auto"] = 1.0,
        threads: int | None = None,
        metrics: bool = False,
        confidence: bool = False,
        soft: bool = False,
        counts: bool = False,
        fields: bool = False,
        progress: bool | None = None,
    ) -> Result:
        """Decode LLRs of the shape (..., N). Contiguous float32, int16 and int8 are read in place.

        Args:
            llrs: ln P(0)/P(1), as any array of signed numbers. Pruning and soft output need their true scale.
            positive: The bit that a positive LLR stands for. Sionna's logits need 1.
            scale: The LLR of a value of 1, such as 0.25 for int8 in steps of a quarter. "auto" estimates it from
                this call's frames. If the decoder's first frames look off scale where that matters, it warns.
            threads: In place of the decoder's own number; -1 is every core.
            metrics: Also fill this attribute of the `Result`, as do `confidence`, `soft`, `counts` and `fields`.
                Confidence and soft output need scl, pscl or ascl.
            progress: Whether long work shows a bar. The default is in a terminal or a notebook.
        """
        n = self._code._n
        array = _arrays.llr_frames(llrs, n)
        auto = isinstance(scale, str)
        factor = self._factor(array, scale, positive, confidence or soft)
        workers = self._threads if threads is None else thread_count(threads)
        decoder = self._handle.get()
        shape, frames = array.shape[:-1], array.size // n
        result = Result(np.empty((*shape, self._code._k), np.uint8), np.empty(shape, np.bool_))
        extras = None
        if metrics or confidence or soft or counts or fields or self._finds_rnti:
            extras = self._extras(result, metrics, confidence, soft, counts, fields)

        dtype = _arrays.FLOAT32 if auto else _arrays.llr_type(array)
        blocks = estimated(decoder.code(), array, workers) if auto else _arrays.blocks(array, dtype, workers)
        payloads, passed = address(result.payloads), address(result.passed)
        bar = Progress(progress)
        try:
            for row, block in blocks:
                values, left = address(block), block.size // n
                while left:
                    done = decoder.decode(values, dtype.itemsize, factor, left, workers, row, payloads, passed, extras)
                    values, row, left = values + done * n * dtype.itemsize, row + done, left - done
                    if row < frames:
                        checkpoint()
                        bar.update("decode", row / frames)
        except java("java.lang.IllegalArgumentException"):
            # Java counts frames from the start of its block, which would not help the caller find a NaN.
            _arrays.refuse_nan(array)
            raise
        finally:
            bar.close()

        if extras is not None and fields:
            result.fields = json.loads(str(extras.fields()))
        if result.soft is not None and positive:
            np.negative(result.soft, out=result.soft)
        return result

    @bridged
    def warm_up(self) -> None:
        """Return when the decoder is at full speed, which takes some seconds in a new process.

        Call it before frames that have a deadline. Other work does not need it.
        """
        self._handle.get().warmUp()

    def _factor(self, array: NDArray[Any], scale: float | str, positive: int, soft: bool) -> float:
        """What the values are multiplied by, after any estimate. A given scale is checked at first."""
        if isinstance(scale, str):
            if scale != "auto":
                raise TypeError(f'scale must be a number, such as 0.25, or "auto"; not {scale!r:.40}')
            return signed_scale(1.0, positive)
        factor = signed_scale(scale, positive)
        if not self._watch.done and (soft or self._needs_scale):
            self._watch.add(self._handle.get().code(), array, factor)
        return factor

    def _extras(self, result: Result, metrics: bool, confidence: bool, soft: bool, counts: bool, fields: bool) -> Any:
        """Give the result its other arrays, and tell Java where they are."""
        shape = result.passed.shape
        result.metrics = np.empty(shape, np.float64) if metrics else None
        result.confidence = np.empty(shape, np.float64) if confidence or soft else None
        result.soft = np.empty((*shape, self._code.n), np.float32) if soft else None
        result.rnti = np.empty(shape, np.int32) if self._finds_rnti else None
        table = np.empty((*shape, len(self._counters)), np.int64) if counts else None
        if table is not None:
            result.counts = {name: table[..., column] for column, name in enumerate(self._counters)}
        arrays = (result.metrics, result.confidence, result.soft, table, result.rnti)
        return java("io.polarlane.embed.Extras")(*map(address, arrays), result.passed.size if fields else 0)

    @bridged
    def decode_list(
        self, llrs: ArrayLike, *, positive: Literal[0, 1] = 0, scale: float | Literal["auto"] = 1.0
    ) -> FinalLists:
        """Decode as `decode` does, but keep each frame's whole final list. It is much slower."""
        n, k = self._code.n, self._code.k
        array = _arrays.llr_frames(llrs, n)
        factor = np.float32(self._factor(array, scale, positive, soft=False))
        _arrays.refuse_nan(array)
        decoder, as_floats = self._handle.get(), java("float[]")
        auto = isinstance(scale, str)
        blocks = estimated(decoder.code(), array) if auto else _arrays.converted(array, _arrays.FLOAT32)
        lists = [
            [(bytes(path.payload()), path.metric(), path.passed()) for path in decoder.decodeList(as_floats(frame))]
            for _, block in blocks
            for frame in block * factor
        ]
        sizes = np.array([len(paths) for paths in lists], np.int64).reshape(array.shape[:-1])
        shape = (*sizes.shape, int(sizes.max(initial=0)))
        found = FinalLists(np.zeros((*shape, k), np.uint8), np.full(shape, np.inf), np.zeros(shape, np.bool_), sizes)
        for frame, paths in zip(np.ndindex(sizes.shape), lists, strict=True):
            for rank, (payload, metric, passed) in enumerate(paths):
                at = (*frame, rank)
                found.payloads[at] = np.frombuffer(payload, np.uint8)
                found.metrics[at], found.passed[at] = metric, passed
        return found

    def __repr__(self) -> str:
        return f"<Decoder {self._label} of {self._code}>"
