"""Codes from parity-check and generator matrices, and from a subcode's file."""

import pickle
from pathlib import Path

import numpy as np
import pytest

import polarlane as pl

HAMMING = np.array([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])


def test_codewords_meet_the_checks_and_one_error_is_corrected() -> None:
    code = pl.Code.from_parity_check(np.vstack([HAMMING, HAMMING[0] ^ HAMMING[2]]))
    payloads = np.random.default_rng(1).integers(0, 2, (7, 4))
    codewords = code.encode(payloads)
    assert not (codewords @ HAMMING.T % 2).any()
    llrs = 2.0 - 4.0 * (codewords ^ np.eye(7, dtype=np.uint8))
    copy = pickle.loads(pickle.dumps(code))
    assert (copy.decoder("scl:L=16,backend=scalar").decode(llrs).payloads == payloads).all()


def test_a_generator_sends_m_times_g() -> None:
    payloads = np.random.default_rng(1).integers(0, 2, (20, 3))
    assert (pl.Code.from_generator_matrix(HAMMING).encode(payloads) == payloads @ HAMMING % 2).all()


def test_a_file_gives_the_code_of_its_array(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    code = pl.Code.from_parity_check(HAMMING)
    monkeypatch.chdir(tmp_path)
    np.savetxt("h.txt", HAMMING)
    np.save("tall.npy", HAMMING.T)
    assert pl.Code.from_parity_check("h.txt") == code
    assert pl.Code.from_parity_check(tmp_path / "tall.npy", n=7) == code
    with pytest.warns(UserWarning, match="N = 7"), pytest.raises(ValueError, match="transposing"):
        pl.Code.from_parity_check("tall.npy")


def test_a_bad_column_order_warns_at_the_call_and_names_the_keyword() -> None:
    g = pl.Code.polar(64, 32, bit_reversed=True).encode(np.eye(32))
    with pytest.warns(UserWarning, match="bit_reversed=True would do better") as caught:
        pl.Code.from_generator_matrix(g)
    assert caught[0].filename == __file__
    better = pl.Code.from_generator_matrix(g, bit_reversed=True)
    assert (better.data_positions == pl.Code.polar(64, 32).data_positions).all()


def test_constraints_come_from_a_file(tmp_path: Path) -> None:
    (tmp_path / "s.mpec").write_text("8 4 4 3 0 0 A A A 1 0 1 1 1 2 2 3 4")
    (tmp_path / "s.txt").write_text("0:\n1:\n2:\n4: 3")
    code = pl.Code.polar(8, 4, constraints={0: [], 1: [], 2: [], 4: [3]})
    assert pl.Code.polar(8, 4, constraints=tmp_path / "s.mpec") == code
    assert pl.Code.polar(8, 4, constraints=str(tmp_path / "s.txt")) == code
