"""Codes."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _design
from ._arrays import address, whole
from ._bridge import Handle, bridged, java
from ._custom import CustomDecoder
from ._decoder import Decoder

Profile: TypeAlias = "str | os.PathLike[str] | ArrayLike"
Matrix: TypeAlias = "ArrayLike | str | os.PathLike[str]"
Constraints: TypeAlias = "Mapping[int, Iterable[int]] | str | os.PathLike[str]"
Removal: TypeAlias = "bool | Literal['bit-reversal'] | ArrayLike"


def _parse(spec: str) -> Any:
    return java("io.polarlane.Code").parse(spec)


class Code:
    """A polar, PAC or other linear code, or a channel of 5G NR. It is an immutable value, which hashes and pickles.

    Make one with `polar`, `pac`, `from_parity_check`, `from_generator_matrix`,
    `nr_uci`, `nr_dci`, `nr_pbch`, `nr_bch` or `parse`.
    """

    _handle: Handle
    _n: int
    _k: int
    _spec: str
    _name: str

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise TypeError("make a code with Code.polar(n, k), or with pac, nr_uci, nr_dci, nr_pbch or parse")

    @classmethod
    def _of(cls, made: Any) -> "Code":
        code = cls.__new__(cls)
        code._n, code._k = int(made.length()), int(made.payloadLength())
        code._spec, code._name = str(made.spec()), str(made.toString())
        code._handle = Handle(_parse, code._spec, made=made)
        return code

    @classmethod
    @bridged
    def polar(
        cls,
        n: int,
        k: int,
        *,
        profile: "Profile | None" = None,
        frozen: ArrayLike | None = None,
        crc: str | int | None = None,
        systematic: bool = False,
        bit_reversed: bool = False,
        shorten: Removal = False,
        puncture: Removal = False,
        precoder: ArrayLike | None = None,
        constraints: "Constraints | None" = None,
        frozen_values: ArrayLike | None = None,
    ) -> "Code":
        """A polar code of `n` sent bits and `k` payload bits, without the CRC. Positions count from 0.

        Args:
            profile: Which positions carry data: a rule such as "ga:2.5", "rm", "5g" or "pw", a file, a list of the
                positions, or a mask in which 1 is data. The default is "5g" up to N = 1024, and "pw" above.
            frozen: The other way round: the frozen positions, or a mask in which 1 is frozen.
            crc: "6", "11", "16", "24c", "32", or "0xPOLY/BITS" without the leading term.
            systematic: The payload appears in the codeword.
            bit_reversed: The codeword is in bit-reversed order.
            shorten: Where `n` is no power of two: True for the last bits, "bit-reversal", or the positions.
            puncture: The same for puncturing; True takes the first bits.
            precoder: An upper triangular matrix T with a unit diagonal. The codeword is v·T·F^⊗n.
            constraints: Dynamic frozen bits, in place of a profile: {7: [3, 5], 0: []} is u7 = u3 ⊕ u5 and u0 = 0.
                Or a file of them, such as a polar subcode's ".mpec".
            frozen_values: A bit for each frozen position, in rising order.
        """
        builder = java("io.polarlane.Code").polar(whole("n", n), whole("k", k))
        _design.lay_out(builder, systematic, bit_reversed, shorten, puncture)
        _design.precode(builder, precoder, constraints, frozen_values)
        _design.choose(builder, int(k), crc, profile, frozen)
        return cls._of(builder.build())

    @classmethod
    @bridged
    def pac(
        cls,
        n: int,
        k: int,
        *,
        poly: str | None = None,
        profile: "Profile | None" = None,
        frozen: ArrayLike | None = None,
        crc: str | int | None = None,
        systematic: bool = False,
        bit_reversed: bool = False,
        shorten: Removal = False,
        puncture: Removal = False,
        precoder: ArrayLike | None = None,
        constraints: "Constraints | None" = None,
        frozen_values: ArrayLike | None = None,
    ) -> "Code":
        """A PAC code, with the options of `polar`. The default profile is "rm".

        Args:
            poly: The convolution as a string of octal digits; its most significant bit is c0. The default is "3211".
        """
        builder = java("io.polarlane.Code").pac(whole("n", n), whole("k", k))
        if poly is not None:
            builder.polynomial(_arrays.text("poly", poly, "133"))
        _design.lay_out(builder, systematic, bit_reversed, shorten, puncture)
        _design.precode(builder, precoder, constraints, frozen_values)
        _design.choose(builder, int(k), crc, profile, frozen)
        return cls._of(builder.build())

    @classmethod
    @bridged
    def from_parity_check(
        cls,
        h: Matrix,
        *,
        n: int | None = None,
        crc: str | int | None = None,
        systematic: bool = False,
        bit_reversed: bool = False,
        shorten: Removal = False,
        puncture: Removal = False,
    ) -> "Code":
        """The binary linear code whose words x have H·x = 0, up to N = 4096, with the options of `polar`.

        The payload is the transform's input at the `data_positions`, less any CRC. A warning says when the order of
        the columns suits a tree decoder badly, and whether `bit_reversed` would do better.

        Args:
            h: An array, a SciPy sparse matrix, or a file: an alist, text, NumPy or MAT. Rows may be dependent.
            n: The code's length, for a file that holds the matrix transposed.
        """
        builder = java("io.polarlane.Code").fromParityCheck(_design.rows("H", h, n))
        return cls._of(_design.linear(builder, crc, systematic, bit_reversed, shorten, puncture))

    @classmethod
    @bridged
    def from_generator_matrix(
        cls,
        g: Matrix,
        *,
        n: int | None = None,
        crc: str | int | None = None,
        bit_reversed: bool = False,
        shorten: Removal = False,
        puncture: Removal = False,
    ) -> "Code":
        """As `from_parity_check`, for the code that sends m as m·G. A row that is a sum of earlier ones is left out."""
        builder = java("io.polarlane.Code").fromGeneratorMatrix(_design.rows("G", g, n))
        return cls._of(_design.linear(builder, crc, False, bit_reversed, shorten, puncture))

    @classmethod
    @bridged
    def nr_uci(cls, n: int, k: int, *, qm: int | None = None, false_alarms: float | None = None) -> "Code":
        """5G's uplink control information: `n` is E, and `k` is A.

        Args:
            qm: The bits a symbol, which shape k = 1 and 2. When you descramble those, a placeholder x takes no
                scrambling bit, and y takes the one before its own.
            false_alarms: Up to k = 11, where there is no CRC: the share of noise that may pass. The default is all.
        """
        rate = () if false_alarms is None else (_arrays.real("false_alarms", false_alarms),)
        bits = 2 if qm is None else whole("qm", qm)
        return cls._of(java("io.polarlane.Code").nrUci(whole("n", n), whole("k", k), bits, *rate))

    @classmethod
    @bridged
    def nr_dci(
        cls,
        n: int,
        k: int,
        rnti: int | Iterable[int] | str = 0,
        *,
        scrambling_id: int | None = None,
        scrambling_rnti: int | None = None,
        false_alarms: float | None = None,
    ) -> "Code":
        """5G's downlink control information: `n` is E, and `k` is A.

        Args:
            rnti: The one that masks the CRC. Given several or "any", a decoder finds it: see `Result.rnti`.
            scrambling_id: n_ID of the PDCCH's scrambling. Without it there is none.
            scrambling_rnti: Its n_RNTI; the default is 0.
            false_alarms: With "any", the share of noise that may pass; the default is 1e-6.
        """
        pdcch = _design.pdcch(rnti, scrambling_id, scrambling_rnti, false_alarms)
        return cls._of(java("io.polarlane.Code").nrDci(whole("n", n), whole("k", k), pdcch))

    @classmethod
    @bridged
    def nr_pbch(cls, cell_id: int, lmax: int, ssb_index: int | None = None) -> "Code":
        """5G's whole broadcast channel. With `ssb_index` it is scrambled; without it, a decoder tries each index.

        With `lmax` = 64, the payload's last three bits are the index's top three. `encode` sets them in place of zeros.
        """
        block = () if ssb_index is None else (whole("ssb_index", ssb_index),)
        return cls._of(java("io.polarlane.Code").nrPbch(whole("cell_id", cell_id), whole("lmax", lmax), *block))

    @classmethod
    @bridged
    def nr_bch(cls, n: int = 864, k: int = 32) -> "Code":
        """The polar part of `nr_pbch`. At other sizes, up to k = 140, it is the downlink chain with a plain CRC-24C."""
        return cls._of(java("io.polarlane.Code").nrBch(whole("n", n), whole("k", k)))

    @classmethod
    @bridged
    def parse(cls, spec: str) -> "Code":
        """The code of a `spec`, such as "polar:N=1024,K=512,profile=ga:2.5,crc=11"."""
        return cls._of(_parse(_arrays.text("spec", spec, "polar:N=1024,K=512")))

    @property
    def n(self) -> int:
        """The bits sent."""
        return self._n

    @property
    def k(self) -> int:
        """The payload bits, without any CRC."""
        return self._k

    @property
    def rate(self) -> float:
        """K/N."""
        return self._k / self._n

    @property
    def spec(self) -> str:
        """The whole code on one line, which `parse` and the command line's --code read."""
        return self._spec

    @property
    @bridged
    def data_positions(self) -> NDArray[np.int64]:
        """Where the payload and its CRC enter the polar transform, in rising order."""
        return np.array(self._handle.get().dataPositions(), np.int64)

    @property
    @bridged
    def frozen_positions(self) -> NDArray[np.int64]:
        """The transform's other inputs."""
        return np.setdiff1d(np.arange(self._handle.get().motherLength()), self.data_positions)

    @bridged
    def encode(self, payloads: ArrayLike) -> NDArray[np.uint8]:
        """Encode bits of the shape (..., K) into codewords of the shape (..., N)."""
        bits = _arrays.bit_frames("payloads", payloads, "K", self._k)
        codewords = np.empty((*bits.shape[:-1], self._n), np.uint8)
        source, target = bits.reshape(-1, self._k), codewords.reshape(-1, self._n)
        sender = java("io.polarlane.embed.Sender")
        for rows in _arrays.spans(len(source), self._n):
            sender.encode(self._handle.get(), rows.stop - rows.start, address(source[rows]), address(target[rows]))
        return codewords

    def decoder(
        self,
        spec: str | CustomDecoder = "pscl:L=8",
        *,
        ebn0: float | None = None,
        threads: int = 1,
        **keys: str | ArrayLike,
    ) -> Decoder:
        """A decoder, such as "sc", "scl:L=8" or "pscl:L=32". `polarlane info --decoders` lists them and their keys.

        Args:
            ebn0: The channel's Eb/N0 in dB, for the decoders whose bias depends on it.
            threads: How many decode each call's frames; -1 is every core.
            keys: More of the spec's keys: decoder("scl", L=8) is decoder("scl:L=8"). For pscl, `mt` may be an array
                with a threshold in bits for each position of the mother code, where -inf discards nothing.
        """
        return Decoder(self, spec, ebn0=ebn0, threads=threads, **keys)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self._spec == other._spec or self._equals(other)

    @bridged
    def _equals(self, other: "Code") -> bool:
        return bool(self._handle.get().equals(other._handle.get()))

    def __hash__(self) -> int:
        return hash((self._n, self._k))

    def __str__(self) -> str:
        return self._name

    def __repr__(self) -> str:
        return f"<Code {self._name}>"
