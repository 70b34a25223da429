"""Blind search for 5G DCIs."""

import os
import struct
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _design
from ._arrays import address, whole
from ._bridge import Handle, bridged, checkpoint, java
from ._decoder import signed_scale
from ._progress import Progress
from ._report import _save
from ._rows import Rows
from ._version import __version__

_CCE_LLRS = 108
_REG_LLRS = 18
_MAX_SLOTS_PER_FRAME = 640
# Ctrl-C is heard between calls of Java, and this many slots take a few milliseconds.
_SLOTS_PER_CALL = 32
# As SharedSearch writes it.
_RECORD = struct.Struct("=5i140s")


def _wholes(name: str, values: int | Iterable[int] | str) -> list[int]:
    if isinstance(values, str):
        return [int(word) for word in values.split(",")]
    return [whole(name, value) for value in (list(values) if isinstance(values, Iterable) else [values])]


def _coreset(
    cces: int | None, rbs: int | None, symbols: int | None, bundle: int | None, rows: int | None, shift: int | None
) -> Any:
    kind = java("io.polarlane.Coreset")
    if cces is not None:
        if any(each is not None for each in (rbs, symbols, bundle, rows, shift)):
            raise ValueError("cces means one symbol without interleaving; for any other CORESET, give rbs and symbols")
        return kind.ofCces(whole("cces", cces))
    if rbs is None:
        raise ValueError("the CORESET's size is missing; give it as in rbs=48, symbols=2")
    plain = kind.of(whole("rbs", rbs), 1 if symbols is None else whole("symbols", symbols))
    if rows is not None:
        regs = 6 if bundle is None else whole("bundle", bundle)
        return plain.interleaved(regs, whole("interleaver_size", rows), whole("shift", shift or 0))
    if bundle is not None or shift is not None:
        raise ValueError("bundle and shift belong to the interleaved mapping; add interleaver_size, or leave them out")
    return plain


def _space(coreset: Any, pdcch: Any, candidates: list[int] | None, coreset_id: int | None) -> Any:
    kind = java("io.polarlane.SearchSpace")
    space = kind.all(coreset) if candidates is None else kind.common(coreset, candidates)
    if coreset_id is None:
        return space
    if candidates is None or pdcch.rntis().isEmpty():
        raise ValueError("coreset_id places the candidates of one UE; give candidates, and its RNTI first in rnti")
    return space.ueSpecific(whole("coreset_id", coreset_id), pdcch.rntis().getFirst().intValue())


def _options(decoder: str, backend: str | None) -> Any:
    spec = _arrays.text("the decoder", decoder, "scl:L=8")
    if backend is not None and "backend" not in spec:
        spec += f"{',' if ':' in spec else ':'}backend={backend}"
    options = java("io.polarlane.DecoderOptions").parse(spec)
    if options.needsEbN0():
        raise ValueError("a search knows no Eb/N0; use a list such as scl:L=8")
    return options


def _make(
    coreset: Handle,
    pdcch: Handle,
    options: Handle,
    sizes: list[int],
    candidates: list[int] | None,
    coreset_id: int | None,
    slots_per_frame: int,
    exhaustive: bool,
) -> Any:
    space = _space(coreset.get(), pdcch.get(), candidates, coreset_id)
    kind = java("io.polarlane.BlindSearch")
    made = (kind.exhaustive if exhaustive else kind.of)(space, pdcch.get(), options.get(), sizes)
    return java("io.polarlane.embed.SharedSearch")(made, space.length(), slots_per_frame)


class BlindSearch:
    """Finds the DCIs in slots of one CORESET, each once and at its level. Build it once, and search many slots.

    It releases the GIL, and it pickles. Threads that share one take turns, so give each its own.
    """

    @bridged
    def __init__(
        self,
        k: int | Iterable[int],
        rnti: int | Iterable[int] | str,
        *,
        rbs: int | None = None,
        symbols: int | None = None,
        bundle: int | None = None,
        interleaver_size: int | None = None,
        shift: int | None = None,
        cces: int | None = None,
        scrambling_id: int | None = None,
        scrambling_rnti: int | None = None,
        false_alarms: float | None = None,
        candidates: Iterable[int] | None = None,
        coreset_id: int | None = None,
        slots_per_frame: int = 20,
        decoder: str = "scl:L=8",
        backend: str | None = None,
        exhaustive: bool = False,
    ) -> None:
        """Say what to look for, and where. The scrambling and `false_alarms` are as in `Code.nr_dci`.

        Args:
            k: The DCI sizes, without the CRC.
            rnti: One, several, or "any".
            rbs: The CORESET's resource blocks, a multiple of 6.
            symbols: Its symbols: 1 by default, 2 or 3.
            bundle: The REGs of an interleaved bundle: 6 by default; or 2, but 3 with three symbols.
            interleaver_size: 2, 3 or 6 for the interleaved mapping of TS 38.211 7.3.2.2. CORESET 0 has 2.
            shift: The interleaver's shiftIndex, or else the cell's identity; the default is 0.
            cces: In place of those five, this many CCEs in one symbol without interleaving.
            candidates: Try only the candidates of TS 38.213 10.1: their numbers at the levels 1, 2, 4, 8 and 16.
            coreset_id: Makes those the first RNTI's own in this CORESET, so that they move from slot to slot.
            slots_per_frame: Where the slot's number returns to 0.
            decoder: For the candidates that SC does not settle.
            backend: Its kernels: "auto", "vector" or "scalar".
            exhaustive: Run the decoder on every candidate, however weak.
        """
        self._slots_per_frame = whole("slots_per_frame", slots_per_frame)
        if not 1 <= self._slots_per_frame <= _MAX_SLOTS_PER_FRAME:
            raise ValueError(f"slots_per_frame = {slots_per_frame} is out of range; use 1 to {_MAX_SLOTS_PER_FRAME}")
        sizes = _wholes("k", k)
        self._coreset = Handle(_coreset, cces, rbs, symbols, bundle, interleaver_size, shift)
        pdcch = Handle(_design.pdcch, _design.rntis(rnti), scrambling_id, scrambling_rnti, false_alarms)
        options = Handle(_options, decoder, backend)
        where = (None if candidates is None else _wholes("candidates", candidates), coreset_id, self._slots_per_frame)
        self._handle = Handle(_make, self._coreset, pdcch, options, sizes, *where, exhaustive)
        self._handle.get()
        self._cces = int(self._coreset.get().cces())
        names = {"coreset": self._coreset, "pdcch": pdcch, "decoder": options}
        self._run = {"version": __version__, "command": "search", "arguments": [], "cces": self._cces, "sizes": sizes}
        self._run.update({key: str(handle.get().toString()) for key, handle in names.items()})

    @property
    def length(self) -> int:
        """The LLRs of a slot."""
        return self._cces * _CCE_LLRS

    @bridged
    def positions(self, cce: int, level: int) -> NDArray[np.int64]:
        """Where each bit of a candidate lies in a slot: `slot[positions] = llrs` places a DCI."""
        return np.array(self._coreset.get().positions(whole("cce", cce), whole("level", level)), np.int64)

    @bridged
    def search(
        self,
        slots: ArrayLike,
        *,
        slot: int = 0,
        positive: Literal[0, 1] = 0,
        scale: float = 1.0,
        progress: bool | None = None,
    ) -> Rows:
        """A row of "frame", "cce", "level", "k", "rnti" and "payload", a string of bits, for each DCI.

        Args:
            slots: LLRs of the shape (..., length), at any scale. A slot is the CORESET symbol by symbol, with 18 LLRs
                for each resource block in rising order. "frame" counts the slots from 0.
            slot: For `coreset_id`, the number of the first slot, which the others follow.
            positive: The bit that a positive LLR stands for.
            scale: The LLR of a value of 1. Only a decoder that prunes needs it.
            progress: Whether long work shows a bar. The default is in a terminal or a notebook.
        """
        length, period = self._cces * _CCE_LLRS, self._slots_per_frame
        if np.shape(slots)[-1:] != (length,):
            raise ValueError(
                f"slots has the shape {np.shape(slots)}, but a slot of this CORESET has {length} LLRs; give them along"
                " the last axis, symbol by symbol"
            )
        array = _arrays.llr_frames(slots, length)
        factor = signed_scale(scale, positive)
        number = slot if type(slot) is int else whole("slot", slot)
        if not 0 <= number < period:
            raise ValueError(f"slot = {slot} is out of range; use 0 to {period - 1}, or another slots_per_frame")
        searcher, dtype, frames = self._handle.get(), _arrays.llr_type(array), array.size // length
        records = np.empty(min(frames, _SLOTS_PER_CALL) * self._cces * _RECORD.size, _arrays.UINT8)
        found, step = address(records), length * dtype.itemsize
        rows = Rows({"format": 1, "run": {**self._run, "frames": frames}, "results": ()})
        bar = Progress(progress)
        try:
            for start, block in _arrays.blocks(array, dtype, 1):
                values, end = address(block), start + block.size // length
                for first in range(start, end, _SLOTS_PER_CALL):
                    if first:
                        checkpoint()
                        bar.update("search", first / frames)
                    llrs, count = values + (first - start) * step, min(_SLOTS_PER_CALL, end - first)
                    dcis = searcher.search(llrs, dtype.itemsize, factor, count, (number + first) % period, found)
                    rows += [
                        {"frame": first + i, "cce": cce, "level": n, "k": k, "rnti": rnti, "payload": bits[:k].decode()}
                        for i, cce, n, k, rnti, bits in _RECORD.iter_unpack(records.data[: dcis * _RECORD.size])
                    ]
        except java("java.lang.IllegalArgumentException"):
            # Java counts slots from the start of its call, which would not help the caller find a NaN.
            _arrays.refuse_nan(array)
            raise
        finally:
            bar.close()
        return rows

    def __repr__(self) -> str:
        return f"<BlindSearch of {self._run['coreset']}; K = {self._run['sizes']}; {self._run['pdcch']}>"


def search(
    llrs: ArrayLike,
    k: int | Iterable[int],
    rnti: int | Iterable[int] | str,
    *,
    slot: int = 0,
    positive: Literal[0, 1] = 0,
    llr_sign: Literal["positive-0", "positive-1"] | None = None,
    llr_scale: float = 1.0,
    output: "str | os.PathLike[str] | None" = None,
    force: bool = False,
    progress: bool | None = None,
    **options: Any,
) -> Rows:
    """Build a `BlindSearch` and search these slots with it. The CORESET's size follows from their last axis.

    Args:
        llr_sign: The command line's name for `positive`.
        llr_scale: The command line's name for `scale`.
        output: A .json file to save the rows in.
        force: Overwrite that file.
        options: Those of `BlindSearch`, such as symbols=2 or scrambling_id=500.
    """
    length = np.shape(llrs)[-1] if np.ndim(llrs) else 0
    if length == 0 or length % _CCE_LLRS:
        raise ValueError(f"llrs has the shape {np.shape(llrs)}; its last axis needs {_CCE_LLRS} values for each CCE")
    if llr_sign not in (None, "positive-0", "positive-1"):
        raise ValueError(f"unknown llr_sign {llr_sign!r:.40}; give positive=0 or positive=1")
    if output is not None and (Path(output).suffix.lower() != ".json" or (Path(output).exists() and not force)):
        raise ValueError(f"output = {str(output)!r} must end in .json, and needs force=True if it exists")
    given = {name: value for name, value in options.items() if value is not None}
    if not given.keys() & {"rbs", "cces"}:
        if given.keys() & {"symbols", "bundle", "interleaver_size", "shift"}:
            given["rbs"] = length // _REG_LLRS // max(1, whole("symbols", given.get("symbols", 1)))
        else:
            given["cces"] = length // _CCE_LLRS
    sign = 1 if llr_sign == "positive-1" else positive
    rows = BlindSearch(k, rnti, **given).search(llrs, slot=slot, positive=sign, scale=llr_scale, progress=progress)
    if not rows:
        _doubt_signs(np.asarray(llrs))
    if output is not None:
        _save(output, rows.to_json().encode())
    return rows


def _doubt_signs(values: NDArray[Any]) -> None:
    """Slots without a negative value hold no DCI, and are seldom LLRs."""
    if values.min(initial=0) < 0 or not values.any():
        return
    if values.min() == 0 and np.isin(values, (0, 1)).all():
        raise ValueError("llrs holds bits (only 0 and 1), but a search needs LLRs; pass 1 - 2.0 * x for bits")
    warnings.warn("no value is negative; turn probabilities or offset values into ln P(0)/P(1)", stacklevel=3)
