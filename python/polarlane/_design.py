"""Passes the keywords of `Code` to Java's builder, which checks that they fit together."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import whole
from ._bridge import java


def _java_array(kind: str, values: Any, dimensions: int = 1) -> Any:
    import jpype

    return jpype.JArray(getattr(jpype, kind), dimensions)(values)


def _java_path(file: "str | os.PathLike[str]") -> Any:
    """Java keeps the folder in which it started, so a file is named in full."""
    return java("java.io.File")(os.path.abspath(file)).toPath()


def _java_matrix(name: str, values: Any) -> Any:
    matrix = _arrays.bits(name, values.toarray() if hasattr(values, "toarray") else values)
    if matrix.ndim != 2:
        raise ValueError(f"{name} has the shape {matrix.shape}; give a matrix, as rows of 0 and 1")
    return _java_array("JByte", [row.tobytes() for row in matrix], 2)


def rows(name: str, matrix: Any, n: int | None) -> Any:
    """The matrix H or G, from an array or a file."""
    if not isinstance(matrix, str | os.PathLike):
        if n is not None:
            raise ValueError("n is for a file; leave it out, and give the array a column for each bit that is sent")
        return _java_matrix(name, matrix)
    notes = java("java.util.ArrayList")()
    length = None if n is None else java("java.lang.Integer").valueOf(whole("n", n))
    read = java("io.polarlane.cli.profile.MatrixFile").read(_java_path(matrix), name, length, notes.add)
    _warn(notes)
    return read


def _warn(messages: Iterable[object]) -> None:
    """Pass on what Java says of a matrix, as a warning at the user's call."""
    for message in messages:
        warnings.warn(str(message).replace("bit reversal", "bit_reversed=True"), stacklevel=5)


def linear(
    builder: Any, crc: str | int | None, systematic: bool, bit_reversed: bool, shorten: Any, puncture: Any
) -> Any:
    """Build the code of a matrix, and warn of what suits a tree decoder badly."""
    lay_out(builder, systematic, bit_reversed, shorten, puncture)
    choose(builder, 0, crc, None, None)
    made = builder.build()
    _warn(made.warnings())
    return made


def lay_out(builder: Any, systematic: bool, bit_reversed: bool, shorten: Any, puncture: Any) -> None:
    """Say which bits are sent, and in which order."""
    if systematic:
        builder.systematic()
    if bit_reversed:
        builder.bitReversed()
    ways = {
        "shorten": (shorten, builder.shortened, builder.shortenedByBitReversal),
        "puncture": (puncture, builder.punctured, builder.puncturedByBitReversal),
    }
    given = [name for name, way in ways.items() if way[0] is not False and way[0] is not None]
    if len(given) > 1:
        raise ValueError("shorten and puncture both remove bits; give one of them")
    for name in given:
        how, remove, remove_by_bit_reversal = ways[name]
        if how is True:
            remove()
        elif not isinstance(how, str):
            remove(_java_array("JInt", _arrays.positions(name, how)))
        elif how == "bit-reversal":
            remove_by_bit_reversal()
        else:
            raise ValueError(f"{name} cannot be {how!r:.40}; give True, 'bit-reversal' or a list of positions")


def precode(
    builder: Any,
    precoder: ArrayLike | None,
    constraints: "Mapping[int, Iterable[int]] | str | os.PathLike[str] | None",
    frozen_values: ArrayLike | None,
) -> None:
    """Say what the frozen bits are."""
    if precoder is not None:
        builder.precoder(_java_matrix("precoder", precoder))
    if isinstance(constraints, str | os.PathLike):
        file, subcode = _java_path(constraints), java("io.polarlane.cli.profile.Subcode")
        if subcode.isNamedBy(file):
            subcode.read(file).applyTo(builder)
        else:
            builder.constraints(java("io.polarlane.cli.profile.ConstraintsFile").read(file))
    elif constraints is not None:
        if not isinstance(constraints, Mapping):
            raise TypeError("constraints must be a dict such as {7: [3, 5], 0: []}, or a file")
        sums, boxed = java("java.util.HashMap")(), java("java.lang.Integer")
        for position, terms in constraints.items():
            summed = _arrays.positions("constraints", list(terms))
            sums.put(boxed.valueOf(whole("a key of constraints", position)), _java_array("JInt", summed))
        builder.constraints(sums)
    if frozen_values is not None:
        builder.frozenValues(_java_array("JByte", _arrays.bits("frozen_values", frozen_values).tobytes()))


def choose(builder: Any, k: int, crc: str | int | None, profile: Any, frozen: ArrayLike | None) -> None:
    """Say which positions carry the payload and its CRC. The mother code's length depends on the rest, so call last."""
    data_bits = k
    if crc is not None:
        check = java("io.polarlane.Crc").parse(crc if isinstance(crc, str) else str(whole("crc", crc)))
        builder.crc(check)
        data_bits += check.width()
    if profile is not None and frozen is not None:
        raise ValueError("profile and frozen both choose the data positions; give one of them")
    if isinstance(profile, str | os.PathLike):
        reader = java("io.polarlane.cli.options.ProfileArgument")
        builder.profile(reader.resolve(_in_full(profile), builder, data_bits))
    elif profile is not None or frozen is not None:
        length = int(builder.motherLength())
        data = _mask("profile", profile, length) if frozen is None else ~_mask("frozen", frozen, length)
        builder.profile(java("io.polarlane.RateProfile").mask(_java_array("JBoolean", data)))


def _in_full(profile: "str | os.PathLike[str]") -> str:
    """Java keeps the folder in which it started, so a file is named in full. A rule's name wins over a file's."""
    if not isinstance(profile, str):
        return os.path.abspath(profile)
    prefix, _, file = profile.partition(":")
    if prefix in ("rm", "5g", "pw", "ga", "bec", "mc"):
        return profile
    if os.path.exists(profile):
        return os.path.abspath(profile)
    return f"{prefix}:{os.path.abspath(file)}" if os.path.exists(file) else profile


def _mask(name: str, values: Any, length: int) -> Any:
    array = np.asarray(values)
    if array.shape == (length,) and np.isin(array, (0, 1)).all():
        return array.astype(bool)
    if array.dtype == bool:
        raise ValueError(f"the mask in {name} has the shape {array.shape}; give {length} values")
    mask = np.zeros(length, bool)
    for position in _arrays.positions(name, values):
        if not 0 <= position < length:
            raise ValueError(f"{name} holds the position {position}; count from 0 to {length - 1}")
        if mask[position]:
            raise ValueError(f"{name} holds {position} twice; give each position once, or a mask of {length} values")
        mask[position] = True
    return mask


def rntis(rnti: int | Iterable[int] | str) -> str:
    """One RNTI, several or "any", as the command line takes them."""
    if isinstance(rnti, str):
        return rnti
    return ",".join(str(whole("rnti", each)) for each in (rnti if isinstance(rnti, Iterable) else [rnti]))


def pdcch(
    rnti: int | Iterable[int] | str, scrambling_id: int | None, scrambling_rnti: int | None, false_alarms: float | None
) -> Any:
    """Say whom a DCI is for, and how it is scrambled."""
    made = java("io.polarlane.Pdcch").parse(rntis(rnti))
    if false_alarms is not None:
        made = made.withFalseAlarms(_arrays.real("false_alarms", false_alarms))
    if scrambling_id is not None:
        return made.scrambled(whole("scrambling_id", scrambling_id), whole("scrambling_rnti", scrambling_rnti or 0))
    if scrambling_rnti is not None:
        raise ValueError("scrambling_rnti needs the scrambling identity; add scrambling_id")
    return made
