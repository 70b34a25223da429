"""Charts and pages of results."""

import base64
import html
import json
import math
import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._bridge import Handle, bridged, java, reworded
from ._channel import require_code
from ._code import Code
from ._rows import Rows


def _make(texts: list[str], settings: list[tuple[str, str]], names: dict[str, str]) -> Any:
    options = java("io.polarlane.cli.report.ReportOptions")()
    for option, value in settings:
        options.set(option, value)
    for curve, name in names.items():
        options.name(curve, name)
    return java("io.polarlane.cli.report.Report").ofTexts(options, *texts)


def _save(path: "str | os.PathLike[str]", content: bytes) -> None:
    """Write under another name first, so that a failure leaves an older file whole."""
    draft = Path(f"{os.fspath(path)}.{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


class Chart:
    """One chart of a `Report`. A notebook shows it."""

    def __init__(self, handle: Handle, name: str) -> None:
        self._handle = handle
        self._name = name
        self._svg = self.render("svg").decode()

    @bridged
    def render(self, format: str) -> bytes:
        """The content of a file: "svg", "png", "pdf", or "tex" for pgfplots."""
        return bytes(self._handle.get().chart(self._name, format))

    def save(self, path: "str | os.PathLike[str]") -> None:
        """Write it in the format that the extension names."""
        _save(path, self.render(Path(path).suffix.removeprefix(".")))

    def _repr_svg_(self) -> str:
        return self._svg

    def __repr__(self) -> str:
        return f"<Chart {self._name}>"


class Report:
    """The charts of some results; see `report`. A notebook shows them all.

    Attributes:
        charts: Their names, the most important first.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.charts = [str(name) for name in handle.get().charts()]

    def chart(self, name: str | None = None) -> Chart:
        """A chart such as "fer", "ber" or "latency"; by default the first."""
        return Chart(self._handle, str(name or next(iter(self.charts), "fer")))

    @bridged
    def page(self) -> str:
        """An offline HTML page, with every chart and table."""
        return str(self._handle.get().page())

    def save(self, path: "str | os.PathLike[str]") -> None:
        """Write the page to a .html file, or the first chart to any other."""
        if Path(path).suffix.lower() in (".html", ".htm"):
            _save(path, self.page().encode())
        else:
            self.chart().save(path)

    def _repr_html_(self) -> str:
        # As images, since the styles and ids of inline SVGs would leak into the notebook and into one another.
        images = {name: base64.b64encode(self.chart(name)._svg.encode()).decode() for name in self.charts}
        return "".join(
            f'<img alt="{html.escape(name)}" src="data:image/svg+xml;base64,{image}">' for name, image in images.items()
        )

    def __repr__(self) -> str:
        return f"<Report of {', '.join(self.charts)}>"


def _plain(value: Any) -> Any:
    """A cell as the command line has it. In a DataFrame, None is NaN, and makes its column's integers floats."""
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float):
        return None if not math.isfinite(value) else int(value) if value.is_integer() else value
    return value


def _records(results: Any) -> Any:
    """Rows from a DataFrame, whose index may be one of the columns, or from a dict of columns."""
    if hasattr(results, "to_dict") and hasattr(results, "columns"):
        return (results.reset_index() if all(results.index.names) else results).to_dict("records")
    if not isinstance(results, Mapping):
        return results
    lengths = {len(column) for column in results.values() if np.ndim(column)}
    if len(lengths) > 1:
        raise ValueError(f"the columns have different lengths: {sorted(lengths)}")
    count = max(lengths, default=1)
    columns = [list(column) if np.ndim(column) else [column] * count for column in results.values()]
    return [dict(zip(results, row, strict=True)) for row in zip(*columns, strict=True)]


def result_text(results: Any, code: Code | None = None) -> str:
    """What a file of these results would hold. `code` is that of bare rows."""
    if isinstance(results, Rows):
        return results.to_json()
    if isinstance(results, str | os.PathLike):
        return Path(results).read_text(encoding="utf-8-sig")
    rows = _records(results)
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Mapping) for row in rows):
        raise TypeError("give results as rows of dicts, a dict of columns, a DataFrame, or the name of a file")
    plain = [{str(key): _plain(value) for key, value in row.items()} for row in rows]
    run = {} if code is None else {"n": require_code(code).n, "k": code.k, "code": str(code), "code_spec": code.spec}
    return json.dumps({"format": 1, "run": run, "results": plain}, default=lambda _: None)


def _setting(option: str, value: Any) -> str:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    return (":" if option.endswith("range") else ",").join("" if each is None else str(each) for each in value)


@bridged
def report(
    *results: Any,
    title: str | None = None,
    labels: Iterable[str] = (),
    names: Mapping[str, str] | None = None,
    bounds: str | Iterable[str] | None = None,
    code: Code | None = None,
    **options: object,
) -> Report:
    """Draw the results of `simulate`, `bench`, `bounds` or `spectrum`, or error rates from anywhere else.

    A row of your own needs only "name", "ebn0", "frames" and "errors"; "fer" can stand in for the last two.

    Args:
        results: Each is rows, a DataFrame, a dict of columns, or the name of a file that `polarlane report` reads.
        labels: A name for each of them.
        names: A name for each decoder's curve, such as {"pscl:L=8": "Proposed"}.
        bounds: Lines to add: "normal", "rcu", "meta-converse", "union" or "ml".
        code: The code of your own rows, or of a DataFrame, for the title and the bounds.
        options: The other options of `polarlane report`, such as size="8.8x7cm" or y_range=(1e-5, 1).
    """
    if not results:
        raise TypeError("there is nothing to draw; pass the rows of simulate or bench")
    given = {"title": title, "bounds": bounds, **options}
    settings = [(option, _setting(option, value)) for option, value in given.items() if value is not None]
    settings += [("label", str(label)) for label in ([labels] if isinstance(labels, str) else labels)]
    handle = Handle(_make, [result_text(each, code) for each in results], settings, dict(names or {}))
    for warning in handle.get().warnings():
        warnings.warn(reworded(str(warning)), stacklevel=3)
    return Report(handle)
