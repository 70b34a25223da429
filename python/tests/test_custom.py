"""Decoders, channels and thresholds of one's own."""

import _thread
import json
import os
import pickle
import signal
import subprocess
import time
import traceback
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from helpers import PATIENCE_SECONDS

import polarlane as pl

CODE = pl.Code.polar(16, 6)
WORDS = (np.arange(64)[:, None] >> np.arange(6)) & 1
SIGNS = 1.0 - 2 * CODE.encode(WORDS)
SC = "sc:backend=scalar"
COUNTS = ["frames", "frame_errors", "bit_errors", "fer_low", "fer_high"]


def likeliest(llrs: Any) -> Any:
    return WORDS[(llrs @ SIGNS.T).argmax(axis=1)]


def awgn(codewords: Any, ebn0: float, rng: np.random.Generator) -> Any:
    variance = 1 / (2 * CODE.rate * 10 ** (ebn0 / 10))
    return 2 * (1 - 2 * codewords + rng.normal(0, variance**0.5, codewords.shape)) / variance


def counts(rows: pl.Rows) -> list[list[Any]]:
    return [[row[key] for key in COUNTS] for row in rows]


ML = pl.CustomDecoder("my ML", likeliest)
AWGN = pl.CustomChannel("my noise", awgn)


def test_a_function_races_on_the_same_frames() -> None:
    exact, mine = pl.simulate(CODE, ["scl:L=64,arith=exact", ML], ebn0=1, errors=200, threads=2)
    assert mine["decoder"] == "my ML"
    assert counts([mine]) == counts([exact])
    assert mine["ml_errors"] == mine["frame_errors"] >= 200
    sc, mine = pl.simulate(CODE, [SC, ML], ebn0=1, frames=3000)
    assert mine["spared_errors"] - mine["extra_errors"] == sc["frame_errors"] - mine["frame_errors"] > 0


def test_a_function_gets_batches_that_it_may_change_and_can_fail_frames() -> None:
    seen = []

    def spoil(llrs: Any) -> Any:
        seen.append(llrs)
        passed = llrs[:, 0] > 0
        llrs[:] = 0
        return np.zeros((len(llrs), 6), bool), passed

    spoiler, sc = pl.simulate(CODE, [pl.CustomDecoder("spoil", spoil), SC], ebn0=1, frames=2000, threads=1)
    assert spoiler["failures"] == (pl.Channel(ebn0=1).frames(CODE, 2000, seed=1)[1][:, 0] <= 0).sum()
    assert counts([sc]) == counts(pl.simulate(CODE, SC, ebn0=1, frames=2000))
    assert {(each.dtype.name, each.shape[1]) for each in seen} == {("float32", 16)}
    assert max(map(len, seen)) >= 64


def test_a_function_goes_where_a_spec_goes() -> None:
    llrs = pl.Channel(ebn0=1).frames(CODE, 300, seed=2)[1]
    decoder = CODE.decoder(ML, threads=2)
    assert np.array_equal(decoder.decode(llrs).payloads, likeliest(llrs))
    (found,) = pl.simulate(CODE, decoder, target_fer=0.1, channel=AWGN, errors=400)
    assert pl.simulate(CODE, ML, ebn0=found["ebn0"], frames=20_000)[0]["fer"] == pytest.approx(0.1, rel=0.2)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_bench_times_a_function() -> None:
    (row,) = pl.bench(CODE, ML, ebn0=1, channel=AWGN, batch=32, frames=256, seconds=0.02, warmup=0)
    (same,) = pl.simulate(CODE, ML, ebn0=1, channel=AWGN, frames=256)
    assert (row["decoder"], row["channel"], row["frame_errors"]) == ("my ML", "my noise", same["frame_errors"])
    assert row["mbps"] > 0


def test_a_channels_run_repeats_resumes_and_has_the_right_rate(tmp_path: Path) -> None:
    def run(**options: Any) -> pl.Rows:
        return pl.simulate(CODE, [SC, ML], ebn0=[1, 2], **{"channel": AWGN, "frames": 5000, **options})

    whole = run(threads=1)
    assert counts(whole) == counts(run(threads=3)) != counts(run(seed=2))
    for mine, built_in in zip(whole, run(channel="awgn"), strict=True):
        assert mine["fer"] == pytest.approx(built_in["fer"], rel=0.2)
    run(frames=1234, output=tmp_path / "run.json")
    assert counts(run(output=tmp_path / "run.json", resume=True)) == counts(whole)
    with pytest.raises(ValueError, match="my noise"):
        run(channel=pl.CustomChannel("other", awgn), output=tmp_path / "run.json", resume=True)
    assert "fer" in pl.report(tmp_path / "run.json").charts


def test_ctrl_c_keeps_what_was_counted(tmp_path: Path) -> None:
    frames = []

    def stall(llrs: Any) -> Any:
        frames.append(len(llrs))
        if sum(frames) > 1000:
            _thread.interrupt_main(signal.SIGUSR1)
            while True:
                time.sleep(0.01)
        return likeliest(llrs)

    # A shell's background jobs ignore SIGINT.
    before = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    saved = tmp_path / "run.json"
    with pytest.raises(KeyboardInterrupt):
        pl.simulate(CODE, pl.CustomDecoder("my ML", stall), ebn0=1, frames=2000, threads=1, output=saved)
    signal.signal(signal.SIGUSR1, before)
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not saved.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    assert 0 < json.loads(saved.read_text())["results"][0]["frames"] <= 1000


def test_their_exception_comes_back_as_itself() -> None:
    error = KeyError("mine")

    def broken(*_: Any) -> Any:
        raise error

    decoder = pl.CustomDecoder("broken", broken)
    for work in (
        lambda: pl.simulate(CODE, decoder, ebn0=1),
        lambda: pl.simulate(CODE, SC, ebn0=1, channel=pl.CustomChannel("broken", broken)),
        lambda: pl.bench(CODE, decoder, ebn0=1, frames=64, warmup=0),
        lambda: CODE.decoder(decoder).decode(np.ones(16)),
    ):
        error.__traceback__ = None
        with pytest.raises(KeyError) as raised:
            work()
        assert raised.value is error
        assert traceback.extract_tb(raised.tb)[-1].name == "broken"


@pytest.mark.parametrize(
    ("function", "kind", "message"),
    [
        (lambda llrs: llrs < 0, ValueError, r"shape of the decoder bad's payloads is \(\d+, 16\); return \(\d+, 6\)"),
        (lambda llrs: llrs[:, :6], ValueError, "give bits"),
        (lambda llrs: None, TypeError, "are None"),
        (lambda llrs: (likeliest(llrs), True), ValueError, "bad's passed"),
    ],
)
def test_a_wrong_answer_is_named(function: Any, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        pl.simulate(CODE, pl.CustomDecoder("bad", function), ebn0=1)


def test_wrong_llrs_and_names_are_refused() -> None:
    with pytest.raises(ValueError, match="NaN in the channel bad's LLRs"):
        pl.simulate(CODE, SC, ebn0=1, channel=pl.CustomChannel("bad", lambda bits, *_: bits * np.nan))
    with pytest.raises(ValueError, match="name of its own"):
        pl.simulate(CODE, SC, ebn0=1, channel=pl.CustomChannel("awgn", awgn))
    with pytest.raises(ValueError, match="makes its own symbols"):
        pl.simulate(CODE, SC, ebn0=1, channel=AWGN, modulation="qpsk")
    with pytest.raises(ValueError, match="only in this process; leave out forks"):
        pl.bench(CODE, ML, forks=2)
    with pytest.raises(ValueError, match="is in use"):
        pl.simulate(CODE, pl.CustomDecoder("scl", likeliest), ebn0=1)
    with pytest.raises(ValueError, match="two decoders go by the name"):
        pl.simulate(CODE, [ML, pl.CustomDecoder("my ML", lambda llrs: likeliest(-llrs))], ebn0=1)


def test_a_threshold_for_each_position() -> None:
    code = pl.Code.polar(64, 32)
    llrs = pl.Channel(ebn0=1).frames(code, 200, seed=1)[1]

    def work(mt: Any) -> int:
        decoder = pickle.loads(pickle.dumps(code.decoder("pscl:L=8,arith=exact", mt=mt)))
        return decoder.decode(llrs, counts=True).counts["fg_ops"].sum()

    halves = np.repeat([-3, -np.inf], 32)
    assert work(-3) == work([-3] * 64) < work(halves) < work(np.full(64, -np.inf))
    slopes = [code.decoder("pscl:L=8,arith=exact", mt=np.linspace(-9, end, 64)) for end in (-1, -5)]
    tight, loose = pl.simulate(code, slopes, ebn0=1, frames=200)
    assert tight["decoder"] != loose["decoder"]
    assert tight["fg_ops"] == pytest.approx(slopes[0].decode(llrs, counts=True).counts["fg_ops"].mean())
    with pytest.raises(ValueError, match="63 thresholds"):
        work(halves[1:])


def test_a_jar_adds_its_decoder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "Zeros.java").write_text("""
        import io.polarlane.spi.*;
        public class Zeros implements PayloadDecoder.Family {
            public String name() { return "zeros"; }
            public String summary() { return "Answers with zeros."; }
            public PayloadDecoder open(Setup setup, String code) { return (_, _, _, bits, _) -> bits.fill((byte) 0); }
        }""")
    monkeypatch.chdir(tmp_path)
    javac = [f"{os.environ['INSTALLED_JDK']}/bin/javac", "-J-XX:TieredStopAtLevel=1", "-proc:none"]
    subprocess.run([*javac, "-cp", pl._java.JAR, "Zeros.java"], check=True)
    with zipfile.ZipFile("zeros.jar", "w") as jar:
        jar.write("Zeros.class")
        jar.writestr("META-INF/services/io.polarlane.spi.DecoderFamily", "Zeros")
    pl.load_plugin("zeros.jar")
    (row,) = pl.simulate(CODE, "zeros", ebn0=1, frames=100)
    assert row["bit_errors"] == pl.Channel(ebn0=1).frames(CODE, 100, seed=1)[0].sum()


def test_a_library_is_looked_for_in_the_current_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "mine.so").write_text("no library")
    monkeypatch.chdir(tmp_path)
    for work in (CODE.decoder, lambda spec: pl.simulate(CODE, spec, ebn0=1)):
        with pytest.raises(ValueError, match=r"mine\.so cannot be loaded"):
            work("native:name=mine,lib=mine.so")
