"""The search for the best code of a size."""

import os

from ._code import Code
from ._decoder import thread_count
from ._job import run
from ._rows import Rows


def design(
    n: int,
    k: int,
    decoder: str = "ascl:L=32",
    ebn0: float | None = None,
    *,
    target_fer: float | None = None,
    crc: int | str | None = None,
    poly: int | str | None = None,
    max_time: float | str | None = None,
    candidates: int | None = None,
    seed: int = 1,
    threads: int = -1,
    export: "str | os.PathLike[str] | None" = None,
    progress: bool | None = None,
    **options: object,
) -> tuple[Code, Rows]:
    """Search for the code with which a decoder loses the fewest frames on AWGN. Ctrl-C gives the best so far.

    Args:
        ebn0: The Eb/N0 in dB at which the code is to be best.
        target_fer: In place of that, the Eb/N0 at which the best built-in code has about this FER.
        crc: Keep this CRC, or "none".
        poly: Keep this polynomial, in octal digits; 1 gives a polar code.
        max_time: Seconds, or a time such as "10m". The default is two minutes, unless `candidates` is given.
        candidates: Try at most this many codes. Without `max_time`, a seed then always gives the same one.
        export: A file for the winner, which every command takes as @FILE.

    Returns:
        The winner, and rows from fresh frames: its own, and then the best built-in code's for each CRC.
    """
    what = {"-N": n, "-K": k, "ebn0": ebn0, "target_fer": target_fer, "crc": crc, "poly": poly}
    how = {"max_time": max_time, "candidates": candidates, "seed": seed, "threads": thread_count(threads)}
    rows = run("design", {**what, **how, "export": export, **options}, decoder, progress, finishes=True)
    return Code.parse(rows.run["code_spec"]), rows
