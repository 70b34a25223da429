"""Runs the jobs that Python shares with the command line: keywords in, and rows, warnings and errors out."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from ._bridge import bridged, checkpoint, java, own_error, plain, reworded
from ._custom import Calls, CustomChannel, CustomDecoder
from ._decoder import Decoder, decoder_options
from ._progress import Progress
from ._rows import Rows

Decoders: TypeAlias = "str | Decoder | CustomDecoder | Iterable[str | Decoder | CustomDecoder]"

_POLL_MILLIS = 50
_CANCEL_MILLIS = 600
_ERRORS: dict[str, type[Exception]] = {"INPUT": ValueError, "MEMORY": MemoryError}


def listed(decoders: Decoders) -> list[str | Decoder | CustomDecoder]:
    """One decoder or several, as a list."""
    each = list(decoders) if isinstance(decoders, Iterable) and not isinstance(decoders, str) else [decoders]
    for decoder in each:
        if not isinstance(decoder, str | Decoder | CustomDecoder):
            raise TypeError(
                "give each decoder by its spec, a string such as 'pscl:L=8', or as a Decoder or a"
                f" CustomDecoder(name, function), not as {type(decoder).__name__}"
            )
    return each


@bridged
def run(
    name: str,
    options: Mapping[str, object],
    decoders: Decoders = (),
    progress: bool | None = None,
    *,
    finishes: bool = False,
) -> Rows:
    """Run a job with these options, of which None and False are left out.

    One that `finishes` answers a first Ctrl-C with what it has found so far.
    """
    job, calls = java("io.polarlane.cli.python.Job")(name, os.getcwd()), Calls()
    options = dict(options)
    # The option's own name is a keyword too.
    named = [each for key in ("decoder", "-d") for each in _texts(options.pop(key, None) or ())]
    for keyword, value in options.items():
        if isinstance(value, CustomChannel) and keyword == "channel":
            job.sendThrough(calls.channel(value))
        elif value is not None and value is not False:
            _set(job, keyword, value)
    if named := named + _define(job, listed(decoders), calls):
        _set(job, "decoder", named)
    _watch(job, calls, progress, finishes)
    if (failure := job.failure()) is not None:
        raise _error(failure)
    for warning in job.warnings():
        warnings.warn(reworded(str(warning)), stacklevel=4)
    return Rows(plain(job.document()))


def _set(job: Any, keyword: str, value: object) -> None:
    option = keyword if keyword.startswith("-") else "--" + keyword.replace("_", "-")
    try:
        job.set(option, *_texts(value))
    except java("io.polarlane.cli.Keywords$Unknown") as error:
        raise TypeError(reworded(str(error.getMessage()).replace(f"'{option}'", repr(keyword)))) from None


def _texts(value: object) -> list[str]:
    """An option's values, in the notation that it also takes as a string."""
    if isinstance(value, str | os.PathLike):
        return [str(os.fspath(value))]
    if isinstance(value, np.ndarray | np.generic):
        # By their shortest digits, so that a float32 of 0.1 stays 0.1.
        return _texts([float(str(each)) if each.dtype.kind == "f" else each.item() for each in np.ravel(value)])
    if isinstance(value, Mapping):
        return [f"{key}={','.join(_texts(each))}" for key, each in value.items()]
    if isinstance(value, Iterable):
        return [text for each in value for text in _texts(each)]
    if isinstance(value, float):
        # Fifteen digits turn the 0.30000000000000004 of a range into the 0.3 that was meant.
        return [str(int(value)) if value.is_integer() else f"{value:.15g}"]
    return [str(value).lower() if isinstance(value, bool) else str(value)]


def _define(job: Any, decoders: list[str | Decoder | CustomDecoder], calls: Calls) -> list[str]:
    """Tell the job what each decoder is, and return their names."""
    names: list[str] = []
    recipes: dict[str, object] = {}
    for decoder in decoders:
        recipe = decoder._recipe if isinstance(decoder, Decoder) else decoder
        name = recipe if isinstance(recipe, str) else recipe.name
        if recipes.setdefault(name, recipe) != recipe:
            raise ValueError(f"two decoders go by the name {name!r}; give each its own")
        job.define(name, decoder_options(recipe, calls))
        names.append(name)
    return names


def _watch(job: Any, calls: Calls, progress: bool | None, finishes: bool) -> None:
    bar = Progress(progress)
    try:
        job.start()
        try:
            _follow(job, bar)
        except KeyboardInterrupt:
            if not finishes:
                raise
            job.askToEnd()
            _follow(job, bar)
    except BaseException:
        job.cancel()
        calls.stop()
        job.await_(_CANCEL_MILLIS)
        raise
    finally:
        bar.close()


def _follow(job: Any, bar: Progress) -> None:
    while not job.await_(_POLL_MILLIS):
        checkpoint()
        step = job.step()
        bar.update(str(step.task()), float(step.done()), str(step.state().get()))


def _error(failure: Any) -> BaseException:
    if (own := own_error(failure)) is not None:
        return own
    fault = java("io.polarlane.cli.io.Failures").explain(failure)
    kind, message = str(fault.kind()), reworded(str(fault.message()))
    return _ERRORS.get(kind, RuntimeError)(failure.stacktrace() + message if kind == "BUG" else message)
