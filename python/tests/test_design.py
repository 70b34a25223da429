"""The search for a code, and a decoder's warm-up."""

import _thread
import signal
import threading

import numpy as np

import polarlane as pl


def test_design_gives_a_code_and_its_fresh_figures() -> None:
    code, rows = pl.design(16, 8, "scl:L=2", 2, crc="none", poly=13, candidates=16)
    assert (code.n, code.k) == (16, 8)
    assert [row["origin"] for row in rows] == ["search", "built-in"]
    assert pl.simulate(code, "scl:L=2", 2, errors=1000)[0]["fer"] == rows[0]["fer"]


def test_ctrl_c_gives_the_best_code_so_far() -> None:
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    pl.info()
    threading.Timer(2, _thread.interrupt_main).start()
    try:
        code, rows = pl.design(64, 32, "scl:L=2", 2, crc="none", max_time="1h")
    finally:
        signal.signal(signal.SIGINT, before)
    assert rows[0]["code_spec"] == code.spec
    assert rows[0]["frames"] > 0


def test_a_warm_decoder_gives_the_bits_of_a_cold_one() -> None:
    code = pl.Code.polar(64, 32)
    llrs = pl.Channel(ebn0=1).frames(code, 100, seed=1)[1]
    decoder = code.decoder("sc")
    cold = decoder.decode(llrs).payloads
    decoder.warm_up()
    assert np.array_equal(decoder.decode(llrs).payloads, cold)
