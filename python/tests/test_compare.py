"""Verdicts between runs of bench."""

from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import polarlane as pl


def timed(micros: float, cpu: str) -> pl.Rows:
    row: dict[str, Any] = {"decoder": "sc", "ebn0": 2.0, "channel": "awgn", "mean_us": micros, "cpu_us": micros}
    row["fork_us"] = [0.999 * micros, micros, 1.001 * micros]
    return pl.Rows({"format": 1, "run": {"cpu": cpu}, "results": [row]})


def test_rows_files_and_dataframes_give_the_same_verdict(tmp_path: Path) -> None:
    a, b = timed(8, "Old"), timed(4, "New")
    (tmp_path / "a.json").write_text(a.to_json())
    found = pl.compare(a, b)
    assert [(row["ratio"], row["verdict"]) for row in found] == [(2, "faster")]
    assert found.run["differences"] == [{"key": "cpu", "a": "Old", "b": "New"}]
    assert pl.compare(tmp_path / "a.json", pd.DataFrame(b)) == found


def test_a_slowdown_fails_only_beyond_its_share() -> None:
    a, b = timed(8, "Old"), timed(10, "Old")
    assert pl.compare(a, b, fail_slower=0.25)[0]["verdict"] == "slower"
    with pytest.raises(AssertionError, match="5% slower with sc at 2 dB"):
        pl.compare(a, b, fail_slower=0.05)
    with pytest.raises(ValueError, match="share of the speed"):
        pl.compare(a, b, fail_slower=5)


def test_the_suite_refuses_before_it_times_anything(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match="cannot be 0 forks"):
        pl.bench_suite(forks=0)
    (tmp_path / "run.json").write_text("{}")
    with pytest.raises(ValueError, match="exists"):
        pl.bench_suite(output=tmp_path / "run.json")
