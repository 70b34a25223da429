"""Curves, timings, spectra and bounds. Ctrl-C stops each of them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from ._channel import Channel, as_keywords, require_code
from ._code import Code
from ._custom import CustomChannel, CustomDecoder
from ._decoder import Decoder, thread_count
from ._job import Decoders, listed, run
from ._rows import Rows

Points = float | Iterable[float] | str
Channels = Channel | Sequence[Channel]


def _race(code: Code, decoders: Decoders, options: dict[str, object]) -> tuple[dict[str, object], Decoders]:
    """The keywords and decoders of `simulate` or `bench`, with each `Channel` spelled out."""
    options = {"code": require_code(code).spec, **options}
    decoders = listed(decoders)
    for decoder in decoders:
        if isinstance(decoder, Decoder) and decoder.code != code:
            raise ValueError(f"{decoder!r} is not for {code}; make it with that code's decoder()")
    parts = [options["channel"], *(each._recipe if isinstance(each, Decoder) else each for each in decoders)]
    if any(isinstance(part, CustomDecoder | CustomChannel) for part in parts):
        for keyword in ("forks", "side", "master"):
            if options.get(keyword):
                raise ValueError(f"a Python function runs only in this process; leave out {keyword}")
    for keyword in ("ebn0", "channel"):
        value = options[keyword]
        channels: Sequence[Any] = value if isinstance(value, list | tuple) else [value]
        if channels and all(isinstance(each, Channel) for each in channels):
            options[keyword] = None
            swept = options["ebn0"] is not None or options.get("esn0") is not None
            for name, setting in as_keywords(channels).items():
                if name in ("ebn0", "esn0") and swept:
                    continue
                if options.get(name) not in (None, setting):
                    raise ValueError(f"the Channel has its own {name}; leave out {name}=")
                options[name] = setting
    return options, decoders


def simulate(
    code: Code,
    decoders: Decoders = "pscl:L=8",
    ebn0: Points | Channels | None = None,
    *,
    esn0: Points | None = None,
    errors: int | None = None,
    max_frames: float | None = None,
    max_time: float | str | None = None,
    frames: int | None = None,
    target_fer: float | None = None,
    channel: str | Channels | CustomChannel | None = None,
    modulation: str | None = None,
    seed: int = 1,
    threads: int = -1,
    output: "str | os.PathLike[str] | None" = None,
    resume: bool = False,
    progress: bool | None = None,
    **options: object,
) -> Rows:
    """Error rates and work of several decoders on the same frames: a row for each point and decoder.

    Args:
        decoders: One or several, each a spec, a `Decoder` or a `CustomDecoder`.
        ebn0: Eb/N0 in dB: a number, several, or "START:STEP:STOP". A `Channel` may stand here too.
        esn0: The same as Es/N0.
        errors: Run each point until every decoder has this many frame errors; the default is 100.
        max_frames: But for at most this many frames; the default is 1e7.
        max_time: And for at most this many seconds, or a time such as "10m".
        frames: In place of those, exactly this many frames.
        target_fer: In place of a curve, find each decoder's Eb/N0 at this FER.
        channel: "awgn", "rayleigh", or "bec:P" or "bsc:P" with one or more probabilities. Or a `CustomChannel`, or
            a `Channel`, or a list of those at several levels; `ebn0` or `esn0` replaces a `Channel`'s own.
        modulation: "bpsk", "qpsk", "qam16", "qam64" or "qam256".
        threads: The default is every core. The counts do not depend on it.
        output: A .json file that is saved as the run goes.
        resume: Go on from that file.
        progress: Whether long work shows a bar. The default is in a terminal or a notebook.
        options: Any other option of `polarlane simulate`, such as noise_only=True or shard="0/4".
    """
    points = {"ebn0": ebn0, "esn0": esn0, "channel": channel, "modulation": modulation, "target_fer": target_fer}
    stop = {"errors": errors, "max_frames": max_frames, "max_time": max_time, "frames": frames}
    rest = {"seed": seed, "threads": thread_count(threads), "output": output, "resume": resume}
    return run("simulate", *_race(code, decoders, {**points, **stop, **rest, **options}), progress)


def bench(
    code: Code,
    decoders: Decoders = "pscl:L=8",
    ebn0: Points | Channels | None = None,
    *,
    channel: str | Channels | CustomChannel | None = None,
    batch: int | None = None,
    llr_type: Literal["f32", "i16", "i8"] | None = None,
    seconds: float | None = None,
    frames: int | None = None,
    deadline: float | str | None = None,
    miss: float | None = None,
    forks: int | None = None,
    side: Mapping[str, str] | None = None,
    seed: int = 1,
    threads: int = 1,
    progress: bool | None = None,
    **options: object,
) -> Rows:
    """Throughput and latency of several decoders on the same frames, timed inside Java.

    Args:
        decoders: As in `simulate`. A `CustomDecoder` is also charged for the call into Python.
        ebn0: Eb/N0 in dB; the default is 2 and 3.
        channel: As in `simulate`.
        batch: Frames in each timed call: 1 by default, for latency, or 256 for throughput.
        seconds: The time for each decoder at each point, after the warm-up; the default is 1.
        frames: The different frames that are timed; the default reaches p99.99.
        deadline: A time such as "100us". Rows gain "miss_share", and "meets_deadline": "yes", "no" or "unknown".
        miss: The share that may miss it. Rows gain "max_rate", the most frames a second that keep to it.
        forks: Time in this many fresh JVMs.
        side: JVMs that take turns, by name, each with its options or engine jar: {"base": "", "avx2": "-XX:UseAVX=2"}.
        options: Any other option of `polarlane bench`, such as percentile=99.999, slowest="hard.npy" or pin=2.
    """
    timing = {"batch": batch, "llr_type": llr_type, "seconds": seconds, "frames": frames}
    questions = {"deadline": deadline, "miss": miss, "forks": forks, "side": side}
    rest = {"ebn0": ebn0, "channel": channel, "seed": seed, "threads": thread_count(threads)}
    return run("bench", *_race(code, decoders, {**timing, **questions, **rest, **options}), progress)


def spectrum(
    code: Code,
    *,
    max_weight: int | None = None,
    exact: bool = False,
    max_time: float | str | None = None,
    progress: bool | None = None,
    **options: object,
) -> Rows:
    """The code's lightest words: rows of "weight", "count" and "exact", which is False for a lower bound.

    Args:
        exact: Prove every count, however long it takes.
        max_time: Give a partial answer after this many seconds; the default is a minute.
    """
    limits = {"max_weight": max_weight, "exact": exact, "max_time": max_time}
    return run("spectrum", {"code": require_code(code).spec, **limits, **options}, progress=progress)


def bounds(code: Code, ebn0: Points, *, union: bool = True, progress: bool | None = None) -> Rows:
    """FERs for BPSK on AWGN: "normal", "rcu" and "meta_converse" of the code's size, and its own "union" or None."""
    return run("bounds", {"code": require_code(code).spec, "ebn0": ebn0, "no_union": not union}, progress=progress)


def info() -> dict[str, Any]:
    """The machine, the JVM and the kernels that were chosen."""
    return run("info", {})[0]
