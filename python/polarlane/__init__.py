"""Polar and PAC codes on SIMD lanes: NumPy arrays in, NumPy arrays out.

>>> import polarlane as pl
>>> code = pl.Code.polar(1024, 512, profile="ga:2.5", crc="11")
>>> sent, llrs = pl.Channel(ebn0=2).frames(code, 1000, seed=1)
>>> result = code.decoder("pscl:L=8").decode(llrs)
"""

from ._channel import Channel
from ._code import Code
from ._code_search import design
from ._compare import bench_suite, compare
from ._custom import CustomChannel, CustomDecoder, load_plugin
from ._decoder import Decoder, FinalLists, Result
from ._report import Chart, Report, report
from ._rows import Rows
from ._runs import bench, bounds, info, simulate, spectrum
from ._search import BlindSearch, search
from ._version import __version__

__all__ = [
    "BlindSearch",
    "Channel",
    "Chart",
    "Code",
    "CustomChannel",
    "CustomDecoder",
    "Decoder",
    "FinalLists",
    "Report",
    "Result",
    "Rows",
    "__version__",
    "bench",
    "bench_suite",
    "bounds",
    "compare",
    "design",
    "info",
    "load_plugin",
    "report",
    "search",
    "simulate",
    "spectrum",
]
