"""Decoders in shared libraries."""

import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import polarlane as pl

# The tests run with nothing but Python on the PATH.
TOOLS = os.environ.get("PATH_OF_TOOLS", os.environ["PATH"])
# It decodes a repetition code of two bits.
SOURCE = """
void *polarlane_plugin_open(const int *code, const char *options) { return *code == 2 ? (void *) code : 0; }
int polarlane_plugin_decode(void *decoder, const float *llrs, int frames, char *payloads, char *passed) {
    for (int i = 0; i < frames; i++) payloads[i] = llrs[2 * i] + llrs[2 * i + 1] < 0;
    return 0;
}
void polarlane_plugin_close(void *decoder) {}
"""


@pytest.mark.skipif(shutil.which("cc", path=TOOLS) is None, reason="it needs a C compiler named cc")
def test_a_library_in_the_current_folder_goes_where_a_spec_goes(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    code = pl.Code.polar(2, 1)
    sent, llrs = pl.Channel(ebn0=15).frames(code, 300, seed=1)
    monkeypatch.chdir(tmp_path)
    Path("mine.c").write_text(SOURCE)
    subprocess.run(["cc", "-shared", "-fPIC", "mine.c", "-o", "mine.so"], env={"PATH": TOOLS}, check=True)
    spec = "native:lib=mine.so,name=mine"

    assert np.array_equal(code.decoder(spec).decode(llrs, threads=2).payloads, sent)
    exact, mine = pl.simulate(code, ["sc:arith=exact", spec], ebn0=0, frames=300)
    assert mine["decoder"] == "mine"
    assert mine["frame_errors"] == exact["frame_errors"] > 0
    assert "lib=mine.so,name=mine,sha256=" in mine["settings"]
    with pytest.raises(ValueError, match="refuses this code"):
        pl.Code.polar(4, 2).decoder(spec)
