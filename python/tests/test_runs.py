"""Simulations, timings and their charts."""

import json
import os
import pickle
import runpy
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from helpers import cli_rows

import polarlane as pl

CODE = pl.Code.polar(64, 32, profile="ga:2.5")


@pytest.fixture(scope="module")
def rows() -> pl.Rows:
    return pl.simulate(CODE, ["sc", "scl:L=4"], ebn0=np.arange(1, 4) * 0.1, errors=50, seed=3)


def test_the_rows_are_the_command_lines(rows: pl.Rows) -> None:
    expected = cli_rows(
        "simulate -N 64 -K 32 --profile ga:2.5 -d sc -d scl:L=4 --ebn0 0.1:0.1:0.3 --errors 50 --seed 3"
    )
    assert list(rows[0]) == list(expected[0])
    keys = ["ebn0", "decoder", "frames", "frame_errors", "bit_errors", "fer"]
    assert pd.DataFrame(rows)[keys].equals(pd.DataFrame(expected)[keys])
    assert pickle.loads(pickle.dumps(rows)).run == rows.run


def test_a_channel_draws_the_simulations_frames() -> None:
    (row,) = pl.simulate(CODE, "scl:L=4", esn0=5, modulation="qam16", frames=500, seed=5)
    sent, llrs = pl.Channel(esn0=5, modulation="qam16").frames(CODE, 500, seed=5)
    result = CODE.decoder("scl:L=4").decode(llrs, counts=True)
    assert row["bit_errors"] == (result.payloads != sent).sum() > 0
    assert row["sorts"] == pytest.approx(result.counts["sorts"].mean())


def test_decoders_and_channels_may_be_objects() -> None:
    def counts(*arguments: Any, **options: Any) -> list[tuple[Any, ...]]:
        found = pl.simulate(CODE, *arguments, frames=200, **options)
        return [(row["decoder"], row["ebn0"], row["channel"], row["modulation"], row["bit_errors"]) for row in found]

    fading = [pl.Channel("rayleigh", esn0=level, modulation="qpsk") for level in (4, 6)]
    expected = counts(["scl:L=2", "sc"], esn0=[4, 6], channel="rayleigh", modulation="qpsk")
    assert counts([CODE.decoder("scl", L=2), "sc"], channel=fading) == expected
    assert counts(["scl:L=2", "sc"], channel=fading[0], esn0=[4, 6]) == expected
    assert counts(CODE.decoder("sc"), pl.Channel("bec", p=0.4)) == counts("sc", channel="bec:0.4")
    with pytest.raises(ValueError, match="is not for"):
        counts(pl.Code.polar(64, 31).decoder("sc"), 2)
    with pytest.raises(ValueError, match="one channel"):
        counts("sc", [fading[0], pl.Channel(ebn0=2)])


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({"max_frame": 5}, TypeError, "unknown option 'max_frame'; did you mean max_frames"),
        ({"errors": 0}, ValueError, "^errors cannot be '0'"),
        ({"seed": 1.5}, ValueError, "^seed needs a whole number"),
        ({"backend": "gpu"}, ValueError, "^backend needs one of auto"),
        ({"resume": True}, ValueError, "^resume goes on from a file; name it, as in output=run.json"),
        ({"output": "/no/such/folder/a.json"}, ValueError, "/no/such/folder"),
        ({"channel": "out of memory"}, ValueError, "unknown channel"),
    ],
)
def test_errors_have_pythons_names_and_types(options: dict[str, Any], kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        pl.simulate(CODE, "sc", ebn0=2, **options)


def test_rows_hold_only_pythons_own_types(rows: pl.Rows) -> None:
    assert repr([rows.run, list(rows)]) == repr([(text := json.loads(rows.to_json()))["run"], text["results"]])
    assert cli_rows(" ".join(rows.run["arguments"]))[-1]["bit_errors"] == rows[-1]["bit_errors"]


def test_a_run_warns_saves_and_resumes(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    with pytest.warns(UserWarning, match="raise max_frames") as warned:
        pl.simulate(CODE, "sc", ebn0=3, max_frames=100, output="run.json")
    assert warned[0].filename == __file__
    resumed = pl.simulate(CODE, "sc", ebn0=3, output="run.json", resume=True)
    assert resumed[0]["fer"] == pl.simulate(CODE, "sc", ebn0=3)[0]["fer"]
    assert "fer" in pl.report("run.json").charts


def test_target_fer() -> None:
    (found,) = pl.simulate(CODE, "sc", target_fer=0.1, errors=400)
    assert pl.simulate(CODE, "sc", ebn0=found["ebn0"], frames=20_000)[0]["fer"] == pytest.approx(0.1, rel=0.2)


def test_spectrum_and_bounds() -> None:
    hamming = pl.Code.polar(8, 4)
    assert {row["weight"]: row["count"] for row in pl.spectrum(hamming) if row["weight"]} == {4: 14, 8: 1}
    (row,) = pl.bounds(hamming, 4)
    assert 0 < row["meta_converse"] < row["union"] < 1


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_bench() -> None:
    timed = pl.bench(CODE, ["sc", "scl:L=2"], ebn0=2, batch=16, seconds=0.05, warmup=0, frames=64)
    assert [(row["decoder"], row["batch"]) for row in timed] == [("sc", 16), ("scl:L=2", 16)]
    assert any(name.startswith("speed") for name in pl.report(timed).charts)


def test_charts_show_and_save(rows: pl.Rows, tmp_path: Path) -> None:
    report = pl.report(rows, names={"sc": "<b>mine</b>"}, y_range=(1e-2, None))
    assert "<b>mine</b>" in "".join(ElementTree.fromstring(report.chart("fer")._repr_svg_()).itertext())
    assert report._repr_html_().count("<img") == len(report.charts)
    for name, start in {"a.png": b"\x89PNG", "a.pdf": b"%PDF", "a.html": b"<!"}.items():
        report.save(tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    with pytest.raises(ValueError, match="unknown chart format"):
        report.save(tmp_path / "a.jpg")
    assert len(list(tmp_path.iterdir())) == 3
    assert pl.report(pd.DataFrame(rows)).charts == report.charts


def test_the_example_draws_its_curve(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(sys, "argv", ["curve.py", str(tmp_path / "curve.svg")])
    runpy.run_path(f"{os.environ['CHECKOUT']}/examples/python/curve.py")
    assert "PSCL, L = 32" in (tmp_path / "curve.svg").read_text()
