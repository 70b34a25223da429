"""Reports of rows that come from elsewhere."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import polarlane as pl

CODE = pl.Code.polar(32, 16)
COLUMNS: dict[str, Any] = {"name": "Mine", "ebn0": np.array([1, 2.5]), "frames": [500, 4000], "errors": [100, 40]}


def tex(*results: Any, **options: Any) -> str:
    return pl.report(*results, **options).chart("fer").render("tex").decode()


def test_a_name_a_point_and_two_counts_are_enough() -> None:
    frame = pd.DataFrame(COLUMNS)
    drawn = tex(frame.to_dict("records"))
    assert "{Mine}" in drawn
    # The exact interval of 40 in 4,000 ends at 0.0135925.
    assert "(2.5,0.01) += (0,0.00359" in drawn
    assert tex(COLUMNS) == tex(frame) == tex(frame.set_index("ebn0")) == drawn
    assert "Normal approximation" in tex(COLUMNS, code=CODE)


def test_a_dataframe_keeps_its_bounds_beside_rows_of_ones_own() -> None:
    rows = pl.simulate(CODE, "sc:backend=scalar", ebn0=[1, 2], frames=200)
    frame = pd.DataFrame(rows)
    assert tex(frame, bounds="normal,rcu", title="") == tex(rows, bounds="normal,rcu", title="")
    both = tex(pd.concat([frame, pd.DataFrame(COLUMNS)]))
    assert "Mine}" in both
    assert "Normal approximation" in both


def test_all_that_a_row_lacks_is_named_at_once() -> None:
    with pytest.raises(ValueError, match="needs ebn0, and either frames and errors or fer"):
        pl.report([{"name": "Mine"}])


def test_a_plain_table_is_read_from_its_file(tmp_path: Path) -> None:
    (tmp_path / "paper.txt").write_text("EbN0 BLER\n1 0.2\n2 0.03\n")
    assert "(2,0.03)" in tex(tmp_path / "paper.txt")
