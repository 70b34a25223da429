"""LLRs at a wrong scale get a warning, and scale="auto" mends them as the command line does."""

import pickle
import warnings
from pathlib import Path

import numpy as np
import pytest
from helpers import cli

import polarlane as pl

CODE = pl.Code.polar(256, 128)
SENT, LLRS = pl.Channel(ebn0=2).frames(CODE, 400, seed=3)
PRUNED = "pscl:L=8,backend=scalar"


def errors(result: pl.Result) -> int:
    return int((result.payloads != SENT).any(axis=-1).sum())


@pytest.mark.parametrize(("gain", "words"), [(2, "times too large"), (0.1, "times too small")])
def test_a_wrong_scale_warns_once_at_the_callers_line(gain: float, words: str) -> None:
    decoder = CODE.decoder(PRUNED)
    with pytest.warns(UserWarning, match=f'{words}.*scale="auto"') as caught:
        decoder.decode(LLRS * gain)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        decoder.decode(LLRS * gain)


def test_single_frames_add_up_to_a_warning_also_across_a_pickle() -> None:
    decoder = CODE.decoder(PRUNED)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for frame in LLRS[:12]:
            decoder = pickle.loads(pickle.dumps(decoder))
            decoder.decode_list(frame * 2)
    assert ["too large" in str(warning.message) for warning in caught] == [True]


def test_no_warning_where_the_scale_is_right_or_does_not_matter() -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        CODE.decoder(PRUNED).decode(LLRS)
        CODE.decoder(PRUNED).decode(np.rint(LLRS * -4).astype(np.int8), scale=0.25, positive=1)
        CODE.decoder(PRUNED).decode(np.sign(LLRS) * 127)
        CODE.decoder("scl:L=2,backend=scalar").decode(LLRS * 20)
    with pytest.warns(UserWarning, match="too large"):
        CODE.decoder("scl:L=2,backend=scalar").decode(LLRS * 20, confidence=True)


def test_auto_mends_the_scale_as_the_command_line_does(tmp_path: Path) -> None:
    large = LLRS * np.float32(-20)
    before = large.copy()
    decoder = CODE.decoder(PRUNED)
    mended = decoder.decode(large, scale="auto", positive=1)
    assert np.array_equal(large, before)
    assert errors(mended) <= errors(decoder.decode(LLRS)) + 1 < errors(decoder.decode(large, positive=1))
    assert np.array_equal(
        decoder.decode_list(large[:20], scale="auto", positive=1).payloads[:, 0], mended.payloads[:20]
    )

    np.save(tmp_path / "llrs.npy", large)
    words = f"decode -N 256 -K 128 -d {PRUNED} --llr-scale auto --llr-sign positive-1"
    cli(words, tmp_path / "llrs.npy", "-o", tmp_path / "bits.npy")
    assert np.array_equal(np.load(tmp_path / "bits.npy"), mended.payloads)


def test_another_word_is_refused_with_the_choices() -> None:
    with pytest.raises((TypeError, ValueError), match="auto"):
        CODE.decoder(PRUNED).decode(LLRS, scale="automatic")  # type: ignore[arg-type]
