"""What Python costs, beside Java's own timing in the same JVM. Run it with the package installed, on a quiet machine.

Usage: python python/benchmarks/speed.py [start] [throughput] [single] [memory] [gigabyte]
"""

import functools
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

import polarlane as pl

SPEC = "polar:N=1024,K=512,profile=ga:2.5"
EBN0 = 2
FRAMES = 10_240
ROUNDS = 3


def mean_seconds(call: Callable[[], object], seconds: float) -> float:
    """The mean time of a call, over at least this long."""
    calls, begun = 0, time.perf_counter()
    while (spent := time.perf_counter() - begun) < seconds:
        call()
        calls += 1
    return spent / calls


def java_micros(code: pl.Code, spec: str, batch: int, frames: int) -> float:
    """A frame's time under `polarlane bench`."""
    return float(pl.bench(code, spec, ebn0=EBN0, batch=batch, frames=frames)[0]["mean_us"])


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def start() -> None:
    """From `import` to the first decoded frame, in new processes."""
    script = (
        "import time; begun = time.perf_counter(); import polarlane as pl;"
        f" code = pl.Code.parse({SPEC!r}); _, llrs = pl.Channel(ebn0={EBN0}).frames(code, 1, seed=1);"
        " code.decoder('pscl:L=8').decode(llrs); print(time.perf_counter() - begun)"
    )
    times = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(5)]
    print(f"import to first frame: {statistics.median(times):.2f} s (median of 5; at most {max(times):.2f})")


def throughput() -> None:
    """Calls of 10,000 frames against `bench --batch 256` on the same frames, in turns."""
    code = pl.Code.parse(SPEC)
    _, llrs = pl.Channel(ebn0=EBN0).frames(code, FRAMES, seed=1)
    for spec in ("sc", "pscl:L=8", "scl:L=8", "pscl:L=32"):
        decode = functools.partial(code.decoder(spec).decode, llrs, progress=False)
        mean_seconds(decode, 5)
        pairs = [(java_micros(code, spec, 256, FRAMES), mean_seconds(decode, 1) / FRAMES * 1e6) for _ in range(ROUNDS)]
        java, python = (statistics.median(times) for times in zip(*pairs, strict=True))
        print(f"{spec:10} bench {java:6.2f} us a frame, Python {python:6.2f}: {java / python:.0%} of its throughput")


def single() -> None:
    """Calls of one frame against one call of them all, in short turns. A batch of sc is faster in Java too."""
    code = pl.Code.parse(SPEC)
    llrs = pl.Channel(ebn0=EBN0).frames(code, 512, seed=1)[1]
    for spec in ("sc", "pscl:L=8"):
        together = functools.partial(code.decoder(spec).decode, llrs)
        apart = functools.partial(decode_each, code.decoder(spec), list(llrs))
        mean_seconds(together, 3)
        mean_seconds(apart, 3)
        added = statistics.median(mean_seconds(apart, 0.01) - mean_seconds(together, 0.01) for _ in range(200))
        print(f"{spec:10} {added / len(llrs) * 1e6:.1f} us added to a frame by a call of its own")


def decode_each(decoder: pl.Decoder, frames: Sequence[ArrayLike]) -> None:
    """A call for each frame."""
    for frame in frames:
        decoder.decode(frame)


def memory() -> None:
    """The peak over a million calls, after 200,000 that let the JIT compiler finish."""
    decoder = pl.Code.parse(SPEC).decoder("sc")
    frames = [pl.Channel(ebn0=EBN0).frames(decoder.code, 1, seed=1)[1][0]] * 200_000
    peaks = []
    for _ in range(6):
        decode_each(decoder, frames)
        peaks.append(f"{peak_megabytes():.0f}")
    print(f"peak memory after every 200,000 calls: {', '.join(peaks)} MB")


def gigabyte() -> None:
    """The peak's growth while 1 GB is decoded, in place and through conversion."""
    decoder = pl.Code.parse(SPEC).decoder("sc")
    _, some = pl.Channel(ebn0=EBN0).frames(decoder.code, 256, seed=1)
    mean_seconds(lambda: decoder.decode(some), 5)
    for dtype in (np.float64, np.float32):
        llrs = np.tile(some.astype(dtype), (2**30 // some.astype(dtype).nbytes, 1))
        before = peak_megabytes()
        result = decoder.decode(llrs, progress=False)
        grown, payloads = peak_megabytes() - before, result.payloads.nbytes / 1e6
        print(f"1 GB of {llrs.dtype}: the peak grew by {grown:.0f} MB, with {payloads:.0f} MB of payloads")
        del llrs, result


PARTS = {part.__name__: part for part in (start, throughput, single, memory, gigabyte)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    if len(sys.argv) == 2:
        PARTS[sys.argv[1]]()
    else:
        # A process each, so that no part inherits another's peak of memory or compiled code.
        for name in sys.argv[1:] or PARTS:
            subprocess.run([sys.executable, __file__, name], check=True)
