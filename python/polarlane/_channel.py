"""Channels."""

import random
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._arrays import address, real, text, whole
from ._bridge import bridged, java
from ._code import Code


@dataclass(frozen=True)
class Channel:
    """A channel at one point: Channel(ebn0=2), Channel("rayleigh", esn0=8, modulation="qam16"), Channel("bec", p=0.3).

    A frame's noise depends only on the channel, the seed and the frame's index. Without a seed, each call's is new.

    Attributes:
        ebn0: Eb/N0 in dB, for awgn and rayleigh.
        esn0: The same as Es/N0, for each symbol.
        p: The probability of an erasure or a flip, for bec and bsc.
        modulation: "bpsk", "qpsk", "qam16", "qam64" or "qam256", with the Gray maps of TS 38.211.
        demapper: For QAM, "exact" or "max-log".
        interleaver: Of the bits before QPSK or QAM, "random" or "none".
        generator: What draws the noise, "ziggurat" or "box-muller".
    """

    kind: Literal["awgn", "rayleigh", "bec", "bsc"] = "awgn"
    _: KW_ONLY
    ebn0: float | None = None
    esn0: float | None = None
    p: float | None = None
    modulation: str = "bpsk"
    demapper: str = "exact"
    interleaver: str = "random"
    generator: str = "ziggurat"

    def __post_init__(self) -> None:
        self._point(1.0)

    @bridged
    def _point(self, rate: float) -> Any:
        kinds = java("io.polarlane.bench.Channel$Kind")
        kind = kinds.of(text("kind", self.kind, "awgn")).orElse(None)
        if kind is None or not kind.hasSignal() or kind == kinds.CUSTOM:
            known = ", ".join(str(each).removesuffix(":P") for each in kinds.usage())
            raise ValueError(f"unknown channel {self.kind!r:.40}; use {known}")
        given = [name for name in ("ebn0", "esn0", "p") if getattr(self, name) is not None]
        wanted = ("ebn0", "esn0") if kind.hasEbN0() else ("p",)
        if len(given) != 1 or given[0] not in wanted:
            raise ValueError(f"the channel {self.kind} needs one level; give {' or '.join(wanted)}, and no other")
        level = real(given[0], getattr(self, given[0]))
        modem = java("io.polarlane.bench.Modem").of(text("modulation", self.modulation, "qpsk"))
        modem = modem.withDemapper(text("demapper", self.demapper, "exact"))
        modem = modem.withInterleaver(text("interleaver", self.interleaver, "none"))
        generator = java("io.polarlane.bench.Generator").parse(text("generator", self.generator, "ziggurat"))
        channel = java("io.polarlane.bench.Channel")(kind, level, modem, generator)
        return channel if self.esn0 is None else channel.atEsN0(level, rate)

    @bridged
    def transmit(
        self, code: Code, codewords: ArrayLike, *, seed: int | None = None, first: int = 0
    ) -> NDArray[np.float32]:
        """The LLRs, ln P(0)/P(1), of codewords of the shape (..., N). `first` is the index of the first frame."""
        setting, first = self._setting(code, seed), whole("first", first, 63)
        bits = _arrays.bit_frames("codewords", codewords, "N", code.n)
        llrs = np.empty(bits.shape, np.float32)
        source, target = bits.reshape(-1, code.n), llrs.reshape(-1, code.n)
        for rows in _arrays.spans(len(source), code.n):
            java("io.polarlane.embed.Sender").transmit(
                *setting, first + rows.start, rows.stop - rows.start, address(source[rows]), address(target[rows])
            )
        return llrs

    @bridged
    def frames(
        self, code: Code, count: int, *, seed: int | None = None, first: int = 0
    ) -> tuple[NDArray[np.uint8], NDArray[np.float32]]:
        """Random payloads (count, K) and their LLRs (count, N): the frames that `simulate` draws from this seed."""
        setting, first, count = self._setting(code, seed), whole("first", first, 63), whole("count", count, 63)
        if count < 0:
            raise ValueError(f"count = {count} is negative; give the number of frames")
        payloads, llrs = np.empty((count, code.k), np.uint8), np.empty((count, code.n), np.float32)
        for rows in _arrays.spans(count, code.n):
            java("io.polarlane.embed.Sender").draw(
                *setting, first + rows.start, rows.stop - rows.start, address(payloads[rows]), address(llrs[rows])
            )
        return payloads, llrs

    def _setting(self, code: Code, seed: int | None) -> tuple[Any, Any, int]:
        made = require_code(code)._handle.get()
        chosen = random.SystemRandom().getrandbits(63) if seed is None else whole("seed", seed, 64)
        return made, self._point(made.rate()), chosen


def as_keywords(channels: Sequence[Channel]) -> dict[str, object]:
    """Points of one channel, as a job's keywords. What is at its default is left out."""
    models = {(c.kind, c.esn0 is None, c.modulation, c.demapper, c.interleaver, c.generator) for c in channels}
    if len(models) != 1:
        raise ValueError("a run has one channel; give channels that differ only in their ebn0, esn0 or p")
    first = channels[0]
    level = next(name for name in ("ebn0", "esn0", "p") if getattr(first, name) is not None)
    points = ",".join(repr(float(getattr(channel, level))) for channel in channels)
    parts = ("modulation", "demapper", "interleaver", "generator")
    model = {name: getattr(first, name) for name in parts if getattr(first, name) != getattr(Channel, name)}
    return model | ({"channel": f"{first.kind}:{points}"} if level == "p" else {"channel": first.kind, level: points})


def require_code(code: object) -> Code:
    """Refuse anything else, which is mostly a matter of the arguments' order."""
    if not isinstance(code, Code):
        raise TypeError(f"the first argument must be a Code, such as Code.polar(1024, 512), not {type(code).__name__}")
    return code
