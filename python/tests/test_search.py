"""Blind search, and the 5G channels around it."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from helpers import cli, cli_rows

import polarlane as pl

GRID: dict[str, Any] = {"symbols": 2, "bundle": 2, "interleaver_size": 3, "shift": 77, "scrambling_id": 77}


def bits(payload: Any) -> str:
    return "".join(map(str, payload))


def test_a_grid_from_encode_gives_the_command_lines_rows(tmp_path: Path) -> None:
    slots, sent = tmp_path / "slots.npy", tmp_path / "sent.txt"
    dci = "-K 39 --rnti 9 --rbs 48 --symbols 2 --bundle 2 --interleaver-size 3 --shift 77 --scrambling-id 77"
    cli(f"encode --code nr-dci -E 864 --cce 8 --random 3 --ebn0 8 {dci}", "--payloads", sent, "-o", slots)
    rows = pl.BlindSearch(39, 9, rbs=48, backend="scalar", **GRID).search(np.load(slots))
    assert [(row["cce"], row["level"], row["payload"]) for row in rows] == [(8, 8, p) for p in sent.read_text().split()]
    assert rows == cli_rows(f"search {dci}", slots)
    assert rows == pl.search(np.load(slots), 39, 9, backend="scalar", output=tmp_path / "rows.json", **GRID)
    assert json.loads((tmp_path / "rows.json").read_text())["results"] == rows


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.int16, np.int8])
def test_a_ues_candidates_move_through_many_slots(dtype: type) -> None:
    search = pl.BlindSearch([12, 57], 1, cces=4, candidates=[1, 0, 0, 0, 0], coreset_id=0, backend="scalar")
    slots = np.zeros((7, 10, search.length), dtype)
    random, expected = np.random.default_rng(1), []
    codes = [pl.Code.nr_dci(108, k, 1) for k in (57, 12)]
    for frame, slot in enumerate(slots.reshape(70, -1)):
        code = codes[frame % 2]
        cce, payload = pow(39827, (frame + 3) % 20 + 1, 65537) % 4, random.integers(2, size=code.k)
        slot[search.positions(cce, 1)] = 40.0 * code.encode(payload) - 20
        expected.append({"frame": frame, "cce": cce, "level": 1, "k": code.k, "rnti": 1, "payload": bits(payload)})
    copy = pickle.loads(pickle.dumps(search))
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda each: each.search(slots, slot=3, positive=1), [search, search, copy]))
    assert answers == [expected] * 3
    assert answers[0].run["frames"] == 70
    assert search.search(slots[0, 0], slot=3, positive=1) == expected[:1]
    assert search.search(slots[:0]) == []


@pytest.mark.parametrize(
    ("options", "fix"),
    [
        ({}, "rbs=48"),
        ({"rbs": 48, "interleaver_size": 3}, "TS 38.211 7.3.2.2"),
        ({"rbs": 48, "shift": 3}, "add interleaver_size"),
        ({"cces": 8, "symbols": 2}, "give rbs and symbols"),
        ({"cces": 8, "coreset_id": 1}, "give candidates"),
        ({"cces": 8, "slots_per_frame": 0}, "1 to 640"),
    ],
)
def test_a_wrong_search_is_refused_with_the_fix(options: dict[str, Any], fix: str) -> None:
    with pytest.raises(ValueError, match=fix):
        pl.BlindSearch(39, 1, **options)


def test_wrong_slots_are_refused_with_the_fix() -> None:
    search = pl.BlindSearch(39, 1, cces=1, backend="scalar")
    slots = np.zeros((40, 108), np.float32)
    with pytest.raises(ValueError, match="a slot of this CORESET has 108"):
        search.search(slots[:, 1:])
    with pytest.raises(ValueError, match="0 to 19"):
        search.search(slots, slot=20)
    slots[35, 7] = 1
    with pytest.raises(ValueError, match="holds bits"):
        pl.search(slots, 39, 1, backend="scalar")
    slots[35, 7] = np.nan
    with pytest.raises(ValueError, match=r"\[35, 7\] is NaN"):
        search.search(slots)


def test_small_uci_tells_silence() -> None:
    code = pl.Code.nr_uci(32, 4, false_alarms=1e-3)
    sent, llrs = pl.Channel(ebn0=12).frames(code, 4, seed=1)
    llrs[2] = np.random.default_rng(1).normal(size=32)
    result = code.decoder("sc").decode(llrs)
    assert result.passed.tolist() == [True, True, False, True]
    assert (result.payloads == sent)[result.passed].all()


def test_the_broadcast_chain_takes_other_sizes() -> None:
    assert pl.Code.nr_bch(124, 30) == pl.Code.parse("nr-bch:E=124,K=30")
    assert pl.Code.nr_bch().spec == "nr-bch"


def test_a_block_carries_its_whole_index() -> None:
    code = pl.Code.nr_pbch(5, 64, 43)
    _, llrs = pl.Channel(ebn0=9).frames(code, 4, seed=1)
    llrs[0] = 1 - 2.0 * code.encode(np.zeros(32))
    fields = pl.Code.nr_pbch(5, 64).decoder("sc:backend=scalar").decode(llrs, fields=True).fields
    assert [frame["ssb_index"] for frame in fields or []] == [43] * 4
    with pytest.raises(ValueError, match="which are 101"):
        code.encode(np.ones(32))
