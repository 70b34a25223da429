"""Verdicts between runs of `bench`, and the fixed set of work by which machines are compared."""

import os
import warnings
from typing import Any

from ._bridge import bridged, java, plain, reworded
from ._job import run
from ._report import result_text
from ._rows import Rows


def _saved(name: str, results: Any) -> Any:
    shown = os.fspath(results) if isinstance(results, str | os.PathLike) else name
    return java("io.polarlane.cli.compare.SavedBench").ofText(shown, result_text(results))


@bridged
def compare(a: Any, b: Any, *, fail_slower: float | None = None) -> Rows:
    """The speed of run `b` over that of run `a`: a row for each work that both timed.

    A row has "ratio", "ratio_low", "ratio_high" and "verdict", which is "faster", "slower", "same" or "unclear".
    The result's `run["differences"]` lists what differs between the machines. Runs with fewer than 3 `forks` are
    unclear unless they differ by more than a factor of 2.5.

    Args:
        a: The base: rows of `bench` or `bench_suite`, a DataFrame of them, or the name of a saved file.
        b: Likewise.
        fail_slower: Raise AssertionError if `b` is slower in a row, by more than this share, such as 0.05.
    """
    if fail_slower is not None and not (isinstance(fail_slower, int | float) and 0 <= fail_slower < 1):
        raise ValueError(f"fail_slower = {fail_slower!r} is a share of the speed; give 0 to below 1, such as 0.05")
    comparison = java("io.polarlane.cli.compare.Comparison")(_saved("a", a), _saved("b", b))
    for warning in comparison.warnings():
        warnings.warn(reworded(str(warning)), stacklevel=3)
    if fail_slower is not None and (slower := [str(work) for work in comparison.slowerBy(float(fail_slower))]):
        raise AssertionError(f"b is more than {100 * fail_slower:g}% slower with {'; '.join(slower)}")
    return Rows(plain(comparison.results(java("java.util.List").of()).document()))


def bench_suite(
    *,
    forks: int = 5,
    pin: int | None = None,
    output: "str | os.PathLike[str] | None" = None,
    progress: bool | None = None,
    **options: object,
) -> Rows:
    """Time a fixed set of work in about five minutes, so that `compare` can judge any two machines or releases.

    Args:
        forks: Fresh JVMs, each of which does all the work in about a minute.
        pin: Keep the timed thread on this core. Linux only.
        output: A .json file to save the run in.
        options: Any other option of `polarlane bench suite`, such as force=True.
    """
    return run("bench suite", {"forks": forks, "pin": pin, "output": output, **options}, progress=progress)
